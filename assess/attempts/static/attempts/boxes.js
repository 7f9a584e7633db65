// Connects a script's answer boxes and its pad to its outbox, and shows whether they are saved.

import { showState } from "../site/autosaver.js";
import { Box } from "./box.js";
import { keepInView } from "./in_view.js";
import { KeyRow } from "./key_row.js";
import { Outbox } from "./outbox.js";
import { Pad } from "./pad.js";

const TROUBLES = {
  offline: "No connection. Carry on: your answers are kept on this device and will be sent when it returns.",
  failing: "The server has a fault. Tell a member of staff, and carry on: your answers are kept on this device and will be sent when it is mended.",
  "signed-out": "You have been signed out. Your answers are kept on this device and will be sent once you sign in.",
};
const AFTER_THE_END = "Stop, keep this page open, and tell the invigilator. Your unsent answers are kept on this device, and will go to your lecturer.";
const TROUBLES_AFTER_THE_END = { offline: `No connection. ${AFTER_THE_END}`, failing: `The server has a fault. ${AFTER_THE_END}` };

export class Script {
  /** `prepare` is called with each box, before any unsent answer is put in it. */
  constructor(form, prepare = () => {}) {
    this.form = form;
    this.boxes = new Map([...form.querySelectorAll(".box")].map((element) => [element.dataset.part, new Box(element)]));
    this.uploads = [...this.boxes.values()].flatMap((box) => box.uploads ?? []);
    this.pad = new Pad(form.querySelector(".pad"), [...this.boxes.values()]);
    const saved = new Map([...this.boxes, [this.pad.part, this.pad]]);
    this.outbox = new Outbox(form);
    this.outbox.addEventListener("reply", ({ detail }) => {
      for (const reply of detail.boxes) saved.get(reply.part).acknowledge(reply);
    });
    this.outbox.recover((edit) => saved.has(edit.part));
    for (const box of saved.values()) this.#connect(box, prepare);
    this.outbox.flush();
  }

  /** Resolves to whether all that has been typed or uploaded is stored. */
  async flush() {
    return (await Promise.all([this.outbox.flush(), ...this.uploads.map((each) => each.settled())])).every(Boolean);
  }

  #connect(box, prepare) {
    const save = () => this.outbox.put(box.part, box.text, box.revision);
    box.element.addEventListener("input", ({ target }) => target.type === "file" || save());
    // On a slow connection, a student may be typing before this script has loaded.
    const typedEarly = box.inputs.some((input) => input.value !== input.defaultValue || input.checked !== input.defaultChecked);
    if (typedEarly) return save();
    prepare(box);
    if (this.outbox.held.has(box.part)) box.text = this.outbox.held.get(box.part).text;
  }
}

export function showTrouble(trouble) {
  const words = { ...TROUBLES, ...(document.querySelector("#clock[data-over]") && TROUBLES_AFTER_THE_END) };
  const message = trouble ? words[trouble.reason] ?? trouble.message : "";
  const alert = document.getElementById("trouble");
  if (alert.textContent !== message) alert.textContent = message;
  document.getElementById("sign-in-again").hidden = trouble?.reason !== "signed-out";
}

/** Returns the function that shows it. */
export function showSavedState(scripts, { atOnce = false } = {}) {
  const senders = [...scripts.map((script) => script.outbox), ...scripts.flatMap((script) => script.uploads)];
  const show = () => {
    const inState = (state) => senders.find((sender) => sender.state === state);
    const worst = inState("held") ?? inState("saving");
    showState(worst?.state ?? "saved");
    showTrouble(worst?.trouble);
  };
  for (const sender of senders) sender.addEventListener("state", show);
  if (atOnce) show();
  return show;
}

keepInView(new KeyRow().element);
