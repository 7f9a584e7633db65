// The sketch pad. A diagram has one height at each place, so a span is a row of columns, each a height or null.
// One file, because a static file's name changes with its content and an import would not follow it.

const HIGHEST = 100;
const COLUMN = 1; // Distances along the beam are percentages of its length.
const NEAR_STATION = 3;
const NEAR_HEIGHT = 5;
const HANDLES = 5;
const UNDO_DEPTH = 100;

const clamp = (value, low, high) => Math.min(high, Math.max(low, value));
const between = (from, to, share) => from + (to - from) * share;
const short = (number) => String(Math.round(number * 10) / 10 + 0);
const pairs = (points) => points.map(([x, y]) => `${short(x)},${short(y)}`).join(" ");

// Ramer-Douglas-Peucker, measured in height alone.
function simplify(points) {
  const [[x0, y0], [x1, y1]] = [points[0], points.at(-1)];
  const errors = points.map(([x, y]) => Math.abs(y - between(y0, y1, (x - x0) / (x1 - x0))));
  const worst = errors.indexOf(Math.max(...errors));
  if (!(errors[worst] > 0.15)) return [points[0], points.at(-1)];
  return [...simplify(points.slice(0, worst + 1)).slice(0, -1), ...simplify(points.slice(worst))];
}

// The lowest polynomial with the given heights and gradients, by Newton's divided differences.
function polynomial(knots) {
  const nodes = knots.flatMap((knot) => (knot.gradient === undefined ? [knot] : [knot, knot]));
  const terms = nodes.map((node) => node.height);
  for (let order = 1; order < nodes.length; order++) {
    for (let i = nodes.length - 1; i >= order; i--) {
      const run = nodes[i].share - nodes[i - order].share;
      terms[i] = run ? (terms[i] - terms[i - 1]) / run : nodes[i].gradient;
    }
  }
  return (share) => terms.reduceRight((sum, term, i) => sum * (share - nodes[i].share) + term, 0);
}

class Span {
  constructor(left, right) {
    Object.assign(this, { left, right, width: right.at - left.at });
    this.last = (HANDLES - 1) * Math.max(3, Math.round(this.width / COLUMN / (HANDLES - 1)));
    this.erase();
  }

  erase() {
    this.heights = Array(this.last + 1).fill(null);
    this.knots = null;
  }

  get name() { return `${this.left.name} to ${this.right.name}`; }
  get isBlank() { return this.heights.every((height) => height === null); }
  get isWhole() { return !this.heights.includes(null); }
  x(column) { return this.left.at + (this.width * column) / this.last; }
  columnOf(handle) { return (handle * this.last) / (HANDLES - 1); }
  heightAt(handle) { return this.heights[this.columnOf(handle)] ?? 0; }

  // A line that only touches the span's end belongs to its neighbour.
  paint([x0, y0], [x1, y1]) {
    const [low, high] = [Math.min(x0, x1), Math.max(x0, x1)];
    if (low === high || high <= this.left.at || low >= this.right.at) return false;
    this.heights.forEach((_, column) => {
      const x = this.x(column);
      if (x > low - 0.051 && x < high + 0.051) this.heights[column] = between(y0, y1, clamp((x - x0) / (x1 - x0), 0, 1));
    });
    this.knots = null;
    return true;
  }

  // A hand stops short of a station, overshoots it, or leans on a vertical jump: carry the line's trend out instead.
  tidy() {
    const reach = Math.min(Math.round((NEAR_STATION * this.last) / this.width), this.last / 4);
    if (this.heights.slice(reach + 1, -reach - 1).every((height) => height === null)) return this.erase();
    for (let pass = 0; pass < 2; pass++) {
      const [near, far] = [this.heights[reach], this.heights[2 * reach]];
      const trend = (column) => clamp(between(near, far, column / reach - 1), -HIGHEST, HIGHEST);
      const astray = (height, column) => height === null || Math.abs(height - trend(column)) > 1.5 * NEAR_HEIGHT;
      if (near !== null && far !== null && this.heights.slice(0, reach).some(astray)) {
        for (let column = 0; column < reach; column++) this.heights[column] = trend(column);
      }
      this.heights.reverse();
    }
  }

  // The points that the keyboard holds. A span drawn some other way starts from its own heights.
  hold() {
    if (this.knots) return this.knots;
    const heights = Array.from({ length: HANDLES }, (_, handle) => this.heightAt(handle));
    const onChord = (height, handle) => Math.abs(height - between(heights[0], heights.at(-1), handle / (HANDLES - 1))) < 1;
    const straight = heights.every(onChord);
    const isEnd = (handle) => handle % (HANDLES - 1) === 0;
    this.knots = heights.map((height, handle) => (straight && !isEnd(handle) ? null : { height }));
    return this.knots;
  }

  refit() {
    const curve = polynomial(this.knots.flatMap((knot, handle) => (knot ? [{ ...knot, share: handle / (HANDLES - 1) }] : [])));
    this.heights = this.heights.map((_, column) => clamp(curve(column / this.last), -HIGHEST, HIGHEST));
  }

