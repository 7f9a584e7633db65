// The exam page. Its clock is only a display: the server decides when time is up.

import { ask, asForm } from "../site/requests.js";
import { KEPT } from "./as_served.js";
import { Script, showSavedState } from "./boxes.js";
import { Keeper, keptAnswer, keptPages } from "./keeping.js";
import { listen } from "./news.js";

const WARN_AT = 300;
const HURRY_AT = 5;
const ASK_AGAIN = 3000;

const scripts = [...document.querySelectorAll("form.script")].map((form) => new Script(form, (box) => restore(form, box)));
const handIn = document.getElementById("hand-in");
const announcements = document.getElementById("announcements");
const freshNews = document.getElementById("fresh-news");
const clock = document.getElementById("clock");
const fromCopy = document.getElementById("from-copy");
const keeper = new Keeper(document.getElementById("kept"));
let endsAt = KEPT?.end ?? Date.now() + 1000 * Number(clock?.dataset.secondsLeft);
let askedAt = 0;
let leaving = false;

const flushAll = async () => (await Promise.all(scripts.map((script) => script.flush()))).every(Boolean);
// After the bell, pages ask and reload in turn. One that is typed in hears at once, from its save.
const waitsItsTurn = () => endsAt <= Date.now() && Date.now() < endsAt + Number(clock?.dataset.turn);

/** On a page that came from the copy, puts back what was saved after the paper was served. */
function restore(form, box) {
  const [answer, pages] = [keptAnswer(form, box.part), keptPages(form, box.part)];
  if (pages !== undefined) box.element.querySelector(".held-pages").innerHTML = pages;
  if (!(answer?.revision > box.revision)) return;
  box.text = answer.text;
  box.acknowledge(answer);
}

function askTheTime() {
  askedAt = Date.now();
  scripts[0].outbox.flush({ always: true });
}

async function hear({ seconds_left: left }) {
  fromCopy.hidden = true;
  if (left === null) return;
  if (Math.abs(Date.now() + 1000 * left - endsAt) > 30_000) document.getElementById("ends")?.replaceChildren("The end has been moved: see the clock. ");
  endsAt = Date.now() + 1000 * left;
  keeper.until(endsAt);
  if (left === 0 && !leaving) {
    leaving = true;
    await flushAll();
    location.reload();
  }
}

function showNews(news) {
  if (news.shut_out) {
    keeper.remove();
    // Anything unsent is on this device, and goes once the student is let in again.
    if (scripts.every((script) => script.outbox.copied)) leave();
    return;
  }
  const known = new Set([...announcements.children].map((each) => each.dataset.announcement));
  announcements.innerHTML = news.announcements;
  keeper.note("announcements", news.announcements);
  const unread = [...announcements.children].filter((each) => !known.has(each.dataset.announcement));
  freshNews.firstElementChild.prepend(...unread.map((each) => each.cloneNode(true)));
  freshNews.hidden &&= !unread.length;
  hear(news);
}

function leave() {
  leaving = true;
  location.reload();
}

function tick() {
  const left = Math.max(0, Math.ceil((endsAt - Date.now()) / 1000));
  const [hours, minutes, seconds] = [left / 3600, (left / 60) % 60, left % 60].map((n) => String(Math.floor(n)));
  const digits = (hours === "0" ? [minutes] : [hours, minutes.padStart(2, "0")]).concat(seconds.padStart(2, "0"));
  clock.textContent = left ? `${digits.join(":")} left` : "Time is up";
  clock.classList.toggle("short", left <= WARN_AT);
  if (clock.hasAttribute("data-over") === Boolean(left)) {
    clock.toggleAttribute("data-over", !left);
    keeper.until(endsAt);
    showSaved();
  }
  if (left <= WARN_AT) document.getElementById("time-warning").textContent ||= "Five minutes or less remain.";
  if (left && left <= HURRY_AT) flushAll();
  // The student may have been given more time, so ask before closing.
  if (!left && !waitsItsTurn() && Date.now() - askedAt > ASK_AGAIN) askTheTime();
}

