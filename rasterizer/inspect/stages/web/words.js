"use strict";
// The frame's facts, and ways to write them. Whatever a user named is only ever set as text.

const facts = JSON.parse(document.getElementById("facts").textContent);
const objectNames = new Map(facts.names);

const KINDS = [null, "point", "line", "triangle"];
const PLANES = ["left", "right", "bottom", "top", "near", "far"];

const byId = (id) => document.getElementById(id);
const nameOf = (id) => objectNames.get(id) ?? `object #${id}`;
const planeName = (plane) => PLANES[plane] ?? `user${plane - PLANES.length}`;
const whole = (count) => count.toLocaleString("en-US");
const several = (count, noun) => `${whole(count)} ${noun}${count === 1 ? "" : "s"}`;

// Four significant digits, or as many more as a whole number has. JSON's null is an infinity.
function number(value, digits = 4) {
  if (value === null) return "∞";
  const size = Math.abs(value);
  const plain = size === 0 || (size >= 1e-4 && size < 1e7);
  const text = !plain ? value.toExponential(2)
    : String(Number(size >= 10 ** digits ? value.toFixed(0) : value.toPrecision(digits)));
  return text.replaceAll("-", "−");
}

// Rounding leaves errors like 1e-17 beside ordinary numbers, where a reader expects 0.
function tidy(row) {
  const largest = Math.max(...row.map((value) => Math.abs(value) || 0));
  return row.map((value) =>
    (typeof value === "number" && Math.abs(value) < 1e-14 * largest ? 0 : value));
}

const span = ([low, high]) => `${number(low)} to ${number(high)}`;
const listed = (words) => new Intl.ListFormat("en-GB").format(words);

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

function cell(value, digits) {
  const text = typeof value === "string" ? value : number(value, digits);
  return element("td", value === 0 ? "zero" : "", text);
}

function table(rows, { head, labels, digits } = {}) {
  const header = (text) => element("th", "", text);
  const lines = rows.map((row, i) => element(
    "tr", "", ...(labels ? [header(labels[i])] : []), ...tidy(row).map((v) => cell(v, digits))));
  if (head) lines.unshift(element("tr", "", ...["", ...head].map(header)));
  return element("table", "", ...lines);
}
