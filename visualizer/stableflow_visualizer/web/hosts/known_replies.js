/**
 * Replies that need no Python: the samples', which the build prepared, and the last network that
 * this browser showed. They are a shortcut only, so any failure here just means asking Python.
 */

import { readReply } from "./requests.js";

/** @import { Request } from "./requests.js" */
/**
 * @typedef {object} Kept
 * @property {string} app
 * @property {string} asked
 * @property {string} reopening
 * @property {Uint8Array<ArrayBuffer>} reply
 * @property {string} [runKey]
 * @property {any} [later] a later result for the same run, as after a move: it has only a `setting`
 */

const MAX_KEPT_BYTES = 4_000_000;
/** A browser's database can stall, and must not hold up the page. */
const PATIENCE_MS = 1000;

export class KnownReplies {
  #app;
  #prepared;
  /** Not local storage, whose little room belongs to the user's networks. */
  #database = finished(() => {
    const opening = indexedDB.open("stableflow");
    opening.onupgradeneeded = () => opening.result.createObjectStore("last reply");
    return opening;
  }).catch(() => null);

  /** @param {{app: string, prepared: Record<string, string>}} site */
  constructor({ app, prepared }) {
    this.#app = app;
    this.#prepared = prepared;
  }

  /**
   * @param {Request} request
   * @returns {Promise<{result: object} | null>}
   */
  async find({ op, args }) {
    if (op !== "open") return null;
    const request = inOrder({ op, arguments: args });
    const file = this.#prepared[request];
    const lookup = file ? this.#fetch(file) : this.#recall(request);
    const late = new Promise((resolve) =>
      setTimeout(resolve, file ? 5 * PATIENCE_MS : PATIENCE_MS),
    );
    const result = await Promise.race([lookup.catch(() => null), late]);
    return result ? { result } : null;
  }

  /**
   * A reply that shows a network answers its own request, and the one that reopens its document.
   * @param {Request} request
   * @param {any} result
   * @param {Uint8Array<ArrayBuffer>} reply the same, compressed
   */
  async keep({ op, args, body }, result, reply) {
    if (!result?.document || !result.view || body.length + reply.length > MAX_KEPT_BYTES) return;
    const { document, view } = result;
    const reopening = inOrder({ op: "open", arguments: { source: { document }, view } });
    const [asked, runKey] = [inOrder({ op, arguments: args }), result.scene?.runKey];
    /** @type {Kept} */
    let kept = { app: this.#app, asked, reopening, reply, runKey };
    if (result.setting) {
      const earlier = await this.#kept().catch(() => undefined);
      if (!earlier || !("held" in args) || earlier.runKey !== args.held) return;
      kept = { ...earlier, asked, reopening, later: result };
    }
    await this.#store("readwrite", (store) => store.put(kept, location.pathname)).catch(() => {});
  }

  /** @returns {Promise<Kept | undefined>} */
  #kept() {
    return this.#store("readonly", (store) => store.get(location.pathname));
  }

  /** @param {string} file */
  async #fetch(file) {
    const response = await fetch(`${this.#app}/${file}`);
    return (await readReply(await response.blob())).result;
  }

  /** @param {string} request */
  async #recall(request) {
    const kept = await this.#kept();
    if (kept?.app !== this.#app || ![kept.asked, kept.reopening].includes(request)) return null;
    const { result: first } = await readReply(kept.reply);
    const { setting, ...later } = kept.later ?? {};
    const result = setting ? { ...later, scene: { ...first.scene, ...setting } } : first;
    if (request === kept.asked) return result;
    // What it said of an edit, a file or a link is no news now.
    return result && { ...result, place: null, notes: [] };
  }

  /**
   * @param {IDBTransactionMode} mode
   * @param {(store: IDBObjectStore) => IDBRequest} use
   */
  async #store(mode, use) {
    const database = await this.#database;
    return finished(() => use(database.transaction("last reply", mode).objectStore("last reply")));
  }
}

/**
 * @param {() => IDBRequest} begin
 * @returns {Promise<any>}
 */
function finished(begin) {
  return new Promise((resolve, onerror) => {
    const request = begin();
    Object.assign(request, { onsuccess: () => resolve(request.result), onerror });
  });
}

/**
 * JSON with its keys in order, so that equal requests are equal strings.
 * @param {object} request
 */
function inOrder(request) {
  return JSON.stringify(request, (_, value) =>
    value?.constructor === Object
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value,
  );
}
