// Saves the editor's text as the draft, and deals with a clash between two writers.
import { Autosaver, TAB, showState } from "../site/autosaver.js";
import { asForm, ask, coalesced } from "../site/requests.js";

const LARGEST_KEEPALIVE = 20000;
// Shorter than the pause in typing text, since the preview must wait for the site to write a form's change.
const PAUSE_IN_FORMS = 300;
const MISSING = "This draft has been deleted, or is no longer yours to edit.";

const byId = (id) => document.getElementById(id);

export class Draft extends Autosaver {
  #sequence = 0;
  #inConflict = false;
  #adopting = false;
  #showingTrouble = false;
  /** Which text the writer has chosen after a clash, until the site has been told. */
  #keep = null;
  /** What has been done in the forms, and is not yet in the text. */
  #changes = [];
  #changing = coalesced(() => this.flush());

  // `text` has get() and set(value). Setting it must lead to a call of `changed`, as typing does.
  constructor(text, { draft, revision, save }) {
    super({ prefix: `assess-draft-${draft}-`, pause: 700, longestPause: 5000 });
    Object.assign(this, { text, url: save, revision: Number(revision) });
    this.addEventListener("state", () => this.#show());
    byId("conflict").addEventListener("click", (event) => {
      this.#keep = event.target.dataset.keepText;
      if (this.#keep) this.flush();
    });
    addEventListener("pagehide", () => this.#sendOnLeaving());
    addEventListener("beforeunload", (event) => {
      if (this.atRisk) event.preventDefault();
    });
  }

  get unsent() {
    return super.unsent || Boolean(this.#keep);
  }

  get #edit() {
    const changes = JSON.stringify(this.#changes);
    return { source: this.text.get(), changes, revision: this.revision, writer: TAB, sequence: this.#sequence };
  }

  get isSettled() {
    return !this.#changes.length;
  }

  /** Holds a change from the forms like any other edit. The site writes it into the text, and "writing" is fired. */
  change(change) {
    const last = this.#changes.at(-1);
    if (change.do === "set" && last?.do === "set" && String(last.path) === String(change.path)) this.#changes.pop();
    this.#changes.push(change);
    this.changed();
    this.#changing.after(PAUSE_IN_FORMS);
  }

  /** Resolves once every change from the forms is in the text, however long the site is away. */
  async settled() {
    while (!this.isSettled) {
      if (!(await this.flush())) await new Promise((resolve) => this.addEventListener("state", resolve, { once: true }));
    }
  }

  changed() {
    if (this.#adopting) return;
    this.#sequence += 1;
    this.edited(TAB, this.#edit);
  }

  /** Resolves to whether the site's draft is now the text in the editor. */
  async save() {
    await this.flush();
    return !this.unsent && !this.#inConflict;
  }

  /** Sends what closed or crashed tabs left behind. The site takes each as the draft, or sets it aside. */
  async recover() {
    for (const [writer, edit] of this.leftBehind()) {
      try {
        const reply = await this.#post(edit);
        this.release(writer);
        byId("set-aside").hidden = !reply.set_aside;
        if (!reply.saved) warn("Unsaved work was found in this browser. It is under “Texts set aside”.");
        else if (!this.#sequence) this.#adopt(reply.source ?? reply.written ?? edit.source, reply.revision);
      } catch {
        warn("This browser holds unsaved work that could not be sent. Reload the page to try again.");
      }
    }
  }

  async send() {
    const [edit, keep, changes] = [this.#edit, this.#keep, [...this.#changes]];
    const reply = await this.#post({ ...edit, keep: keep ?? "" });
    if (keep) this.#keep = null;
    const overtaken = edit.sequence !== this.#sequence;
    this.#inConflict = !reply.saved;
    if (changes.length && edit.source === this.text.get()) {
      this.#changes = this.#changes.filter((change) => !changes.includes(change));
      this.dispatchEvent(new CustomEvent("writing", { detail: reply }));
      this.#adopt(reply.written, this.revision);
    }
    // Anything typed since the site offered another text must clash with that text, not overwrite it.
    if (reply.saved && reply.source === undefined) this.revision = reply.revision;
    else if (reply.saved && !overtaken) this.#adopt(reply.source, reply.revision);
    if (overtaken) this.hold(TAB, this.#edit);
    else this.release(TAB);
    byId("conflict").innerHTML = reply.conflict ?? "";
    byId("conflict").hidden = reply.saved;
    byId("set-aside").hidden = !reply.set_aside;
  }

  #post(fields, { keepalive = false } = {}) {
    return ask(this.url, asForm(fields), { seconds: 20, keepalive, ifMissing: MISSING });
  }

  #sendOnLeaving() {
    if (this.held.size && this.text.get().length < LARGEST_KEEPALIVE) {
      // If this fails, the copy in storage is sent by the next page.
      this.#post(this.#edit, { keepalive: true }).catch(() => null);
    }
  }

  #adopt(source, revision) {
    this.revision = revision;
    this.#adopting = true;
    this.text.set(source);
    this.#adopting = false;
  }

  #show() {
    if (this.trouble) showState("held", this.copied ? "Kept in this browser" : "Not saved");
    else if (this.#inConflict) showState("held", "Set aside");
    else showState(this.state);
    // A warning about recovered work shares the notice, and must outlast a save that goes well.
    if (this.trouble || this.#showingTrouble) showTrouble(this.trouble);
    this.#showingTrouble = Boolean(this.trouble);
  }
}

function showTrouble(trouble) {
  byId("signed-out").hidden = trouble?.reason !== "signed-out";
  if (!trouble || trouble.reason === "signed-out") byId("trouble").hidden = true;
  else if (trouble.reason === "refused") warn(`${trouble.message} Use Download to keep your text.`);
  else warn("The site cannot be reached. Keep writing: saving will be tried again.");
}

function warn(words) {
  const alert = byId("trouble");
  // A screen reader would read it out again at every key.
  if (alert.textContent !== words) alert.textContent = words;
  alert.hidden = false;
}
