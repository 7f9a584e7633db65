// A frame's shape as the keyboard holds it: five points on each span, and perhaps a slope at each end.

import { clamp, polynomial } from "./drawing.js";
import { between, distance, dot, heading, minus, plus, towards } from "./plane.js";

const HANDLES = 5;
const STEPS = 24; // Of the line along a span.
const FURTHEST = 22;
const STEEPEST = 50;
const radians = (degrees) => (degrees * Math.PI) / 180;

export class BendingKeys {
  constructor(places, members) {
    this.spans = members.map((ends) => {
      const [from, to] = ends.map((end) => places[end]);
      return { ends, from, to, left: towards(heading(from.at, to.at) + 90), length: distance(from.at, to.at) };
    });
    Object.assign(this, { places, index: 0 });
    this.takeFrom([]);
  }

  // Lines that the keyboard made can be taken up again. After any others it starts afresh.
  takeFrom(strokes) {
    const isOwn = strokes.length === this.spans.length && strokes.every((stroke) => stroke.length === STEPS + 1);
    this.shape = { moves: this.places.map(() => [0, 0]), knots: this.spans.map(() => Array(HANDLES).fill(null)) };
    for (const [index, span] of isOwn ? this.spans.entries() : []) {
      const offset = (step) => dot(minus(strokes[index][step], span.from.at), span.left);
      const slope = (end, way) => (way * (4 * offset(end + way) - 3 * offset(end) - offset(end + 2 * way)) * STEPS) / 2 / span.length;
      const turn = (end, way) => Math.round(Math.atan(slope(end, way)) / radians(1));
      this.shape.knots[index] = [turn(0, 1), ...[1, 2, 3].map((handle) => offset((handle * STEPS) / 4)), turn(STEPS, -1)];
      this.shape.moves[span.ends[0]] = minus(strokes[index][0], span.from.at);
      this.shape.moves[span.ends[1]] = minus(strokes[index][STEPS], span.to.at);
    }
  }

  get number() { return Math.floor(this.index / HANDLES); }
  get span() { return this.spans[this.number]; }
  get handle() { return this.index % HANDLES; }
  get knots() { return this.shape.knots[this.number]; }
  get joint() { return this.span.ends[this.handle / (HANDLES - 1)]; }
  get point() { return this.line(this.number)[(this.handle * STEPS) / (HANDLES - 1)]; }
  get offset() { return this.curve(this.number)(this.handle / (HANDLES - 1)); }
  get strokes() { return this.spans.map((_, number) => this.line(number)); }

  // The knot at an end is its turn in degrees, and any other is its distance to the left of the member.
  curve(number) {
    const [{ ends, left, length }, knots] = [this.spans[number], this.shape.knots[number]];
    const end = (side, turn) => ({ share: side, height: dot(this.shape.moves[ends[side]], left), gradient: turn === null ? undefined : length * Math.tan(radians(turn)) });
    const inner = [1, 2, 3].flatMap((handle) => (knots[handle] === null ? [] : [{ share: handle / (HANDLES - 1), height: knots[handle] }]));
    return polynomial([end(0, knots[0]), ...inner, end(1, knots[HANDLES - 1])]);
  }

  line(number) {
    const [{ ends, from, to, left }, curve] = [this.spans[number], this.curve(number)];
    const [start, end] = [from, to].map(({ at }, side) => plus(plus(at, this.shape.moves[ends[side]]), left, -curve(side)));
    return Array.from({ length: STEPS + 1 }, (_, step) => plus(between(start, end, step / STEPS), left, clamp(curve(step / STEPS), -2 * FURTHEST, 2 * FURTHEST)));
  }

  get slope() {
    const [curve, share] = [this.curve(this.number), this.handle / (HANDLES - 1)];
    return Math.round(Math.atan((curve(share + 0.001) - curve(share - 0.001)) / 0.002 / this.span.length) / radians(1));
  }

  get place() {
    const { span, handle, offset, slope } = this;
    const member = `from ${span.from.name} to ${span.to.name}`;
    const where = this.joint === undefined ? `${["A quarter of the way", "Halfway", "Three quarters of the way"][handle - 1]} ${member}` : `At ${this.places[this.joint].name}, on the member ${member}`;
    const [x, y] = span.left.map((each) => each * offset);
    const moved = Math.abs(x) > Math.abs(y) ? (x > 0 ? "right" : "left") : y > 0 ? "up" : "down";
    const turned = slope ? `turned ${Math.abs(slope)}° ${slope > 0 ? "anticlockwise" : "clockwise"}` : "not turned";
    return `${where}: ${Math.round(offset) ? `${Math.abs(Math.round(offset))} ${moved}` : "not moved"}, ${turned}.`;
  }

  choose(step) {
    const count = this.spans.length * HANDLES;
    this.index = (this.index + step + count) % count;
  }

  // Across the member, whichever way the arrow has most of.
  move(way, step) {
    const across = dot(way, this.span.left);
    if (Math.abs(across) < 0.3) return "That is along the member. Use the other two arrows.";
    this.setOffset(clamp(this.offset + Math.sign(across) * step, -FURTHEST, FURTHEST));
  }

  setOffset(offset) {
    if (this.joint === undefined) this.knots[this.handle] = offset;
    else this.shape.moves[this.joint] = plus(this.shape.moves[this.joint], this.span.left, offset - this.offset);
  }

  turn(angle) {
    if (this.joint === undefined) return "Choose the end of a member first.";
    this.knots[this.handle] = clamp(angle, -STEEPEST, STEEPEST);
  }

  turnBy(step) { return this.turn(5 * Math.round(((this.knots[this.handle] ?? this.slope) + step) / 5)); }

  free() { this.knots[this.handle] = null; }
}
