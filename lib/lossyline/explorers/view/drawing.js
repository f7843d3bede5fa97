// Scales, ticks, number formats and elements, for every part of the view.

const WIDTH = 360;
const HEIGHT = 290;

const SCALES = {
  linear: { to: (x) => x, from: (u) => u },
  log: { to: Math.log10, from: (u) => 10 ** u },
  nines: { to: (x) => -Math.log10(1 - x), from: (u) => 1 - 10 ** -u },
};

/** Maps low..high to 0..1 and back. */
function span({ low, high, scale }) {
  const { to, from } = SCALES[scale];
  const [start, end] = [to(low), to(high)];
  return {
    fraction: (x) => (to(x) - start) / (end - start),
    at: (f) => (f <= 0 ? low : f >= 1 ? high : from(start + f * (end - start))),
  };
}

const clamp = (x, low, high) => Math.min(Math.max(x, low), high);
const steps = (count) => Array.from({ length: count + 1 }, (_, i) => i / count);
const evaluate = (formula, values) => (typeof formula === "function" ? formula(values)() : formula);

function tickStep(low, high) {
  const rough = (high - low) / 6;
  const decade = 10 ** Math.floor(Math.log10(rough));
  return decade * [1, 2, 5, 10].find((m) => m * decade >= rough * 0.999);
}

function ticks({ low, high, scale }) {
  const { to, from } = SCALES[scale];
  const [start, end] = [to(low), to(high)];
  const step = scale === "linear" ? tickStep(start, end) : Math.ceil((end - start) / 6.01);
  const found = [];
  for (let k = Math.ceil(start / step - 1e-6); k * step <= end + step * 1e-6; k++) {
    found.push(from(k * step));
  }
  return found.length > 1 ? found : [low, high];
}

/** An axis with numbers for both ends, taken from the data where the declaration gives none. */
function resolveAxis(axis, values, data = []) {
  const log = axis.scale === "log";
  const usable = data.filter((y) => Number.isFinite(y) && (!log || y > 0));
  if (!usable.length) usable.push(1);
  const [fixedLow, fixedHigh] = [evaluate(axis.low, values), evaluate(axis.high, values)];
  const { to, from } = SCALES[axis.scale];
  let low = to(fixedLow ?? Math.min(...usable));
  let high = to(fixedHigh ?? Math.max(...usable));
  if (!(high - low > 1e-9 * Math.abs(high))) {
    const room = log ? 1 : Math.abs(low) * 0.1 || 1;
    if (fixedLow === null) low = Math.min(low, high) - room;
    if (fixedHigh === null || fixedLow !== null) high = Math.max(low, high) + room;
  }
  const step = axis.scale === "linear" ? tickStep(low, high) : 1;
  return {
    ...axis,
    low: fixedLow ?? from(Math.floor(low / step + 1e-9) * step),
    high: fixedHigh > from(low) && fixedHigh !== null ? fixedHigh : from(Math.ceil(high / step - 1e-9) * step),
  };
}

function formatReal(x, digits, trim = false) {
  if (!Number.isFinite(x)) return Number.isNaN(x) ? "—" : x > 0 ? "∞" : "−∞";
  if (x === 0) return "0";
  if (digits === 0) return String(Math.round(x) + 0).replace("-", "−");
  const rounded = Number(x.toPrecision(digits));
  const size = Math.abs(rounded);
  if (size >= (trim ? 1e5 : 1e6) || size < 1e-4) {
    const [mantissa, exponent] = x.toExponential(digits - 1).split("e");
    const power = [...String(+exponent)].map((c) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[c] ?? "⁻").join("");
    const factor = trim ? String(+mantissa) : mantissa;
    return `${factor === "1" ? "" : `${factor}×`}10${power}`.replace("-", "−");
  }
  const plain = trim || size >= 10 ** digits ? String(rounded) : x.toPrecision(digits);
  return plain.replace("-", "−");
}

function format(value, digits) {
  if (!Array.isArray(value)) return formatReal(+value, digits);
  const [re, im] = value;
  if (Number.isNaN(re + im)) return "—";
  return `${formatReal(re, digits)} ${im < 0 ? "−" : "+"} j${formatReal(Math.abs(im), digits)}`;
}

const tickLabel = (x) => formatReal(x, 6, true);

function fill(node, attributes, children) {
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, value);
  node.append(...children);
  return node;
}
const html = (tag, attributes = {}, ...children) =>
  fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const label = (x, y, text, anchor = "middle", more = {}) =>
  svg("text", { x, y, "text-anchor": anchor, ...more }, text);

/** Text and nodes for a label in which Z_L has a subscript. */
const subscripted = (text, lower = (part) => html("sub", {}, part)) =>
  text.replace(/(?<=\d) (?=[pnµmckMG]?(?:Ω|Hz|dB|[AFHKVWm])(?!\p{L}))/gu, "\u00a0").split(/_([A-Za-z0-9]+|[+−×])/).map((part, i) => (i % 2 ? lower(part) : part));

/** Tells `moved` of the pointer's place in the picture, while it is pressed on the handle. */
function onDrag(handle, picture, moved) {
  const report = (event) =>
    moved(new DOMPoint(event.clientX, event.clientY).matrixTransform(picture.getScreenCTM().inverse()));
  handle.addEventListener("pointerdown", (event) => {
    handle.setPointerCapture(event.pointerId);
    report(event);
  });
  handle.addEventListener("pointermove", (event) => handle.hasPointerCapture(event.pointerId) && report(event));
  // Browsers ignore touch-action on shapes inside an <svg>, and would scroll the page.
  handle.addEventListener("touchstart", (event) => event.preventDefault(), { passive: false });
}

/** A polyline that lifts its pen over points that are not finite. */
function pathThrough(points) {
  let penDown = false;
  let path = "";
  for (const [x, y] of points) {
    const visible = Number.isFinite(x + y);
    if (visible) path += `${penDown ? "L" : "M"}${x.toFixed(1)} ${clamp(y, -1e4, 1e4).toFixed(1)}`;
    penDown = visible;
  }
  return path;
}

/** Mixing in the text's colour lightens a colour on a dark page, and darkens it on a light one. */
const themed = (colour, share = 88) => `color-mix(in srgb, ${colour} ${share}%, currentColor)`;
const colourOf = (index) => themed(COLOURS[index % COLOURS.length]);
const strokeOf = (curve, index) => ({
  class: "ll-curve",
  stroke: colourOf(index),
  "stroke-dasharray": curve.dashed ? "6 4" : "none",
});

function legendEntry(text, stroke) {
  const sample = svg("svg", { viewBox: "0 0 24 8", "aria-hidden": true }, svg("path", { d: "M0 4H24", ...stroke }));
  return html("span", {}, sample, ...subscripted(text));
}

/** A titled picture with a legend below it. */
function panelFrame(title, description, legend) {
  const picture = svg("svg", { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": description });
  const stage = html("div", { class: "ll-stage" }, picture);
  const heading = html("div", { class: "ll-panel-title" }, title);
  const element = html("div", { class: "ll-panel" }, heading, stage, html("div", { class: "ll-legend" }, ...legend));
  return { element, stage, picture };
}
