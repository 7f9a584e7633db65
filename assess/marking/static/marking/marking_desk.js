// Marking one written part across all scripts, by keyboard or by pointer.

import { showTrouble } from "../attempts/boxes.js";
import { showState } from "../site/autosaver.js";
import { ask } from "../site/requests.js";
import { fetchPage, sheetOf } from "./answer_sheet.js";
import { Pile } from "./pile.js";
import { editRubric, isEditing } from "./rubric_editor.js";

const REFRESH = 15_000;
const BLANK = { ticks: [], adjustment: 0, comment: "" };

const $ = (id) => document.getElementById(id);
const desk = $("desk").dataset;
const pile = new Pile(JSON.parse($("state").textContent), desk.marker);
const keys = new Map();
/** The group in hand: its first answer, the marks that its answers had, and the marker's unsaved `draft`. */
let hand = null;
let lastGiven = null;

const figure = (marks) => String(Number(marks.toFixed(2))).replace("-", "−");
const plural = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
const placeOf = (groups) => groups.findIndex((group) => group.some((answer) => answer.id === hand?.answer.id));

function turnTo(group) {
  const [answer] = group;
  const { ticks, adjustment, comment } = answer.mark ?? BLANK;
  const seen = Object.fromEntries(group.map((each) => [each.id, each.mark?.id ?? 0]));
  hand = { answer, seen, names: group.map((each) => each.name), draft: { ticks, adjustment, comment }, changed: false, turns: 0, key: null };
  [$("comment").value, $("adjustment").value] = [comment, adjustment || ""];
  $("answer").replaceChildren(...sheetOf(answer));
  $("statement").replaceChildren();
  if ("varies" in desk) $("model").replaceChildren();
  if ("varies" in desk || $("question").open) showKey();
  show();
  showPoints();
}

function moveTo(group) {
  turnTo(group);
  $("whose").focus({ preventScroll: true });
  if ($("whose").getBoundingClientRect().top < 60) $("work").scrollIntoView();
  const [next] = nextWaiting() ?? [];
  next?.pages.forEach(fetchPage);
  if (next && "varies" in desk) keyOf(next);
}

function keyOf({ id }) {
  const forget = () => keys.delete(id) && null;
  if (!keys.has(id)) keys.set(id, ask(`${desk.key}?answer=${id}`).catch(forget));
  return keys.get(id);
}

async function showKey() {
  const mine = hand;
  const key = await keyOf(mine.answer);
  if (hand !== mine) return;
  if (!key) {
    $("statement").textContent = "This could not be fetched.";
    if ("varies" in desk) $("model").textContent = "The model answer could not be fetched. Move away and back to try again.";
    return;
  }
  [$("statement").innerHTML, $("ask").innerHTML, $("model").innerHTML] = [key.statement, key.ask, key.model];
  hand.key = key;
  showPoints();
}

function show() {
  const groups = pile.groups;
  const waiting = [...pile.answers.values()].filter((answer) => answer.waiting).length;
  const held = pile.heldBack ? ` ${pile.heldBack} more are hidden until their second marking.` : "";
  Object.assign($("progress"), { max: pile.answers.size || 1, value: pile.answers.size - waiting });
  $("count").textContent = `${pile.answers.size - waiting} of ${pile.answers.size} marked.${held}`;
  [$("finished").hidden, $("work").hidden] = [waiting > 0, !hand];
  if (!hand) return;
  const { answer, names, draft, changed } = hand;
  const { mark } = pile.answers.get(answer.id) ?? answer;
  const onPaper = "onPaper" in desk ? "Read the answer on the paper script." : "";
  const twins = names.length > 1 ? `${names.length} students gave this answer, and one mark does for all.` : "";
  $("whose").textContent = names.length > 1 ? `${names[0]} and ${plural(names.length - 1, "other")}` : names[0];
  $("about").textContent = [twins, onPaper, answer.note].join(" ");
  $("place").textContent = placeOf(groups) < 0 ? "" : `${placeOf(groups) + 1} of ${groups.length}`;
  $("total").textContent = `${answer.mark || changed ? figure(pile.worth(draft)) : "–"} / ${figure(pile.outOf)}`;
  $("standing").textContent = changed ? "Enter saves it" : standing(mark, draft);
  for (const tick of $("points").querySelectorAll("input")) tick.checked = draft.ticks.includes(tick.value);
}

function standing(mark, draft) {
  if (!mark) return "Not marked";
  const other = !hand.answer.mark || pile.worth(mark) !== pile.worth(draft);
  return other ? `${mark.by} has given it ${figure(pile.worth(mark))}` : `Marked by ${mark.by ?? "you"}`;
}

function showPoints() {
  const focused = $("points").querySelector(":focus")?.value;
  const points = pile.rubric.filter((point) => !point.retired || hand.answer.mark?.ticks.includes(point.id));
  $("points").replaceChildren(...points.map((point, place) => {
    const row = $("point").content.firstElementChild.cloneNode(true);
    Object.assign(row.querySelector("input"), { value: point.id, checked: hand.draft.ticks.includes(point.id) });
    Object.assign(row.querySelector("kbd"), { textContent: place + 1, hidden: place >= 9 });
    row.querySelector(".words").innerHTML = hand.key?.points[point.id] ?? point.html;
    row.querySelector(".number").textContent = `${point.marks > 0 ? "+" : ""}${figure(point.marks)}`;
    return row;
  }));
  if (focused) $("points").querySelector(`[value="${focused}"]`)?.focus();
  const most = points.reduce((sum, point) => sum + Math.max(point.marks, 0), 0);
  Object.assign($("shortfall"), { hidden: most >= pile.outOf - 1e-6, textContent: `This rubric can give only ${figure(most)} of the ${figure(pile.outOf)} marks.` });
}

