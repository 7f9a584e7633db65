// How a page talks to the site.

export class Unsent extends Error {
  /** `reason` is "offline", "failing", "signed-out" or "refused". Only a refusal has a message. */
  constructor(reason, message = "") {
    super(message);
    this.reason = reason;
  }
}

/**
 * Fetches JSON, posting `body` if there is one. Any failure is an `Unsent`.
 * A 404 is a refusal in the words of `ifMissing`. Without them, it means that somebody else has signed in.
 */
export async function ask(url, body, { seconds = 15, keepalive = false, ifMissing = "", credentials = "same-origin" } = {}) {
  // Read afresh each time, because signing in again changes it.
  const token = document.cookie.match(/(?:^|; )[^=;]*csrftoken=([^;]+)/)?.[1]
    ?? document.querySelector("[name=csrfmiddlewaretoken]")?.value;
  const response = await fetch(url, {
    method: body ? "POST" : "GET",
    headers: { Accept: "application/json", "X-CSRFToken": token },
    redirect: "manual",
    signal: AbortSignal.timeout(1000 * seconds),
    keepalive,
    credentials,
    body,
  }).catch(() => null);
  if (response?.status === 404 && ifMissing) throw new Unsent("refused", ifMissing);
  if (response?.type === "opaqueredirect" || [401, 403, 404].includes(response?.status)) throw new Unsent("signed-out");
  const reply = await response?.json().catch(() => null);
  if (response?.ok && reply) return reply;
  throw reply?.error ? new Unsent("refused", reply.error) : new Unsent(response?.status >= 500 ? "failing" : "offline");
}

export function asForm(fields) {
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) form.set(name, value);
  return form;
}

/**
 * Runs `work` now or after a pause, one run at a time. Asking during a run, however often, leads to one more.
 * `now()` resolves to the result of a run that starts after the call.
 */
export function coalesced(work) {
  let timer = null;
  let waiting = null;
  let finished = Promise.resolve();

  function now() {
    clearTimeout(timer);
    if (!waiting) {
      waiting = finished.then(() => {
        waiting = null;
        return work();
      });
      finished = waiting.catch((error) => reportError(error));
    }
    return waiting;
  }

  function after(milliseconds) {
    clearTimeout(timer);
    timer = setTimeout(now, milliseconds);
  }

  return { now, after };
}
