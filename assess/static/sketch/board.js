// A figure on which points are placed by pointer, touch or keyboard. Two points are the ends of a circle's diameter.

import { clamp } from "./drawing.js";

const GRIP = 16; // How near a point must be pressed, in the figure's pixels, to be picked up.
const STEPS_ACROSS = 24;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

const numbers = (text) => text.split(" ").map(Number);
const short = (number) => Math.round(number * 100) / 100 + 0;

function roundStep(rough) {
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * [5, 2, 1].find((factor) => factor * power <= rough * 1.001);
}

class Board {
  constructor(root) {
    this.root = root;
    this.input = root.querySelector("[data-sketch-input]");
    this.surface = root.querySelector(".sketch-pad");
    this.dots = [...root.querySelectorAll(".board-point")];
    this.names = this.dots.map((dot) => dot.dataset.name);
    this.origin = numbers(root.dataset.origin);
    this.scale = Number(root.dataset.scale);
    this.corners = numbers(root.dataset.corners);
    const [left, bottom, right, top] = this.corners;
    this.step = roundStep(Math.max(right - left, top - bottom) / STEPS_ACROSS);
    Object.assign(this, { chosen: 0, history: [], drag: null });
    this.load();
    // A hidden input's value is its attribute, so this sees a script restore it.
    new MutationObserver(() => this.drag || this.load()).observe(this.input, { attributeFilter: ["value"] });
    this.listen();
  }

  listen() {
    const on = (type, act) => this.surface.addEventListener(type, (event) => this.input.matches(":disabled") || act(event), { passive: false });
    const dragging = (act) => (event) => this.drag?.pointer === event.pointerId && act(event);
    on("pointerdown", (event) => this.begin(event));
    on("pointermove", dragging((event) => this.moveTo(this.locate(event))));
    on("pointerup", dragging((event) => this.finish(event)));
    on("pointercancel", dragging(() => this.abandon()));
    // A finger scrolls the page, unless it has picked up a point.
    on("touchstart", (event) => this.drag?.held && event.preventDefault());
    on("keydown", (event) => this.press(event));
    on("focus", () => this.surface.matches(":focus-visible") && this.say(this.place));
    this.root.addEventListener("click", (event) => {
      const { point, action } = event.target.closest("button")?.dataset ?? {};
      if (point) this.choose(Number(point));
      if (action && !this.input.matches(":disabled")) this.say(this[action]());
    });
  }

  get text() {
    return this.points.flatMap((point, index) => (point ? [`${this.names[index]} (${point.join(", ")})`.trim()] : [])).join("; ");
  }

  get place() {
    const [name, point] = [this.names[this.chosen] || "The point", this.points[this.chosen]];
    if (!point) return `${name} is not placed yet.`;
    const [x, y] = point;
    return `${name} is ${Math.abs(x)} ${x < 0 ? "left" : "right"} and ${Math.abs(y)} ${y < 0 ? "down" : "up"}.`;
  }

  load(text = this.input.value) {
    const found = [...text.matchAll(/([A-Z]?) ?\((-?[\d.]+), ?(-?[\d.]+)\)/g)];
    this.points = this.names.map((name) => found.find((match) => match[1] === name)?.slice(2).map(Number) ?? null);
    this.render();
  }

  onPage([x, y]) { return [this.origin[0] + x * this.scale, this.origin[1] - y * this.scale]; }

  render() {
    const places = this.points.map((point) => point && this.onPage(point));
    this.dots.forEach((dot, index) => {
      dot.setAttribute("display", places[index] ? "inline" : "none");
      dot.setAttribute("transform", `translate(${places[index] ?? 0})`);
      dot.classList.toggle("chosen", index === this.chosen);
    });
    const [[x0, y0], [x1, y1]] = places.length === 2 && places.every(Boolean) ? places : [[0, 0], [0, 0]];
    const circle = { cx: (x0 + x1) / 2, cy: (y0 + y1) / 2, r: Math.hypot(x1 - x0, y1 - y0) / 2 };
    for (const [name, value] of Object.entries(circle)) this.root.querySelector(".board-circle").setAttribute(name, value);
    this.root.querySelector(".board-diameter").setAttribute("d", `M${x0},${y0} ${x1},${y1}`);
  }

  publish(remember = true) {
    if (this.text === this.input.value) return;
    if (remember) this.history.push(this.input.value);
    this.input.value = this.text;
    for (const type of ["input", "change"]) this.input.dispatchEvent(new Event(type, { bubbles: true }));
  }

  undo() {
    if (!this.history.length) return "Nothing to undo.";
    this.load(this.history.pop());
    this.publish(false);
    return "Undone.";
  }

  clear() {
    this.load("");
    this.choose(0);
    this.publish();
    return "Cleared. Undo brings it back.";
  }

  choose(index) {
    this.chosen = index;
    for (const button of this.root.querySelectorAll("[data-point]")) button.setAttribute("aria-pressed", Number(button.dataset.point) === index);
    this.render();
  }

  say(words) { this.root.querySelector(".sketch-status").textContent = words; }

  locate(event) {
    const toPage = this.surface.querySelector("svg").getScreenCTM().inverse();
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(toPage);
    return [(x - this.origin[0]) / this.scale, (this.origin[1] - y) / this.scale];
  }

  moveTo([x, y]) {
    const [left, bottom, right, top] = this.corners;
    this.points[this.chosen] = [short(clamp(x, left, right)), short(clamp(y, bottom, top))];
    this.render();
  }

  begin(event) {
    if (!event.isPrimary || event.button) return;
    const [x, y] = this.locate(event);
    const held = this.points.findIndex((point) => point && Math.hypot(point[0] - x, point[1] - y) * this.scale < GRIP);
    if (held >= 0) this.choose(held);
    this.surface.setPointerCapture(event.pointerId);
    this.drag = { pointer: event.pointerId, held: held >= 0 };
  }

  abandon() {
    this.drag = null;
    this.load();
  }

  finish(event) {
    this.drag = null;
    this.moveTo(this.locate(event));
    this.publish();
    const [said, next] = [this.place, this.points.indexOf(null)];
    if (next >= 0) this.choose(next);
    this.say(next >= 0 ? `${said} Now place ${this.names[next]}.` : said);
  }

  press(event) {
    const modified = event.ctrlKey || event.metaKey || event.altKey;
    if (this.drag) return;
    if (modified && !event.altKey && event.key === "z") this.undo();
    else if (modified) return;
    else if (ARROWS[event.key]) this.nudge(ARROWS[event.key], event.shiftKey ? this.step / 5 : this.step);
    else if (event.key === "Enter") this.choose((this.chosen + 1) % this.names.length);
    else return;
    event.preventDefault();
    this.say(this.place);
  }

  // A point that is not placed yet sets out from the origin.
  nudge([across, up], step) {
    const [x, y] = this.points[this.chosen] ?? [0, 0];
    this.moveTo([x + across * step, y + up * step]);
    this.publish();
  }
}

const started = new WeakSet();

function start() {
  for (const root of document.querySelectorAll("[data-board]")) {
    if (!started.has(root)) new Board(root);
    started.add(root);
  }
}

start();
document.addEventListener("htmx:load", start);
