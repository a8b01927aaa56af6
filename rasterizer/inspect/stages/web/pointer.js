"use strict";
// Pointing at a pixel. What lies at each one comes from the picture that screen.c packs.

let spotBytes = null, tinted = null;

function readSpots() {
  const image = byId("picture-pixel-data");
  const canvas = element("canvas");
  [canvas.width, canvas.height] = [image.naturalWidth, image.naturalHeight];
  const context = canvas.getContext("2d", { willReadFrequently: true });
  context.drawImage(image, 0, 0);
  return context.getImageData(0, 0, canvas.width, canvas.height).data;
}

function wordAt(plane, pixel) {
  const at = plane * spotBytes.length / 4 + 4 * pixel;
  return spotBytes[at] << 16 | spotBytes[at + 1] << 8 | spotBytes[at + 2];
}

function spotAt(pixel) {
  const rest = wordAt(3, pixel);
  return {
    object: wordAt(0, pixel),
    index: wordAt(1, pixel) + (rest >> 16) * 2 ** 24,
    distance: new Float32Array(Uint32Array.of(wordAt(2, pixel) << 8).buffer)[0],
    corners: rest >> 14 & 3,
    isShared: Boolean(rest >> 13 & 1),
    layers: rest & 0x1fff,
  };
}

// Lights up every pixel of the same primitive.
function tint(spot, pixel) {
  const canvas = byId("tint"), key = `${spot.object} ${spot.index}`;
  canvas.hidden = !spot.object;
  if (!spot.object || key === tinted) return;
  tinted = key;
  [canvas.width, canvas.height] = pixels.region.slice(2);
  const mask = new ImageData(canvas.width, canvas.height), low = wordAt(1, pixel);
  for (let i = 0; i < canvas.width * canvas.height; i++) {
    if (wordAt(1, i) === low && wordAt(0, i) === spot.object) mask.data.set([255, 244, 92, 90], 4 * i);
  }
  canvas.getContext("2d").putImageData(mask, 0, 0);
}

// A primitive is named only if the picture shows it. Depth is known only at the pixel's centre.
function describeSpot(spot, x, y) {
  const isAtCentre = !Number.isNaN(spot.distance);
  const remark = !isAtCentre ? "as its samples show; its centre differs"
    : spot.isShared && "the pixel shows others too";
  const layers = isAtCentre ? ` · under ${several(spot.layers, "triangle")}` : "";
  const where = [`pixel ${x}, ${y}${layers}`, remark].filter(Boolean).map((text) => element("small", "", text));
  if (!spot.object) return [element("b", "", spot.index ? "an edge line" : "background"), ...where];
  const depth = isAtCentre ? ` · depth ${number(spot.distance)}` : "";
  return [element("b", "", nameOf(spot.object)),
    element("span", "", `${KINDS[spot.corners]} ${spot.index}${depth}`), ...where];
}

function placeBeside(box, event) {
  const stage = byId("stage").getBoundingClientRect(), gap = 18;
  const beside = (at, length, room) =>
    `${at + gap + length > room ? Math.max(at - gap - length, 0) : at + gap}px`;
  box.style.left = box.style.top = 0;
  const { offsetWidth, offsetHeight } = box;
  box.style.left = beside(event.clientX - stage.left, offsetWidth, stage.width);
  box.style.top = beside(event.clientY - stage.top, offsetHeight, stage.height);
}

function pointAt(event) {
  const frame = byId("frame"), area = frame.getBoundingClientRect();
  if (!frame.classList.contains("pointable") || !byId("picture-pixel-data").complete) return;
  spotBytes ??= readSpots();
  const [left, top, width, height] = pixels.region;
  const within = (fraction, count) => Math.min(Math.max(Math.floor(fraction * count), 0), count - 1);
  const x = within((event.clientX - area.left) / area.width, width);
  const y = within((event.clientY - area.top) / area.height, height);
  const spot = spotAt(y * width + x), box = byId("pointed");
  box.replaceChildren(...describeSpot(spot, left + x, top + y));
  box.hidden = false;
  placeBeside(box, event);
  tint(spot, y * width + x);
}

function stopPointing() {
  byId("pointed").hidden = byId("tint").hidden = true;
}

byId("frame").addEventListener("pointermove", pointAt);
byId("frame").addEventListener("pointerdown", pointAt);
byId("frame").addEventListener("mouseleave", stopPointing);
