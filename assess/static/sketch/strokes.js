// What a stroke means. On paper people close a diagram to the beam, hatch it and write signs in it: none of that is the line.

const ACROSS = 3.2; // A per cent of the length, in units of height, as the pad is seen.
const CORNER = 3; // A wobble smaller than this makes no corner.
const NEAR_STATION = 5;
const NEAR_LINE = 7;
const HOOK = 4; // A shorter return is the pen's flick, and not a new pass.
const CURL = 1.5;
const TREND = 8;
const NOTE_WIDTH = 12;
const HATCH_WIDTH = 28; // A narrow span can be crossed by one line of hatching.

const xs = (points) => points.map(([x]) => x);
export const widthOf = (points) => Math.max(...xs(points)) - Math.min(...xs(points));
const mean = (numbers) => numbers.reduce((sum, number) => sum + number, 0) / numbers.length;
const share = (items, holds) => items.filter(holds).length / items.length;
const endsOf = (points) => [points[0], points.at(-1)];
const step = ([x0, y0], [x1, y1]) => [(x1 - x0) * ACROSS, y1 - y0];
const heading = (points) => Math.atan2(...step(...endsOf(points)).reverse());
const steepness = (points) => Math.abs(Math.tan(heading(points)));

// Evenly spaced, however seldom the pointer reported.
function filled(points) {
  const result = [points[0]];
  for (const point of points.slice(1)) {
    const from = result.at(-1);
    const count = Math.round(Math.hypot(...step(from, point)) / 2);
    for (let n = 1; n <= count; n++) result.push(from.map((value, axis) => value + ((point[axis] - value) * n) / count));
  }
  return result;
}

// Cut at its corners, by Ramer-Douglas-Peucker.
function legsOf(points) {
  const [dx, dy] = step(...endsOf(points));
  const offsets = points.map((point) => {
    const [x, y] = step(points[0], point);
    const along = Math.min(1, Math.max(0, (x * dx + y * dy) / (dx * dx + dy * dy || 1)));
    return Math.hypot(x - along * dx, y - along * dy);
  });
  const worst = offsets.indexOf(Math.max(...offsets));
  return offsets[worst] > CORNER ? [...legsOf(points.slice(0, worst + 1)), ...legsOf(points.slice(worst))] : [points];
}

// Cut wherever it turns back along one axis by more than `least`.
function sweepsOf(points, axis, least) {
  const sweeps = [];
  let [start, furthest, sense] = [0, 0, 0];
  points.forEach((point, index) => {
    const gain = point[axis] - points[furthest][axis];
    if (gain * sense > 0) furthest = index;
    else if (Math.abs(gain) > least) {
      if (sense) sweeps.push(points.slice(start, furthest + 1));
      [start, furthest, sense] = [sense ? furthest : 0, index, Math.sign(gain)];
    }
  });
  return [...sweeps, points.slice(start)];
}

// From left to right, with one height at each place: the first that the pen gave it.
export function rightwards(points) {
  const sense = Math.sign(points.at(-1)[0] - points[0][0]);
  const kept = [points[0]];
  for (const point of points) if ((point[0] - kept.at(-1)[0]) * sense > 0) kept.push(point);
  return sense > 0 ? kept : kept.reverse();
}

function trendAt(points, at) {
  const [x0, y0] = [mean(xs(points)), mean(points.map(([, y]) => y))];
  const slope = mean(points.map(([x, y]) => (x - x0) * (y - y0))) / (mean(points.map(([x]) => (x - x0) ** 2)) || 1);
  return y0 + slope * (at - x0);
}

export class Reader {
  constructor(drawing) {
    this.drawing = drawing;
    this.hatching = null; // The heading of the last stroke, if that was a line of shading.
  }

  // Draws what is part of the line. Gives "shading" or "closing" if that is all that the stroke was.
  take(stroke) {
    const points = filled(stroke);
    if (this.isZigzag(points) && this.isOverLine(points)) return "shading";
    const readings = sweepsOf(points, 0, HOOK).map((pass) => this.takePass(pass));
    const reading = readings.includes("line") ? undefined : readings.find(Boolean);
    this.hatching = reading === "shading" ? heading(points) : null;
    return reading;
  }

  takePass(pass) {
    const pieces = this.withoutUprights(pass).map(rightwards).filter((piece) => widthOf(piece) > CURL);
    if (!pieces.length) return undefined;
    const lines = pieces.map((piece) => this.toStations(piece));
    const closing = this.isClosing(pieces.flat());
    if (!closing && this.isShading(pass)) return "shading";
    const drawn = lines.flatMap((line) => this.drawing.paint(line, closing));
    this.drawing.join(drawn);
    return drawn.length ? "line" : closing && "closing";
  }

