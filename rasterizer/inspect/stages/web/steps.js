"use strict";
// What each step says. A row of `counts` or `legend` that is false is left out.

const { camera, counts, bounds, pixels, featured } = facts;

// The inks of sketch_render.c, and the colours of `--show overdraw`.
const OBJECTS = "linear-gradient(90deg, #7fb2f0 33%, #6fd3bd 33% 67%, #b3a5f2 67%)";
const VOLUME = "#e8edf5", CUT = "#f09a4a", NEW = "#fff45c", GUIDE = "#6d7583";
const HEAT = ["#1a268c", "#1a73d9", "#26bfa6", "#8cd940", "#f2d926", "#f28c1a", "#e6261a", "#fff"];

const primitives = counts.triangles + counts.lines + counts.points;
const hasStrokes = counts.lines + counts.points > 0;
const featuredName = featured ? nameOf(featured.object) : "an object";
const featuredCounts = featured?.counts.flatMap((count, i) => (count ? [several(count, KINDS[3 - i])] : []));
const IDENTITY = [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]];

const optional = (label, count) => count > 0 && [label, whole(count)];
const extents = (box) => (box ?? []).map((ends, axis) => [`${"xyz"[axis]} spans`, span(ends)]);
const share = (count, total) =>
  `${whole(count)}${total ? ` (${(100 * count / total).toFixed(0)}%)` : ""}`;
const cutLegend = [counts.cut > 0 && [CUT, "cut"], counts.newVertices > 0 && [NEW, "new vertex"]];
const cutsByPlane =
  facts.cuts.flatMap((count, plane) => (count ? [`${planeName(plane)} ${whole(count)}`] : []));

