"use strict";
// What each step says of the one triangle, line or point that is followed.

const followed = facts.followed;

function planesIn(bits) {
  return listed(facts.cuts.flatMap((_, plane) => (bits >> plane & 1 ? [planeName(plane)] : [])));
}

// A fan repeats its vertices, and so do the two halves of a line.
function followedVertices(key) {
  const all = followed.pieces.flatMap((piece) => piece[key]);
  return [...new Map(all.map((vertex) => [String(vertex), vertex])).values()];
}

function cornerTable(rows, head, digits) {
  return table(rows, { head, digits, labels: rows.map((_, i) => String(i)) });
}

// Why it never reached the rasterizer, if it did not.
function earlyFate() {
  if (followed.beyond) return `It was dropped: it lies wholly beyond ${planesIn(followed.beyond)}.`;
  if (followed.pieces.length === 0) return "Clipping left nothing of it.";
  if (followed.pieces.every((piece) => piece.culled)) return "It was culled for the way it faces.";
  if (followed.pieces.every((piece) => piece.area === 0)) return "It snapped to no area.";
  return null;
}

function screenFate() {
  return earlyFate() ?? (followed.covered ? null : "It covers no sample.");
}

function clipVerdict() {
  if (followed.beyond || followed.pieces.length === 0) return earlyFate();
  return followed.planes ? `It is cut by ${planesIn(followed.planes)}.` : "It is wholly inside.";
}

function viewportVerdict() {
  const area = followed.pieces.reduce((sum, piece) => sum + Math.abs(piece.area), 0);
  const side = followed.pieces[0].front ? ", facing us" : ", facing away";
  return earlyFate() ?? `Its area is ${number(area)} pixels${followed.clip.length < 3 ? "" : side}.`;
}

function edgeFunctions() {
  const whose = followed.pieces.length > 1 ? "one piece’s" : "its";
  const rows = followed.edges.map((row) => row.map((value) => String(value).replace("-", "−")));
  return [table(rows, { head: ["a", "b", "c"], labels: ["E₀", "E₁", "E₂"] }),
    `It covers ${several(followed.covered, "sample")}; ${whose} edges take x and y in 1/256 pixel.`];
}

const spaceTable = (key) => [cornerTable(followed[key], [..."xyzw"])];

const FOLLOWED = {
  object: () => spaceTable("object"),
  world: () => spaceTable("world"),
  eye: () => spaceTable("eye"),
  clip: () => [...spaceTable("clip"), clipVerdict()],
  ndc: () => (followed.pieces.length
    ? [cornerTable(followedVertices("ndc"), [..."xyz"])] : [earlyFate()]),
  viewport: () => (followed.pieces.length
    ? [cornerTable(followedVertices("pixel"), ["pixel x", "pixel y"], 6), viewportVerdict()]
    : [earlyFate()]),
  overdraw: () => (screenFate() ? [screenFate()] : edgeFunctions()),
  depth: () => [screenFate() ?? `When its turn came, it was the nearest so far at ${
    whole(followed.passed)} of its ${several(followed.covered, "sample")}.`],
  image: () => [screenFate() ?? (followed.shaded
    ? `It is drawn: it was shaded in ${several(followed.shaded, "pixel")}.`
    : "It is hidden at every sample that it covers.")],
};

function describeFollowed(step) {
  const title = `Following ${KINDS[followed.clip.length]} ${followed.index} of ${nameOf(followed.id)}`;
  return [element("h3", "", title), ...FOLLOWED[step.name]()];
}
