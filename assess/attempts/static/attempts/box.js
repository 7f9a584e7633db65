// One answer box: its text, how that is read, and what to do when another tab has changed it.

import { MatrixGrid } from "./matrix.js";
import { SectionTable } from "./section_table.js";
import { Uploads } from "./uploads.js";

export class Box {
  constructor(element) {
    this.element = element;
    this.part = element.dataset.part;
    this.revision = Number(element.dataset.revision);
    this.inputs = [...element.querySelectorAll("[name^='answer-'], textarea[name='working']")];
    this.reading = element.querySelector(".reading");
    const shape = element.dataset.shape?.split(" ").map(Number);
    this.grid = shape && new MatrixGrid(this.inputs[0], ...shape);
    const uploads = element.querySelector(".uploads");
    this.uploads = uploads && new Uploads(uploads, this.part);
    const full = element.querySelector(".box-full");
    // A browser cuts a pasted text short without a word.
    if (full) element.addEventListener("input", () => { full.hidden = this.text.length < this.inputs[0].maxLength; });
    this.ticks = this.inputs.filter((input) => input.type === "checkbox");
    for (const tick of this.ticks) tick.addEventListener("input", () => this.#untickRivalsOf(tick));
    const table = element.querySelector(".section-table");
    this.table = table && new SectionTable(table);
  }

  get text() {
    if (this.ticks.length) return this.ticks.flatMap((tick) => (tick.checked ? [tick.value] : [])).join(", ");
    return this.inputs.find((input) => input.type !== "radio" || input.checked)?.value ?? "";
  }

  set text(text) {
    for (const input of this.inputs) {
      if (input.type === "radio") input.checked = input.value === text;
      else if (input.type === "checkbox") input.checked = text.split(", ").includes(input.value);
      else if (!this.ticks.length) input.value = text;
    }
    this.grid?.show();
    this.table?.show();
  }

  get answered() {
    return Boolean(this.text.trim() || this.uploads?.count);
  }

  get unreadable() {
    return Boolean(this.reading?.querySelector(".problem"));
  }

  acknowledge({ status, text, revision, reading, overtaken, typed }) {
    this.revision = revision;
    if (status === "stale") this.#yieldTo(text, typed);
    if (this.reading && !overtaken) this.showReading(reading);
  }

  showReading(html) {
    this.reading.innerHTML = html;
  }

  /** The words for a conflict between tabs, and for the button that brings back what was typed in this one. */
  conflictWords(typed) {
    return [
      "This answer was changed in another tab or on another device, and that one is shown. ",
      this.inputs[0].type === "text" && typed ? `Use “${typed}” instead` : "Use this tab’s answer instead",
    ];
  }

  /** "None of these" cannot stand beside another tick. */
  #untickRivalsOf(tick) {
    for (const other of this.ticks) {
      if (tick.checked && (other.value === "none") !== (tick.value === "none")) other.checked = false;
    }
  }

  #yieldTo(newer, typed) {
    this.text = newer;
    this.element.querySelector(".conflict")?.remove();
    const notice = this.element.appendChild(document.createElement("p"));
    notice.className = "notice warning conflict";
    notice.setAttribute("role", "alert");
    const button = Object.assign(document.createElement("button"), { type: "button", className: "link" });
    const [words, offer] = this.conflictWords(typed);
    button.textContent = offer;
    button.addEventListener("click", () => {
      this.text = typed;
      notice.remove();
      this.element.dispatchEvent(new Event("input", { bubbles: true }));
    });
    notice.append(words, button);
  }
}
