/**
 * A long run comes cut short, with its final flow. This fetches the rest of its steps in parts. Each
 * part takes its turn in the queue, so an edit waits for one at most, and a new run ends the fetching.
 */

/** @import { Scene, Step } from "../player/types.js" */
/** @import { Phrase } from "../ui/words.js" */
/** @import { Queue } from "./queue.js" */
/** @import { Shown } from "./workspace.js" */
/**
 * @typedef {object} Listener
 * @property {(args: object) => Promise<{steps: Step[], ending?: Partial<Scene>}>} ask for a part
 * @property {(rest: Partial<Scene>) => void} arrived what makes the scene whole
 * @property {(error: Phrase) => void} failed
 */
/** @typedef {{runKey?: string, request: object, steps: Step[], fetching: Promise<void> | null, isAwaited?: boolean}} Job */

/** While the user is editing, the next edit should not have to wait for steps that nobody will see. */
const PAUSE_MS = 700;
/** The ending has a final flow again only if even the whole run is cut. */
const UNCUT = { coming: false, final: undefined, finalOffer: undefined };

export class RestOfRun {
  /** @type {Job | null} */
  #job = null;
  /** @type {ReturnType<typeof setTimeout> | undefined} set during a pause */
  #timer;

  /**
   * @param {Queue} queue
   * @param {Listener} listener
   */
  constructor(queue, listener) {
    this.queue = queue;
    this.listener = listener;
  }

  /**
   * @param {Shown} shown
   * @param {boolean} isEdited
   */
  follow({ scene, document, view }, isEdited) {
    if (scene?.coming && scene.runKey === this.#job?.runKey) return;
    this.#job = null;
    if (!scene?.coming) return;
    // Its last step only says that it is cut.
    const steps = scene.steps.slice(0, -1);
    this.#job = { runKey: scene.runKey, request: { document, view }, steps, fetching: null };
    this.pause(isEdited ? PAUSE_MS : 0);
  }

  /** Ask for no part for a while, unless somebody is waiting for the steps. */
  pause(duration = PAUSE_MS) {
    if (!this.#job || this.#job.isAwaited) return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#begin(), duration);
  }

  /** Fetch now, and wait for the run on screen, even if that becomes another meanwhile. */
  async hurry() {
    for (let tried = null; this.#job && this.#job !== tried; ) {
      tried = this.#job;
      tried.isAwaited = true;
      await this.#begin();
    }
  }

  #begin() {
    const job = this.#job;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (job) job.fetching ??= this.#fetch(job);
    return job?.fetching;
  }

  /** @param {Job} job */
  async #fetch(job) {
    try {
      while (job === this.#job && !this.#timer) await this.queue.inTurn(() => this.#fetchPart(job));
    } catch (failure) {
      if (failure instanceof Error) throw failure;
      // What has come is kept, and the next who wants the steps tries again.
      this.listener.failed(/** @type {{error: Phrase}} */ (failure).error);
    }
    job.fetching = null;
  }

  /** @param {Job} job */
  async #fetchPart(job) {
    if (job !== this.#job) return;
    const { steps, ending } = await this.listener.ask({ ...job.request, first: job.steps.length });
    job.steps = job.steps.concat(steps);
    if (!ending) return;
    this.#job = null;
    this.listener.arrived({ ...UNCUT, ...ending, steps: job.steps });
  }
}
