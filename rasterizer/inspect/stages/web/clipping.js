"use strict";
// The followed primitive's clipping, one plane at a time. It is drawn face on, in its own plane,
// where even a vertex behind the eye has a place, and each clipping plane is a line.

const cuts = followed?.cuts ?? [];

const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const between = (a, b, t) => a.map((value, i) => value + t * (b[i] - value));
const minus = (a, b) => a.map((value, i) => value - b[i]);
const scaled = (a, factor) => a.map((value) => value * factor);

// Every vertex by its number, in clip and in world space.
const numbered = followed?.clip.map((clip, i) => ({ clip, world: followed.world[i] })) ?? [];
for (const made of followed?.made ?? []) {
  numbered.push({
    ...made, world: between(numbered[made.inside].world, numbered[made.outside].world, made.t),
  });
}

function equationOf(coefficients, names) {
  const terms = coefficients.flatMap((value, i) => {
    const size = Math.abs(value) === 1 && names[i] ? names[i] : `${number(Math.abs(value))}${names[i]}`;
    return value === 0 ? [] : [`${value < 0 ? "−" : "+"} ${size}`];
  });
  return terms.join(" ").replace(/^\+ /, "").replace(/^− /, "−") || "0";
}

// A plane's equation, and the signed distance that it gives a vertex: negative outside.
function planeOf(plane) {
  const user = camera.userPlanes[plane - PLANES.length];
  if (user) {
    return { equation: equationOf(user, [..."xyz", ""]), space: "world",
      distance: (vertex) => dot(user, vertex.world) };
  }
  const axis = plane >> 1, sign = (plane % 2 ? -1 : 1) * (axis === 2 ? -camera.nearZ : 1);
  return { equation: `w ${sign < 0 ? "−" : "+"} ${"xyz"[axis]}`, space: "clip",
    distance: ({ clip }) => clip[3] + sign * clip[axis] };
}

function cutAt(index) {
  const { plane, polygon: after } = cuts[index];
  const before = cuts[index - 1]?.polygon ?? followed.clip.map((_, i) => i);
  return { ...planeOf(plane), name: planeName(plane), before, after,
    made: after.filter((n) => !before.includes(n)), lost: before.filter((n) => !after.includes(n)) };
}

// ---- Words ----

function cutTable(cut, numbers) {
  const rows = numbers.map((n) => {
    const vertex = numbered[n], place = vertex[cut.space], d = cut.distance(vertex);
    const isOnPlane = cut.made.includes(n) || Math.abs(d) < 1e-7 * Math.hypot(...place);
    return [...place, isOnPlane ? 0 : d];
  });
  const made = table(rows, { head: [..."xyzwd"], labels: numbers.map(String) });
  numbers.forEach((n, i) => {
    made.rows[i + 1].className = cut.made.includes(n) ? "made" : cut.lost.includes(n) ? "lost" : "";
  });
  return made;
}

function describeCut(index) {
  const cut = cutAt(index);
  const origins = cut.made.map((n) => {
    const { inside, outside, t } = numbered[n];
    return element("p", "", `Vertex ${n} is on the edge from ${inside} to ${outside}, at t = ${number(t)}.`);
  });
  const left = cut.after.length ? `That leaves ${cut.after.join(", ")}.` : "That leaves nothing.";
  return [cutTable(cut, [...cut.before, ...cut.made]), ...origins, element("p", "", left)];
}

// What stands in for the clip step's own words while one cut is shown.
function cutStep(index) {
  const cut = cutAt(index), isLine = followed.clip.length === 2;
  return {
    name: "cut", title: `The ${cut.name} plane`, counts: [],
    explanation: isLine
      ? `Liang-Barsky asks one plane at a time where the line crosses it. The end that is outside,
         where d is negative, moves up to that point.`
      : `Sutherland-Hodgman walks round the polygon once for each plane. It keeps the vertices where
         d ≥ 0, and makes a new one on each edge along which d changes sign.`,
    caption: `Cut ${index + 1} of ${cuts.length}, with d in ${cut.space} space`,
    formula: `d = ${cut.equation}, inside where d ≥ 0
t = d(in) / (d(in) − d(out))
new = in + t · (out − in)`,
    legend: [["var(--followed)", "kept"], ["#58402a", "cut away"], [NEW, "new vertex"],
      ["#5fe3e0", "the plane"], [null, "seen face on"]],
  };
}

// ---- The picture ----

// From a vertex to its place on the primitive's own plane, with its first edge level.
function faceOn() {
  const [origin, ...others] = followed.world, [a, b] = others.map((p) => minus(p, origin));
  const unit = (v) => scaled(v, 1 / (Math.hypot(...v) || 1));
  const across = unit(a), up = b ? unit(minus(b, scaled(across, dot(b, across)))) : scaled(a, 0);
  return (vertex) => [across, scaled(up, -1)].map((axis) => dot(minus(vertex.world, origin), axis));
}

// The same, fitted so that the polygon fills the picture.
function fitted(polygon, size) {
  const flat = faceOn(), margin = 36;
  const extents = [0, 1].map((axis) => {
    const values = polygon.map((n) => flat(numbered[n])[axis]);
    return { middle: (Math.min(...values) + Math.max(...values)) / 2,
      length: Math.max(...values) - Math.min(...values) };
  });
  const room = [size.width, size.height];
  const zoom = Math.min(...extents.map(({ length }, i) => Math.max(room[i] - 2 * margin, 1) / length), 1e30);
  return (n) => {
    const [x, y] = flat(numbered[n]).map((value, i) => room[i] / 2 + (value - extents[i].middle) * zoom);
    return { x, y, text: String(n) };
  };
}

// Through the vertices that lie on the plane; for a line, which has only one, straight across it.
function drawPlane(cut, place, size) {
  const onPlane = [...cut.made, ...cut.after.filter((n) => !cut.made.includes(n))
    .sort((m, n) => cut.distance(numbered[m]) - cut.distance(numbered[n]))];
  if (onPlane.length === 0) return [];
  const a = place(onPlane[0]), b = cut.before.length > 2 ? place(onPlane[1]) : { x: a.x, y: a.y + 1 };
  const length = Math.hypot(b.x - a.x, b.y - a.y) || 1;
  const along = (by) => ({ x: a.x + (b.x - a.x) * by / length, y: a.y + (b.y - a.y) * by / length });
  const reach = size.width + size.height;
  outline([along(-reach), along(reach)], "plane");
  const isInView = ({ x, y }) => x > 60 && x < size.width - 60 && y > 12 && y < size.height - 12;
  const spot = [-90, length + 90, -45, length + 45].map(along).find(isInView) ?? along(length / 2);
  return [{ ...spot, kind: "plane", text: `${cut.equation} = 0` }];
}

function drawCut(index, size) {
  byId("overlay").replaceChildren();
  const cut = cutAt(index), place = fitted(cut.before, size);
  outline(cut.before.map(place), "lost");
  outline(cut.after.map(place), "kept");
  const planeLabel = drawPlane(cut, place, size);
  const kindOf = (n) => (cut.made.includes(n) ? "made" : cut.lost.includes(n) ? "lost" : "corner");
  const vertices = [...cut.before, ...cut.made].map((n) => ({ ...place(n), kind: kindOf(n) }));
  for (const { x, y, kind } of vertices) shape("circle", { class: `dot ${kind}`, cx: x, cy: y, r: 4 });
  const taken = [];
  for (const label of [...besideCorners(vertices, 16), ...planeLabel]) writeLabel(label, size, taken);
}
