/** What every host of the app shares: calls wait in a queue, and go to the service one at a time. */

/** @import { Call, Host, Status } from "../app/host.js" */
/** @typedef {{op: string, args: object, body: string}} Request */

/** A request that was in hand each time the service went down may be what brings it down. */
const MAX_TRIES = 3;

/** @implements {Host} */
export class Requests {
  /** @type {(Request & {tries: number, resolve: (value: any) => void, reject: (error: any) => void})[]} */
  #waiting = [];
  /** @type {((status: Status | null) => void)[]} */
  #listeners = [];
  /** @type {Status | null} */
  #status = null;
  #send;

  /** @param {(request: Request) => void} send called when a request's turn comes */
  constructor(send) {
    this.#send = send;
  }

  /** @returns {Request | undefined} the one whose turn it is */
  get first() {
    return this.#waiting[0];
  }

  /** @type {Call} */
  call = (op, args = {}) => {
    return new Promise((resolve, reject) => {
      try {
        const body = JSON.stringify({ op, arguments: args });
        this.#waiting.push({ op, args, body, tries: 0, resolve, reject });
      } catch {
        return reject({ error: ["host.too_large", {}] });
      }
      if (this.#waiting.length === 1) this.#send(this.#waiting[0]);
    });
  };

  /** @type {Host["watch"]} */
  watch = (listener) => {
    this.#listeners.push(listener);
    listener(this.#status);
  };

  /** @param {Status | null} status */
  tell(status) {
    if (JSON.stringify(status) === JSON.stringify(this.#status)) return;
    this.#status = status;
    for (const listener of this.#listeners) listener(status);
  }

  /** @param {{result?: any, error?: unknown}} reply to the first request */
  settle(reply) {
    const request = this.#waiting.shift();
    if (this.#status?.state === "working") this.tell(null);
    if ("error" in reply) request?.reject(reply);
    else request?.resolve(reply.result);
    if (this.first) this.#send(this.first);
  }

  /** The service went down with the first request in hand. The host sends it again, if it stays. */
  interrupted() {
    if (++this.#waiting[0].tries === MAX_TRIES) this.settle({ error: ["host.gave_up", {}] });
  }
}

/**
 * @param {BufferSource | Blob} packed compressed JSON, as the service writes it
 * @returns {Promise<{result?: any, error?: unknown}>} never rejects
 */
export function readReply(packed) {
  const text = new Response(packed).body?.pipeThrough(new DecompressionStream("deflate"));
  return new Response(text).json().catch(() => ({ error: ["host.too_large", {}] }));
}
