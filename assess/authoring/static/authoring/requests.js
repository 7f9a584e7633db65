// How the editor talks to the site.

export class SignedOut extends Error {}
export class Declined extends Error {}

export async function post(url, fields, { keepalive = false, seconds = 150 } = {}) {
  // Read afresh each time, because signing in again changes it.
  const token = document.cookie.match(/(?:^|; )[^=;]*csrftoken=([^;]+)/)?.[1] ?? "";
  const body = new FormData();
  for (const [name, value] of Object.entries(fields)) body.set(name, value);
  const response = await fetch(url, {
    method: "POST",
    body,
    keepalive,
    redirect: "manual",
    signal: AbortSignal.timeout(seconds * 1000),
    headers: { Accept: "application/json", "X-CSRFToken": token },
  });
  if (response.type === "opaqueredirect" || [401, 403].includes(response.status)) throw new SignedOut();
  if (response.status === 404) throw new Declined("This draft has been deleted, or is no longer yours to edit.");
  const reply = await response.json();
  if (!response.ok) throw new Declined(reply.error);
  return reply;
}

// Runs `work` after a pause, one run at a time. Asking during a run leads to one more.
export function coalesced(work) {
  let timer, running, again;
  async function run() {
    again = true;
    running ??= (async () => {
      try {
        while (again) {
          again = false;
          await work();
        }
      } finally {
        running = null;
      }
    })();
    return running;
  }
  return {
    after(milliseconds) {
      clearTimeout(timer);
      timer = setTimeout(run, milliseconds);
    },
    now() {
      clearTimeout(timer);
      return run();
    },
  };
}
