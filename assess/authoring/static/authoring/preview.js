// The live preview: quick after each pause in typing, and the full checks after a longer one.
import { asForm, ask, coalesced } from "../site/requests.js";

const PAUSE = 350;
const PAUSE_BEFORE_CHECKS = 600;
const RETRY = 4000;

const byId = (id) => document.getElementById(id);
const post = (url, fields) => ask(url, asForm(fields), { seconds: 150 }).catch(() => null);

export class Preview {
  // `text` has get(), set(value), flag(problems), show(values) and goTo(line, where).
  constructor(text, urls) {
    Object.assign(this, { text, urls, answers: {}, scripts: {}, checked: {} });
    this.showing = coalesced(() => this.show());
    this.checking = coalesced(() => this.check());
    byId("variant").addEventListener("input", () => this.showing.after(PAUSE));
    byId("next-variant").addEventListener("click", () => {
      // After the paper comes B1, since students are given that series.
      const [, series, number] = byId("variant").value.match(/^\s*(B?)(\d+)\s*$/i) ?? ["", "B", 0];
      byId("variant").value = `${series}${Number(number) + 1}`;
      this.showing.now();
    });
    byId("panes").addEventListener("click", (event) => this.act(event.target.closest("button")?.dataset ?? {}));
    byId("preview").addEventListener("submit", (event) => {
      event.preventDefault();
      this.showing.now();
    });
  }

  edited() {
    this.showing.after(PAUSE);
  }

  act(wish) {
    if (wish.line) this.text.goTo(Number(wish.line), JSON.parse(wish.where ?? "[]"));
    else if ("try" in wish) this.tryScript(this.scripts[wish.try]);
    else if ("clear" in wish) this.tryScript({});
    else if ("keep" in wish) this.keepTrial();
  }

  get trial() {
    if (byId("paper")) {
      // Tick boxes give one value each.
      const form = new FormData(byId("paper"));
      this.answers = Object.fromEntries([...form.keys()].map((key) => [key, form.getAll(key).filter(Boolean).join(", ")]));
    }
    return { ...this.answers, source: this.text.get(), variant: byId("variant").value.trim() };
  }

  async tryScript(answers) {
    this.fill(Object.fromEntries(Object.entries(answers).map(([part, text]) => [`answer-${part}`, text])));
    await this.showing.now();
    (document.querySelector("#paper .verdict:not(.full)")?.closest(".part") ?? document.querySelector("#paper .parts"))?.scrollIntoView();
  }

  async keepTrial() {
    const trial = this.trial;
    const reply = await post(this.urls.test, trial);
    let words = reply?.problems[0]?.message ?? "The test could not be added. Please try again.";
    if (reply?.source && trial.source === this.text.get()) {
      words = reply.source === trial.source ? "That is one of the tests already." : "Added to the file’s tests.";
      this.text.set(reply.source);
      await this.showing.now();
    }
    if (byId("kept")) byId("kept").textContent = words;
  }

  async show() {
    const trial = this.trial;
    const reply = await post(this.urls.preview, trial);
    if (!reply) return this.showing.after(RETRY);
    byId("preview").classList.toggle("stale", !reply.html && this.hasShown === true);
    if (reply.html) this.render(reply);
    else if (!this.hasShown) byId("preview").replaceChildren(paragraph("The preview appears once the problems are mended."));
    if (trial.source !== this.text.get()) return;
    this.text.show(reply.values ?? {});
    this.previewed = reply.problems.length ? null : trial.source;
    if (reply.problems.length) this.report(reply.problems);
    else if (this.checked.source === trial.source) this.report(this.checked.problems);
    else {
      this.report([], "Checking…");
      this.checking.after(PAUSE_BEFORE_CHECKS);
    }
  }

  async check() {
    const source = this.text.get();
    if (source !== this.previewed || source === this.checked.source) return;
    const reply = await post(this.urls.check, { source });
    if (!reply) return this.checking.after(RETRY);
    this.checked = { source, problems: reply.problems };
    if (source === this.text.get() && source === this.previewed) this.report(reply.problems);
  }

  // What has been typed in the answer boxes, and the caret, outlive the markup.
  render({ html, scripts }) {
    const [answers, focused] = [this.trial, document.activeElement];
    const { name, type, selectionStart, selectionEnd } = focused;
    const wasOnButton = focused.matches("#paper button:not([type])");
    byId("preview").innerHTML = html;
    Object.assign(this, { scripts, hasShown: true });
    this.fill(answers);
    document.dispatchEvent(new Event("htmx:load"));
    dispatchEvent(new Event("htmx:afterSettle"));
    const box = ["text", "textarea"].includes(type) && name && byId("paper")?.elements[name];
    (box || (wasOnButton && document.querySelector("#paper button:not([type])")))?.focus?.({ preventScroll: true });
    box?.setSelectionRange?.(selectionStart, selectionEnd);
  }

  fill(answers) {
    if (byId("try-working")) byId("try-working").value = answers.working ?? "";
    for (const input of document.querySelectorAll('#paper input[name^="answer-"]')) {
      if (input.type === "radio") input.checked = input.value === answers[input.name];
      else if (input.type === "checkbox") input.checked = (answers[input.name] ?? "").split(", ").includes(input.value);
      else if (input.type !== "hidden" || !input.closest(".choices")) input.value = answers[input.name] ?? "";
    }
  }

  report(problems, waiting) {
    this.text.flag(problems);
    const list = byId("problems");
    list.dataset.state = problems.length ? "faulty" : waiting ? "waiting" : "sound";
    list.replaceChildren(...(problems.length ? problems.map(describe) : [waiting ?? "✓ Every check passes."]));
  }
}

function paragraph(words) {
  return Object.assign(document.createElement("p"), { textContent: words });
}

function describe({ line, message, where }) {
  const item = paragraph(message);
  if (line) {
    const link = Object.assign(document.createElement("button"), { className: "link", textContent: `Line ${line}` });
    Object.assign(link.dataset, { line, where: JSON.stringify(where ?? []) });
    item.prepend(link, ": ");
  }
  return item;
}
