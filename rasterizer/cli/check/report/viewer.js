// The pictures of one result: five ways to view them, one zoom and pan, and a pixel cursor.
"use strict";

const byId = (id) => document.getElementById(id);
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

const ROLES = ["golden", "actual", "diff", "flip"];
const MOST_ZOOM = 128;
const BLINK_MS = 500;

const viewer = {
  uris: {}, // by role, for the pictures that there are
  sizes: {},
  pixels: {}, // filled in as they are decoded
  width: 1, // of the canvas that holds them all
  height: 1,
  bounds: null,
  view: "side",
  fitted: true,
  zoom: 1,
  centre: { x: 0, y: 0 },
  cursor: null,
  blinkRole: "golden",
  blinkHeld: false,
};

// ---- Drawing ----

function canShow(view) {
  const { golden, actual, diff, flip } = viewer.uris;
  const both = golden && actual;
  return Boolean({ side: both, wipe: both, blink: both, diff, flip }[view]);
}

const currentView = () => (canShow(viewer.view) ? viewer.view : "side");

function shownRoles() {
  const view = currentView();
  const roles = { blink: [viewer.blinkRole], diff: ["diff"], flip: ["flip"] }[view] ?? ["golden", "actual"];
  return roles.filter((role) => viewer.uris[role]);
}

function paneSize() {
  const stage = byId("stage");
  const columns = currentView() === "side" ? Math.max(shownRoles().length, 1) : 1;
  return { width: Math.max(stage.clientWidth / columns, 1), height: Math.max(stage.clientHeight, 1) };
}

// Whole zooms give every pixel the same size.
function zoomToHold(width, height) {
  const pane = paneSize();
  const zoom = Math.min(pane.width / width, pane.height / height);
  return zoom > 1 ? Math.min(Math.floor(zoom), MOST_ZOOM) : zoom;
}

// Where the canvas's top left lies in a pane.
function origin() {
  const pane = paneSize();
  return {
    x: Math.round(pane.width / 2 - viewer.centre.x * viewer.zoom),
    y: Math.round(pane.height / 2 - viewer.centre.y * viewer.zoom),
  };
}

function place(element, x, y, { width, height }) {
  const corner = origin();
  Object.assign(element.style, {
    left: `${corner.x + x * viewer.zoom}px`,
    top: `${corner.y + y * viewer.zoom}px`,
    width: `${width * viewer.zoom}px`,
    height: `${height * viewer.zoom}px`,
  });
}

function drawPane(role) {
  const pane = byId(role);
  const cursor = pane.querySelector(".cursor");
  pane.hidden = !shownRoles().includes(role);
  cursor.hidden = !viewer.cursor;
  if (viewer.sizes[role]) place(pane.querySelector("img"), 0, 0, viewer.sizes[role]);
  if (viewer.cursor) place(cursor, viewer.cursor.x, viewer.cursor.y, { width: 1, height: 1 });
}

function drawTools() {
  const view = currentView();
  for (const button of document.querySelectorAll("button[data-view]")) {
    button.disabled = !canShow(button.dataset.view);
    button.setAttribute("aria-pressed", button.dataset.view === view && !button.disabled);
  }
  for (const button of document.querySelectorAll(".needs-changes")) button.disabled = !viewer.bounds;
  byId("wipe").hidden = byId("handle").hidden = view !== "wipe";
  document.querySelector("button[data-view=flip]").hidden = !canShow("flip");
  byId("hold").hidden = view !== "blink";
  byId("flip-legend").hidden = view !== "flip";
  byId("legend").hidden = view !== "diff";
  byId("zoom").textContent = `${Math.round(100 * viewer.zoom)}%`;
}

