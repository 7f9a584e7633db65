// Keeps a draft safe. Each edit is copied into the browser at once, and stays there until the site has it.
import { Declined, SignedOut, coalesced, post } from "./requests.js";

const PAUSE = 700;
const LONGEST_PAUSE = 5000;
const RETRY = 3000;
const LARGEST_KEEPALIVE = 20000;

const byId = (id) => document.getElementById(id);

export class Autosave {
  // `text` has get() and set(value). Setting it must lead to a call of `edited`, as typing does.
  constructor(text, { draft, revision, save }) {
    Object.assign(this, { text, url: save, revision: Number(revision), sequence: 0, received: 0, inConflict: false });
    this.prefix = `assess-draft-${draft}-`;
    this.writer = crypto.getRandomValues(new Uint32Array(3)).join("-");
    this.sending = coalesced(() => this.send());
    byId("conflict").addEventListener("click", (event) => {
      this.keep = event.target.dataset.keepText;
      if (this.keep) this.sending.now();
    });
    addEventListener("online", () => this.sending.now());
    addEventListener("pagehide", () => this.sendOnLeaving());
    addEventListener("beforeunload", (event) => {
      if (this.unsent && (!this.copied || this.failing)) event.preventDefault();
    });
  }

  get unsent() {
    return this.received < this.sequence;
  }

  get edit() {
    return { source: this.text.get(), revision: this.revision, writer: this.writer, sequence: this.sequence };
  }

  edited() {
    if (this.adopting) return;
    if (!this.unsent) this.unsentSince = Date.now();
    this.sequence += 1;
    this.copy();
    if (!this.failing && !this.inConflict) this.show("saving", "Saving…");
    this.sending.after(Date.now() - this.unsentSince > LONGEST_PAUSE ? 0 : PAUSE);
  }

  // True once the site's draft is the text in the editor.
  async flush() {
    await this.sending.now();
    return !this.unsent && !this.inConflict;
  }

  // Sends what closed or crashed tabs left behind. The site takes each as the draft, or sets it aside.
  async recover() {
    for (const key of stored((storage) => Object.keys(storage)) ?? []) {
      const left = key.startsWith(this.prefix) && key !== this.prefix + this.writer && localStorage.getItem(key);
      if (!left) continue;
      try {
        const edit = JSON.parse(left);
        const reply = await post(this.url, edit, { seconds: 20 });
        if (localStorage.getItem(key) === left) localStorage.removeItem(key);
        byId("set-aside").hidden = !reply.set_aside;
        if (!reply.saved) this.warn("Unsaved work was found in this browser. It is under “Texts set aside”.");
        else if (!this.sequence) this.adopt(reply.source ?? edit.source, reply.revision);
      } catch {
        this.warn("This browser holds unsaved work that could not be sent. Reload the page to try again.");
      }
    }
  }

  async send() {
    const [edit, keep] = [this.edit, this.keep];
    if (!this.unsent && !keep) return;
    try {
      const reply = await post(this.url, { ...edit, keep: keep ?? "" }, { seconds: 20 });
      if (keep) this.keep = null;
      this.acknowledge(edit, reply);
    } catch (error) {
      this.fail(error);
    }
  }

  acknowledge(edit, reply) {
    this.received = edit.sequence;
    this.unsentSince = Date.now();
    if (this.failing) byId("signed-out").hidden = byId("trouble").hidden = true;
    this.failing = false;
    this.inConflict = !reply.saved;
    // Anything typed since the site offered another text must clash with that text, not overwrite it.
    if (reply.saved && reply.source === undefined) this.revision = reply.revision;
    else if (reply.saved && !this.unsent) this.adopt(reply.source, reply.revision);
    byId("conflict").innerHTML = reply.conflict ?? "";
    byId("conflict").hidden = reply.saved;
    byId("set-aside").hidden = !reply.set_aside;
    if (this.unsent) this.copy();
    else stored((storage) => storage.removeItem(this.prefix + this.writer));
    if (this.inConflict) this.show("held", "Set aside");
    else if (!this.unsent) this.show("saved", "Saved");
  }

  fail(error) {
    this.failing = true;
    this.show("held", this.copied ? "Kept in this browser" : "Not saved");
    byId("signed-out").hidden = !(error instanceof SignedOut);
    if (error instanceof Declined) this.warn(`${error.message} Use Download to keep your text.`);
    else if (error instanceof SignedOut) byId("trouble").hidden = true;
    else this.warn("The site cannot be reached. Keep writing: saving will be tried again.");
    this.sending.after(RETRY);
  }

  sendOnLeaving() {
    if (this.unsent && this.text.get().length < LARGEST_KEEPALIVE) {
      post(this.url, this.edit, { keepalive: true }).catch(() => {});
    }
  }

  adopt(source, revision) {
    this.revision = revision;
    this.adopting = true;
    this.text.set(source);
    this.adopting = false;
  }

  copy() {
    this.copied = stored((storage) => storage.setItem(this.prefix + this.writer, JSON.stringify(this.edit)) ?? true);
  }

  show(state, words) {
    byId("saved-state").dataset.state = state;
    byId("saved-state").textContent = words;
  }

  warn(words) {
    Object.assign(byId("trouble"), { textContent: words, hidden: false });
  }
}

// Storage may be full, or forbidden.
function stored(use) {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}
