// A diagram has one height at each place, so a span is a row of columns, each a height or null.

export const HIGHEST = 100;
const COLUMN = 1; // Distances along the beam are percentages of its length.
const NEAR_STATION = 3;
const NEAR_HEIGHT = 5;
export const HANDLES = 5;

export const clamp = (value, low, high) => Math.min(high, Math.max(low, value));
const between = (from, to, share) => from + (to - from) * share;
const short = (number) => String(Math.round(number * 10) / 10 + 0);
export const pairs = (points) => points.map(([x, y]) => `${short(x)},${short(y)}`).join(" ");

// Ramer-Douglas-Peucker, measured in height alone.
function simplify(points) {
  const [[x0, y0], [x1, y1]] = [points[0], points.at(-1)];
  const errors = points.map(([x, y]) => Math.abs(y - between(y0, y1, (x - x0) / (x1 - x0))));
  const worst = errors.indexOf(Math.max(...errors));
  if (!(errors[worst] > 0.15)) return [points[0], points.at(-1)];
  return [...simplify(points.slice(0, worst + 1)).slice(0, -1), ...simplify(points.slice(worst))];
}

// The lowest polynomial with the given heights and gradients, by Newton's divided differences.
export function polynomial(knots) {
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

  paint([x0, y0], [x1, y1], onlyBlanks) {
    const columns = this.columnsFrom(x0, x1).filter((column) => !onlyBlanks || this.heights[column] === null);
    for (const column of columns) {
      this.heights[column] = clamp(between(y0, y1, clamp((this.x(column) - x0) / (x1 - x0), 0, 1)), -HIGHEST, HIGHEST);
      this.knots = null;
    }
    return columns.length > 0;
  }

  // A line that only touches the span's end belongs to its neighbour.
  columnsFrom(x0, x1) {
    const [low, high] = [Math.min(x0, x1), Math.max(x0, x1)];
    if (low === high || high <= this.left.at || low >= this.right.at) return [];
    return [...this.heights.keys()].filter((column) => this.x(column) > low - 0.051 && this.x(column) < high + 0.051);
  }

  rubOut(x0, x1) {
    for (const column of this.columnsFrom(x0, x1)) {
      this.heights[column] = null;
      this.knots = null;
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
    this.heights.forEach((height, column) => {
      if (height === null) runs.push([]);
      else runs.at(-1).push([this.x(column), height]);
    });
    return runs.filter((run) => run.length > 1).map(simplify);
  }
}

export class Drawing {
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
    for (const span of this.spans) span.erase();
    for (const stroke of text.split(";")) {
      const points = stroke.trim().split(/\s+/).map((pair) => pair.split(",").map(Number));
      if (points.every((point) => point.length === 2 && point.every((number) => Math.abs(number) <= HIGHEST))) this.paint(points);
    }
  }

  // Null where nothing is drawn.
  heightAt(x) {
    const span = this.spans.find(({ right }) => x <= right.at) ?? this.spans.at(-1);
    return span.heights[clamp(Math.round(((x - span.left.at) / span.width) * span.last), 0, span.last)];
  }

  rubOut(x0, x1) { for (const span of this.spans) span.rubOut(x0, x1); }

  // Gives the spans that the line ran through.
  paint(points, onlyBlanks = false) {
    const crosses = (span) => points.slice(1).filter((point, index) => span.paint(points[index], point, onlyBlanks)).length;
    return this.spans.filter(crosses);
  }

  // Ends that nearly meet at a station are meant to, and the span just drawn gives way.
  join(drawn) {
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
  restore(saved) { for (const [index, state] of structuredClone(saved).entries()) Object.assign(this.spans[index], state); }
}
