// Checks answers and opens hints without leaving the page.

import { ask } from "../site/requests.js";
import { refreshSteps, takeStep } from "../steps/steps.js";
import { Script, showSavedState, showTrouble } from "./boxes.js";

const FIRST_POLL = 120;
const SLOWEST_POLL = 5000;

const form = document.getElementById("practice");
const notice = document.getElementById("checked");
const script = new Script(form);
let turn = 0;

const answers = () => JSON.stringify([...script.boxes.values(), script.pad].map((box) => box.text));

function dimOutdated() {
  for (const box of script.boxes.values()) {
    const remark = box.element.closest(".part").querySelector(".on-answer");
    remark?.classList.toggle("outdated", "otherPages" in remark.dataset || remark.dataset.markedText !== box.text.trim());
  }
}

/** Puts the server's fragments in place, and returns the elements whose words have changed. */
function place(fragments) {
  const words = (element) => element.textContent.replace(/\s+/g, " ").trim();
  const changed = Object.entries(fragments).flatMap(([id, html]) => {
    const [element, fresh] = [document.getElementById(id), document.createElement("div")];
    fresh.innerHTML = html;
    if (!element || (element.matches(".hints") && words(element) === words(fresh))) return [];
    const differs = words(element) !== words(fresh);
    element.replaceChildren(...fresh.childNodes);
    return differs ? [element] : [];
  });
  dimOutdated();
  script.pad.follow();
  return changed;
}

function announce(reply) {
  const remarks = place(reply.fragments).filter((element) => element.matches(".remark") && element.querySelector(".verdict"));
  const spoken = Object.assign(document.createElement("span"), { className: "visually-hidden" });
  spoken.textContent = remarks.map((remark) => {
    const label = remark.closest(".part").querySelector("[data-label]").dataset.label;
    return ` Part ${label}: ${remark.querySelector(".verdict").textContent}`;
  }).join("");
  const cross = script.pad.showCross();
  if (cross) spoken.append(` Line ${cross.querySelector(".line-number").textContent}: ${cross.querySelector(".comment").textContent}`);
  notice.replaceChildren(reply.notice, spoken);
  const unreadable = [...script.boxes.values()].find((box) => box.unreadable)?.element;
  const inHand = remarks.find((remark) => remark.closest(".part").contains(document.activeElement));
  const wanting = remarks.find((remark) => !remark.querySelector(".full"));
  const part = (inHand ?? wanting ?? unreadable ?? remarks[0])?.closest(".part");
  (inHand ? part : (cross ?? part))?.scrollIntoView({ block: "nearest" });
}

async function awaitMarking(reply) {
  const mine = ++turn;
  for (let wait = FIRST_POLL; reply.pending; wait = Math.min(wait * 1.5, SLOWEST_POLL)) {
    if (reply.delayed) place(reply.fragments);
    notice.textContent = reply.delayed ? reply.notice : "Stored. Marking…";
    await new Promise((resolve) => setTimeout(resolve, wait));
    reply = await ask(form.dataset.feedback).catch(() => reply);
    if (mine !== turn) return;
  }
  announce(reply);
  await refreshSteps(place);
}

async function check() {
  notice.textContent = "Checking…";
  for (const reminder of form.querySelectorAll(".upload-state .progress")) reminder.remove();
  await awaitMarking(await ask(form.action, new FormData(form)));
}

async function openHint(button) {
  const hints = button.closest(".hints");
  const { fragments } = await ask(button.formAction, new URLSearchParams({ hint: button.value }));
  place({ [hints.id]: fragments[hints.id] });
  [...hints.querySelectorAll(".hint")].at(-1).focus();
}

async function leave(button) {
  form.action = button.formAction;
  form.submit();
}

const HELP = { hint: openHint, step: (button) => takeStep(button, place) };

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  const button = event.submitter;
  const act = HELP[button?.name] ?? (button?.hasAttribute("data-leaves") ? leave : check);
  try {
    const typed = answers();
    if (!(await script.flush())) throw script.outbox.trouble;
    showTrouble(null);
    // Saving may have brought in another tab's answer, on which no attempt should be spent unseen.
    if (answers() === typed || !form.querySelector(".conflict")) await act(button);
  } catch (trouble) {
    notice.textContent = trouble?.reason === "refused" ? "" : "That did not reach us. Please try again.";
    showTrouble(trouble);
  }
});
form.addEventListener("input", () => {
  dimOutdated();
  notice.textContent = "";
});

form.addEventListener("pages", ({ target }) => {
  const remark = target.closest(".part").querySelector(".on-answer");
  if (remark) remark.dataset.otherPages = "";
  dimOutdated();
  notice.textContent = "";
});

showSavedState([script]);
dimOutdated();
if (form.hasAttribute("data-pending")) awaitMarking({ pending: true });
