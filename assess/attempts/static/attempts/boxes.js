// Connects a script's answer boxes to its outbox, and shows whether they are saved.

import { showState } from "../site/autosaver.js";
import { MatrixGrid } from "./matrix.js";
import { Outbox } from "./outbox.js";

const TROUBLES = {
  offline: "No connection. Carry on: your answers are kept on this device and will be sent when it returns.",
  "signed-out": "You have been signed out. Your answers are kept on this device and will be sent once you sign in.",
};

class Box {
  constructor(element) {
    this.element = element;
    this.part = element.dataset.part;
    this.revision = Number(element.dataset.revision);
    this.inputs = [...element.querySelectorAll("[name^='answer-']")];
    this.reading = element.querySelector(".reading");
    const shape = element.dataset.shape?.split(" ").map(Number);
    this.grid = shape && new MatrixGrid(this.inputs[0], ...shape);
    const chosen = element.querySelector(".section-table tr:has(:checked)");
    chosen?.closest(".section-table").scrollTo(0, chosen.offsetTop - 4 * chosen.offsetHeight);
  }

  get text() {
    return this.inputs.find((input) => input.type !== "radio" || input.checked)?.value ?? "";
  }

  set text(text) {
    for (const input of this.inputs) {
      if (input.type === "radio") input.checked = input.value === text;
      else input.value = text;
    }
    this.grid?.show();
  }

  get unreadable() {
    return Boolean(this.reading?.querySelector(".problem"));
  }

  acknowledge({ status, text, revision, reading, overtaken, typed }) {
    this.revision = revision;
    if (status === "stale") this.#yieldTo(text, typed);
    if (this.reading && !overtaken) this.reading.innerHTML = reading;
  }

  #yieldTo(newer, typed) {
    this.text = newer;
    this.element.querySelector(".conflict")?.remove();
    const notice = this.element.appendChild(document.createElement("p"));
    notice.className = "notice warning conflict";
    notice.setAttribute("role", "alert");
    const button = Object.assign(document.createElement("button"), { type: "button", className: "link" });
    button.textContent = this.inputs[0].type === "text" && typed ? `Use “${typed}” instead` : "Use this tab’s answer instead";
    button.addEventListener("click", () => {
      this.text = typed;
      notice.remove();
      this.element.dispatchEvent(new Event("input", { bubbles: true }));
    });
    notice.append("This answer was changed in another tab or on another device, and that one is shown. ", button);
  }
}

export class Script {
  constructor(form) {
    this.form = form;
    this.boxes = new Map([...form.querySelectorAll(".box")].map((element) => [element.dataset.part, new Box(element)]));
    this.outbox = new Outbox(form);
    this.outbox.addEventListener("reply", ({ detail }) => {
      for (const reply of detail.boxes) this.boxes.get(reply.part).acknowledge(reply);
    });
    this.outbox.recover((edit) => this.boxes.has(edit.part));
    for (const box of this.boxes.values()) this.#connect(box);
    this.outbox.flush();
  }

  #connect(box) {
    const save = () => this.outbox.put(box.part, box.text, box.revision);
    box.element.addEventListener("input", save);
    // Browsers count a box that is half under the sticky bar as in view.
    box.element.addEventListener("focusin", ({ target }) => {
      if (target.type === "text") box.element.scrollIntoView({ block: "nearest" });
    });
    // On a slow connection, a student may be typing before this script has loaded.
    const typedEarly = box.inputs.some((input) => input.value !== input.defaultValue || input.checked !== input.defaultChecked);
    if (typedEarly) save();
    else if (this.outbox.held.has(box.part)) box.text = this.outbox.held.get(box.part).text;
  }
}

export function showTrouble(trouble) {
  const message = trouble ? TROUBLES[trouble.reason] ?? trouble.message : "";
  const alert = document.getElementById("trouble");
  if (alert.textContent !== message) alert.textContent = message;
  document.getElementById("sign-in-again").hidden = trouble?.reason !== "signed-out";
}

export function showSavedState(scripts, { atOnce = false } = {}) {
  const show = () => {
    const inState = (state) => scripts.find((script) => script.outbox.state === state)?.outbox;
    const worst = inState("held") ?? inState("saving");
    showState(worst?.state ?? "saved");
    showTrouble(worst?.trouble);
  };
  for (const script of scripts) script.outbox.addEventListener("state", show);
  if (atOnce) show();
}
