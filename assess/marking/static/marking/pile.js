// The answers to one part, in groups that are marked as one, and the marks that are on their way to the site.

import { Autosaver } from "../site/autosaver.js";
import { ask } from "../site/requests.js";

const sameMark = (one, other) => ["ticks", "adjustment", "comment"].every((key) => String(one?.[key]) === String(other?.[key]));

/** Also fires "change" when the site has told it something new, and "notice" with words for the marker. */
export class Pile extends Autosaver {
  answers = new Map();
  #saves = 0;

  constructor(state, marker) {
    super({ prefix: `assess:marks:${marker}:${location.pathname}:`, pause: 0, longestPause: 0 });
    this.#take(state);
    for (const [, edit] of [...this.leftBehind()]) this.give(edit.seen, edit.given);
  }

  /** Twins that have the same mark, or none. An answer keeps its place for as long as the page is open. */
  get groups() {
    const byTwin = new Map();
    for (const answer of this.answers.values()) {
      const groups = byTwin.get(answer.twin) ?? byTwin.set(answer.twin, []).get(answer.twin);
      const own = groups.find(([first]) => first.waiting === answer.waiting && sameMark(first.mark, answer.mark));
      if (own) own.push(answer);
      else groups.push([answer]);
    }
    return [...byTwin.values()].flat();
  }

  worth({ ticks, adjustment }) {
    const within = (marks) => Math.min(Math.max(marks, 0), this.outOf);
    const ticked = this.rubric.filter((point) => ticks.includes(point.id));
    return within(within(ticked.reduce((sum, point) => sum + point.marks, 0)) + adjustment);
  }

  /** `seen` is, by id, the mark that each answer had when the marker turned to it. */
  give(seen, given) {
    const ids = Object.keys(seen).filter((id) => this.answers.has(id));
    for (const answer of ids.map((id) => this.answers.get(id))) Object.assign(answer, { waiting: false, mark: { ...given, id: seen[answer.id] } });
    this.#saves += 1;
    this.edited(Object.keys(seen).join().slice(0, 200), { seen, given });
  }

  async send() {
    for (const [name, edit] of [...this.held]) {
      const { notice, answers } = await ask(location.pathname, JSON.stringify({ seen: edit.seen, ...edit.given }));
      this.#saves += 1;
      if (this.held.get(name) !== edit) continue;
      this.release(name);
      const label = this.answers.get(Object.keys(edit.seen)[0])?.name ?? "An answer";
      for (const answer of answers) this.answers.set(answer.id, answer);
      if (notice) this.dispatchEvent(new CustomEvent("notice", { detail: `${label}: ${notice}` }));
      this.dispatchEvent(new Event("change"));
    }
  }

  /** Takes in colleagues' marks and any change to the rubric. */
  async refresh() {
    const saves = this.#saves;
    const state = await ask(location.pathname);
    // A reply that crossed with a mark would put back what was there before it.
    this.#take(saves === this.#saves && !this.unsent ? state : { ...state, answers: [...this.answers.values()] });
    this.dispatchEvent(new Event("change"));
  }

  #take({ out_of: outOf, rubric, answers, held }) {
    Object.assign(this, { outOf, rubric, heldBack: held });
    const ids = new Set(answers.map((answer) => answer.id));
    for (const id of this.answers.keys()) if (!ids.has(id)) this.answers.delete(id);
    for (const answer of answers) this.answers.set(answer.id, answer);
  }
}
