// The sketch pad: pointer, keyboard, undo and the hidden input that holds the answer.

import { Drawing, HANDLES, HIGHEST, clamp, pairs } from "./drawing.js";
import { Keys } from "./keys.js";
import { Reader } from "./strokes.js";
import { startEach } from "./surface.js";

const UNDO_DEPTH = 100;
const NOT_THE_LINE = {
  shading: "Taken as shading, which is not marked. To change the line there, use the eraser first.",
  closing: "The axis closes the outline, so your line is kept. To make it zero there, use the eraser first.",
};

export class Pad {
  constructor(root) {
    this.root = root;
    this.input = root.querySelector("[data-sketch-input]");
    this.surface = root.querySelector(".sketch-pad");
    const stations = [...root.querySelectorAll("data")].map((data) => ({ name: data.textContent, at: Number(data.value) }));
    this.prepare(stations);
    this.keys = new Keys(this.drawing);
    Object.assign(this, { history: [], tool: "freehand", stroke: null, text: null });
    this.load();
    // A hidden input's value is its attribute, so this sees a script restore it.
    new MutationObserver(() => this.load()).observe(this.input, { attributeFilter: ["value"] });
    this.listen();
  }

  prepare(stations) {
    this.drawing = new Drawing(stations);
    this.reader = new Reader(this.drawing);
  }

  listen() {
    const on = (type, act) => this.surface.addEventListener(type, (event) => this.input.matches(":disabled") || act(event));
    on("pointerdown", (event) => this.begin(event));
    on("pointermove", (event) => this.extend(event));
    on("pointerup", (event) => this.finish(event));
    on("pointercancel", (event) => this.abandon(event));
    this.surface.addEventListener("touchstart", (event) => this.stroke?.held && event.preventDefault(), { passive: false });
    on("keydown", (event) => this.press(event));
    on("focus", () => this.surface.matches(":focus-visible") && this.showKeys());
    this.root.addEventListener("click", (event) => {
      const { tool, action } = event.target.closest("button")?.dataset ?? {};
      if (tool) this.choose(tool);
      if (action && !this.input.matches(":disabled")) this.say(this[action]());
    });
  }

  load() {
    if (this.input.value === this.text) return;
    this.text = this.drawing.text = this.input.value;
    this.render();
  }

  render() {
    const draw = (part, route) => this.root.querySelector(`.sketch-${part}`).setAttribute("d", route);
    const dots = (points) => points.map((point) => `M${pairs([point])}h0`).join("");
    const strokes = this.drawing.strokes();
    const held = (span) => (span.knots ?? []).flatMap((knot, handle) => (knot ? [[span.x(span.columnOf(handle)), knot.height]] : []));
    draw("line", strokes.map((stroke) => `M${pairs(stroke)}`).join(""));
    draw("area", strokes.map((stroke) => `M${pairs([[stroke[0][0], 0], ...stroke, [stroke.at(-1)[0], 0]])}`).join(""));
    draw("ink", this.stroke && this.stroke.tool !== "eraser" ? `M${pairs(this.ink)}` : "");
    draw("handles", dots(this.drawing.spans.flatMap(held)));
    draw("cursor", dots([this.keys.point]));
  }

  publish() {
    this.render();
    if (this.drawing.text === this.text) return;
    this.input.value = this.text = this.drawing.text;
    for (const type of ["input", "change"]) this.input.dispatchEvent(new Event(type, { bubbles: true }));
  }

  // `change` edits the drawing, and may give something to say.
  edit(change, before = this.drawing.save()) {
    const said = change();
    if (JSON.stringify(before) !== JSON.stringify(this.drawing.save())) this.history = [...this.history.slice(-UNDO_DEPTH), before];
    this.publish();
    return said;
  }

  undo() {
    if (!this.history.length) return "Nothing to undo.";
    this.drawing.restore(this.history.pop());
    this.publish();
    return "Undone.";
  }

  clear() {
    this.edit(() => (this.drawing.text = ""));
    return "Cleared. Undo brings it back.";
  }

  choose(tool) {
    this.tool = tool;
    for (const button of this.root.querySelectorAll("[data-tool]")) button.setAttribute("aria-pressed", button.dataset.tool === tool);
  }

  say(words) {
    const status = this.root.querySelector(".sketch-status");
    if (status) status.textContent = words;
  }

  locate(event) {
    const toPlane = this.root.querySelector(".sketch-plane").getScreenCTM().inverse();
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(toPlane);
    return [clamp(x, 0, 100), y];
  }

