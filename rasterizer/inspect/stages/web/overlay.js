"use strict";
// Labels and outlines over the picture. They are laid out in the window's own pixels, so that they
// stay sharp and legible at any size.

function shape(tag, attributes, text = "") {
  const made = document.createElementNS(byId("overlay").namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.textContent = text;
  byId("overlay").append(made);
  return made;
}

function overlaps(a, b) {
  return a.x < b.x + b.width + 7 && b.x < a.x + a.width + 7 &&
    a.y < b.y + b.height && b.y < a.y + a.height;
}

// Tries a few lines near the label's place. A tick that finds no room is left out.
function writeLabel({ x, y, kind, text }, size, taken) {
  const slack = 16;
  if (!(x > -slack && x < size.width + slack && y > -slack && y < size.height + slack)) return;
  const made = shape("text", { class: kind }, text);
  const { width, height } = made.getBBox();
  const lines = { above: [-0.8, -1.8, 0.8], below: [1, 2, -1], tick: [0.8], note: [-0.7, 0.7] };
  lines.plane = lines.above;
  const level = Math.min(Math.max(y, height / 2), size.height - height / 2);
  const boxes = (lines[kind.split(" ")[0]] ?? [0, -1, 1, 2]).map((line) => ({
    x: Math.min(Math.max(x - width / 2, 2), size.width - width - 2),
    y: Math.min(Math.max(level + (line - 0.5) * height, 0), size.height - height),
    width, height,
  }));
  const free = boxes.find((box) => !taken.some((other) => overlaps(box, other)));
  if (!free && kind === "tick") return made.remove();
  const box = free ?? boxes[0];
  made.setAttribute("x", box.x + width / 2);
  made.setAttribute("y", box.y + height / 2);
  taken.push(box);
}

function outline(corners, className) {
  shape("polygon", { class: className, points: corners.map(({ x, y }) => `${x},${y}`).join(" ") });
}

function middleOf(corners) {
  const mean = (axis) => corners.reduce((sum, corner) => sum + corner[axis], 0) / corners.length;
  return { x: mean("x"), y: mean("y") };
}

// Moves each label a little way out from their middle.
function besideCorners(corners, gap) {
  const middle = middleOf(corners);
  return corners.map((corner) => {
    const x = corner.x - middle.x, y = corner.y - middle.y, reach = Math.hypot(x, y) || 1;
    return { ...corner, x: corner.x + x * gap / reach, y: corner.y + y * gap / reach };
  });
}

// Returns labels just outside the corners; or rings them all, if they are too close to tell apart.
function markCorners(corners) {
  const middle = middleOf(corners);
  if (corners.some(({ x, y }) => Math.hypot(x - middle.x, y - middle.y) >= 12)) return besideCorners(corners, 12);
  if (corners.length > 0) shape("circle", { cx: middle.x, cy: middle.y, r: 20 });
  return [];
}

function markOnScreen(size) {
  const [left, top, width, height] = pixels.region;
  const place = ([x, y]) => ({ x: (x - left) / width * size.width, y: (y - top) / height * size.height });
  const pieces = followed.pieces.filter((piece) => piece.area !== 0 || !piece.culled);
  for (const piece of pieces) outline(piece.pixel.map(place), piece.culled ? "hollow" : "");
  const corners = followedVertices("pixel").map(({ at, name }) => ({ ...place(at), kind: "corner", text: name }));
  const labels = pieces.length ? markCorners(corners) : [];
  return followed.clip.length === 3 && !followed.wireframe ? labels : [];
}

function drawOverlay(step, picture, size) {
  byId("overlay").replaceChildren();
  const labels = (facts.overlays[picture] ?? []).map(
    (label) => ({ ...label, x: label.x * size.width, y: label.y * size.height }));
  const corners = labels.filter((label) => label.kind === "corner");
  if (corners.length) outline(corners, "hollow");
  const marks = followed && !step.turns ? markOnScreen(size) : markCorners(corners);
  const taken = [];
  const rank = (label) => (label.kind === "tick" ? 2 : label.kind.length === 1 ? 0 : 1);
  const others = labels.filter((label) => label.kind !== "corner");
  for (const label of [...marks, ...others.sort((a, b) => rank(a) - rank(b))]) {
    writeLabel(label, size, taken);
  }
}
