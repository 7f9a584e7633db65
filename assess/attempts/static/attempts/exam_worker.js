// The service worker of one exam. It stands aside unless the site cannot be reached, and then answers from the copy.

import { Copy, NO_PAPER } from "./copies.js";

const PATH = new URL(registration.scope).pathname;
const PATIENCE = 10_000;
// The pages that came from the copy, whose files should not wait for a connection either.
const copied = new Set();

addEventListener("install", () => skipWaiting());
addEventListener("fetch", (event) => {
  const { request } = event;
  const { pathname } = new URL(request.url);
  if (request.method !== "GET") return;
  if (request.mode === "navigate" && pathname === PATH) event.respondWith(page(event));
  else if (pathname.startsWith("/static/")) event.respondWith(file(event));
});

async function page({ request, resultingClientId }) {
  const live = fetch(request).catch(() => Response.error());
  const prompt = await Promise.race([live, new Promise((resolve) => setTimeout(resolve, PATIENCE))]);
  if (prompt && prompt.type !== "error" && prompt.status < 500) return prompt;
  const standIn = (await paper().catch(() => null)) ?? (prompt?.type === "error" && (await kept(NO_PAPER)));
  if (!standIn) return live;
  copied.add(resultingClientId);
  return standIn;
}

async function paper() {
  const copy = (await Copy.all()).find(({ path }) => path === PATH);
  const { paper, ...notes } = await copy.read();
  if (!paper || notes.end <= Date.now()) {
    await copy.erase();
    return null;
  }
  const html = paper.html.replace("<html", () => `<html data-kept="${encodeURIComponent(JSON.stringify(notes))}"`);
  const headers = { "Content-Type": "text/html; charset=utf-8", "Cache-Control": "no-store", "Content-Security-Policy": paper.policy, "X-Frame-Options": "DENY" };
  return new Response(`<!doctype html>${html}`, { headers });
}

async function file({ request, clientId }) {
  return (copied.has(clientId) && (await kept(request))) || fetch(request).catch(async () => (await kept(request)) ?? Response.error());
}

const kept = (request) => caches.match(request, { ignoreVary: true });
