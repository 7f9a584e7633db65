// Asks the site from time to time what has changed in an exam.

import { ask } from "../site/requests.js";

const EVERY = 20_000;

/**
 * Calls `hear` with the `news` when there is some. The pause varies, so that a hall which started together does not ask together.
 *
 * A `glance` costs the site almost nothing, and has a stamp for this `seat` that changes with the news.
 */
export function listen({ news, glance, seat, stamp }, hear) {
  let seen = stamp;

  async function askIfChanged() {
    const stamps = await ask(glance, undefined, { credentials: "omit" }).catch(() => ({}));
    if (stamps[seat] && stamps[seat] === seen) return;
    hear(await ask(news));
    seen = stamps[seat];
  }

  const askNow = () => ask(news).then(hear, () => {});
  const later = () => setTimeout(() => askIfChanged().catch(() => {}).finally(later), EVERY * (0.75 + Math.random() / 2));
  document.addEventListener("visibilitychange", () => document.hidden || askNow());
  // The exam may not be sat from the new network.
  addEventListener("online", askNow);
  later();
}
