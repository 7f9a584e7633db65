// Choosing among questions: a preview that unfolds, and a search that hides rows without losing what is ticked.
import { ask, coalesced } from "../site/requests.js";

const PAUSE = 200;

for (const glance of document.querySelectorAll(".glance")) {
  glance.addEventListener("toggle", async () => {
    if (!glance.open || glance.querySelector(".script")) return;
    const reply = await ask(glance.dataset.from, null, { seconds: 60 }).catch(() => null);
    if (reply) glance.lastChild.innerHTML = reply.html;
    else glance.querySelector(".help").textContent = "The preview could not be fetched. Close it and try again.";
    dispatchEvent(new Event("htmx:afterSettle"));
  });
}

const search = document.getElementById("picker-search");
const searching = coalesced(async () => {
  const reply = await ask(`${search.action}?${new URLSearchParams(new FormData(search))}`).catch(() => null);
  const boxes = [...document.querySelectorAll('.question-picker [name="questions"]')];
  const matches = boxes.filter((box) => reply?.questions.includes(box.value) ?? true);
  for (const box of boxes) box.closest("tbody").hidden = !box.checked && !matches.includes(box);
  const found = `${matches.length} of ${boxes.length} match. Those that you have ticked stay in view.`;
  const words = matches.length < boxes.length ? found : "";
  document.getElementById("picker-found").textContent = reply ? words : "The search failed, so every question is shown.";
});
for (const control of search?.elements ?? []) control.addEventListener("input", () => searching.after(PAUSE));
search?.addEventListener("submit", (event) => {
  event.preventDefault();
  searching.now();
});
