// Points and directions in a plane, each as [x, y] with y upwards. Angles are in degrees, anticlockwise from x.

import { clamp } from "./drawing.js";

export const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

export const plus = ([x, y], [dx, dy], times = 1) => [x + dx * times, y + dy * times];
export const minus = (one, other) => plus(one, other, -1);
export const dot = ([x0, y0], [x1, y1]) => x0 * x1 + y0 * y1;
export const distance = (one, other) => Math.hypot(...minus(one, other));
export const between = (from, to, share) => plus(from, minus(to, from), share);
export const heading = (from, to) => (Math.atan2(to[1] - from[1], to[0] - from[0]) * 180) / Math.PI;
export const towards = (angle) => [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
export const wrapped = (angle) => ((angle % 360) + 360) % 360;
export const apart = (one, other) => Math.abs(wrapped(one - other + 180) - 180);
export const least = (items, measure) => items.reduce((best, item) => (measure(item) < measure(best) ? item : best), items[0]);

// The share of the way along a line at which it is nearest to a point.
export function shareAlong(from, to, point) {
  const run = minus(to, from);
  return clamp(dot(minus(point, from), run) / (dot(run, run) || 1), 0, 1);
}

export const distanceFrom = (from, to, point) => distance(between(from, to, shareAlong(from, to, point)), point);
