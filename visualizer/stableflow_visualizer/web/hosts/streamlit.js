/** The app under Streamlit. Requests go by a socket of our own, which hosts/streamlit/line.py takes. */

import { start } from "../app/main.js";
import { Requests, readReply } from "./requests.js";

const RETRY_MS = 1000;
/** In characters. A request so long takes a while even to be read. */
const LONG_REQUEST = 3_000_000;
/** The code with which a server closes a socket on a message that it cannot take. */
const TOO_BIG = 1009;

class Line {
  requests = new Requests(() => this.#sendFirst());
  #socket = this.#open();
  /** @type {"unsent" | "sent" | "answered"} the first request; an answered one's reply is being read */
  #first = "unsent";

  #open() {
    const folder = location.pathname.replace(/\/$/, "");
    const address = `${location.origin.replace(/^http/, "ws")}${folder}/_stcore/stream?stableflow`;
    const socket = new WebSocket(address);
    socket.binaryType = "arraybuffer";
    socket.onopen = () => {
      this.requests.tell(null);
      this.#sendFirst();
    };
    socket.onmessage = ({ data }) =>
      typeof data === "string" ? this.requests.tell(JSON.parse(data)) : void this.#read(data);
    socket.onclose = ({ code }) => this.#closed(code);
    return socket;
  }

  #sendFirst() {
    const request = this.requests.first;
    if (!request || this.#first !== "unsent" || this.#socket.readyState !== WebSocket.OPEN) return;
    this.#first = "sent";
    this.#socket.send(request.body);
    if (request.body.length > LONG_REQUEST)
      this.requests.tell({ state: "working", text: ["host.working", {}] });
  }

  /** @param {ArrayBuffer} packed */
  async #read(packed) {
    this.#first = "answered";
    const reply = await readReply(packed);
    this.#first = "unsent";
    this.requests.settle(reply);
  }

  /** @param {number} code */
  #closed(code) {
    if (this.#first === "sent") {
      this.#first = "unsent";
      if (code === TOO_BIG) this.requests.settle({ error: ["host.message_size", {}] });
      else this.requests.interrupted();
    }
    this.requests.tell({ state: "away", text: ["host.away", {}] });
    setTimeout(() => (this.#socket = this.#open()), RETRY_MS);
  }
}

/** On a lost connection, Streamlit's dialog blames the internet and makes the rest of the page inert. */
function closeStreamlitsDialogs() {
  // Our own page is in a shadow tree, so only Streamlit's changes are heard.
  new MutationObserver(() => {
    const dismiss = document.querySelector('[data-testid="stDialog"] [aria-label="Close"]');
    if (dismiss instanceof HTMLElement) dismiss.click();
  }).observe(document.body, { subtree: true, childList: true });
}

/**
 * @param {any} bundle
 * @returns {HTMLElement} in which the app will start
 */
export function connect(bundle) {
  const container = document.createElement("div");
  const { requests } = new Line();
  closeStreamlitsDialogs();
  requests.call("boot").then(
    (boot) => start(container, { ...bundle, ...boot }, requests),
    ({ error }) => (container.textContent = error.en ?? bundle.catalogues.en[error[0]]),
  );
  return container;
}
