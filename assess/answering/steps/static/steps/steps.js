// Asks, checks and shows the steps under a part. The practice page calls these.

import { ask } from "../site/requests.js";

// Marking may take a second, slower try.
const PATIENCE = 45;
let busy = false;

/** `place` puts the server's fragments on the page. */
export async function takeStep(button, place) {
  if (busy) return;
  const [steps, [action, name]] = [button.closest(".steps"), button.value.split(":")];
  busy = true;
  try {
    await refresh(steps, button.value, place);
  } finally {
    busy = false;
  }
  const step = [...steps.querySelectorAll("[data-step]")].find((each) => each.dataset.step === name);
  (step?.querySelector("input") ?? step ?? steps.querySelector(".step-panel")).focus();
  if (action === "answer") {
    const said = step?.querySelector(".problem") ?? step?.querySelector(".verdict");
    document.getElementById("step-status").textContent = said?.textContent ?? "";
  }
}

/** What is on offer changes when a part is marked. */
export async function refreshSteps(place) {
  for (const steps of document.querySelectorAll(".steps:has(.step-panel)")) {
    if (!steps.contains(document.activeElement)) await refresh(steps, `look::${steps.dataset.stepsOf}`, place).catch(() => {});
  }
}

async function refresh(steps, value, place) {
  const typed = () => [...steps.querySelectorAll("input")].map((input) => [input.name, input.value]);
  const { fragments } = await ask(steps.dataset.address, new URLSearchParams([["step", value], ...typed()]), { seconds: PATIENCE });
  const kept = new Map(typed());
  place(fragments);
  for (const input of steps.querySelectorAll("input")) input.value = kept.get(input.name) ?? input.value;
}

for (const steps of document.querySelectorAll(".steps")) {
  // Enter would press the form's first button, and spend attempts on the parts.
  steps.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !event.target.matches("input")) return;
    event.preventDefault();
    event.target.closest(".step-entry").querySelector("button").click();
  });
  // The second half of a double click could land on the button for the step after, or take the focus from the new box.
  let wasOnAButton = false;
  steps.addEventListener("mousedown", (event) => {
    if (event.detail === 1) wasOnAButton = Boolean(event.target.closest("button"));
    else if (wasOnAButton) event.preventDefault();
  });
  steps.addEventListener("click", (event) => {
    if (event.detail > 1 && event.target.closest("button")) event.preventDefault();
  });
}