  gradientAt(handle) {
    const [a, b, c] = handle ? this.heights.slice(-3).reverse() : this.heights;
    return ((handle ? -1 : 1) * (4 * b - 3 * a - c) * this.last) / 2 / this.width;
  }

  runs() {
    const runs = [[]];
    this.heights.forEach((height, column) => (height === null ? runs.push([]) : runs.at(-1).push([this.x(column), height])));
    return runs.filter((run) => run.length > 1).map(simplify);
  }
}

class Drawing {
  constructor(stations) {
    this.spans = stations.slice(1).map((right, index) => new Span(stations[index], right));
  }

  strokes() {
    const strokes = [];
    for (const run of this.spans.flatMap((span) => span.runs())) {
      const joins = strokes.length && short(strokes.at(-1).at(-1)[0]) === short(run[0][0]);
      if (joins) strokes.at(-1).push(...run);
      else strokes.push(run);
    }
    return strokes;
  }

  get text() { return this.strokes().map(pairs).join("; "); }

  set text(text) {
    this.spans.forEach((span) => span.erase());
    for (const stroke of text.split(";")) {
      const points = stroke.trim().split(/\s+/).map((pair) => pair.split(",").map(Number));
      if (points.every((point) => point.length === 2 && point.every((number) => Math.abs(number) <= HIGHEST))) this.paint(points);
    }
  }

  // Gives the spans that the line ran through.
  paint(points) {
    const crosses = (span) => points.slice(1).filter((point, index) => span.paint(points[index], point)).length;
    return this.spans.filter(crosses);
  }

  // Ends that nearly meet at a station are meant to, and the span just drawn gives way.
  tidy(drawn) {
    drawn.forEach((span) => span.tidy());
    this.spans.slice(1).forEach((after, index) => {
      const before = this.spans[index];
      const [end, start] = [before.heights.at(-1), after.heights[0]];
      if (end === null || start === null || Math.abs(end - start) > NEAR_HEIGHT) return;
      if (drawn.includes(after)) after.heights[0] = end;
      else if (drawn.includes(before)) before.heights[before.last] = start;
    });
  }

  // The ruler's ends are drawn to stations, to the beam and to the line already there.
  snap([x, y]) {
    const ends = this.spans.flatMap((span) => [[span.left.at, span.heights[0]], [span.right.at, span.heights.at(-1)]]);
    const near = ends.filter(([at]) => Math.abs(at - x) < NEAR_STATION);
    const heights = [0, ...near.map(([, height]) => height)].filter((height) => height !== null && Math.abs(height - y) < NEAR_HEIGHT);
    return [near[0]?.[0] ?? x, heights[0] ?? y];
  }

  save() { return structuredClone(this.spans.map(({ heights, knots }) => ({ heights, knots }))); }
  restore(saved) { structuredClone(saved).forEach((state, index) => Object.assign(this.spans[index], state)); }
}

// Edits a drawing through five points in each span.
class Keys {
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

class Pad {
  constructor(root) {
    this.root = root;
    this.input = root.querySelector("[data-sketch-input]");
    this.surface = root.querySelector(".sketch-pad");
    const stations = [...root.querySelectorAll("data")].map((data) => ({ name: data.textContent, at: Number(data.value) }));
    this.drawing = new Drawing(stations);
    this.keys = new Keys(this.drawing);
    Object.assign(this, { history: [], tool: "freehand", stroke: null, text: null });
    this.load();
    // A hidden input's value is its attribute, so this sees a script restore it.
    new MutationObserver(() => this.load()).observe(this.input, { attributeFilter: ["value"] });
    this.listen();
  }

  listen() {
    const on = (type, act) => this.surface.addEventListener(type, (event) => this.input.matches(":disabled") || act(event));
    on("pointerdown", (event) => this.begin(event));
    on("pointermove", (event) => this.extend(event));
    on("pointerup", (event) => this.finish(event));
    on("pointercancel", (event) => this.finish(event));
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
    const ruled = this.tool === "ruler" || event.shiftKey;
    this.stroke = { pointer: event.pointerId, ruled, before: this.drawing.save(), points: [], spans: [] };
    this.extend(event);
  }

  extend(event) {
    if (this.stroke?.pointer !== event.pointerId) return;
    const { points, ruled, before } = this.stroke;
    const [x, y] = this.locate(event);
    points.push([x, clamp(y, -HIGHEST, HIGHEST)]);
    this.drawing.restore(before);
    this.stroke.spans = this.drawing.paint(ruled ? [points[0], points.at(-1)].map((end) => this.drawing.snap(end)) : points);
    this.render();
  }

  finish(event) {
    if (this.stroke?.pointer !== event.pointerId) return;
    const { spans, before } = this.stroke;
    this.stroke = null;
    this.edit(() => this.drawing.tidy(spans), before);
    const left = this.drawing.spans.filter((span) => !span.isWhole).map((span) => span.name);
    this.say(left.length ? `Still to draw: ${left.join(", ")}.` : "Drawn from end to end.");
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

const started = new WeakSet();

function start() {
  for (const root of document.querySelectorAll("[data-sketch]")) {
    if (!started.has(root)) new Pad(root);
    started.add(root);
  }
}

start();
document.addEventListener("htmx:load", start);
