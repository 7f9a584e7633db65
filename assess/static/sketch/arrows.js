// A free-body diagram: forces, couples and spread loads, placed and named by pointer, touch or keyboard.

import { picture, shapeOf } from "./arrow-shapes.js";
import { readArrows, writeArrow } from "./arrow-text.js";
import { Body, TAP } from "./body.js";
import { distance, distanceFrom, least, wrapped } from "./plane.js";
import { Surface, numbers, startEach } from "./surface.js";

const MOST_ARROWS = 60;
const GRIP = 9; // How near an arrow must be tapped, in the figure's pixels, to be chosen.
const NONE_CHOSEN = "No arrow is chosen.";

class Arrows extends Surface {
  constructor(root) {
    super(root);
    this.body = new Body(...[...root.querySelectorAll("script")].map((data) => JSON.parse(data.textContent)));
    this.name = root.querySelector("[data-name]");
    Object.assign(this, { tool: "force", stop: 0, chosen: null, spreadFrom: null, arrows: [] });
    this.start();
    this.listenToName();
  }

  // Its events are kept from the form, which would take them for the answer's own.
  listenToName() {
    let isFresh = true;
    this.name.addEventListener("focus", () => { isFresh = true; });
    this.name.addEventListener("change", (event) => event.stopPropagation());
    this.name.addEventListener("input", (event) => {
      event.stopPropagation();
      if (!this.chosen || this.isLocked) return;
      this.chosen.label = this.name.value.replace(/[;\p{C}]|\p{Z}/gu, " ");
      this.publish(isFresh);
      isFresh = false;
    });
    this.name.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== "Escape") return;
      event.preventDefault();
      event.stopPropagation();
      this.surface.focus();
    });
  }

  get text() { return this.arrows.map((arrow) => writeArrow(arrow, this.body.places)).join("; "); }

  get place() { return `At ${this.body.stops[this.stop].name}. ${this.chosen ? this.described : NONE_CHOSEN}`; }

  get described() {
    const words = writeArrow(this.chosen, this.body.places).replace(/^force from/, "force at").replace(": ", ", called ");
    return `Chosen: ${words}${this.chosen.label.trim() ? "" : ", with no name yet"}.`;
  }

  load(text) {
    const index = this.arrows.indexOf(this.chosen);
    this.arrows = readArrows(text, this.body.places);
    this.chosen = this.arrows[Math.min(index, this.arrows.length - 1)] ?? null;
    this.render();
  }

  pixels(point) {
    const [x, y] = this.onPage(point);
    return [x, -y];
  }

  shape(arrow) { return shapeOf(arrow, ...[arrow.at, arrow.to, this.body.middle].map((point) => this.pixels(point))); }

  render() {
    const [left, , width] = numbers(this.surface.querySelector("svg").getAttribute("viewBox"));
    const pictures = this.arrows.map((arrow) => picture(arrow, this.shape(arrow), arrow === this.chosen, [left, left + width]));
    const draw = (part, points) => this.root.querySelector(part).setAttribute("d", points.length ? `M${points.map((point) => this.onPage(point)).join(" ")}h0` : "");
    this.root.querySelector(".arrows").replaceChildren(...pictures);
    draw(".pen-cursor", [this.body.stops[this.stop].at]);
    draw(".pen-ink", this.drag?.points ?? []);
    const form = this.chosen?.form;
    for (const control of this.root.querySelectorAll("[data-for]")) control.disabled = !control.dataset.for.split(" ").includes(form);
    if (document.activeElement !== this.name || !form) this.name.value = this.chosen?.label ?? "";
  }

  add(arrow) {
    if (this.arrows.length >= MOST_ARROWS) return "There is no room for another arrow.";
    this.chosen = { label: "", to: arrow.at, ...arrow };
    this.chosen.pulls ??= this.body.pulls(this.chosen, this.arrows);
    this.arrows.push(this.chosen);
    this.name.value = "";
    return this.described;
  }

  begin(at) { return this.body.isWithinReach(at); }

  extend(at) {
    this.drag.points.push(at);
    this.render();
  }

  finish(points, event) {
    const before = this.chosen;
    const said = points.every((point) => distance(point, points[0]) < TAP) ? this.tap(points[0]) : this.stroke(points);
    this.name.blur();
    this.render();
    // On a phone, a keyboard that sprang up would hide the drawing.
    if (this.chosen && this.chosen !== before && event.pointerType === "mouse") this.name.focus({ preventScroll: true });
    return said;
  }

  stroke(points) {
    const arrow = this.body[this.tool](points);
    return arrow ? this.add(arrow) : "Draw it on the body.";
  }

  tap(at) {
    const gap = (arrow) => {
      const { lines, label } = this.shape(arrow);
      const legs = lines.flatMap((line) => line.slice(1).map((end, index) => distanceFrom(line[index], end, this.pixels(at))));
      return Math.min(...legs, distance(label, this.pixels(at)) - GRIP) + (arrow.form === "spread" ? GRIP / 2 : 0);
    };
    const [nearest, isOnBody] = [least(this.arrows, gap), this.body.gap(at) < TAP];
    const isAtPlace = this.body.lettered.some((place) => distance(place.at, at) < TAP);
    if (nearest && gap(nearest) < GRIP && !isAtPlace && !(isOnBody && nearest.form === "spread")) {
      this.chosen = nearest;
      return this.described;
    }
    if (isOnBody) return this.put(this.tool, this.body.snap(at));
    this.chosen = null;
    return NONE_CHOSEN;
  }

  // With no stroke to say which way. A spread load takes two calls, one for each end.
  put(form, at) {
    if (form !== "spread") return this.add({ form, at, angle: 90 });
    const from = this.spreadFrom;
    this.spreadFrom = from ? null : at;
    if (!from) return "The spread load starts here. Now give its other end.";
    const arrow = this.body.spread([from, at]);
    return arrow ? this.add(arrow) : "A spread load needs two different ends.";
  }

  change(edit) {
    if (!this.chosen) return NONE_CHOSEN;
    edit(this.chosen);
    this.publish();
    return this.described;
  }

  turn(by) {
    return this.change((arrow) => {
      const angle = Math.abs(by) === 15 ? 15 * Math.round((arrow.angle + by) / 15) : arrow.angle + by;
      arrow.angle = wrapped(arrow.form === "couple" ? arrow.angle + 180 : angle);
      arrow.pulls = this.body.pulls(arrow, this.arrows.filter((other) => other !== arrow));
    });
  }

  turnLeft() { return this.turn(15); }
  turnRight() { return this.turn(-15); }
  reverse() { return this.change((arrow) => Object.assign(arrow, { angle: wrapped(arrow.angle + 180), pulls: !arrow.pulls })); }

  // Even, then growing towards one end, then towards the other.
  taper() {
    return this.change((arrow) => {
      if (arrow.form !== "spread") return;
      if (arrow.grows) [arrow.at, arrow.to] = [arrow.to, arrow.at];
      const [grows, swapped] = [!arrow.grows || !arrow.swapped, arrow.grows && !arrow.swapped];
      Object.assign(arrow, { grows, swapped });
    });
  }

  remove() {
    if (!this.chosen) return NONE_CHOSEN;
    this.arrows = this.arrows.filter((arrow) => arrow !== this.chosen);
    this.chosen = null;
    this.publish();
    return "Deleted.";
  }

  move(step, finely) {
    const { stops } = this.body;
    do this.stop = (this.stop + step + stops.length) % stops.length;
    while (!finely && !stops[this.stop].lettered);
    return `At ${stops[this.stop].name}.`;
  }

  next() {
    this.chosen = this.arrows[(this.arrows.indexOf(this.chosen) + 1) % this.arrows.length] ?? null;
    return this.chosen ? this.described : "Nothing is drawn yet.";
  }

  rename() {
    if (!this.chosen) return NONE_CHOSEN;
    this.name.focus();
    this.name.select();
    return "Type its name, and press Enter.";
  }

  act(key, shifted) {
    const putting = (form) => () => this.put(form, this.body.stops[this.stop].at);
    return {
      ArrowLeft: () => this.move(-1, shifted),
      ArrowRight: () => this.move(1, shifted),
      ArrowUp: () => this.turn(shifted ? 5 : 15),
      ArrowDown: () => this.turn(shifted ? -5 : -15),
      f: putting("force"),
      c: putting("couple"),
      s: putting("spread"),
      q: () => this.turn(-90),
      r: () => this.reverse(),
      t: () => this.taper(),
      n: () => this.next(),
      Enter: () => this.rename(),
      Delete: () => this.remove(),
      Backspace: () => this.remove(),
    }[key]?.();
  }
}

startEach("[data-arrows]", Arrows);
