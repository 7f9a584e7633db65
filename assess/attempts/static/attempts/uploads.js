// Sends a written answer's photographs and PDFs, one file at a time. A page is shown only once the site has stored it.

import { ask, asForm } from "../site/requests.js";

const MEGABYTE = 1024 * 1024;
const MOST_PIXELS = 6e6;
const RETRY = 4000;
const SECONDS = 300;
const WAITING = {
  offline: "No connection.",
  failing: "The server has a fault.",
  "signed-out": "You have been signed out. Sign in again in a new tab.",
};

/** Fires "pages" on its element when the list has changed, and "state" on itself as an autosaver does. */
export class Uploads extends EventTarget {
  #queue = Promise.resolve();
  unsent = 0;
  /** Whether sending is failing, and being tried again. */
  stuck = false;

  constructor(element, part) {
    super();
    Object.assign(this, { element, part, report: element.querySelector(".upload-state") });
    const input = element.querySelector("input");
    const take = () => {
      this.#clearProblems();
      for (const file of input.files) this.#enqueue(() => this.#add(file));
      input.value = "";
    };
    input.addEventListener("change", take);
    // On a slow connection, a file may be chosen before this script has loaded.
    take();
    element.addEventListener("click", ({ target }) => {
      const key = target.closest("[data-remove]")?.dataset.remove;
      if (!key || !confirm("Remove this page from your answer?")) return;
      this.#clearProblems();
      this.#enqueue(() => this.#send({ remove: key }, "The removal")).then(() => input.focus());
    });
    addEventListener("beforeunload", (event) => this.unsent && event.preventDefault());
  }

  get count() {
    return this.element.querySelectorAll(".page-list li").length;
  }

  /** As an autosaver's. */
  get state() {
    return this.stuck ? "held" : this.unsent ? "saving" : "saved";
  }

  /** Resolves to true once nothing is on its way, or to false if something is stuck. */
  async settled() {
    while (this.unsent && !this.stuck) await new Promise((resolve) => setTimeout(resolve, 100));
    return !this.unsent;
  }

  #enqueue(job) {
    this.#count(1);
    this.#queue = this.#queue.then(job).finally(() => this.#count(-1));
    return this.#queue;
  }

  #count(more) {
    this.unsent += more;
    this.dispatchEvent(new Event("state"));
  }

  async #add(chosen) {
    const most = this.element.dataset.megabytes;
    const file = chosen.size > most * MEGABYTE ? await shrunk(chosen) : chosen;
    if (file.size > most * MEGABYTE) this.#complain(`${chosen.name} was not added. It has ${(file.size / MEGABYTE).toFixed(1)} MB, and the limit is ${most} MB.`);
    // A file's name may say whose it is, so it does not leave the device.
    else await this.#send({ file: new File([file], "upload") }, chosen.name);
  }

  async #send(fields, name) {
    this.#say(`Sending${fields.file ? ` ${name}` : ""}… It is not stored yet.`);
    const outcome = await ask(this.element.dataset.address, asForm({ part: this.part, ...fields }), { seconds: SECONDS }).catch((trouble) => trouble);
    this.stuck = outcome.reason in WAITING;
    this.#count(0);
    if (this.stuck) {
      this.#say(`${WAITING[outcome.reason]} ${name} is not stored yet. Keep this page open, and it will be sent again.`);
      await new Promise((resolve) => setTimeout(resolve, RETRY));
      await this.#send(fields, name);
    } else if (outcome.reason) {
      this.#complain(fields.file ? `${name} was not added. ${outcome.message}` : outcome.message);
    } else {
      this.#show(outcome, name);
    }
  }

  #show({ html, count, late }, name) {
    this.element.querySelector(".held-pages").innerHTML = html;
    const next = this.element.closest("#practice") ? " Press “Check answers” to send in your answer." : "";
    if (late) this.#complain(`${name} arrived after the end. It is kept for your lecturer, but will not be marked.`);
    else this.#say(`${count || "No"} page${count === 1 ? " is" : "s are"} stored.${next}`);
    this.element.dispatchEvent(new Event("pages", { bubbles: true }));
  }

  #say(words) {
    (this.report.querySelector(".progress") ?? this.report.appendChild(paragraph("progress"))).textContent = words;
  }

  #complain(words) {
    this.report.querySelector(".progress")?.remove();
    this.report.appendChild(paragraph("problem")).textContent = words;
  }

  #clearProblems() {
    for (const problem of this.report.querySelectorAll(".problem")) problem.remove();
  }
}

const paragraph = (className) => Object.assign(document.createElement("p"), { className });

/** A photograph that is over the limit, at a size that is not. Anything else comes back as it was. */
async function shrunk(file) {
  try {
    const picture = await createImageBitmap(file);
    const scale = Math.min(1, Math.sqrt(MOST_PIXELS / (picture.width * picture.height)));
    const canvas = new OffscreenCanvas(Math.round(picture.width * scale), Math.round(picture.height * scale));
    const pen = Object.assign(canvas.getContext("2d"), { fillStyle: "white", imageSmoothingQuality: "high" });
    pen.fillRect(0, 0, canvas.width, canvas.height);
    pen.drawImage(picture, 0, 0, canvas.width, canvas.height);
    return await canvas.convertToBlob({ type: "image/jpeg", quality: 0.9 });
  } catch {
    return file;
  }
}