  begin(event) {
    const start = this.locate(event);
    if (!event.isPrimary || event.button || Math.abs(start[1]) > 1.15 * HIGHEST) return;
    this.surface.setPointerCapture(event.pointerId);
    this.root.classList.remove("by-keyboard");
    const tool = event.shiftKey && this.tool === "freehand" ? "ruler" : this.tool;
    // A finger that sets off up or down scrolls the page, except from where a diagram may start steeply.
    const held = event.pointerType === "pen" || this.reader.stationAt(start[0]) !== undefined || this.reader.isOnLine(start);
    this.stroke = { pointer: event.pointerId, tool, held, top: event.clientY, before: this.drawing.save(), points: [] };
    this.extend(event);
  }

  get ink() {
    const { points, tool } = this.stroke;
    return tool === "ruler" ? [points[0], points.at(-1)].map((end) => this.drawing.snap(end)) : points;
  }

  extend(event) {
    if (this.stroke?.pointer !== event.pointerId) return;
    const { points, tool } = this.stroke;
    const [x, y] = this.locate(event);
    if (tool === "eraser" && points.length) this.drawing.rubOut(points.at(-1)[0], x);
    points.push([x, clamp(y, -HIGHEST, HIGHEST)]);
    this.render();
  }

  abandon(event) {
    if (this.stroke?.pointer !== event.pointerId) return;
    this.drawing.restore(this.stroke.before);
    this.stroke = null;
    this.render();
  }

  finish(event) {
    if (this.stroke?.pointer !== event.pointerId) return;
    const { ink, stroke: { tool, points, before } } = this;
    if (event.pointerType === "touch" && this.reader.isSwipe(points)) return this.swipe(event);
    this.stroke = null;
    const reading = this.edit(() => tool === "eraser" || this.reader.take(ink), before);
    this.say(NOT_THE_LINE[reading] ?? this.progress);
  }

  get progress() {
    const left = this.drawing.spans.filter((span) => !span.isWhole).map((span) => span.name);
    return left.length ? `Still to draw: ${left.join(", ")}.` : "Drawn from end to end.";
  }

  // The browser was kept from scrolling in case this became a line. One that joins the line is a jump or hatching.
  swipe(event) {
    const { points, top } = this.stroke;
    const ends = [points[0], points.at(-1)];
    const drawn = ends.some((end) => this.reader.isOnLine(end) || [0, 100].includes(this.reader.stationAt(end[0])));
    this.abandon(event);
    if (!drawn) window.scrollBy({ top: top - event.clientY, behavior: "smooth" });
  }

  press(event) {
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const modified = event.ctrlKey || event.metaKey || event.altKey;
    const act = modified ? key === "z" && !event.altKey && (() => this.undo()) : this.actionOf(key, event.shiftKey);
    if (!act || this.stroke) return;
    event.preventDefault();
    this.showKeys(act());
  }

  actionOf(key, shifted) {
    const { keys } = this;
    const up = (this.root.dataset.positiveSide === "above" ? 1 : -1) * (shifted ? 2 : 10);
    const editing = (change) => () => this.edit(change);
    return {
      ArrowLeft: () => keys.move(-1, shifted),
      ArrowRight: () => keys.move(1, shifted),
      Home: () => keys.move(-Infinity),
      End: () => keys.move(Infinity),
      ArrowUp: editing(() => keys.setHeight(keys.point[1] + up)),
      ArrowDown: editing(() => keys.setHeight(keys.point[1] - up)),
      0: editing(() => keys.setHeight(0)),
      l: editing(() => keys.level()),
      s: editing(() => keys.smooth()),
      Delete: editing(() => keys.free()),
      Backspace: editing(() => keys.free()),
      Enter: () => this.describe(),
    }[key];
  }

  showKeys(said = "") {
    this.root.classList.add("by-keyboard");
    this.render();
    this.say(`${said} ${this.keys.place}: ${this.inWords(this.keys.point[1])}.`.trim());
  }

  inWords(height) {
    const { positive, negative } = this.root.dataset;
    return Math.round(height) ? `${Math.abs(Math.round(height))} ${height > 0 ? positive : negative}` : "zero";
  }

  describe() {
    const heights = (span) => Array.from({ length: HANDLES }, (_, handle) => this.inWords(span.heightAt(handle))).join(", ");
    return this.drawing.spans.map((span) => `${span.name}: ${span.isBlank ? "blank" : heights(span)}.`).join(" ");
  }
}

startEach("[data-sketch]", Pad);
