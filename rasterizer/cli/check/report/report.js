// The list of results, their addresses, and the keyboard.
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

function picturesOf(result) {
  const images = ROLES.map((role) => [role, byId("pictures").content.getElementById(`${role}-${result.index}`)]);
  return images.filter(([, image]) => image);
}

function whyAbsent(result) {
  if (result.status === "broken" || result.status === "orphaned") return "There is nothing to compare.";
  return `The pictures are left out, to keep this page small. See ${result.diff ?? result.actual ?? result.golden}.`;
}

// Slashes stay, so that an address reads as a path.
const addressOf = (result) => `#${encodeURIComponent(result.name).replaceAll("%2F", "/")}`;

function resultInAddress() {
  try {
    return results.find(({ name }) => name === decodeURIComponent(location.hash.slice(1)));
  } catch {
    return undefined;
  }
}

// The list is one stop for the Tab key, and the arrow keys move within it.
function placeTabStop() {
  const stop = chosen.button.hidden ? results.find(({ button }) => !button.hidden) : chosen;
  for (const result of results) result.button.tabIndex = result === stop ? 0 : -1;
}

function show(result) {
  const isSameScene = chosen?.scene === result.scene;
  chosen?.button.setAttribute("aria-current", false);
  chosen = result;
  result.button.setAttribute("aria-current", true);
  result.button.scrollIntoView({ block: "nearest" });
  if (byId("results").contains(document.activeElement)) result.button.focus();
  placeTabStop();
  const pictures = picturesOf(result);
  showDetails(result, data.accept, pictures.some(([, image]) => "array" in image.dataset));
  byId("absent").textContent = whyAbsent(result);
  byId("absent").hidden = pictures.length > 0;
  const uris = Object.fromEntries(pictures.map(([role, image]) => [role, image.getAttribute("src")]));
  showPictures(uris, result.bounds, isSameScene);
}

function choose(result) {
  show(result);
  location.replace(addressOf(result));
}

function followAddress() {
  const result = resultInAddress() ?? chosen ?? results[0];
  if (result !== chosen) act(() => show(result));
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
  byId("command").textContent = `rasterizer ${data.command}`;
  document.title = `${totals.join(", ")} – rasterizer ${data.command}`;
}

function applyFilter() {
  const wanted = byId("filter").value.toLowerCase();
  for (const { button, name } of results) button.hidden = !name.toLowerCase().includes(wanted);
  for (const section of byId("results").children) section.hidden = !section.querySelector("button:not([hidden])");
  const isEmpty = results.every(({ button }) => button.hidden);
  byId("no-match").textContent = isEmpty ? `No name has “${byId("filter").value}” in it.` : "";
  placeTabStop();
}

function nudgeWipe(percent) {
  chooseView("wipe");
  byId("wipe").value = Number(byId("wipe").value) + percent;
}

function holdAndSwap() {
  chooseView("blink");
  viewer.blinkHeld = true;
  swap();
}

const KEYS = {
  j: () => step(1),
  k: () => step(-1),
  1: () => chooseView("side"),
  2: () => chooseView("wipe"),
  3: () => chooseView("blink"),
  4: () => chooseView("diff"),
  5: () => chooseView("flip"),
  "+": () => zoomBy(1),
  "=": () => zoomBy(1),
  "-": () => zoomBy(-1),
  0: () => (viewer.fitted = true),
  c: zoomToChanges,
  n: (shift) => nextChange(shift ? -1 : 1),
  b: holdAndSwap,
  "[": () => nudgeWipe(-5),
  "]": () => nudgeWipe(5),
  "/": () => byId("filter").focus(),
  arrowleft: (shift) => moveCursor(shift ? -10 : -1, 0),
  arrowright: (shift) => moveCursor(shift ? 10 : 1, 0),
  arrowup: (shift) => moveCursor(0, shift ? -10 : -1),
  arrowdown: (shift) => moveCursor(0, shift ? 10 : 1),
};

const LIST_KEYS = { arrowup: KEYS.k, arrowdown: KEYS.j };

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
  const key = event.key.toLowerCase();
  const action = (byId("results").contains(event.target) && LIST_KEYS[key]) || KEYS[key];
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
window.addEventListener("hashchange", followAddress);
listResults();
startViewer();
followAddress();
