// On every page: clears away copies of exam papers that should no longer be here, and looks after unsent answers at sign-out.

import { CAN_KEEP, Copy } from "./copies.js";

const UNSENT = /^assess:((\d+)-\d+):/;
const { user } = document.body.dataset;

async function removeCopies(isUnwanted) {
  for (const copy of CAN_KEEP ? await Copy.all() : []) if (await isUnwanted(copy)) await copy.remove();
}

/** It is somebody else's, or its time is up, or the site has just shown something else at its address. */
async function isOutdated(copy) {
  if (copy.user !== user) return true;
  return copy.path === location.pathname ? !document.getElementById("hand-in") : !(await copy.isReadable());
}

/** Each script with an answer that has not reached the site, as an outbox wants it described. */
function unsentScripts() {
  try {
    const scripts = new Map(Object.keys(localStorage).flatMap((key) => (UNSENT.test(key) ? [key.match(UNSENT).slice(1)] : [])));
    return [...scripts].map(([script, id]) => ({ dataset: { script, save: `/scripts/${id}/save/` } }));
  } catch {
    return []; // Storage is forbidden, so nothing is in it.
  }
}

/** Resolves to the outboxes that could not be emptied. Another person's answers are left for them to send. */
async function sendUnsent(scripts) {
  const { Outbox } = await import("./outbox.js");
  const outboxes = scripts.map((script) => new Outbox(script));
  for (const outbox of outboxes) outbox.recover();
  await Promise.all(outboxes.map((outbox) => outbox.flush()));
  return outboxes.filter((outbox) => outbox.unsent && outbox.trouble?.reason !== "signed-out");
}

function agreesToLeave(outboxes, refusal) {
  const count = outboxes.reduce((sum, outbox) => sum + outbox.held.size, 0);
  const [what, it] = count === 1 ? ["One answer on this device has", "it"] : [`${count} answers on this device have`, "them"];
  const then = refusal
    ? `${refusal.message} If you sign out now, you lose ${it}.`
    : `The site cannot be reached. To send ${it} later, open the question again in this browser.`;
  return confirm(`${what} not been saved. ${then} Sign out?`);
}

async function signOut(form) {
  const scripts = unsentScripts();
  const stuck = scripts.length ? await sendUnsent(scripts).catch(() => []) : [];
  // Only a refusal shows that an answer is this person's, and that keeping it is no use.
  const refused = stuck.filter((outbox) => outbox.trouble?.reason === "refused");
  if (stuck.length && !agreesToLeave(refused.length ? refused : stuck, refused[0]?.trouble)) return;
  for (const outbox of refused) for (const part of [...outbox.held.keys()]) outbox.release(part);
  await removeCopies(() => true).catch(() => {});
  form.submit();
}

document.querySelector("form[action$='/sign-out/']")?.addEventListener("submit", (event) => {
  event.preventDefault();
  signOut(event.target);
});
// An error page may not know who is signed in.
if (user !== undefined) removeCopies(isOutdated).catch(() => {});