function change(values) {
  Object.assign(hand, { draft: { ...hand.draft, ...values }, changed: true });
  show();
}

function toggle(id) {
  const { ticks } = hand.draft;
  if (id) change({ ticks: ticks.includes(id) ? ticks.filter((each) => each !== id) : [...ticks, id].sort() });
}

/** Saves the draft, if there is one. False if it cannot be. */
function keep() {
  if (!$("adjustment").reportValidity()) return false;
  if (hand.changed) pile.give(hand.seen, hand.draft);
  if (hand.changed) lastGiven = hand.draft;
  hand.changed = false;
  return true;
}

function waitingAhead() {
  const groups = pile.groups;
  const here = placeOf(groups);
  return [...groups.slice(here + 1), ...groups.slice(0, Math.max(here, 0))].filter(([answer]) => answer.waiting);
}

const nextWaiting = () => waitingAhead()[0];

/** A marker who has just run into a colleague goes on from the middle of what is left. */
let crowded = false;

function save() {
  if (!hand.changed && pile.answers.get(hand.answer.id)?.waiting) {
    $("standing").textContent = "Tick an item, or press 0 for no marks";
  } else if (keep()) {
    const [groups, ahead] = [pile.groups, waitingAhead()];
    moveTo(ahead[crowded ? ahead.length >> 1 : 0] ?? groups[placeOf(groups) + 1] ?? groups[placeOf(groups)] ?? groups[0] ?? [hand.answer]);
    crowded = false;
  }
}

function step(by) {
  if (!keep() || !pile.answers.size) return;
  const groups = pile.groups;
  moveTo(groups.at((placeOf(groups) + by) % groups.length));
}

function fill(given) {
  [$("comment").value, $("adjustment").value] = [given.comment, given.adjustment || ""];
  change(given);
}

const ACTIONS = {
  save,
  back: () => step(-1),
  on: () => step(1),
  nothing: () => fill({ ...BLANK, comment: hand.draft.comment }),
  same: () => lastGiven && fill(lastGiven),
  comment: () => $("comment").focus(),
  adjust: () => $("adjustment").select(),
  turn: () => $("answer").replaceChildren(...sheetOf(hand.answer, ++hand.turns % 4)),
  edit: () => editRubric(pile),
};
const KEYS = { enter: "save", arrowleft: "back", arrowright: "on", 0: "nothing", s: "same", c: "comment", a: "adjust", r: "turn", e: "edit" };

function actionFor(event) {
  // Some keyboards need Shift for a digit.
  const key = event.code.match(/^Digit(\d)$/)?.[1] ?? event.key.toLowerCase();
  if (event.target.matches("textarea, [type=number]")) {
    if (key === "escape") return () => $("whose").focus({ preventScroll: true });
    return key === "enter" && !event.shiftKey && !event.isComposing ? save : null;
  }
  if (key === "enter" && event.target.matches("a, button, summary")) return null;
  return /^[1-9]$/.test(key) ? () => toggle($("points").querySelectorAll("input")[key - 1]?.value) : ACTIONS[KEYS[key]];
}

document.addEventListener("keydown", (event) => {
  const action = hand && !isEditing() && !(event.ctrlKey || event.metaKey || event.altKey) && actionFor(event);
  if (!action) return;
  event.preventDefault();
  if (!event.repeat || event.key.startsWith("Arrow")) action();
});
for (const button of document.querySelectorAll("[data-does]")) {
  button.addEventListener("click", () => {
    $("whose").focus({ preventScroll: true });
    ACTIONS[button.dataset.does]();
  });
}
$("points").addEventListener("change", ({ target }) => toggle(target.value));
$("comment").addEventListener("input", ({ target }) => change({ comment: target.value }));
$("adjustment").addEventListener("input", ({ target }) => change({ adjustment: target.valueAsNumber || 0 }));
$("question").addEventListener("toggle", ({ target }) => target.open && showKey());

let rubric = JSON.stringify(pile.rubric);
pile.addEventListener("change", () => {
  const revised = rubric !== JSON.stringify(pile.rubric);
  rubric = JSON.stringify(pile.rubric);
  if (revised) keys.clear();
  if (revised && hand) {
    hand.key = null;
    showPoints();
    if ("varies" in desk) showKey();
  }
  // The answer in hand never changes under the marker's fingers. If a colleague has marked it, the site says so on saving.
  if (!hand && pile.answers.size) turnTo(nextWaiting() ?? pile.groups[0]);
  else show();
});
pile.addEventListener("notice", ({ detail }) => {
  crowded = true;
  $("notices").append(Object.assign(document.createElement("p"), { className: "notice warning small", textContent: detail }));
});
pile.addEventListener("state", () => {
  showState(pile.state);
  showTrouble(pile.trouble);
});
addEventListener("beforeunload", (event) => (hand?.changed || pile.atRisk) && event.preventDefault());
setInterval(() => document.hidden || pile.refresh().catch(() => null), REFRESH);

const asked = pile.groups.find((group) => group.some(({ id }) => `#${id}` === location.hash));
if (pile.answers.size) moveTo(asked ?? nextWaiting() ?? pile.groups[0]);
else show();
