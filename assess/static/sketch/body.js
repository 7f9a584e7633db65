// The bare body of a free-body diagram: where an arrow may stand on it, and what a stroke on it means.

import { apart, between, distance, distanceFrom, heading, least, shareAlong, wrapped } from "./plane.js";

// Distances are percentages of the body's size.
const NEAR = 6;
const REACH = 20;
export const TAP = 4;
const SHARES = [[1, 4], [1, 3], [1, 2], [2, 3], [3, 4]];

export class Body {
  constructor(places, members) {
    this.places = places.map(([name, x, y]) => ({ name, at: [x, y] }));
    this.members = members.map((ends) => ends.map((end) => this.places[end]));
    this.lettered = this.places.filter(({ name }) => name);
    this.middle = [0, 1].map((axis) => this.places.reduce((sum, { at }) => sum + at[axis], 0) / places.length);
    this.stops = this.findStops();
  }

  // Where the keyboard may put an arrow.
  findStops() {
    const stops = [];
    const add = ({ name, at }) => name && !stops.some((stop) => stop.name === name) && stops.push({ name, at, lettered: true });
    for (const [from, to] of this.members) {
      add(from);
      for (const [top, bottom] of from.name && to.name ? SHARES : []) {
        stops.push({ name: `${top}/${bottom} of the way from ${from.name} to ${to.name}`, at: between(from.at, to.at, top / bottom) });
      }
      add(to);
    }
    this.lettered.forEach(add);
    return stops;
  }

  memberAt(point) { return least(this.members, ([from, to]) => distanceFrom(from.at, to.at, point)); }

  gap(point) { return distanceFrom(...this.memberAt(point).map(({ at }) => at), point); }

  isWithinReach(point) { return this.gap(point) <= REACH; }

  // Onto the body, and to a lettered place if one is near.
  snap(point) {
    const [from, to] = this.memberAt(point).map(({ at }) => at);
    const on = between(from, to, shareAlong(from, to, point));
    const place = least(this.lettered, ({ at }) => distance(at, on));
    return distance(place.at, on) <= NEAR ? place.at : on;
  }

  // To an axis or a member's line if one is near, and otherwise to five degrees.
  snapAngle(angle) {
    const lines = this.members.map(([from, to]) => heading(from.at, to.at));
    const [axis, along] = [[0], lines].map((each) => least(each.flatMap((line) => [0, 90, 180, 270].map((turn) => line + turn)), (line) => apart(line, angle)));
    return wrapped(apart(axis, angle) <= 9 ? axis : apart(along, angle) <= 4 ? along : 5 * Math.round(angle / 5));
  }

  // Whether a force is clearer with its tail at its place than with its head there.
  pulls({ at, angle }, others) {
    const taken = this.members.filter(([from, to]) => distanceFrom(from.at, to.at, at) < 0.1).flat().filter((end) => distance(end.at, at) > 0.1).map((end) => heading(at, end.at));
    taken.push(...others.filter((each) => each.form === "force" && distance(each.at, at) < 0.1).map((each) => each.angle + (each.pulls ? 0 : 180)));
    const room = (side) => Math.min(23, ...taken.map((each) => apart(each, side)));
    return room(angle) > room(angle + 180);
  }

  // The end that is nearer to the body is the one that acts on it. Along a member, it is the end at a lettered place.
  force(points) {
    const [tail, tip] = [points[0], points.at(-1)];
    const cost = (end) => this.gap(end) + 0.5 * Math.min(2 * NEAR, ...this.lettered.map(({ at }) => distance(at, end)));
    const [pulls, angle] = [cost(tail) < cost(tip), this.snapAngle(heading(tail, tip))];
    const end = pulls ? tail : tip;
    const aimedAt = this.lettered.filter(({ at }) => distance(at, end) < 2 * NEAR && this.gap(end) > NEAR / 2 && apart(heading(end, at), angle + (pulls ? 180 : 0)) < 25);
    return this.isWithinReach(end) && { form: "force", at: aimedAt[0]?.at ?? this.snap(end), angle, pulls };
  }

  // An arc round its place, or a stroke past it.
  couple(points) {
    const span = (axis) => [Math.min, Math.max].map((bound) => bound(...points.map((point) => point[axis])));
    const middle = [0, 1].map((axis) => (span(axis)[0] + span(axis)[1]) / 2);
    const place = least(this.lettered, ({ at }) => distance(at, middle));
    const at = distance(place.at, middle) < 2 * NEAR ? place.at : this.snap(middle);
    const swept = points.slice(1).reduce((sum, point, index) => sum + wrapped(heading(at, point) - heading(at, points[index]) + 180) - 180, 0);
    return this.isWithinReach(middle) && { form: "couple", at, angle: swept < 0 ? 270 : 90 };
  }

  spread(points) {
    const ends = [points[0], points.at(-1)];
    const [at, to] = ends.map((end) => this.snap(end));
    const isUpright = apart(heading(at, to) * 2, 180) < 20;
    return ends.every((end) => this.isWithinReach(end)) && distance(at, to) > TAP && { form: "spread", at, to, angle: isUpright ? 0 : 270 };
  }
}
