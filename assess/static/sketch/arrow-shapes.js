// How a force, a couple and a spread load look, in the figure's pixels with y upwards.

import { between, distance, heading, plus, towards } from "./plane.js";

const LENGTH = 41;
const RADIUS = 25;
const SPREAD = { height: 22, spacing: 16 };
const SVG = "http://www.w3.org/2000/svg";

function head(tip, angle, size) {
  const base = plus(tip, towards(angle), -size);
  return [tip, ...[1, -1].map((side) => plus(base, towards(angle + 90), 0.3 * size * side))];
}

function force({ angle, pulls }, at) {
  const outwards = pulls ? angle : angle + 180;
  const [near, far] = [4, LENGTH].map((reach) => plus(at, towards(outwards), reach));
  const [tail, tip] = pulls ? [near, far] : [far, near];
  return { lines: [[tail, plus(tip, towards(angle), -7)]], heads: [head(tip, angle, 11)], label: far, outwards };
}

function couple({ angle }, at, _to, middle) {
  const facing = distance(at, middle) > 12 ? heading(middle, at) : 90;
  const sense = angle === 90 ? 1 : -1;
  const arc = Array.from({ length: 25 }, (_, step) => plus(at, towards(facing + (sense * (step - 12) * 100) / 12), RADIUS));
  return { lines: [arc.slice(0, -2)], heads: [head(arc[24], heading(arc[21], arc[24]), 9)], label: arc[7], outwards: heading(at, arc[7]) };
}

function spread({ angle, grows }, at, to) {
  const count = Math.max(1, Math.round(distance(at, to) / SPREAD.spacing));
  const arrows = Array.from({ length: count + 1 }, (_, step) => {
    const foot = plus(between(at, to, step / count), towards(angle), -2.5);
    return [plus(foot, towards(angle), -SPREAD.height * (grows ? (1.6 * step) / count : 1)), foot];
  });
  const [top, tall] = [[arrows[0][0], arrows[count][0]], arrows.filter(([from, foot]) => distance(from, foot) > 7)];
  return { lines: [top, ...tall], heads: tall.map(([, foot]) => head(foot, angle, 6.5)), label: between(...top, grows ? 0.9 : 0.62), outwards: angle + 180 };
}

// `middle` is that of the body: a couple curls round the far side of its place.
export const shapeOf = (arrow, at, to, middle) => ({ force, couple, spread })[arrow.form](arrow, at, to, middle);

function element(name, attributes, ...children) {
  const made = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, value);
  made.append(...children);
  return made;
}

function lettering(label, at, outwards, [left, right]) {
  const [, letter = label, lower = ""] = label.match(/^([A-Z])_?(\w{1,3})$/) ?? label.match(/^(\w+?)_(\w+)$/) ?? [];
  const [half, [dx, dy]] = [3.8 * letter.length + 2.8 * lower.length + 2, towards(outwards)];
  const x = Math.min(Math.max(at[0] + dx * (half + 4), left + half), right - half);
  const subscript = element("tspan", { class: "arrow-lower", dy: 3.5 }, lower);
  return element("text", { x, y: 5 - at[1] - dy * 11 }, letter, subscript);
}

// `sides` are the left and right edges of the figure, which the label stays within.
export function picture(arrow, { lines, heads, label, outwards }, chosen, sides) {
  const route = (paths, end) => paths.map((points) => `M${points.map(([x, y]) => `${x.toFixed(1)},${(-y).toFixed(1)}`).join(" ")}${end}`).join("");
  return element(
    "g",
    { class: `arrow arrow-${arrow.form}${chosen ? " chosen" : ""}` },
    element("path", { class: "arrow-halo", d: route(lines, "") }),
    element("path", { class: "arrow-line", d: route(lines, "") }),
    element("path", { d: route(heads, "Z") }),
    lettering(arrow.label.trim() || "?", label, outwards, sides),
  );
}