function setText(id, text) {
  // Unchanged text is left alone, or a screen reader would say it again.
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

function drawProbe() {
  const { x, y } = viewer.cursor ?? { x: -1, y: -1 };
  const [golden, actual] = ["golden", "actual"].map((role) => {
    const value = pixelAt(viewer.pixels[role], x, y);
    setText(`probe-${role}`, value?.join(" ") ?? "–");
    byId(`swatch-${role}`).style.background = value ? `rgb(${value.slice(0, 3)},${value[3] / 255})` : "";
    return value;
  });
  const signed = (step) => (step > 0 ? `+${step}` : step);
  setText("probe-at", viewer.cursor ? `${x}, ${y}` : "–");
  setText("probe-change", golden && actual ? actual.map((v, i) => signed(v - golden[i])).join(" ") : "–");
}

function draw() {
  const stage = byId("stage");
  stage.dataset.view = currentView();
  drawTools(); // first, because what it shows can change the stage's size
  if (viewer.fitted) {
    viewer.zoom = zoomToHold(viewer.width, viewer.height);
    viewer.centre = { x: viewer.width / 2, y: viewer.height / 2 };
    drawTools();
  }
  stage.classList.toggle("magnified", viewer.zoom >= 1);
  stage.style.setProperty("--wipe", `${byId("wipe").value}%`);
  ROLES.forEach(drawPane);
  drawProbe();
}

// ---- Actions; each is followed by draw() ----

// The zoom and the cursor are kept from one frame to the next if asked, to follow one spot.
function showPictures(uris, bounds, keepPlace) {
  const pixels = {};
  const sizes = {};
  for (const [role, uri] of Object.entries(uris)) {
    sizes[role] = pngSize(uri);
    byId(role).querySelector("img").src = uri;
    decodePng(uri).then((picture) => {
      pixels[role] = picture;
      drawProbe();
    });
  }
  const sizeOf = (role) => sizes[role] && `${sizes[role].width} × ${sizes[role].height}`;
  const sizesDiffer = sizes.golden && sizes.actual && sizeOf("golden") !== sizeOf("actual");
  for (const role of ["golden", "actual"]) {
    byId(role).querySelector("b").textContent = sizesDiffer ? `${role}, ${sizeOf(role)}` : role;
  }
  const longest = (side) => Math.max(1, ...Object.values(sizes).map((size) => size[side]));
  Object.assign(viewer, { uris, sizes, pixels, bounds, width: longest("width"), height: longest("height") });
  if (!keepPlace) Object.assign(viewer, { fitted: true, cursor: null });
}

function chooseView(view) {
  viewer.view = view;
  viewer.blinkHeld = matchMedia("(prefers-reduced-motion: reduce)").matches;
}

function swap() {
  viewer.blinkRole = viewer.blinkRole === "golden" ? "actual" : "golden";
}

function lookAt(x, y) {
  viewer.fitted = false;
  viewer.centre = { x: clamp(x, 0, viewer.width), y: clamp(y, 0, viewer.height) };
}

// To the next power of two, keeping the point `about` still.
function zoomBy(direction, about) {
  const round = direction > 0 ? Math.floor : Math.ceil;
  const zoom = clamp(2 ** (round(Math.log2(viewer.zoom)) + direction), 1 / 64, MOST_ZOOM);
  const { cursor, centre } = viewer;
  const still = about ?? (cursor ? { x: cursor.x + 0.5, y: cursor.y + 0.5 } : centre);
  const shrink = viewer.zoom / zoom;
  viewer.zoom = zoom;
  lookAt(still.x + (centre.x - still.x) * shrink, still.y + (centre.y - still.y) * shrink);
}

function zoomToChanges() {
  if (!viewer.bounds) return;
  const [x, y, width, height] = viewer.bounds;
  const margin = 8;
  viewer.zoom = zoomToHold(width + 2 * margin, height + 2 * margin);
  lookAt(x + width / 2, y + height / 2);
}

// Pans if the pixel is out of sight.
function putCursor(x, y) {
  viewer.cursor = { x: clamp(x, 0, viewer.width - 1), y: clamp(y, 0, viewer.height - 1) };
  const middle = { x: viewer.cursor.x + 0.5, y: viewer.cursor.y + 0.5 };
  const pane = paneSize();
  const isBeyond = (axis, side) => 2 * Math.abs(middle[axis] - viewer.centre[axis]) * viewer.zoom > pane[side];
  if (isBeyond("x", "width") || isBeyond("y", "height")) lookAt(middle.x, middle.y);
}

function moveCursor(right, down) {
  if (viewer.cursor) putCursor(viewer.cursor.x + right, viewer.cursor.y + down);
  else putCursor(Math.floor(viewer.centre.x), Math.floor(viewer.centre.y));
}

// The diff image has the verdict on each pixel: only changed ones are pure red.
function nextChange(direction) {
  if (!viewer.pixels.diff) return;
  const { width, height, rgba } = viewer.pixels.diff;
  const count = width * height;
  let at = viewer.cursor ? viewer.cursor.y * width + viewer.cursor.x : Math.min(-direction, 0);
  for (let tried = 0; tried < count; tried++) {
    at = (at + direction + count) % count;
    if (rgba[4 * at] === 255 && rgba[4 * at + 1] === 0) return putCursor(at % width, Math.floor(at / width));
  }
}

// ---- The pointer ----

function pointOf(event) {
  const pane = event.target.closest(".pane") ?? byId("stage");
  const box = pane.getBoundingClientRect();
  const corner = origin();
  return {
    x: (event.clientX - box.left - corner.x) / viewer.zoom,
    y: (event.clientY - box.top - corner.y) / viewer.zoom,
  };
}

function hover(event) {
  const { x, y } = pointOf(event);
  const isInside = x >= 0 && y >= 0 && x < viewer.width && y < viewer.height;
  viewer.cursor = isInside ? { x: Math.floor(x), y: Math.floor(y) } : null;
}

function drag(event, last) {
  if (event.target.id === "handle") {
    const box = byId("stage").getBoundingClientRect();
    byId("wipe").value = (100 * (event.clientX - box.left)) / box.width;
  } else {
    const { centre, zoom } = viewer;
    lookAt(centre.x - (event.clientX - last.clientX) / zoom, centre.y - (event.clientY - last.clientY) / zoom);
  }
}

function watchDrags(stage) {
  let last = null;
  stage.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    event.target.setPointerCapture(event.pointerId);
    last = event;
    hover(event);
    draw();
  });
  stage.addEventListener("lostpointercapture", () => (last = null));
  stage.addEventListener("pointermove", (event) => {
    if (last) drag(event, last);
    else hover(event);
    last &&= event;
    draw();
  });
}

// A touchpad sends many small turns, which add up to one step.
function watchWheel(stage) {
  const step = 50;
  let turned = 0;
  const turn = (event) => {
    event.preventDefault();
    turned += event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * step;
    if (Math.abs(turned) < step) return;
    zoomBy(-Math.sign(turned), pointOf(event));
    turned = 0;
    draw();
  };
  stage.addEventListener("wheel", turn, { passive: false });
}

function startViewer() {
  const stage = byId("stage");
  watchDrags(stage);
  watchWheel(stage);
  byId("wipe").addEventListener("input", draw);
  new ResizeObserver(() => requestAnimationFrame(draw)).observe(stage);
  setInterval(() => {
    if (currentView() !== "blink" || viewer.blinkHeld) return;
    swap();
    draw();
  }, BLINK_MS);
}