const STEPS = [{
  name: "object", short: "Object", title: "Object space", turns: true,
  explanation: `A mesh is a list of vertices in coordinates of its own, and of the triangles that
    join them. Each vertex is written as a column p = (x, y, z, 1), so that one 4×4 matrix can carry
    it through the next three spaces at once.`,
  caption: "The whole journey ahead of it: P · V · M",
  matrix: featured?.whole ?? IDENTITY,
  counts: [
    ["Shown here", featured ? `${featuredName}: ${listed(featuredCounts)}` : "nothing"],
    ["Objects in the scene", whole(counts.objects)],
    ["Triangles", whole(counts.triangles)],
    optional("Lines", counts.lines),
    optional("Points", counts.points),
  ],
  legend: [[null, "One object, on its own axes"]],
}, {
  name: "world", short: "World", title: "World space", turns: true,
  explanation: `Each object’s model matrix M scales, turns and moves its mesh into the one world
    that all of them share. The camera stands there too, on its own axes u, v and n, and can see
    only what lies in its ${camera.parallel ? "box" : "frustum"}.`,
  caption: `world = M · p, with the M of ${featuredName}`,
  matrix: featured?.model ?? IDENTITY,
  counts: [
    ["Meshes placed", whole(counts.meshes)],
    ["The eye is at", tidy(camera.eye).map((value) => number(value)).join(", ")],
    ...extents(bounds.world),
  ],
  legend: [[OBJECTS, "objects"], [VOLUME, "view volume"]],
}, {
  name: "eye", short: "Eye", title: "Eye space", turns: true,
  explanation: `The view matrix V moves the whole world until the eye is at the origin, looking down
    −z with y up. Its rows are the camera’s axes u, v and n, so a point’s −z is now its distance in
    front of the camera.`,
  caption: "eye = V · world",
  matrix: camera.view,
  counts: [
    ["Near and far", `${number(camera.near)} and ${number(camera.far)}`],
    ...extents(bounds.eye),
    ["Corners behind the eye", whole(counts.behind)],
  ],
  legend: [[OBJECTS, "objects"], [VOLUME, "view volume"], [GUIDE, "equal steps of distance"]],
}, {
  name: "clip", short: "Clip", title: "Clip space", turns: true,
  explanation: `${camera.parallel
    ? `The projection P stretches the camera’s box into the cube where −w ≤ x, y, z ≤ w, and a
       parallel lens leaves w alone.`
    : `The projection P copies distance into w, the depth drawn here, and makes every frustum the
       same pyramid: −w ≤ x, y, z ≤ w.`}
    What crosses its sides is cut by one plane after another, and gains new vertices.`,
  caption: "clip = P · eye",
  matrix: camera.projection,
  counts: [
    ["Wholly inside", share(counts.inside, primitives)],
    ["Outside, and dropped", share(counts.outside, primitives)],
    ["Cut", share(counts.cut, primitives)],
    cutsByPlane.length > 0 && ["By plane", cutsByPlane.join(", ")],
    ["New vertices", whole(counts.newVertices)],
  ],
  legend: [[OBJECTS, "inside"], counts.outside > 0 && ["#4a5260", "outside"], ...cutLegend,
    counts.cut > 0 && ["#58402a", "cut away"]],
}, {
  name: "ndc", short: "Divide", title: "The normalised cube", turns: true,
  explanation: camera.parallel
    ? `Dividing by w leaves all that survived clipping in the cube from −1 to 1. Under a parallel
       lens w is the same everywhere, so nothing shrinks with distance and depth stays even.`
    : `Dividing by w opens the pyramid into a cube, and shrinks far things more than near ones: this
       is perspective. Equal steps of distance now crowd towards the far side, because z follows
       1/distance.`,
  caption: "ndc = clip / w, with each vertex’s own w",
  matrix: IDENTITY.map((row) => row.map((one) => (one ? "1/w" : 0))),
  counts: [[hasStrokes ? "Pieces divided" : "Triangles divided", whole(counts.pieces)],
    ...extents(bounds.ndc)],
  legend: [[OBJECTS, "objects"], ...cutLegend, [GUIDE, "equal steps of distance"]],
}, {
  name: "viewport", short: "Viewport", title: "The viewport",
  explanation: `The cube’s x and y are stretched over the pixels, and each vertex snaps to 1/256 of
    a pixel${hasStrokes ? ", where lines and points are widened into pairs of triangles" : ""}. The
    order of a triangle’s corners tells whether it faces us, but nothing is hidden yet.`,
  caption: "window = W · ndc; pixels count y from the top instead",
  matrix: camera.window,
  counts: [
    ["Viewport", `${camera.viewport[2]} × ${camera.viewport[3]} at ${camera.viewport[0]}, ${
      camera.viewport[1]}`],
    ["Screen triangles", whole(counts.pieces)],
    ["Facing away", share(counts.backFacing, counts.pieces)],
    ["Culled", whole(counts.culled)],
    ["Snapped to no area", whole(counts.noArea)],
  ],
  legend: [["#dce8ff", "facing us"], counts.backFacing > counts.culled && ["#4a6a9c", "facing away"],
    counts.culled > 0 && ["#b0454f", "culled"], counts.cut > 0 && ["#ffc48a", "cut, as a fan"]],
}, {
  name: "overdraw", short: "Rasterize", title: "Coverage and overdraw", pointable: true,
  explanation: `A triangle covers a sample that lies on the inner side of all three of its edges,
    which whole numbers decide exactly. The colours count the triangles over each pixel’s centre,
    seen or not: that is the work that the z-buffer has to sort out.`,
  caption: "One edge function for each side",
  formula: "E(x, y) = a·x + b·y + c\ncovered where E₀, E₁, E₂ > 0\n(or = 0, on a top or left edge)",
  counts: [
    ["Pixel centres covered", share(pixels.touched, pixels.region[2] * pixels.region[3])],
    ["Triangles over each", pixels.touched ? number(pixels.layers / pixels.touched, 3) : "0"],
    ["Most over one pixel", whole(pixels.most)],
    [`Samples covered, at ${pixels.samples} a pixel`, whole(counts.covered)],
  ],
  legend: [[null, "Triangles over a pixel"],
    ...HEAT.map((color, i) => [color, i === HEAT.length - 1 ? `${i + 1}+` : `${i + 1}`])],
}, {
  name: "depth", short: "Z-buffer", title: "The z-buffer", pointable: true,
  explanation: `Each sample remembers the nearest triangle so far, and another replaces it only by
    being nearer still. The buffer holds ${camera.parallel ? "eye-space z" : "1/w"}, which changes
    linearly across a triangle on the screen, so the greater value wins.`,
  caption: "The depth test, at each covered sample",
  formula: `d = ${camera.parallel ? "b₀·z₀ + b₁·z₁ + b₂·z₂" : "b₀/w₀ + b₁/w₁ + b₂/w₂"}
if d > stored: keep d and the triangle
(b: barycentric weights on the screen)`,
  counts: [
    ["Samples tested", whole(counts.covered)],
    ["Nearest so far", share(counts.passed, counts.covered)],
    ["Already hidden", share(counts.covered - counts.passed, counts.covered)],
    pixels.nearest !== null && ["Distances kept", span([pixels.nearest, pixels.farthest])],
  ],
  legend: [
    pixels.nearest !== null && [null, `Distance ${number(pixels.nearest)}`],
    pixels.nearest !== null &&
      ["linear-gradient(90deg, #fff, #282828)", number(pixels.farthest), "ramp"],
    ["#000", "nothing"]],
}, {
  name: "image", short: "Image", title: "The final image", pointable: true,
  explanation: `Only now is each visible triangle shaded, once a pixel (at the best quality, once a
    sample), from attributes that are interpolated with perspective taken into account. Transparent
    ones are blended from back to front, and each pixel’s samples are averaged.`,
  caption: "From a triangle’s corners to a pixel",
  formula: "a = Σ(bᵢ·aᵢ/wᵢ) / Σ(bᵢ/wᵢ)\ncolour = Σ lights (diffuse + specular)\npixel = encode(mean of its samples)",
  counts: [
    ["Pixels", `${pixels.region[2]} × ${pixels.region[3]}`],
    ["Samples a pixel", whole(pixels.samples)],
    ["Fragments shaded", whole(counts.shaded)],
    optional("Of those, blended", counts.blended),
    optional("Masked out", counts.masked),
    optional("Edge lines", counts.edgeLines),
  ],
  legend: [[null, "Point at a pixel to see what drew it"]],
}];