  stationAt(x) {
    for (const { left, right, width } of this.drawing.spans) {
      const reach = Math.min(NEAR_STATION, width / 4);
      if (x >= left.at && x <= right.at) return [left.at, right.at].find((at) => Math.abs(x - at) <= reach);
    }
  }

  isOnLine([x, y]) {
    const heights = [x - 1, x, x + 1].map((at) => this.drawing.heightAt(at));
    return heights.some((height) => height !== null && Math.abs(height - y) < NEAR_LINE);
  }

  isOverLine(points) { return share(points, ([x]) => this.drawing.heightAt(x) !== null) > 0.8; }

  crossesSpan(points) {
    const [first, last] = endsOf(points).map(([x]) => this.stationAt(x));
    return first !== undefined && last !== undefined && first !== last;
  }

  // A jump, or the end of the diagram, is drawn at a station whichever way the hand leans.
  withoutUprights(pass) {
    const legs = legsOf(pass);
    const atStation = (leg) => {
      const [first, last] = endsOf(leg).map(([x]) => this.stationAt(x));
      return first !== undefined && first === last;
    };
    const continues = (leg, other) => other && !atStation(other) && Math.cos(heading(leg) - heading(other)) > 0.85;
    const pieces = [[]];
    legs.forEach((leg, index) => {
      const upright = steepness(leg) > (continues(leg, legs[index - 1]) || continues(leg, legs[index + 1]) ? 5 : 1.5);
      if (upright && atStation(leg)) pieces.push([]);
      else pieces.at(-1).push(...leg);
    });
    return pieces.filter((piece) => piece.length);
  }

  // A hand stops short of a station or overshoots it: carry the line's trend out to the station instead.
  toStations(piece) {
    const [first, last] = endsOf(piece).map(([x]) => this.stationAt(x));
    if (first !== undefined && first === last) return [];
    const from = first === undefined ? -Infinity : Math.max(first, piece[0][0]) + CURL;
    const to = last === undefined ? Infinity : Math.min(last, piece.at(-1)[0]) - CURL;
    const body = piece.filter(([x]) => x >= from && x <= to);
    if (body.length < 2) return [];
    const carried = (at, [edge]) => (at === undefined ? [] : [[at, trendAt(body.filter(([x]) => Math.abs(x - edge) < TREND), at)]]);
    return [...carried(first, body[0]), ...body, ...carried(last, body.at(-1))];
  }

  // Along the beam, under a line that stands clear of it.
  isClosing(points) {
    const tallest = Math.max(...points.map(([x]) => Math.abs(this.drawing.heightAt(x) ?? 0)));
    const near = Math.min(Math.max(0.3 * tallest, 4), 8);
    return tallest > 5 && share(points, ([, y]) => Math.abs(y) < near) > 0.9 && mean(points.map(([, y]) => Math.abs(y))) < near / 2;
  }

  // No diagram turns back this often in one span.
  isZigzag(points) {
    const turns = (axis, least) => sweepsOf(points, axis, least).slice(1).map(([[x]]) => x);
    const inSpans = turns(1, 8).filter((x) => this.stationAt(x) === undefined);
    const crowded = ({ left, right }) => inSpans.filter((x) => x > left.at && x < right.at).length >= 4;
    return turns(0, HOOK).length >= 3 || this.drawing.spans.some(crowded);
  }

  isShading(pass) {
    if (!this.isOverLine(pass)) return false;
    if (this.isZigzag(pass)) return true;
    const inside = ([x, y]) => {
      const height = this.drawing.heightAt(x) ?? 0;
      return y > Math.min(height, 0) - NEAR_LINE && y < Math.max(height, 0) + NEAR_LINE;
    };
    const slantsInside = steepness(pass) > 0.5 && share(pass, inside) > 0.8;
    const likeTheLast = this.hatching !== null && Math.abs(Math.sin(heading(pass) - this.hatching)) < 0.2;
    if (slantsInside && legsOf(pass).length === 1 && (likeTheLast || widthOf(pass) < HATCH_WIDTH)) return true;
    const mends = endsOf(pass).every((end) => this.isOnLine(end) && Math.abs(end[1]) > NEAR_LINE);
    return !mends && !this.crossesSpan(pass) && (widthOf(pass) < NOTE_WIDTH || slantsInside);
  }

  // A finger that goes only up or down.
  isSwipe(stroke) {
    return steepness(stroke) > 2 && widthOf(stroke) * ACROSS < Math.abs(step(...endsOf(stroke))[1]) / 2 && !this.crossesSpan(stroke);
  }
}
