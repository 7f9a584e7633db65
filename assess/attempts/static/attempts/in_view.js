// Keeps what is being typed, and how it is read, clear of the Check bar, the row of keys and a phone's own keyboard.

import { TYPED_IN } from "./key_row.js";

const GAP = 6;

export function keepInView(keyRow) {
  const [foot, head] = [".bar.foot", ".bar.head"].map((selector) => document.querySelector(selector));
  const set = (name, pixels) => document.documentElement.style.setProperty(name, `${pixels}px`);

  /** Some phones lay their keyboard over the page, without making the page shorter. */
  function dock() {
    const { offsetTop, height, scale } = visualViewport;
    const covered = scale > 1.01 ? 0 : Math.max(0, innerHeight - offsetTop - height);
    set("--keyboard", covered);
    set("--keys", keyRow.offsetHeight);
    return innerHeight - covered - keyRow.offsetHeight;
  }

  // Pressing a button takes the focus from the box. If the button then moved from under the pointer, the click would be lost.
  let pressing = false;

  function clear() {
    if (pressing) return;
    const floor = dock();
    const field = document.activeElement;
    foot?.classList.remove("out-of-the-way");
    if (!field?.matches(TYPED_IN)) return;
    const { top, bottom } = extentOf(field);
    const ceiling = Math.max(visualViewport.offsetTop, head?.getBoundingClientRect().bottom ?? 0);
    // Somebody who has scrolled away to read the question is left there.
    if (top > innerHeight || bottom < ceiling) return;
    const fits = bottom - top + 2 * GAP <= floor - ceiling - (foot?.offsetHeight ?? 0);
    foot?.classList.toggle("out-of-the-way", !fits);
    const hidden = bottom + GAP - (floor - (fits ? foot?.offsetHeight ?? 0 : 0));
    if (hidden > 0) scrollBy(0, Math.min(hidden, Math.max(0, top - ceiling)));
  }

  const soon = () => requestAnimationFrame(clear);
  function release() {
    if (pressing || document.activeElement?.matches(TYPED_IN)) soon();
    pressing = false;
  }
  const sizes = new ResizeObserver(soon);
  for (const element of document.querySelectorAll(".script, .box, .pad, .bar, .key-row")) sizes.observe(element);
  for (const name of ["focusin", "focusout"]) document.addEventListener(name, soon);
  document.addEventListener("mousedown", ({ target }) => { pressing = Boolean(target.closest?.("button, a")); }, true);
  for (const name of ["mouseup", "input"]) document.addEventListener(name, release, true);
  visualViewport.addEventListener("resize", soon);
  visualViewport.addEventListener("scroll", dock);
}

/** From the top of a field to the foot of its reading. Of the pad's reading, only the line in hand counts. */
function extentOf(field) {
  const reading = field.closest(".pad")?.querySelector(".in-hand") ?? field.closest(".box")?.querySelector(".reading");
  const { top, bottom } = field.getBoundingClientRect();
  return { top, bottom: Math.max(bottom, reading?.getBoundingClientRect().bottom ?? 0) };
}
