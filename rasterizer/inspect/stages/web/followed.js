"use strict";
// What each step says of the one triangle, line or point that is followed.

const followed = facts.followed;

function planesIn(bits) {
  return listed(facts.cuts.flatMap((_, plane) => (bits >> plane & 1 ? [planeName(plane)] : [])));
}

// The pieces' vertices, each once, with its name. A fan repeats them, and so do the two halves of a
// line. Those that have no number, as the corners of a widened line, get letters.
function followedVertices(key) {
  const isWidened = key === "pixel" && (followed.wireframe || followed.clip.length < 3);
  const all = followed.pieces.flatMap((piece) =>
    piece[key].map((at, i) => ({ at, number: isWidened ? undefined : piece.numbers[i] })));
  const once = new Map(all.map((vertex) => [vertex.number ?? String(vertex.at), vertex]));
  return [...once.values()].map(({ at, number }, i) => ({ at, name: String(number ?? (10 + i).toString(36)) }));
}

function vertexTable(vertices, head, digits) {
  return table(vertices.map(({ at }) => at), { head, digits, labels: vertices.map(({ name }) => name) });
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
  if (!followed.planes) return "It is wholly inside.";
  const left = followed.cuts.at(-1)?.polygon.join(", ");
  return `It is cut by ${planesIn(followed.planes)}${
    left ? `, which leaves vertices ${left}. The next steps show each cut.` : "."}`;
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

const spaceTable = (key) =>
  [vertexTable(followed[key].map((at, i) => ({ at, name: String(i) })), [..."xyzw"])];

const FOLLOWED = {
  object: () => spaceTable("object"),
  world: () => spaceTable("world"),
  eye: () => spaceTable("eye"),
  clip: () => [...spaceTable("clip"), clipVerdict()],
  ndc: () => (followed.pieces.length
    ? [vertexTable(followedVertices("ndc"), [..."xyz"])] : [earlyFate()]),
  viewport: () => (followed.pieces.length
    ? [vertexTable(followedVertices("pixel"), ["pixel x", "pixel y"], 6), viewportVerdict()]
    : [earlyFate()]),
  overdraw: () => (screenFate() ? [screenFate()] : edgeFunctions()),
  depth: () => [screenFate() ?? `When its turn came, it was the nearest so far at ${
    whole(followed.passed)} of its ${several(followed.covered, "sample")}.`],
  image: () => [screenFate() ?? (followed.shaded
    ? `It is drawn: it was shaded in ${several(followed.shaded, "pixel")}.`
    : "It is hidden at every sample that it covers.")],
};

function followedTitle() {
  return element("h3", "", `Following ${KINDS[followed.clip.length]} ${followed.index} of ${nameOf(followed.id)}`);
}
