// Changes the rubric without leaving the answer in hand.

import { ask } from "../site/requests.js";

const dialog = document.getElementById("rubric-editor");
const rows = document.getElementById("rubric-rows");
const outcome = document.getElementById("rubric-outcome");
const { rubric: address, lecturer } = document.getElementById("desk").dataset;

export const isEditing = () => dialog.open;

export function editRubric(pile) {
  rows.replaceChildren(...[...pile.rubric, null].map((point, place) => rowFor(pile, point, place)));
  outcome.textContent = "";
  dialog.showModal();
  rows.querySelector("input:not([readonly])").focus();
}

function rowFor(pile, point, place) {
  const row = document.getElementById("rubric-row").content.firstElementChild.cloneNode(true);
  const [words, marks, save, remove] = row.elements;
  const name = point ? `item ${place + 1}` : "a new item";
  words.setAttribute("aria-label", `Words of ${name}`);
  marks.setAttribute("aria-label", `Marks for ${name}`);
  if (point) [words.value, marks.value] = [point.words, point.marks];
  else [words.placeholder, save.textContent, remove.hidden] = ["A new item", "Add", true];
  if (point && lecturer === undefined) words.readOnly = marks.readOnly = save.hidden = remove.hidden = true;
  row.addEventListener("submit", (event) => {
    event.preventDefault();
    const removing = event.submitter === remove;
    if (removing && !confirm("Remove this item from every answer that has it?")) return;
    const values = removing ? point : { words: words.value, marks: marks.valueAsNumber };
    send(pile, row, point, { ...values, id: point?.id, revision: point?.revision, remove: removing });
  });
  return row;
}

async function send(pile, row, point, change) {
  try {
    await pile.flush();
    const { moved } = await ask(address, JSON.stringify(change), { seconds: 60 });
    await pile.refresh();
    redraw(pile, row, point);
    outcome.textContent = point ? `Saved. The marks of ${moved} answer${moved === 1 ? " have" : "s have"} changed.` : "Added.";
  } catch (trouble) {
    outcome.textContent = trouble.message || "That did not reach us. Please try again.";
    if (point && trouble.message.startsWith("A colleague")) pile.refresh().then(() => redraw(pile, row, point));
  }
}

/** Only the one row, so that what is typed in the others stays. */
function redraw(pile, row, point) {
  const place = point ? pile.rubric.findIndex((each) => each.id === point.id) : pile.rubric.length - 1;
  const fresh = [...(place < 0 ? [] : [rowFor(pile, pile.rubric[place], place)]), ...(point ? [] : [rowFor(pile, null)])];
  row.replaceWith(...fresh);
  (fresh.at(-1) ?? rows.lastElementChild).elements.words.focus();
}
