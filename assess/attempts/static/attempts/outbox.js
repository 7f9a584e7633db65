// Holds each edit, in memory and in localStorage, until the server has acknowledged it.

const PAUSE = 400;
const LONGEST_PAUSE = 3000;
const RETRY = 3000;
const TIMEOUT = 15000;

const TAB = crypto.getRandomValues(new Uint32Array(3)).join("-");
let sequence = 0;

export class Unsent extends Error {
  /** `reason` is "offline", "signed-out" or "refused". */
  constructor(reason, message = "") {
    super(message);
    this.reason = reason;
  }
}

/** Fetches JSON, posting `body` if there is one. Any failure is an `Unsent`. */
export async function ask(url, body) {
  // Read afresh each time, because signing in again changes it.
  const token = document.cookie.match(/(?:^|; )[^=;]*csrftoken=([^;]+)/)?.[1]
    ?? document.querySelector("[name=csrfmiddlewaretoken]")?.value;
  const response = await fetch(url, {
    method: body ? "POST" : "GET",
    headers: { Accept: "application/json", "X-CSRFToken": token },
    redirect: "manual",
    signal: AbortSignal.timeout(TIMEOUT),
    body,
  }).catch(() => null);
  if (response?.type === "opaqueredirect" || [403, 404].includes(response?.status)) throw new Unsent("signed-out");
  const reply = await response?.json().catch(() => null);
  if (response?.ok && reply) return reply;
  throw reply?.error ? new Unsent("refused", reply.error) : new Unsent("offline");
}

function inStorage(action) {
  try {
    return action(localStorage);
  } catch {
    return undefined; // Storage may be full or forbidden. The edit is still held in memory.
  }
}

/** Fires "state" whenever `held` or `trouble` may have changed, and "reply" with each of the server's replies. */
export class Outbox extends EventTarget {
  held = new Map();
  trouble = null;
  #timer = null;
  #heldSince = null;
  #sending = Promise.resolve();

  constructor(element) {
    super();
    this.url = element.dataset.save;
    this.prefix = `assess:${element.dataset.script}:`;
    addEventListener("online", () => this.flush());
    document.addEventListener("visibilitychange", () => this.flush());
  }

  /** Takes up the edits that an earlier page left unsent. */
  recover(isWanted = () => true) {
    inStorage((storage) => {
      const keys = Object.keys(storage).filter((key) => key.startsWith(this.prefix));
      const edits = keys.map((key) => JSON.parse(storage.getItem(key)));
      for (const edit of edits.filter(isWanted)) this.held.set(edit.part, edit);
    });
  }

  put(part, text, base) {
    // An edit that replaces an unsent one continues it, since that one may have arrived unacknowledged.
    const earlier = this.held.get(part);
    sequence = Math.max(sequence, earlier?.sequence ?? 0) + 1;
    this.#hold({ part, text, base: earlier?.base ?? base, writer: earlier?.writer ?? TAB, sequence });
    this.#heldSince ??= Date.now();
    this.#flushIn(Date.now() - this.#heldSince < LONGEST_PAUSE ? PAUSE : 0);
    this.dispatchEvent(new Event("state"));
  }

  /** Sends what is held, or with `always` asks even if nothing is. Resolves to whether the server answered. */
  flush({ always = false } = {}) {
    clearTimeout(this.#timer);
    this.#heldSince = null;
    this.#sending = this.#sending.then(() => (this.held.size || always ? this.#send() : true));
    return this.#sending;
  }

  async #send() {
    const edits = new Map(this.held);
    try {
      const reply = await ask(this.url, JSON.stringify({ edits: [...edits.values()] }));
      this.trouble = null;
      const boxes = reply.boxes.map((box) => this.#settle(box, edits.get(box.part)));
      this.dispatchEvent(new CustomEvent("reply", { detail: { ...reply, boxes } }));
    } catch (error) {
      this.trouble = error;
      // Spread out, so that a hall which lost its network together does not come back together.
      this.#flushIn(RETRY * (0.5 + Math.random()));
    }
    this.dispatchEvent(new Event("state"));
    return !this.trouble;
  }

  #settle(box, sent) {
    const newest = this.held.get(box.part);
    const overtaken = newest.sequence !== sent.sequence && box.status !== "stale";
    if (overtaken) this.#hold({ ...newest, base: box.revision });
    else this.#release(newest);
    return { ...box, overtaken, typed: newest.text };
  }

  #hold(edit) {
    this.held.set(edit.part, edit);
    inStorage((storage) => storage.setItem(this.prefix + edit.part, JSON.stringify(edit)));
  }

  #release(edit) {
    this.held.delete(edit.part);
    inStorage((storage) => {
      // Another tab may have left an unsent edit of its own there.
      if (storage.getItem(this.prefix + edit.part) === JSON.stringify(edit)) storage.removeItem(this.prefix + edit.part);
    });
  }

  #flushIn(delay) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.flush(), delay);
  }
}
