// Asks the site from time to time what has changed in an exam.

import { ask } from "../site/requests.js";

const EVERY = 20_000;

/** Calls `hear` with each reply. The pause varies, so that a hall which started together does not ask together. */
export function listen(url, hear) {
  const askNow = () => ask(url).then(hear, () => {});
  const later = () => setTimeout(() => askNow().finally(later), EVERY * (0.75 + Math.random() / 2));
  document.addEventListener("visibilitychange", () => document.hidden || askNow());
  later();
}
