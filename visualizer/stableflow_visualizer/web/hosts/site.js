/** The app as a static site: a worker answers its requests, and known replies spare the wait for it. */

import { start as startApp } from "../app/main.js";
import { h, patch } from "../ui/dom.js";
import { saveAndReload } from "../ui/storage.js";
import { loadCatalogues, setLanguage, t } from "../ui/words.js";
import { KnownReplies } from "./known_replies.js";
import { Requests, readReply } from "./requests.js";

/** @import { Request } from "./requests.js" */
/**
 * @typedef {object} Site
 * @property {string} app the folder of our own code and the prepared replies
 * @property {string} python the folder of Pyodide and the libraries
 * @property {Record<string, string>} prepared the file that answers each request
 * @property {object} lock Pyodide's description of itself
 * @property {string} worker its source
 */
/** @typedef {{ready?: true, progress?: string, reply?: Uint8Array<ArrayBuffer>, failure?: string}} News */

/** The pauses before loading is tried again. After the last, it is left to the visitor. */
const PAUSES_MS = [1000, 4000];
/** How a page of any build names its parts. */
const PARTS = /"site":\{"app":"(stableflow-\w+)","python":"(stableflow-\w+)"/;

class Python {
  requests = new Requests((request) => void this.#send(request));
  #site;
  #known;
  /** @type {Worker | null} started once the first reply is known to be there, or not */
  #worker = null;
  /** @type {"loading" | "restarting" | "ready" | "unloadable" | "sandboxed"} */
  #state = "loading";
  #failedLoads = 0;
  /** @type {Request | null} the request that only the worker can answer */
  #wanted = null;

  /** @param {Site} site */
  constructor(site) {
    this.#site = site;
    this.#known = new KnownReplies(site);
  }

  #begin() {
    this.#worker ??= this.#startWorker();
  }

  #startWorker() {
    const { app, python, lock, worker: source } = this.#site;
    // From text, since some hosts give a script a type that a worker would refuse.
    const script = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    const worker = new Worker(script, { type: "module" });
    worker.onmessage = ({ data }) => void this.#hear(data);
    worker.onerror = (event) => {
      event.preventDefault();
      this.#recover(event.message);
    };
    const address = (/** @type {string} */ folder) => new URL(`${folder}/`, location.href).href;
    worker.postMessage({ app: address(app), python: address(python), lock });
    return worker;
  }

  /** @param {Request} request */
  async #send(request) {
    const known = this.#state !== "ready" && (await this.#known.find(request));
    // Loading Python takes all of a small machine, so the first picture is painted before it.
    if (known) {
      requestAnimationFrame(() => setTimeout(() => this.#begin()));
      return this.requests.settle(known);
    }
    this.#begin();
    this.#wanted = request;
    this.#proceed();
  }

  #proceed() {
    if (this.#state === "ready") {
      this.requests.tell(null);
      if (this.#wanted) this.#worker?.postMessage(this.#wanted.body);
    } else if (this.#wanted || this.#state !== "loading") {
      const state = ["loading", "restarting"].includes(this.#state) ? "starting" : "away";
      const elsewhere = this.#state === "sandboxed" ? location.href : undefined;
      this.requests.tell({ state, text: [`host.${this.#state}`, {}], elsewhere });
    }
  }

  /** @param {News} news */
  async #hear({ ready, progress, reply, failure }) {
    if (failure !== undefined) this.#recover(failure);
    else if (progress) this.requests.tell(JSON.parse(progress));
    else if (ready) {
      this.#state = "ready";
      this.#failedLoads = 0;
      this.#proceed();
    } else if (reply && this.#wanted) {
      const request = this.#wanted;
      this.#wanted = null;
      const content = await readReply(reply);
      this.requests.settle(content);
      void this.#known.keep(request, content.result, reply);
    }
  }

  /** @param {string} cause */
  #recover(cause) {
    console.warn(`Python stopped: ${cause}`);
    if (this.#worker) this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker?.terminate();
    const wasReady = this.#state === "ready";
    const pause = wasReady ? 0 : PAUSES_MS[this.#failedLoads++];
    // A frame with no origin may neither start the worker nor read the site's files.
    const isSandboxed = !wasReady && window.origin === "null";
    if (!wasReady && !isSandboxed) void followNewBuild(this.#site);
    if (isSandboxed) this.#state = "sandboxed";
    else if (pause === undefined) this.#state = "unloadable";
    else setTimeout(() => (this.#worker = this.#startWorker()), pause);
    if (wasReady) {
      this.#state = "restarting";
      if (this.#wanted) this.requests.interrupted();
      if (this.#wanted !== this.requests.first) this.#wanted = null;
    }
    this.#proceed();
  }
}

/**
 * A cached page may ask for parts that a new build has removed. Then it gives way to the new page.
 * That is asked for under a query of its own, which no cache has seen, and which stops a loop.
 * @param {Site} site
 */
async function followNewBuild({ app, python }) {
  const latest = await fetch(`${location.pathname}?at=${Date.now()}`, { cache: "no-store" })
    .then((response) => response.text())
    .catch(() => "");
  const [, newApp, newPython] = PARTS.exec(latest) ?? [];
  if (!newApp || (newApp === app && newPython === python)) return;
  const address = new URL(location.href);
  const build = `${newApp}-${newPython}`.replaceAll("stableflow-", "");
  if (address.searchParams.get("build") === build) return;
  address.searchParams.set("build", build);
  history.replaceState(history.state, "", address);
  saveAndReload();
}

/**
 * @param {HTMLElement} parent
 * @param {Parameters<typeof startApp>[1] & {site: Site}} data
 */
export function start(parent, data) {
  if (location.protocol !== "file:") return startApp(parent, data, new Python(data.site).requests);
  loadCatalogues(data.catalogues);
  setLanguage(navigator.language.slice(0, 2));
  const style = "max-width: 40em; margin: 3em auto; font: 1.1em / 1.4 system-ui, sans-serif";
  const advice = [h("p", {}, t("host.serve")), h("pre", {}, "python3 -m http.server")];
  patch(parent, h("main", { style }, h("h1", {}, "Stableflow"), advice));
}
