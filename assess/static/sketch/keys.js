import { HANDLES, HIGHEST, clamp } from "./drawing.js";

// Edits a drawing through five points in each span.
export class Keys {
  constructor(drawing) {
    Object.assign(this, { drawing, index: 0 });
  }

  get span() { return this.drawing.spans[Math.floor(this.index / HANDLES)]; }
  get handle() { return this.index % HANDLES; }
  get atStation() { return this.handle % (HANDLES - 1) === 0; }
  get point() { return [this.span.x(this.span.columnOf(this.handle)), this.span.heightAt(this.handle)]; }

  get neighbour() {
    return this.atStation ? this.drawing.spans[Math.floor(this.index / HANDLES) + (this.handle ? 1 : -1)] : undefined;
  }

  get place() {
    const { span, handle } = this;
    if (!this.atStation) return `${["A quarter of the way", "Halfway", "Three quarters of the way"][handle - 1]} from ${span.name}`;
    const station = (handle ? span.right : span.left).name;
    return this.neighbour ? `Just ${handle ? "left" : "right"} of ${station}` : `At ${station}`;
  }

  move(step, byStation) {
    const last = this.drawing.spans.length * HANDLES - 1;
    do this.index = clamp(this.index + step, 0, last);
    while (byStation && !this.atStation);
  }

  // The line stays in one piece unless the point just right of a station is moved by itself.
  setHeight(height) {
    const next = this.handle ? this.neighbour : undefined;
    const joined = next && (next.isBlank || Math.abs(next.heightAt(0) - this.point[1]) < 0.5);
    for (const [span, handle] of [[this.span, this.handle], ...(joined ? [[next, 0]] : [])]) {
      span.hold()[handle] = { ...span.hold()[handle], height: clamp(height, -HIGHEST, HIGHEST) };
      span.refit();
    }
  }

  level() {
    if (!this.atStation) return "Choose a point at a station first.";
    const knot = this.span.hold()[this.handle];
    knot.gradient = knot.gradient === 0 ? undefined : 0;
    this.span.refit();
    return knot.gradient === 0 ? "Level." : "No longer held level.";
  }

  smooth() {
    if (!this.neighbour?.isWhole) return "Choose a point at a station, with the span on its other side drawn.";
    const other = HANDLES - 1 - this.handle;
    const gradient = this.neighbour.gradientAt(other) * this.span.width;
    this.span.hold()[this.handle] = { height: this.neighbour.heightAt(other), gradient };
    this.span.refit();
    return `Runs smoothly into ${this.neighbour.name}.`;
  }

  free() {
    if (this.atStation) {
      this.span.erase();
      return `${this.span.name} rubbed out.`;
    }
    this.span.hold()[this.handle] = null;
    this.span.refit();
    return "Freed.";
  }
}
