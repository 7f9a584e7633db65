// The buckled or deflected shape of a strut or a frame, drawn over it by pointer, touch or keyboard.

import { BendingKeys } from "./bending-keys.js";
import { clamp, pairs } from "./drawing.js";
import { ARROWS, between, distance, distanceFrom, dot, heading, least, minus, shareAlong, towards } from "./plane.js";
import { Surface, numbers, startEach } from "./surface.js";

// Distances are percentages of the structure's size.
const REACH = 24;
const ERASER = 5;
const STEP = 1.5;
const LONGEST = 7500; // Characters.
const REDRAWN = 0.3; // A stroke along this much of a span replaces what was there.

// Evenly spaced, however seldom the pointer reported.
function evenly(points) {
  const result = [points[0]];
  for (const point of points.slice(1)) {
    while (distance(result.at(-1), point) > STEP) result.push(between(result.at(-1), point, STEP / distance(result.at(-1), point)));
  }
  return [...result, points.at(-1)];
}

// What is left of a stroke, in pieces.
function without(stroke, isGone) {
  const points = evenly(stroke);
  const gone = points.map((_, index) => isGone(points, index));
  if (!gone.includes(true)) return [stroke];
  const pieces = [[]];
  for (const [index, point] of points.entries()) gone[index] ? pieces.push([]) : pieces.at(-1).push(point);
  return pieces.filter((piece) => piece.length > 2);
}

class Bending extends Surface {
  constructor(root) {
    super(root);
    const [places, members] = [...root.querySelectorAll("script")].map((data) => JSON.parse(data.textContent));
    this.keys = new BendingKeys(places.map(([name, x, y]) => ({ name, at: [x, y] })), members);
    // The keyboard's shape behind each text that it has made, for undo.
    this.shapes = new Map();
    this.tool = "pen";
    this.start();
  }

  get text() { return this.strokes.map(pairs).join("; "); }
  get place() { return this.keys.place; }

  load(text) {
    const strokes = text.split(";").map((stroke) => stroke.trim().split(/\s+/).map((pair) => pair.split(",").map(Number)));
    this.strokes = strokes.filter((stroke) => stroke.every((point) => point.length === 2 && point.every((each) => Math.abs(each) < 250)));
    if (this.shapes.has(text)) this.keys.shape = structuredClone(this.shapes.get(text));
    else this.keys.takeFrom(this.strokes);
    this.render();
  }

  render() {
    const draw = (part, strokes) => this.root.querySelector(part).setAttribute("d", strokes.map((stroke) => `M${pairs(stroke.map((point) => this.onPage(point)))}h0`).join(""));
    draw(".pen-line", this.strokes);
    draw(".pen-ink", this.drag && this.tool === "pen" ? [this.drag.points] : []);
    draw(".pen-cursor", [[this.keys.point]]);
  }

  locate(event) {
    const [left, top, width, height] = numbers(this.surface.querySelector("svg").getAttribute("viewBox"));
    const [x, y] = this.onPage(super.locate(event));
    return [(clamp(x, left, left + width) - this.origin[0]) / this.scale, (this.origin[1] - clamp(y, top, top + height)) / this.scale];
  }

  begin(at) { return this.keys.spans.some(({ from, to }) => distanceFrom(from.at, to.at, at) < REACH); }

  extend(at) {
    const from = this.drag.points.at(-1);
    this.drag.points.push(at);
    if (this.tool === "eraser") this.rubOut((points, index) => distanceFrom(from, at, points[index]) < ERASER);
    this.render();
  }

  rubOut(isGone) { this.strokes = this.strokes.flatMap((stroke) => without(stroke, isGone)); }

  finish(points) {
    const stroke = evenly(points);
    if (this.tool === "eraser") this.rubOut((line, index) => distance(points.at(-1), line[index]) < ERASER);
    else if (stroke.length < 3) return "Drag to draw.";
    else if (this.text.length + pairs(stroke).length > LONGEST) return "There is no room for more. Rub some out first.";
    else this.drawOver(stroke);
    this.keys.takeFrom([]);
    const drawn = this.strokes.map(evenly).flatMap((line) => line.map((_, index) => this.owner(line, index)));
    const left = this.keys.spans.filter((span) => drawn.filter((each) => each.span === span).length * STEP < 0.6 * span.length);
    return left.length ? `Still to draw: ${left.map(({ from, to }) => `${from.name} to ${to.name}`).join(", ")}.` : "Every member is drawn.";
  }

  // The span that a point of a line belongs to, and its share of the way along that.
  owner(line, index) {
    const [point, way] = [line[index], towards(heading(line[Math.max(index - 2, 0)], line[Math.min(index + 2, line.length - 1)]))];
    const cost = ({ from, to, left }) => distanceFrom(from.at, to.at, point) - Math.abs(dot(minus(point, from.at), left)) / 2 + 25 * dot(way, left) ** 2;
    const span = least(this.keys.spans, cost);
    return { span, share: shareAlong(span.from.at, span.to.at, point) };
  }

  drawOver(stroke) {
    const owners = stroke.map((_, index) => this.owner(stroke, index));
    const covered = new Map(this.keys.spans.map((span) => {
      const shares = owners.filter((each) => each.span === span).map(({ share }) => share);
      return [span, [Math.min(...shares), Math.max(...shares), shares.length * STEP >= REDRAWN * span.length]];
    }));
    this.rubOut((line, index) => {
      const { span, share } = this.owner(line, index);
      const [low, high, isRedrawn] = covered.get(span);
      return isRedrawn && (high - low > 0.8 || (low <= share && share <= high));
    });
    this.strokes.push(stroke);
  }

  act(key, shifted) {
    const { keys } = this;
    if (key === "Enter" || key === "n" || key === "p") {
      keys.choose(key === "p" || shifted ? -1 : 1);
      return keys.place;
    }
    const edit = ARROWS[key] ? () => keys.move(ARROWS[key], shifted ? 1 : 4) : {
      a: () => keys.turnBy(5),
      c: () => keys.turnBy(-5),
      h: () => keys.turn(0),
      0: () => keys.setOffset(0),
      Delete: () => keys.free(),
      Backspace: () => keys.free(),
    }[key];
    if (!edit) return "";
    const refusal = edit();
    if (refusal) return refusal;
    this.strokes = keys.strokes;
    this.shapes.set(this.text, structuredClone(keys.shape));
    return keys.place;
  }
}

startEach("[data-bending]", Bending);
