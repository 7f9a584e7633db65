// A figure on which points are placed by pointer, touch or keyboard. Two points are the ends of a circle's diameter.

import { clamp } from "./drawing.js";
import { ARROWS } from "./plane.js";
import { Surface, numbers, startEach } from "./surface.js";

const GRIP = 16; // How near a point must be pressed, in the figure's pixels, to be picked up.
const STEPS_ACROSS = 24;

const short = (number) => Math.round(number * 100) / 100 + 0;

function roundStep(rough) {
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * [5, 2, 1].find((factor) => factor * power <= rough * 1.001);
}

class Board extends Surface {
  constructor(root) {
    super(root);
    this.dots = [...root.querySelectorAll(".board-point")];
    this.names = this.dots.map((dot) => dot.dataset.name);
    this.corners = numbers(root.dataset.corners);
    const [left, bottom, right, top] = this.corners;
    this.step = roundStep(Math.max(right - left, top - bottom) / STEPS_ACROSS);
    this.tool = 0;
    this.start();
  }

  get text() {
    return this.points.flatMap((point, index) => (point ? [`${this.names[index]} (${point.join(", ")})`.trim()] : [])).join("; ");
  }

  get place() {
    const [name, point] = [this.names[this.tool] || "The point", this.points[this.tool]];
    if (!point) return `${name} is not placed yet.`;
    const [x, y] = point;
    return `${name} is ${Math.abs(x)} ${x < 0 ? "left" : "right"} and ${Math.abs(y)} ${y < 0 ? "down" : "up"}.`;
  }

  load(text) {
    const found = [...text.matchAll(/([A-Z]?) ?\((-?[\d.]+), ?(-?[\d.]+)\)/g)];
    this.points = this.names.map((name) => found.find((match) => match[1] === name)?.slice(2).map(Number) ?? null);
    this.choose(text ? this.tool : 0);
  }

  render() {
    const places = this.points.map((point) => point && this.onPage(point));
    this.dots.forEach((dot, index) => {
      dot.setAttribute("display", places[index] ? "inline" : "none");
      dot.setAttribute("transform", `translate(${places[index] ?? 0})`);
      dot.classList.toggle("chosen", index === this.tool);
    });
    const [[x0, y0], [x1, y1]] = places.length === 2 && places.every(Boolean) ? places : [[0, 0], [0, 0]];
    const circle = { cx: (x0 + x1) / 2, cy: (y0 + y1) / 2, r: Math.hypot(x1 - x0, y1 - y0) / 2 };
    for (const [name, value] of Object.entries(circle)) this.root.querySelector(".board-circle").setAttribute(name, value);
    this.root.querySelector(".board-diameter").setAttribute("d", `M${x0},${y0} ${x1},${y1}`);
  }

  choose(index) {
    super.choose(Number(index));
    this.render();
  }

  begin([x, y]) {
    const held = this.points.findIndex((point) => point && Math.hypot(point[0] - x, point[1] - y) * this.scale < GRIP);
    if (held >= 0) this.choose(held);
    return held >= 0;
  }

  extend([x, y]) {
    const [left, bottom, right, top] = this.corners;
    this.points[this.tool] = [short(clamp(x, left, right)), short(clamp(y, bottom, top))];
    this.render();
  }

  finish(points) {
    this.extend(points.at(-1));
    const [said, next] = [this.place, this.points.indexOf(null)];
    if (next >= 0) this.choose(next);
    return next >= 0 ? `${said} Now place ${this.names[next]}.` : said;
  }

  // A point that is not placed yet sets out from the origin.
  act(key, shifted) {
    const [[x, y], step] = [this.points[this.tool] ?? [0, 0], shifted ? this.step / 5 : this.step];
    if (ARROWS[key]) this.extend([x + ARROWS[key][0] * step, y + ARROWS[key][1] * step]);
    else if (key === "Enter") this.choose((this.tool + 1) % this.names.length);
    else return "";
    return this.place;
  }
}

startEach("[data-board]", Board);
