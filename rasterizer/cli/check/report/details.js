// The words about the chosen result: what changed, what went wrong, and how to accept it.
// Names come from users' files, so they only ever go into textContent.
"use strict";

const MOST_CHIPS = 200;

function element(tag, text, ...children) {
  const made = document.createElement(tag);
  made.append(text, ...children);
  return made;
}

const pixelCount = (pixels) => `${pixels.toLocaleString("en")} px`;

function objectChip({ id, name, within, pixels }) {
  const label = (name ?? `object ${id}`) + (within ? ` in ${within}` : "");
  return element("li", label, pixels ? element("small", pixelCount(pixels)) : "");
}

function objectRows({ objects, background_pixels: background }) {
  const under = objects.filter((object) => object.pixels).slice(0, MOST_CHIPS);
  if (background) under.push({ name: "no object", pixels: background });
  under.sort((a, b) => b.pixels - a.pixels);
  const drewBack = objects.filter((object) => !object.pixels).slice(0, MOST_CHIPS);
  return [["Under the changed pixels:", under], ["Drawn back from them:", drewBack]]
    .filter(([, members]) => members.length > 0)
    .map(([caption, members]) => element("ul", element("li", caption), ...members.map(objectChip)));
}

function remarksOn(result, isArray) {
  return [
    result.error !== result.message && result.error,
    result.blank && "Nothing was drawn; `rasterizer render` says why.",
    result.background_pixels && !result.blank &&
      "“No object” is the background: it changed, or something was deleted or moved away.",
    isArray && "These are arrays, drawn from black at their least value to white at their greatest.",
    ...(result.warnings ?? []),
  ].filter(Boolean);
}

function showRow(id, text) {
  byId(id).textContent = text ?? "";
  byId(id).closest("div").hidden = !text;
}

function showDetails(result, acceptAll, isArray) {
  byId("status").textContent = byId("status").dataset.status = result.status;
  byId("name").textContent = result.name;
  byId("path").textContent = result.scene ?? "";
  byId("message").textContent = result.message;
  byId("remarks").replaceChildren(...remarksOn(result, isArray).map((text) => element("li", text)));
  byId("objects").replaceChildren(...objectRows(result));
  showRow("golden-path", result.golden);
  showRow("accept-one", result.accept);
  showRow("accept-all", acceptAll);
}

// Where the browser refuses the clipboard, the text is left selected for the user to copy.
async function copyCommand({ target: button }) {
  const code = button.previousElementSibling;
  getSelection().selectAllChildren(code);
  try {
    await navigator.clipboard.writeText(code.textContent);
    button.textContent = "Copied";
  } catch {
    button.textContent = "Selected";
  }
  setTimeout(() => (button.textContent = "Copy"), 1500);
}

for (const button of byId("accepting").querySelectorAll("button")) button.addEventListener("click", copyCommand);
