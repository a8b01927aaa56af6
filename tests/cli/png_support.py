"""PNG files of every kind, written from the specification and not by a library."""
import struct
import zlib

import numpy as np

GREY, RGB, PALETTE, GREY_ALPHA, RGBA = 0, 2, 3, 4, 6
CHANNELS = {GREY: 1, RGB: 3, PALETTE: 1, GREY_ALPHA: 2, RGBA: 4}
DEPTHS = {GREY: (1, 2, 4, 8, 16), RGB: (8, 16), PALETTE: (1, 2, 4, 8), GREY_ALPHA: (8, 16),
          RGBA: (8, 16)}
ADAM7 = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2),
         (0, 1, 1, 2)]


def chunk(kind, data=b""):
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def packed_rows(samples, depth):
    rows = samples.reshape(len(samples), -1)
    bits = rows[..., None] >> np.arange(depth - 1, -1, -1) & 1
    return np.packbits(bits.reshape(len(rows), -1).astype(np.uint8), axis=1).astype(int)


def filtered(samples, depth):
    """Rows take the five filters in turn, and Paeth's several times running."""
    rows = packed_rows(samples, depth)
    step = max(1, samples.shape[2] * depth // 8)
    padded = np.pad(rows, ((1, 0), (step, 0)))
    left, above, corner = padded[1:, :-step], padded[:-1, step:], padded[:-1, :-step]
    near = np.stack([left, above, corner])
    paeth = np.choose(abs(left + above - corner - near).argmin(axis=0), near)
    guesses = [0 * rows, left, above, (left + above) // 2, paeth]
    kinds = [(4, 4, 0, 1, 2, 3, 4)[y % 7] for y in range(len(rows))]
    return b"".join(bytes([kind]) + (rows[y] - guesses[kind][y]).astype(np.uint8).tobytes()
                    for y, kind in enumerate(kinds))


def png(samples, depth=8, kind=None, interlace=False, extra=b"", compress=zlib.compress,
        piece=1 << 16):
    """`samples` is rows of pixels of channels. `extra` chunks go before the IDAT chunks."""
    samples = np.asarray(samples).astype(int)
    height, width, channels = samples.shape
    kind = {3: RGB, 4: RGBA}[channels] if kind is None else kind
    passes = [samples[y::dy, x::dx] for x, y, dx, dy in ADAM7] if interlace else [samples]
    data = compress(b"".join(filtered(part, depth) for part in passes if part.size))
    header = struct.pack(">IIBBBBB", width, height, depth, kind, 0, 0, interlace)
    pieces = b"".join(chunk(b"IDAT", data[at:at + piece]) for at in range(0, len(data), piece))
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + extra + pieces + chunk(b"IEND")
