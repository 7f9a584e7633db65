// The sketch pad with several named curves on it, of which one is in hand.

import { Drawing, pairs } from "./drawing.js";
import { least } from "./plane.js";
import { Pad } from "./sketch.js";
import { Reader, rightwards, widthOf } from "./strokes.js";
import { startEach } from "./surface.js";

const ACROSS = 3.2;
const NOTE_WIDTH = 12;
const AFRESH_WIDTH = 45; // A stroke this wide is a new curve, and not a repair to the old one.

class Layers extends Drawing {
  constructor(stations, names) {
    super(stations);
    Object.assign(this, { names, layers: names.map(() => new Drawing(stations)) });
    this.choose(0);
  }

  choose(index) {
    this.chosen = index;
    this.spans = this.layers[index].spans;
  }

  get text() { return this.layers.flatMap((layer, index) => (layer.text ? [`${this.names[index]}: ${layer.text}`] : [])).join(" | "); }

  set text(text) {
    const lines = new Map(text.split("|").map((piece) => piece.split(":").map((half) => half.trim())));
    for (const [index, layer] of this.layers.entries()) layer.text = lines.get(this.names[index]) ?? "";
  }

  save() { return this.layers.map((layer) => layer.save()); }
  restore(saved) { for (const [index, state] of saved.entries()) this.layers[index].restore(state); }
}

// Such a graph has no jumps and is not shaded, so a stroke is the line, unless it is only a label.
class CurveReader extends Reader {
  take(points) {
    const [{ spans }, width] = [this.drawing, widthOf(points)];
    if (width < NOTE_WIDTH && points.every(([x]) => this.drawing.heightAt(x) !== null)) return "shading";
    if (width > AFRESH_WIDTH) for (const span of spans) span.erase();
    this.drawing.paint(rightwards(points));
    return "line";
  }
}

class Curves extends Pad {
  prepare(stations) {
    this.labels = [...this.root.querySelectorAll(".sketch-curve-name")];
    this.stretch = Number(this.root.dataset.stretch);
    this.drawing = new Layers(stations, this.labels.map((label) => label.textContent));
    this.reader = new CurveReader(this.drawing);
    this.root.addEventListener("click", (event) => {
      const { curve } = event.target.closest("button")?.dataset ?? {};
      if (curve) this.say(this.takeUp(Number(curve)));
    });
  }

  takeUp(index) {
    this.drawing.choose(index);
    this.keys.move(-Infinity);
    for (const button of this.root.querySelectorAll("[data-curve]")) button.setAttribute("aria-pressed", Number(button.dataset.curve) === index);
    this.render();
    return `Now drawing ${this.drawing.names[index]}.`;
  }

  get progress() {
    const left = this.drawing.names.filter((_, index) => !this.drawing.layers[index].text);
    return left.length ? `Still to draw: ${left.join(", ")}.` : "Every curve is drawn.";
  }

  // Where the graph is all above its axis, the keyboard cannot take a line below it.
  publish() {
    for (const span of this.stretch > 1 ? this.drawing.spans : []) {
      span.heights = span.heights.map((height) => height && Math.max(height, 0));
      for (const knot of span.knots ?? []) if (knot) knot.height = Math.max(knot.height, 0);
    }
    super.publish();
  }

  render() {
    super.render();
    const { layers, chosen } = this.drawing;
    this.root.querySelectorAll(".sketch-curve").forEach((path, index) => {
      const strokes = layers[index].strokes();
      path.setAttribute("d", strokes.map((stroke) => `M${pairs(stroke)}`).join(""));
      path.classList.toggle("chosen", index === chosen);
      path.dataset.dashes = layers.length - 1 - index;
      this.label(index);
    });
  }

  // Beside its curve, where the others and the axis are furthest off.
  label(index) {
    const offers = Array.from({ length: 22 }, (_, step) => 8 + 4 * step).flatMap((x) => {
      const near = this.drawing.layers.map((layer) => [-8, -4, 0, 4, 8].map((off) => layer.heightAt(x + off)));
      const [own, others] = [near[index], near.filter((_, other) => other !== index).flat().filter((height) => height !== null)];
      const [low, high] = [Math.min(...own), Math.max(...own)].map((height) => height * this.stretch);
      const room = (y) => Math.min(40, 2 * Math.abs(y), ...others.map((height) => Math.abs(height * this.stretch - y)));
      return own.includes(null) ? [] : [low - 11, high + 11].map((y) => ({ x, y, cost: (high - low) / 3 - room(y) }));
    });
    const best = least(offers, ({ cost }) => cost);
    this.labels[index].setAttribute("display", best ? "inline" : "none");
    if (best) this.labels[index].setAttribute("transform", `translate(${ACROSS * best.x} ${5 - best.y})`);
  }

  // A curve may set off steeply from anywhere.
  begin(event) {
    super.begin(event);
    if (this.stroke) this.stroke.held = true;
  }

  actionOf(key, shifted) {
    return key === "n" ? () => this.takeUp((this.drawing.chosen + 1) % this.labels.length) : super.actionOf(key, shifted);
  }
}

startEach("[data-curves]", Curves);
