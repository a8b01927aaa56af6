// The exact values of a picture's pixels. A canvas would not do: it multiplies colours by alpha,
// and some browsers add noise to it. The page's PNG files are all 8-bit RGBA and not interlaced.
"use strict";

function paeth(left, above, corner) {
  const toLeft = Math.abs(above - corner);
  const toAbove = Math.abs(left - corner);
  const toCorner = Math.abs(left + above - 2 * corner);
  if (toLeft <= toAbove && toLeft <= toCorner) return left;
  return toAbove <= toCorner ? above : corner;
}

const PREDICTORS = [
  () => 0,
  (left) => left,
  (left, above) => above,
  (left, above) => (left + above) >> 1,
  paeth,
];

function unfilter(filtered, width, height) {
  const stride = 4 * width;
  const rgba = new Uint8Array(stride * height);
  for (let y = 0, from = 0, to = 0; y < height; y++) {
    const predict = PREDICTORS[filtered[from++]];
    for (let i = 0; i < stride; i++, to++) {
      const left = i >= 4 ? rgba[to - 4] : 0;
      const above = y > 0 ? rgba[to - stride] : 0;
      const corner = i >= 4 && y > 0 ? rgba[to - stride - 4] : 0;
      rgba[to] = filtered[from++] + predict(left, above, corner);
    }
  }
  return rgba;
}

function bytesOf(uri) {
  const text = atob(uri.slice(uri.indexOf(",") + 1));
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

function pngSize(uri) {
  const header = new DataView(bytesOf(uri.slice(0, uri.indexOf(",") + 33)).buffer);
  return { width: header.getUint32(16), height: header.getUint32(20) };
}

async function decodePng(uri) {
  const IDAT = 0x49444154;
  const bytes = bytesOf(uri);
  const file = new DataView(bytes.buffer);
  const parts = [];
  for (let at = 8; at < bytes.length; at += 12 + file.getUint32(at)) {
    if (file.getUint32(at + 4) === IDAT) parts.push(bytes.subarray(at + 8, at + 8 + file.getUint32(at)));
  }
  const inflated = new Blob(parts).stream().pipeThrough(new DecompressionStream("deflate"));
  const filtered = new Uint8Array(await new Response(inflated).arrayBuffer());
  const { width, height } = pngSize(uri);
  return { width, height, rgba: unfilter(filtered, width, height) };
}

// [r, g, b, a], or null outside the picture or without one.
function pixelAt(picture, x, y) {
  if (!picture || x < 0 || y < 0 || x >= picture.width || y >= picture.height) return null;
  const at = 4 * (y * picture.width + x);
  return Array.from(picture.rgba.subarray(at, at + 4));
}
