// Keeps the exam page's copy up to date: the paper as it was served, and a note of each thing that has changed since.

import { AS_SERVED, KEPT } from "./as_served.js";
import { CAN_KEEP, Copy, NO_PAPER } from "./copies.js";

const IF_UNTIMED = 24 * 3600_000;
// A smaller change in the end is only the time that a reply took.
const DRIFT = 2000;

const boxName = (form, part) => `box ${form.dataset.script} ${part}`;
const pagesName = (form, part) => `pages ${form.dataset.script} ${part}`;

/** What the site has acknowledged for a script's box since the paper was served. */
export const keptAnswer = (form, part) => KEPT?.[boxName(form, part)];
export const keptPages = (form, part) => KEPT?.[pagesName(form, part)];

export class Keeper {
  #copy = new Copy(document.body.dataset.user, location.pathname);
  #notes = new Map(Object.entries(KEPT ?? {}));
  #end = null;
  #removed = false;
  #queue = Promise.resolve();

  /** `label` is shown once a reload would work. */
  constructor(label) {
    this.label = label;
  }

  /** Follows a script's answers and uploaded pages. */
  watch({ form, outbox, uploads }) {
    outbox.addEventListener("reply", ({ detail }) => {
      for (const { part, text, revision, reading } of detail.boxes) this.note(boxName(form, part), { text, revision, reading });
    });
    for (const { element, part } of uploads) {
      const note = () => this.note(pagesName(form, part), element.querySelector(".held-pages").innerHTML);
      element.addEventListener("pages", note);
      note();
    }
  }

  note(name, value) {
    if (this.#notes.get(name) === value) return;
    this.#notes.set(name, value);
    this.#inTurn(async () => {
      await this.#copy.write(name, value);
      // Another tab may have removed the copy.
      if (!(await this.#copy.isReadable())) this.label.hidden = true;
    });
  }

  /** Keeps the paper until `end` by this device's clock, or erases it if that has passed. */
  until(end) {
    const ends = Number.isFinite(end) ? end : Date.now() + IF_UNTIMED;
    const [before, over] = [this.#end, ends <= Date.now()];
    if (over ? before === 0 : before && Math.abs(ends - before) < DRIFT) return;
    this.#end = over ? 0 : ends;
    this.#inTurn(() => (over ? this.#erase() : this.#keep(ends, !before)));
  }

  /** For good. Resolves once nothing is left. */
  remove() {
    const removing = this.#inTurn(() => this.#copy.remove());
    this.#removed = true;
    return removing;
  }

  async #keep(ends, isNew) {
    await this.#copy.keepUntil(ends);
    await this.#copy.write("end", ends);
    if (!isNew) return;
    for (const [name, value] of this.#notes) if (name !== "end") await this.#copy.write(name, value);
    const { worker, policy } = this.label.dataset;
    if (!KEPT) {
      await navigator.serviceWorker.register(worker, { type: "module", scope: location.pathname });
      await this.#copy.keepFiles(await filesInUse());
    }
    await this.#copy.write("paper", { html: AS_SERVED, policy });
    navigator.serviceWorker.ready.then(async () => { this.label.hidden = !(await this.#copy.isReadable()); });
  }

  #erase() {
    this.label.hidden = true;
    return this.#copy.erase();
  }

  // Storage may be full or forbidden. The exam then goes on without a copy.
  #inTurn(job) {
    const giveUp = (error) => {
      this.label.hidden = true;
      console.warn("The paper is not kept on this device.", error);
    };
    if (CAN_KEEP && !this.#removed) this.#queue = this.#queue.then(job).catch(giveUp);
    return this.#queue;
  }
}

async function filesInUse() {
  if (document.readyState !== "complete") await new Promise((resolve) => addEventListener("load", resolve));
  await document.fonts.ready;
  const linked = [...document.querySelectorAll("link[href], script[src]")].map((element) => element.href ?? element.src);
  const loaded = performance.getEntriesByType("resource").map((entry) => entry.name);
  const all = new Set([...linked, ...loaded, NO_PAPER, NO_PAPER.replace(/html$/, "js")]);
  return [...all].filter((address) => address.startsWith(`${location.origin}/static/`));
}
