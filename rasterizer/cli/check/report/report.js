// The list of results, the words about the chosen one, and the keyboard.
// Names come from users' files, so they only ever go into textContent.
"use strict";

const WORST_FIRST = ["failed", "broken", "missing", "updated", "created", "orphaned", "passed"];

const data = JSON.parse(byId("data").textContent);
const results = [
  ...data.results.map((result, index) => ({ ...result, index })),
  ...data.orphans.map((golden) => ({
    name: golden,
    status: "orphaned",
    message: "no scene or frame has this golden, so it can be deleted",
    objects: [],
  })),
].sort((a, b) => WORST_FIRST.indexOf(a.status) - WORST_FIRST.indexOf(b.status));

let chosen = null;

function element(tag, text, ...children) {
  const made = document.createElement(tag);
  made.append(text, ...children);
  return made;
}

const pixelCount = (pixels) => `${pixels.toLocaleString("en")} px`;

function objectChip({ id, name, within, pixels }) {
  const label = (name ?? `object ${id}`) + (within === null ? "" : ` in ${within}`);
  return element("li", label, element("small", pixels ? pixelCount(pixels) : "drew back"));
}

function picturesOf(result) {
  const uris = {};
  for (const role of ROLES) {
    const image = byId("pictures").content.getElementById(`${role}-${result.index}`);
    if (image) uris[role] = image.getAttribute("src");
  }
  return uris;
}

function whyAbsent(result) {
  if (result.status === "broken" || result.status === "orphaned") return "There is nothing to compare.";
  return `The pictures are left out, to keep this page small. See ${result.diff ?? result.actual ?? result.golden}.`;
}

function choose(result) {
  const isSameScene = chosen?.scene === result.scene;
  chosen?.button.setAttribute("aria-current", false);
  chosen = result;
  result.button.setAttribute("aria-current", true);
  result.button.scrollIntoView({ block: "nearest" });
  byId("status").textContent = byId("status").dataset.status = result.status;
  byId("name").textContent = result.name;
  byId("path").textContent = result.scene ?? "";
  byId("message").textContent = result.message;
  byId("objects").replaceChildren(...result.objects.slice(0, 200).map(objectChip));
  const uris = picturesOf(result);
  byId("absent").textContent = whyAbsent(result);
  byId("absent").hidden = Object.keys(uris).length > 0;
  showPictures(uris, result.bounds, isSameScene);
}

function step(direction) {
  const listed = results.filter((result) => !result.button.hidden);
  const next = listed[listed.indexOf(chosen) + direction];
  if (next) choose(next);
}

function listButton(result) {
  const size = element("small", result.pixels ? pixelCount(result.pixels) : "");
  result.button = element("button", element("span", result.name), size);
  result.button.addEventListener("click", () => act(() => choose(result)));
  return result.button;
}

function listResults() {
  const totals = [];
  for (const status of WORST_FIRST) {
    const members = results.filter((result) => result.status === status);
    if (members.length === 0) continue;
    const section = element("section", element("h3", status));
    section.dataset.status = status;
    for (const result of members) section.append(listButton(result));
    byId("results").append(section);
    totals.push(`${members.length}\u00a0${status}`);
  }
  byId("totals").textContent = totals.join(", ");
  document.title = `${totals.join(", ")} – rasterizer check`;
}

function applyFilter() {
  const wanted = byId("filter").value.toLowerCase();
  for (const { button, name } of results) button.hidden = !name.toLowerCase().includes(wanted);
  for (const section of byId("results").children) section.hidden = !section.querySelector("button:not([hidden])");
}

function nudgeWipe(percent) {
  chooseView("wipe");
  byId("wipe").value = Number(byId("wipe").value) + percent;
}

function holdAndFlip() {
  chooseView("blink");
  viewer.blinkHeld = true;
  flip();
}

const KEYS = {
  j: () => step(1),
  k: () => step(-1),
  1: () => chooseView("side"),
  2: () => chooseView("wipe"),
  3: () => chooseView("blink"),
  4: () => chooseView("diff"),
  "+": () => zoomBy(1),
  "=": () => zoomBy(1),
  "-": () => zoomBy(-1),
  0: () => (viewer.fitted = true),
  c: zoomToChanges,
  n: (shift) => nextChange(shift ? -1 : 1),
  b: holdAndFlip,
  "[": () => nudgeWipe(-5),
  "]": () => nudgeWipe(5),
  "/": () => byId("filter").focus(),
  arrowleft: (shift) => moveCursor(shift ? -10 : -1, 0),
  arrowright: (shift) => moveCursor(shift ? 10 : 1, 0),
  arrowup: (shift) => moveCursor(0, shift ? -10 : -1),
  arrowdown: (shift) => moveCursor(0, shift ? 10 : 1),
};

function act(action) {
  action();
  draw();
}

function leaveFilter(event) {
  if (event.key !== "Enter" && event.key !== "Escape") return;
  if (chosen.button.hidden) act(() => step(1));
  byId("stage").focus();
}

function pressKey(event) {
  if (event.target.id === "filter") return leaveFilter(event);
  const action = KEYS[event.key.toLowerCase()];
  const isForSlider = event.target.id === "wipe" && event.key.startsWith("Arrow");
  if (!action || isForSlider || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  act(() => action(event.shiftKey));
}

for (const button of document.querySelectorAll("#tools button")) {
  const { view, key } = button.dataset;
  button.addEventListener("click", () => act(view ? () => chooseView(view) : KEYS[key]));
}
byId("filter").addEventListener("input", applyFilter);
document.addEventListener("keydown", pressKey);
listResults();
startViewer();
act(() => choose(results[0]));