function tally() {
  const boxes = scripts.flatMap((script) => [...script.boxes.values()]);
  const answered = boxes.filter((box) => box.answered).length;
  const unreadable = boxes.filter((box) => box.unreadable).length;
  const warning = unreadable ? ` ${unreadable} cannot be read.` : "";
  const unshown = scripts.filter(({ form, pad }) => form.querySelector(".shown-in-working") && !pad.text.trim()).length;
  const others = document.querySelector(".shown-in-working") ? " that have an answer box" : "";
  const noWorking = unshown ? " A “show that” part has no working." : "";
  const tooMuch = scripts.some(({ pad }) => pad.reading.querySelector(":scope > .problem")) ? " Some working is too long to be marked." : "";
  return `You have answered ${answered} of the ${boxes.length} parts${others}.${warning}${noWorking}${tooMuch}`;
}

function linkUnreadable() {
  const links = scripts.flatMap(({ form, boxes, pad }) => [...boxes.values(), pad].filter((box) => box.unreadable).map((box) => {
    const [number, { label }] = [form.querySelector(".question-number").textContent, box.element.dataset];
    const link = Object.assign(document.createElement("a"), { href: `#${box.inputs[0].id || form.id}` });
    link.textContent = label ? `${number}(${label})` : `the working for ${number}`;
    link.addEventListener("click", (event) => {
      event.preventDefault();
      box.element.scrollIntoView({ block: "center" });
      box.element.querySelector("input:not([hidden], [type=hidden]), textarea, [tabindex='0']")?.focus({ preventScroll: true });
    });
    return link;
  }));
  const list = document.getElementById("unreadable");
  const pieces = links.flatMap((link, place) => [place ? ", " : "Look again at ", link]);
  // Left alone if it is the same, since one of its links may have the focus.
  if (list.textContent !== pieces.map((piece) => piece.textContent ?? piece).join("")) list.replaceChildren(...pieces);
}

function showProgress() {
  document.getElementById("tally").textContent = tally();
  linkUnreadable();
  for (const { form, boxes, pad } of scripts) {
    const begun = [...boxes.values()].some((box) => box.answered) || Boolean(pad.text.trim());
    document.querySelector(`.question-links [href="#${form.id}"]`).classList.toggle("begun", begun);
  }
}

handIn.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (!(await flushAll())) {
    document.getElementById("tally").textContent = "Some answers are not saved yet, so the paper has not been handed in.";
  } else if (confirm(`${tally()} Hand in now? You cannot change your answers afterwards.`)) {
    await ask(handIn.action, asForm({})).then(() => keeper.remove().then(leave), notHandedIn);
  }
});

function notHandedIn({ message, reason }) {
  const why = message || (reason === "signed-out" ? "You have been signed out: reload the page." : "The site did not answer: try again.");
  document.getElementById("tally").textContent = `The paper has not been handed in. ${why} Your answers are saved, and are handed in when your time ends.`;
}

for (const { form, outbox } of scripts) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    outbox.flush();
  });
  outbox.addEventListener("reply", ({ detail }) => hear(detail));
  outbox.addEventListener("state", showProgress);
  form.addEventListener("pages", showProgress);
}
addEventListener("beforeunload", (event) => {
  if (!leaving && scripts.some((script) => script.outbox.atRisk)) event.preventDefault();
});
document.addEventListener("visibilitychange", () => document.hidden || askTheTime());

freshNews.querySelector("button").addEventListener("click", () => {
  freshNews.firstElementChild.replaceChildren();
  freshNews.hidden = true;
});
listen(announcements.dataset, showNews);
const showSaved = showSavedState(scripts, { atOnce: true });
if (KEPT) {
  announcements.innerHTML = KEPT.announcements ?? announcements.innerHTML;
  fromCopy.hidden = false;
  addEventListener("online", askTheTime);
}
keeper.note("announcements", announcements.innerHTML);
for (const script of scripts) keeper.watch(script);
keeper.until(endsAt);
showProgress();
if (clock) {
  tick();
  setInterval(tick, 250);
}
