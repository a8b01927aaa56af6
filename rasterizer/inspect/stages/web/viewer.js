"use strict";
// Showing one step at a time. The address holds the step, so that a link can lead to it.

const ANGLES = ["Angled", "Side", "Top"];
let current = 0, angle = 0;

const pictureName = (step) => (step.turns ? `${step.name}-${angle}` : step.name);

function button(text, action) {
  const made = element("button", "", text);
  made.addEventListener("click", action);
  return made;
}

function showPicture() {
  const step = STEPS[current], frame = byId("frame"), stage = byId("stage");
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

function showWords(step) {
  byId("heading").replaceChildren(element("span", "", String(current + 1)), step.title);
  byId("explanation").textContent = step.explanation;
  byId("matrix").replaceChildren(
    element("h3", "", step.caption),
    step.matrix ? table(step.matrix) : element("p", "formula", step.formula));
  byId("counts").replaceChildren(...step.counts.filter(Boolean).flatMap(
    ([label, value]) => [element("dt", "", label), element("dd", "", value)]));
  byId("followed").hidden = !followed;
  if (followed) byId("followed").replaceChildren(...describeFollowed(step));
  byId("notes").textContent = notesFor(step);
  const legend = [...step.legend, followed && ["var(--followed)", "followed"]];
  byId("legend").replaceChildren(...legend.filter(Boolean).map(legendItem));
}

function show(index, newAngle = angle) {
  current = Math.min(Math.max(index, 0), STEPS.length - 1);
  angle = (newAngle + ANGLES.length) % ANGLES.length;
  const step = STEPS[current];
  [...byId("steps").children].forEach((item, i) => {
    item.setAttribute("aria-current", i === current);
    item.classList.toggle("passed", i < current);
  });
  [...byId("angles").children].forEach((item, i) => item.setAttribute("aria-pressed", i === angle));
  byId("angles").hidden = !step.turns;
  stopPointing();
  showWords(step);
  showPicture();
}

function go(index) {
  show(index);
  location.replace(`#${STEPS[current].name}`);
}

// Page Up and Page Down are what a lecturer's clicker sends.
function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const target = /^[1-9]$/.test(event.key) ? event.key - 1 : {
    ArrowLeft: current - 1, PageUp: current - 1, Home: 0,
    ArrowRight: current + 1, PageDown: current + 1, End: STEPS.length - 1,
  }[event.key];
  const turn = STEPS[current].turns && { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (target !== undefined) go(target);
  else if (turn) show(current, angle + turn);
  else return;
  event.preventDefault();
}

const stepInAddress = () => STEPS.findIndex((step) => `#${step.name}` === location.hash);

document.title = `${facts.title}: the stages of the pipeline`;
byId("title").textContent = facts.title;
byId("steps").append(...STEPS.map((step, i) => button(step.short, () => go(i))));
byId("angles").append(...ANGLES.map((name, i) => button(name, () => show(current, i))));
document.addEventListener("keydown", onKey);
window.addEventListener("hashchange", () => stepInAddress() !== current && show(stepInAddress()));
new ResizeObserver(showPicture).observe(byId("stage"));
show(stepInAddress());
