// Asks the site from time to time what has changed in an exam.

import { ask } from "../site/requests.js";

const EVERY = 20_000;

/**
 * Calls `hear` with each reply. The pause varies, so that a hall which started together does not ask together.
 *
 * Most replies are a `glance`, which costs the site little and has only the time left. The whole `news` is asked for
 * when the glance's stamp is not the one last seen. A page that is given no `stamp` wants only the time.
 */
export function listen({ news, glance, stamp }, hear) {
  let seen = stamp;

  async function askNow() {
    const brief = await ask(glance, undefined, { credentials: "omit" }).catch(() => ({ stamp: "" }));
    if (brief.stamp && (!stamp || brief.stamp === seen)) return hear(brief);
    hear(await ask(news));
    seen = brief.stamp;
  }

  const tryNow = () => askNow().catch(() => {});
  const later = () => setTimeout(() => tryNow().finally(later), EVERY * (0.75 + Math.random() / 2));
  document.addEventListener("visibilitychange", () => document.hidden || tryNow());
  later();
}
