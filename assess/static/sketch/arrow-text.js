// A free-body diagram's arrows, to and from the text that is marked. A couple's `angle` is 90 if it is anticlockwise.

import { distance, wrapped } from "./plane.js";

const WAYS = { right: 0, up: 90, left: 180, down: 270 };
const SENSES = { anticlockwise: 90, clockwise: 270 };
const PLACE = String.raw`[A-Za-z][\w']*|\([-\d.]+, ?[-\d.]+\)`;
const ARROW = new RegExp(`^(force|couple|spread) (at|from) (${PLACE})(?: to (${PLACE}))? ([a-z]+|[-\\d.]+)°?( growing)?(?:: ?(.*))?$`);

const short = (number) => Math.round(number * 10) / 10 + 0;

export function readArrows(text, places) {
  const spot = (word) => (word.startsWith("(") ? word.slice(1, -1).split(",").map(Number) : places.find(({ name }) => name === word)?.at);
  return text.split(";").flatMap((piece) => {
    const [, form, how, at, to, way, grows, label = ""] = piece.trim().match(ARROW) ?? [];
    if (!form) return [];
    const arrow = { form, label, at: spot(at), to: spot(to ?? at), angle: WAYS[way] ?? SENSES[way] ?? Number(way), pulls: how === "from", grows: Boolean(grows) };
    return arrow.at && arrow.to && Number.isFinite(arrow.angle) ? [arrow] : [];
  });
}

export function placeName(spot, places) {
  return places.find(({ name, at }) => name && distance(at, spot) < 0.1)?.name ?? `(${spot.map(short).join(", ")})`;
}

export function writeArrow({ form, at, to, angle, pulls, grows, label }, places) {
  const turn = wrapped(short(angle));
  const way = Object.entries(form === "couple" ? SENSES : WAYS).find(([, its]) => its === turn)?.[0] ?? `${short(turn)}°`;
  const where = {
    force: `${pulls ? "from" : "at"} ${placeName(at, places)} ${way}`,
    couple: `at ${placeName(at, places)} ${way}`,
    spread: `from ${placeName(at, places)} to ${placeName(to, places)} ${way}${grows ? " growing" : ""}`,
  };
  return `${form} ${where[form]}${label.trim() ? `: ${label.trim()}` : ""}`;
}