// Where the page shows only part of the scene, it says so.
function notesFor(step) {
  const geometric = !step.pointable;
  const seen = counts.inside + counts.cut + counts.outside;
  const flattened = pixels.nearest > 40 * camera.near;
  return [
    step.name === "object" && featured?.hasParts &&
      "Its parts have matrices of their own. All are drawn on the axes of the followed one.",
    ["object", "world", "eye"].includes(step.name) && featured?.vertexShader &&
      `${featured.vertexShader} moves the followed mesh. Its vertices are worked back from
       gl_Position, so they are shown where it has put them.`,
    step.name === "clip" && !camera.parallel && "The w axis is drawn at twice the scale of x and y.",
    step.name === "ndc" && !camera.parallel && flattened &&
      `Everything is pressed against the far side, because near is only ${number(camera.near)}; a
       greater near would spread it out.`,
    geometric && camera.count > 1 &&
      `This follows view ${camera.index} of 0 to ${camera.count - 1}; --viewport chooses another.`,
    geometric && counts.kept < seen &&
      `Large meshes are drawn as dots, from ${whole(counts.kept)} of the ${whole(seen)} primitives;
       the counts are of all of them.`,
    !step.turns && (pixels.asked[0] !== pixels.region[2] || pixels.asked[1] !== pixels.region[3]) &&
      `The ${pixels.asked.join(" × ")} image is drawn smaller here, and pixels are counted in that.`,
  ].filter(Boolean).join(" ");
}
