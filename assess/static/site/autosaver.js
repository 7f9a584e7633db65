// Holds each edit, in memory and in localStorage, until the site has acknowledged it.

import { coalesced } from "./requests.js";

const FIRST_RETRY = 3000;
const BACK_OFF = 1.5;
// Short, because an exam may be about to end.
const SLOWEST_RETRY = 8000;

const WORDS = { saved: "Saved", saving: "Saving…", held: "Not saved yet" };

/** Tells the site which tab wrote an edit. */
export const TAB = crypto.getRandomValues(new Uint32Array(3)).join("-");

/**
 * A subclass calls `edited` for each change, and provides `async send()`. That posts what is in `held`, and then calls
 * `release` for each edit that needs no more sending. If it throws, the error becomes `trouble` and it is tried again.
 *
 * Fires "state" after each edit and each try.
 */
export class Autosaver extends EventTarget {
  /** The unacknowledged edits, by name. */
  held = new Map();
  /** Why the last try failed, or null. */
  trouble = null;

  #settings;
  #sending = coalesced(() => this.#try());
  #copies = new Map();
  #typingSince = null;
  #retry = FIRST_RETRY;
  #evenIfSaved = false;

  /**
   * Edits are sent `pause` ms after typing stops, or after `longestPause` ms of typing without a stop.
   * Each is stored as JSON under `prefix` and its name. Browsers keep unsent work across an upgrade of the site, so
   * neither the keys nor the fields of an edit may change.
   */
  constructor({ prefix, pause, longestPause }) {
    super();
    this.#settings = { prefix, pause, longestPause };
    addEventListener("online", () => this.flush());
    document.addEventListener("visibilitychange", () => this.flush());
  }

  get unsent() {
    return this.held.size > 0;
  }

  /** "saved", "saving", or "held" while sending fails. */
  get state() {
    if (!this.unsent) return "saved";
    return this.trouble ? "held" : "saving";
  }

  /** Whether the browser's storage took every edit that is held. */
  get copied() {
    return [...this.held].every(([name, edit]) => this.#copies.get(name) === JSON.stringify(edit));
  }

  /** Whether somebody who leaves the page now should be warned. */
  get atRisk() {
    return this.held.size > 0 && (Boolean(this.trouble) || !this.copied);
  }

  /** Holds an edit in place of any other of that name, and sends it soon. */
  edited(name, edit) {
    const { pause, longestPause } = this.#settings;
    this.hold(name, edit);
    this.#typingSince ??= Date.now();
    this.#sending.after(Date.now() - this.#typingSince < longestPause ? pause : 0);
    this.dispatchEvent(new Event("state"));
  }

  /** Sends what is held, or with `always` asks even if nothing is. Resolves to false if the try failed. */
  flush({ always = false } = {}) {
    this.#evenIfSaved ||= always;
    return this.#sending.now();
  }

  hold(name, edit) {
    const copy = JSON.stringify(edit);
    this.held.set(name, edit);
    inStorage((storage) => {
      storage.setItem(this.#settings.prefix + name, copy);
      this.#copies.set(name, copy);
    });
  }

  release(name) {
    const key = this.#settings.prefix + name;
    // Another tab may have put an unsent edit of its own there.
    inStorage((storage) => storage.getItem(key) === this.#copies.get(name) && storage.removeItem(key));
    this.#copies.delete(name);
    this.held.delete(name);
  }

  /** Yields `[name, edit]` for what other pages left unsent. Each stays in storage until it is released. */
  *leftBehind() {
    const { prefix } = this.#settings;
    for (const key of inStorage(Object.keys) ?? []) {
      const name = key.slice(prefix.length);
      if (!key.startsWith(prefix) || this.held.has(name)) continue;
      const edit = inStorage((storage) => JSON.parse(storage.getItem(key)));
      if (!edit) continue;
      this.#copies.set(name, JSON.stringify(edit));
      yield [name, edit];
    }
  }

  async #try() {
    const wanted = this.unsent || this.#evenIfSaved;
    this.#evenIfSaved = false;
    this.#typingSince = null;
    if (!wanted) return true;
    try {
      await this.send();
      this.trouble = null;
      this.#retry = FIRST_RETRY;
    } catch (error) {
      this.trouble = error;
      // Spread out, so that a hall which lost its network together does not come back together.
      this.#sending.after(this.#retry * (0.5 + Math.random()));
      this.#retry = Math.min(this.#retry * BACK_OFF, SLOWEST_RETRY);
    }
    this.dispatchEvent(new Event("state"));
    return !this.trouble;
  }
}

/** Shows an autosaver's `state` in the page's label. */
export function showState(state, words = WORDS[state]) {
  const label = document.getElementById("saved-state");
  label.dataset.state = state;
  label.textContent = words;
}

function inStorage(action) {
  try {
    return action(localStorage);
  } catch {
    return undefined; // Storage may be full or forbidden. An edit is still held in memory.
  }
}
