// The forms, which are a view of the text. What is done in them goes to the site with the draft, and comes back as text.
import { asForm, ask, coalesced } from "../site/requests.js";
import { section } from "./fields.js";
import { keyOf, make } from "./make.js";

const RETRY = 4000;

const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

export class Forms {
  /** Whether each fold is open, by its key. */
  unfolded = new Map();
  parameters = [];
  pictures = {};

  #root = document.getElementById("forms");
  /** The text that the forms show. */
  #source = null;
  #problems = [];
  #refused = [];
  #values = {};
  #loading = coalesced(() => this.#load());

  // `text` has get(). `goToText(line)` leaves the forms.
  constructor(text, draft, urls, goToText) {
    Object.assign(this, { text, draft, urls, goToText });
    draft.addEventListener("writing", ({ detail }) => {
      if (this.#source === text.get()) this.#source = detail.written;
      this.#refused.push(...detail.refused);
      this.#showProblems();
    });
  }

  /** Brings the forms up to the text. Resolves to false if the text cannot be read. */
  async refresh() {
    if (this.#source !== this.text.get()) await this.#whileBusy(() => this.#loading.now());
    return Boolean(this.#root.querySelector("section"));
  }

  /** A new value, which leaves the forms as they are. */
  type(change) {
    this.#refused = this.#refused.filter(({ where }) => keyOf(where) !== keyOf(change.path));
    this.draft.change(change);
    this.#showValues();
  }

  /** A change to what there is to fill in. Afterwards `focus` has the keyboard, and the fold `open` is open. */
  async reshape(change, focus, open) {
    const before = new Set(this.#all("[data-fold]").map((fold) => fold.dataset.fold));
    await this.#whileBusy(async () => {
      this.#refused = [];
      this.draft.change(change);
      await this.draft.settled();
      // After a refusal the forms are still true, and hold the name that was typed.
      if (!this.#refused.length) await this.#loading.now();
    }, focus);
    if (open) this.#find("fold", open).open = true;
    const added = this.#all(".entry").find((entry) => !before.has(entry.dataset.fold) && !entry.matches(".broad"));
    if (added && !focus) this.#reveal(added, change.do === "add");
    else if (focus) this.#find("key", focus)?.focus();
  }

  /** It starts as the value of the first parameter that has no label yet. */
  addLabel({ path }, at) {
    const used = this.#all("[data-label-of]").map((handle) => this.#find("key", handle.dataset.labelOf)?.value);
    const text = this.parameters.map((name) => `{${name}}`).find((each) => !used.includes(each)) ?? "A";
    return this.reshape({ do: "add", path, value: { text, at: at.map(String) } });
  }

  async upload(picture, path, changeFor) {
    try {
      const { file } = await this.#whileBusy(() => ask(this.urls.upload, asForm({ picture }), { seconds: 120 }));
      await this.reshape(changeFor(file));
    } catch (error) {
      this.#refused = [{ where: path, message: error.message || "The picture could not be sent. Please try again." }];
      this.#showProblems();
    }
  }

  flag(problems) {
    this.#problems = problems;
    this.#showProblems();
  }

  show(values) {
    this.#values = values;
    this.#showValues();
  }

  /** `where` is a place in the file, if more is known than the line. */
  async goTo(line, where) {
    if (!where?.length) {
      // Typing has moved the lines since the forms were laid out.
      this.#source = null;
      await this.refresh();
    }
    const above = this.#all("[data-starts-at]").filter((element) => Number(element.dataset.startsAt) <= line);
    const nearest = above.sort((one, other) => other.dataset.startsAt - one.dataset.startsAt)[0];
    const element = where?.length ? this.#holderOf(where) : nearest;
    if (element) this.#reveal(element, true);
    else this.goToText(line);
  }

  /** Nothing can be typed meanwhile, since it would go into forms that are about to be replaced. */
  async #whileBusy(work, focus = document.activeElement?.dataset.key) {
    // Leaving an emptied box is what clears it.
    if (this.#root.contains(document.activeElement)) document.activeElement.blur();
    const wasBusy = this.#root.disabled;
    this.#root.disabled = true;
    try {
      return await work();
    } finally {
      this.#root.disabled = wasBusy && this.#source !== this.text.get();
      if (focus && document.activeElement === document.body) this.#find("key", focus)?.focus({ preventScroll: true });
    }
  }

  async #load() {
    for (;;) {
      await this.draft.settled();
      const source = this.text.get();
      const reply = await ask(this.urls.forms, asForm({ source }), { seconds: 60 }).catch(() => null);
      if (reply && source === this.text.get()) return this.#layOut(source, reply);
      if (!reply) await pause(RETRY);
    }
  }

  #layOut(source, { problem, sections, parameters, pictures }) {
    for (const fold of this.#all("[data-fold]")) this.unfolded.set(fold.dataset.fold, fold.open);
    Object.assign(this, { parameters, pictures });
    this.#source = source;
    const { scrollTop } = this.#root.parentElement;
    this.#root.replaceChildren(...(problem ? [this.#unreadable(problem)] : sections.map((each) => section(each, this))));
    this.#showProblems();
    this.#showValues();
    this.#root.parentElement.scrollTop = scrollTop;
  }

  #unreadable({ line, message }) {
    const mend = make("button", { type: "button", onclick: () => this.goToText(line) }, "Mend it in the text");
    const words = "The forms cannot show this text until it can be read. Nothing in it has been changed.";
    return make("div", { className: "notice warning" }, make("p", {}, words), make("p", {}, message), mend);
  }

  #showProblems() {
    for (const list of this.#all(".errorlist")) list.replaceChildren();
    for (const element of this.#all("[aria-invalid]")) element.ariaInvalid = null;
    for (const element of this.#all(".faulty")) element.classList.remove("faulty");
    for (const problem of [...this.#refused, ...this.#problems]) {
      const holder = this.#holderOf(problem.where ?? []);
      const role = this.#refused.includes(problem) ? "alert" : null;
      holder?.querySelector(":scope > .errorlist")?.append(make("li", {}, make("span", { role }, problem.message)));
      holder?.querySelector(":scope > :is(input, textarea, select)")?.setAttribute("aria-invalid", "true");
      for (const fold of foldsRound(holder)) fold.classList.add("faulty");
    }
  }

  #showValues() {
    for (const element of this.#all("[data-shows]")) element.textContent = this.#values[element.dataset.shows] ?? "";
    for (const handle of this.#all("[data-label-of]")) {
      const words = this.#find("key", handle.dataset.labelOf)?.value.trim();
      handle.textContent = this.#values[`label ${words}`] || words || "?";
    }
  }

  /** The innermost element on the way to a place in the file. */
  #holderOf(where) {
    return where.length ? (this.#find("path", keyOf(where)) ?? this.#holderOf(where.slice(0, -1))) : null;
  }

  #reveal(element, toType) {
    for (const fold of foldsRound(element)) fold.open = true;
    const box = toType && element.querySelector(".field > :is(input, textarea)");
    (box || element.querySelector("summary, select, button"))?.focus();
    if (box && box.type === "text" && box.list) box.select();
  }

  #all(selector) {
    return [...this.#root.querySelectorAll(selector)];
  }

  #find(name, value) {
    return this.#root.querySelector(`[data-${name}="${CSS.escape(value)}"]`);
  }
}

function* foldsRound(element) {
  for (let fold = element?.closest("details"); fold; fold = fold.parentElement.closest("details")) yield fold;
}
