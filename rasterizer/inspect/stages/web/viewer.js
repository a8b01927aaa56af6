"use strict";
// Showing one step at a time. The address holds the step, so that a link can lead to it.

const ANGLES = ["Angled", "Side", "Top"];

// In order: each step, and after the clip step each of the followed primitive's cuts.
const PLACES = STEPS.flatMap((step, index) => {
  const address = step.short.toLowerCase();
  const itsCuts = step.name === "clip" ? cuts : [];
  return [{ index, address },
    ...itsCuts.map(({ plane }, cut) => ({ index, cut, address: `${address}/${planeName(plane)}` }))];
});
const placeOfStep = (index) => PLACES.find((place) => place.index === index);

let current = PLACES[0], angle = 0;

const pictureName = (step) => (step.turns ? `${step.name}-${angle}` : step.name);

function button(text, action) {
  const made = element("button", "", text);
  made.addEventListener("click", action);
  return made;
}

function showCut() {
  const frame = byId("frame"), { clientWidth: width, clientHeight: height } = byId("stage");
  for (const image of frame.querySelectorAll("img")) image.hidden = true;
  frame.className = "";
  Object.assign(frame.style, { width: `${width}px`, height: `${height}px` });
  drawCut(current.cut, { width, height });
}

function showPicture() {
  if ("cut" in current) return showCut();
  const step = STEPS[current.index], frame = byId("frame"), stage = byId("stage");
  const image = byId(`picture-${pictureName(step)}`);
  for (const other of frame.querySelectorAll("img")) other.hidden = other !== image;
  image.alt = step.title;
  const width = Number(image.getAttribute("width")), height = Number(image.getAttribute("height"));
  const margin = step.turns ? 0 : 24;
  const zoom = Math.max(
    Math.min((stage.clientWidth - margin) / width, (stage.clientHeight - margin) / height), 0);
  frame.style.width = `${width * zoom}px`;
  frame.style.height = `${height * zoom}px`;
  frame.classList.toggle("screen", !step.turns);
  frame.classList.toggle("pointable", Boolean(step.pointable));
  frame.classList.toggle("magnified", Boolean(step.pointable) && zoom >= 2.5);
  drawOverlay(step, pictureName(step), { width: width * zoom, height: height * zoom });
}

function legendItem([color, text, kind]) {
  const swatch = element("i", kind);
  swatch.style.background = color;
  return element("span", "", ...(color ? [swatch] : []), text);
}

function showWords() {
  const isCut = "cut" in current, step = isCut ? cutStep(current.cut) : STEPS[current.index];
  byId("heading").replaceChildren(element("span", "", String(current.index + 1)), step.title);
  byId("explanation").textContent = step.explanation;
  byId("matrix").replaceChildren(
    element("h3", "", step.caption),
    step.matrix ? table(step.matrix) : element("p", "formula", step.formula));
  byId("counts").replaceChildren(...step.counts.filter(Boolean).flatMap(
    ([label, value]) => [element("dt", "", label), element("dd", "", value)]));
  byId("followed").hidden = !followed;
  if (followed) {
    byId("followed").replaceChildren(followedTitle(), ...(isCut ? describeCut(current.cut) : FOLLOWED[step.name]()));
  }
  byId("notes").textContent = isCut ? "" : notesFor(step);
  const legend = [...step.legend, followed && !isCut && ["var(--followed)", "followed"]];
  byId("legend").replaceChildren(...legend.filter(Boolean).map(legendItem));
}

function press(group, pressed) {
  [...byId(group).children].forEach((item, i) => item.setAttribute("aria-pressed", i === pressed));
}

function show(place, newAngle = angle) {
  current = place;
  angle = (newAngle + ANGLES.length) % ANGLES.length;
  const step = STEPS[place.index];
  [...byId("steps").children].forEach((item, i) => {
    item.setAttribute("aria-current", i === place.index);
    item.classList.toggle("passed", i < place.index);
  });
  press("angles", angle);
  press("cuts", (place.cut ?? -1) + 1);
  byId("angles").hidden = !step.turns || "cut" in place;
  byId("cuts").hidden = step.name !== "clip" || cuts.length === 0;
  stopPointing();
  showWords();
  showPicture();
}

function go(place) {
  show(place);
  location.replace(`#${place.address}`);
}

// Page Up and Page Down are what a lecturer's clicker sends.
function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const [before, after] = [-1, 1].map((by) => PLACES[PLACES.indexOf(current) + by] ?? current);
  const target = /^[1-9]$/.test(event.key) ? placeOfStep(event.key - 1) : {
    ArrowLeft: before, PageUp: before, Home: PLACES[0],
    ArrowRight: after, PageDown: after, End: PLACES.at(-1),
  }[event.key];
  const turn = !byId("angles").hidden && { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (target) go(target);
  else if (turn) show(current, angle + turn);
  else return;
  event.preventDefault();
}

// A step also answers to its number, and to the name of its picture.
function placeInAddress() {
  const address = location.hash.slice(1).toLowerCase(), [word] = address.split("/");
  const index = STEPS.findIndex((step, i) => [step.short.toLowerCase(), step.name, String(i + 1)].includes(word));
  return PLACES.find((place) => place.address === address) ?? placeOfStep(Math.max(index, 0));
}

// On a narrow screen only the current step has room for its name, and the others show numbers.
function stepButton(step, index) {
  const made = button(element("span", "", step.short), () => go(placeOfStep(index)));
  made.dataset.number = index + 1;
  made.setAttribute("aria-label", step.short);
  return made;
}

function cutButton(place) {
  return button("cut" in place ? planeName(cuts[place.cut].plane) : "Clip space", () => go(place));
}

document.title = `${facts.title}: the stages of the pipeline`;
byId("title").textContent = facts.title;
byId("steps").append(...STEPS.map(stepButton));
byId("cuts").append(...PLACES.filter(({ index }) => STEPS[index].name === "clip").map(cutButton));
byId("angles").append(...ANGLES.map((name, i) => button(name, () => show(current, i))));
document.addEventListener("keydown", onKey);
window.addEventListener("hashchange", () => placeInAddress() !== current && show(placeInAddress()));
new ResizeObserver(showPicture).observe(byId("stage"));
show(placeInAddress());
