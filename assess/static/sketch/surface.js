// What the figures that are drawn on share: the hidden input that holds the answer, undo, the pointer and the status line.
// A subclass gives `text`, `load`, `place`, `begin`, `extend`, `finish` and `act`, and calls `start` when it is ready.

const UNDO_DEPTH = 100;
export const numbers = (text) => text.split(" ").map(Number);

export class Surface {
  constructor(root) {
    this.root = root;
    this.input = root.querySelector("[data-sketch-input]");
    this.surface = root.querySelector(".sketch-pad");
    this.origin = numbers(root.dataset.origin);
    this.scale = Number(root.dataset.scale);
    Object.assign(this, { history: [], drag: null, published: null });
  }

  start() {
    const restore = () => {
      if (this.drag || this.input.value === this.published) return;
      this.published = this.input.value;
      this.load(this.published);
    };
    restore();
    // A hidden input's value is its attribute, so this sees a script restore it.
    new MutationObserver(restore).observe(this.input, { attributeFilter: ["value"] });
    const on = (type, act) => this.surface.addEventListener(type, (event) => this.isLocked || act(event), { passive: false });
    const dragging = (act) => (event) => this.drag?.pointer === event.pointerId && act(this.locate(event), event);
    on("pointerdown", (event) => this.grip(event));
    on("pointermove", dragging((at) => this.extend(at)));
    on("pointerup", dragging((at, event) => this.release(at, event)));
    on("pointercancel", dragging(() => this.abandon()));
    // A finger scrolls the page, unless `begin` has held it.
    on("touchstart", (event) => this.drag?.held && event.preventDefault());
    on("keydown", (event) => this.press(event));
    on("focus", () => this.surface.matches(":focus-visible") && this.say(this.place));
    this.root.addEventListener("click", (event) => {
      const { tool, action } = event.target.closest("button")?.dataset ?? {};
      if (tool) this.choose(tool);
      if (action && !this.isLocked) this.say(this[action]());
    });
  }

  get isLocked() { return this.input.matches(":disabled"); }

  choose(tool) {
    this.tool = tool;
    for (const button of this.root.querySelectorAll("[data-tool]")) button.setAttribute("aria-pressed", button.dataset.tool === String(tool));
  }

  publish(remember = true) {
    this.render();
    if (this.text === this.input.value) return;
    if (remember) this.history = [...this.history.slice(-UNDO_DEPTH), this.input.value];
    this.input.value = this.published = this.text;
    for (const type of ["input", "change"]) this.input.dispatchEvent(new Event(type, { bubbles: true }));
  }

  undo() {
    if (!this.history.length) return "Nothing to undo.";
    this.load(this.history.pop());
    this.publish(false);
    return "Undone.";
  }

  clear() {
    this.load("");
    this.publish();
    return "Cleared. Undo brings it back.";
  }

  say(words) { this.root.querySelector(".sketch-status").textContent = words; }

  onPage([x, y]) { return [this.origin[0] + x * this.scale, this.origin[1] - y * this.scale]; }

  locate(event) {
    const toPage = this.surface.querySelector("svg").getScreenCTM().inverse();
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(toPage);
    return [(x - this.origin[0]) / this.scale, (this.origin[1] - y) / this.scale];
  }

  grip(event) {
    if (!event.isPrimary || event.button) return;
    this.surface.setPointerCapture(event.pointerId);
    const at = this.locate(event);
    this.drag = { pointer: event.pointerId, points: [at], held: this.begin(at) || event.pointerType === "pen" };
  }

  release(at, event) {
    const points = [...this.drag.points, at];
    this.drag = null;
    const said = this.finish(points, event);
    this.publish();
    this.say(said);
  }

  abandon() {
    this.drag = null;
    this.load(this.input.value);
  }

  // `act` gives what to say, or nothing for a key that it has no use for.
  press(event) {
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const modified = event.ctrlKey || event.metaKey || event.altKey;
    if (this.drag) return;
    const said = modified ? key === "z" && !event.altKey && this.undo() : this.act(key, event.shiftKey);
    if (!said) return;
    event.preventDefault();
    this.publish();
    this.say(said);
  }
}

export function startEach(selector, Widget) {
  const started = new WeakSet();
  const start = () => {
    for (const root of document.querySelectorAll(selector)) {
      if (!started.has(root)) new Widget(root);
      started.add(root);
    }
  };
  start();
  document.addEventListener("htmx:load", start);
}
