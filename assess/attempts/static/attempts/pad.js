// The pad for working. It is saved like an answer box, and the reply to each save brings its lines typeset.

import { Box } from "./box.js";

const make = (tag, fields = {}) => Object.assign(document.createElement(tag), fields);
const gist = (line) => line.trim().replace(/\s+/g, " ");
const MOST_SHOWN = 200;

export class Pad extends Box {
  #area;
  #offer;
  #targets;
  #announcer = make("span", { className: "visually-hidden", role: "status" });

  /** `boxes` are the answer boxes of the same script. */
  constructor(element, boxes) {
    super(element);
    [this.#area] = this.inputs;
    this.#offer = element.querySelector(".to-answer");
    this.#targets = boxes.filter((box) => !box.grid && box.inputs[0].matches("input.answer"));
    element.append(this.#announcer);
    this.#area.addEventListener("beforeinput", (event) => this.#refuseTooMuch(event));
    element.addEventListener("input", () => this.follow());
    for (const name of ["keyup", "click", "focus"]) this.#area.addEventListener(name, () => this.#showLineInHand());
    this.#area.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) this.#area.form.requestSubmit();
    });
    this.reading.addEventListener("click", ({ target }) => this.#goTo(this.#rows.indexOf(target.closest("li"))));
    this.#area.setSelectionRange(this.text.length, this.text.length);
    this.follow();
  }

  get text() {
    return super.text;
  }

  set text(text) {
    super.text = text;
    this.follow();
  }

  get #rows() {
    return [...this.reading.querySelector(".lines").children];
  }

  /** The number of the line that has the caret, from 0. */
  get #inHand() {
    return this.text.slice(0, this.#area.selectionStart).split("\n").length - 1;
  }

  showReading(html) {
    super.showReading(html);
    this.follow();
    const said = this.#rows[this.#inHand]?.querySelector(".result, .problem")?.textContent ?? "";
    if (document.activeElement === this.#area && this.#announcer.textContent !== said) this.#announcer.textContent = said;
  }

  conflictWords() {
    return ["This working was changed in another tab or on another device, and that one is shown. ", "Use this tab’s working instead"];
  }

  /** Shows each changed line as plain text until the site has typeset it, which it cannot do offline. */
  follow() {
    const lines = this.text.trim() ? this.text.trimEnd().split("\n").slice(0, MOST_SHOWN) : [];
    const rows = this.#rows;
    const same = (row, line) => gist(row.dataset.text) === gist(line);
    const shorter = Math.min(rows.length, lines.length);
    let [head, tail] = [0, 0];
    while (head < shorter && same(rows[head], lines[head])) head++;
    while (head + tail < shorter && same(rows.at(-1 - tail), lines.at(-1 - tail))) tail++;
    const [old, kept] = [rows.slice(head, rows.length - tail), rows.slice(rows.length - tail)];
    const typed = lines.slice(head, lines.length - tail).map((line, index) => retyped(old[index], line));
    if (old.length || typed.length) {
      const changed = [...typed, ...kept];
      this.reading.querySelector(".lines").replaceChildren(...rows.slice(0, head), ...changed);
      for (const [index, row] of changed.entries()) {
        row.classList.add("outdated");
        // It may have been worked from a line that has changed.
        row.removeAttribute("data-value");
        row.querySelector(".line-number").textContent = head + index + 1;
      }
    }
    // A line that is too wide scrolls, so the keyboard must be able to reach it.
    for (const set of this.reading.querySelectorAll(".set")) if (set.scrollWidth > set.clientWidth) set.tabIndex = 0;
    this.#showLineInHand();
  }

  /** Scrolls the lines to the cross, and returns its line, if there is one. */
  showCross() {
    const cross = this.#rows.find((row) => row.matches(".wrong:not(.outdated)"));
    if (cross) reveal(cross);
    return cross;
  }

  #goTo(index) {
    if (index < 0 || !getSelection().isCollapsed) return;
    const end = this.text.split("\n").slice(0, index + 1).join("\n").length;
    this.#area.setSelectionRange(end, end);
    this.#area.focus();
    this.#showLineInHand();
  }

  #showLineInHand() {
    const rows = this.#rows;
    const inHand = rows.slice(0, this.#inHand + 1).findLast((row) => row.dataset.text.trim());
    for (const row of rows) row.classList.toggle("in-hand", row === inHand);
    if (inHand && document.activeElement === this.#area) reveal(inHand);
    const value = (this.#targets.length && inHand?.dataset.value) || "";
    if (value === this.#offer.dataset.value) return;
    this.#offer.dataset.value = value;
    const buttons = this.#targets.map((box) => this.#button(value, box));
    this.#offer.replaceChildren(...(value ? ["Put ", make("code", { textContent: value }), " in ", ...buttons] : []));
  }

  #button(value, box) {
    const label = `(${box.element.dataset.label})`;
    const button = make("button", { type: "button", textContent: label, ariaLabel: `Put ${value} in ${label}` });
    button.addEventListener("click", () => {
      box.text = value;
      box.element.dispatchEvent(new Event("input", { bubbles: true }));
      for (const each of this.#offer.querySelectorAll("button")) each.classList.toggle("used", each === button);
      this.#announcer.textContent = `The answer to ${label} is now ${value}.`;
    });
    return button;
  }

  // Not `maxlength`, which would cut a paste short without a word.
  #refuseTooMuch(event) {
    const { value, selectionStart, selectionEnd } = this.#area;
    const added = (event.data ?? event.dataTransfer?.getData("text/plain") ?? "\n").length;
    const longest = Number(this.element.dataset.longest);
    this.element.querySelector(".too-much")?.remove();
    if (!event.inputType.startsWith("insert") || value.length - (selectionEnd - selectionStart) + added <= longest) return;
    event.preventDefault();
    const textContent = `That was not added: the pad holds at most ${longest.toLocaleString("en-GB")} characters.`;
    this.#area.after(make("p", { className: "problem too-much", role: "alert", textContent }));
  }
}

/** The row for a changed line. It keeps any mark, so that the comment can be read while the line is mended. */
function retyped(old, line) {
  const row = old ?? make("li");
  if (!old) row.append(make("span", { className: "line-number" }), make("div", { className: "set" }));
  row.dataset.text = line;
  row.querySelector(".set").textContent = line;
  return row;
}

/** Scrolls only the list of lines, never the page under somebody who is typing. */
function reveal(row) {
  const list = row.parentElement;
  list.scrollTop = Math.min(row.offsetTop, Math.max(list.scrollTop, row.offsetTop + row.offsetHeight - list.clientHeight));
}
