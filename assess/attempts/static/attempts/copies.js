// The copies of exam papers that a browser keeps, so that a paper can be reloaded with no connection.
//
// A copy is a cache. What is private in it is encrypted, with a key held in a cookie that expires when the exam ends.
// So it cannot be read after the end, or once cookies are cleared, even if no page of ours is opened to delete it.

const PREFIX = "assess-exam";
const PRIVATE = "/private/";
const NONCE_BYTES = 12;

export const CAN_KEEP = ["caches", "cookieStore"].every((name) => name in globalThis);
export const NO_PAPER = new URL("no_paper.html", import.meta.url).href;

export class Copy {
  /** `path` is the exam's address. */
  constructor(user, path) {
    Object.assign(this, { user, path, name: `${PREFIX} ${user} ${path}` });
    this.cookie = this.name.replace(/\W+/g, "-");
  }

  static async all() {
    const names = (await caches.keys()).map((name) => name.split(" "));
    return names.filter(([prefix]) => prefix === PREFIX).map(([, user, path]) => new Copy(user, path));
  }

  async isReadable() {
    return Boolean(await cookieStore.get(this.cookie));
  }

  /** Makes a key if there is none, and sets when it expires. */
  async keepUntil(expires) {
    const old = (await cookieStore.get(this.cookie))?.value;
    if (!old) await this.erase();
    await cookieStore.set({ name: this.cookie, value: old ?? crypto.getRandomValues(new Uint8Array(16)).join("."), expires });
  }

  /** Does nothing once the copy has been erased, as another tab may have done. */
  async write(name, value) {
    const [key, iv] = [await this.#key(), crypto.getRandomValues(new Uint8Array(NONCE_BYTES))];
    if (!key) return;
    const sealed = await crypto.subtle.encrypt({ name: "AES-GCM", iv }, key, new TextEncoder().encode(JSON.stringify(value)));
    await (await caches.open(this.name)).put(PRIVATE + encodeURIComponent(name), new Response(new Blob([iv, sealed])));
  }

  /** All that was written, by name. Empty if the key has gone. */
  async read() {
    const [key, cache] = [await this.#key(), await caches.open(this.name)];
    const open = async (request) => {
      const bytes = await (await cache.match(request)).arrayBuffer();
      const plain = await crypto.subtle.decrypt({ name: "AES-GCM", iv: bytes.slice(0, NONCE_BYTES) }, key, bytes.slice(NONCE_BYTES));
      return [decodeURIComponent(request.url.split(PRIVATE)[1]), JSON.parse(new TextDecoder().decode(plain))];
    };
    const opened = await Promise.allSettled(key ? (await privateIn(cache)).map(open) : []);
    return Object.fromEntries(opened.flatMap(({ value }) => (value ? [value] : [])));
  }

  /** The site's own scripts, styles and fonts, which are public. */
  async keepFiles(addresses) {
    const cache = await caches.open(this.name);
    await Promise.all(addresses.map(async (address) => cache.put(address, await fetchWhole(address))));
  }

  /** Takes away the paper and the answers, but leaves what is needed to say so. */
  async erase() {
    await cookieStore.delete(this.cookie);
    if (!(await caches.has(this.name))) return;
    const cache = await caches.open(this.name);
    await Promise.all((await privateIn(cache)).map((request) => cache.delete(request)));
  }

  /** Takes away everything. */
  async remove() {
    await cookieStore.delete(this.cookie);
    await caches.delete(this.name);
    await (await navigator.serviceWorker.getRegistration(this.path))?.unregister();
  }

  async #key() {
    const bytes = (await cookieStore.get(this.cookie))?.value.split(".");
    return bytes && crypto.subtle.importKey("raw", Uint8Array.from(bytes), "AES-GCM", false, ["encrypt", "decrypt"]);
  }
}

async function privateIn(cache) {
  return (await cache.keys()).filter((request) => new URL(request.url).pathname.startsWith(PRIVATE));
}

/** From the browser's own cache where it can be: these are the files that the page has just loaded. */
async function fetchWhole(address) {
  const response = await fetch(address, { cache: "force-cache" });
  if (!response.ok) throw new Error(`${address} could not be fetched.`);
  return response;
}
