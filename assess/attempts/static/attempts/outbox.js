// Saves the answers of one script, with an edit for each part.

import { Autosaver, TAB } from "../site/autosaver.js";
import { ask } from "../site/requests.js";

let sequence = 0;

/** Also fires "reply" with each of the server's replies. */
export class Outbox extends Autosaver {
  constructor(element) {
    super({ prefix: `assess:${element.dataset.script}:`, pause: 400, longestPause: 3000 });
    this.url = element.dataset.save;
  }

  /** Takes up the edits that an earlier page left unsent. */
  recover(isWanted = () => true) {
    for (const [part, edit] of this.leftBehind()) {
      if (isWanted(edit)) this.hold(part, edit);
    }
  }

  put(part, text, base) {
    // An edit that replaces an unsent one continues it, since that one may have arrived unacknowledged.
    const earlier = this.held.get(part);
    sequence = Math.max(sequence, earlier?.sequence ?? 0) + 1;
    this.edited(part, { part, text, base: earlier?.base ?? base, writer: earlier?.writer ?? TAB, sequence });
  }

  async send() {
    const edits = new Map(this.held);
    const reply = await ask(this.url, JSON.stringify({ edits: [...edits.values()] }));
    const boxes = reply.boxes.map((box) => this.#settle(box, edits.get(box.part)));
    this.dispatchEvent(new CustomEvent("reply", { detail: { ...reply, boxes } }));
  }

  #settle(box, sent) {
    const newest = this.held.get(box.part);
    const overtaken = newest.sequence !== sent.sequence && box.status !== "stale";
    if (overtaken) this.hold(box.part, { ...newest, base: box.revision });
    else this.release(box.part);
    return { ...box, overtaken, typed: newest.text };
  }
}
