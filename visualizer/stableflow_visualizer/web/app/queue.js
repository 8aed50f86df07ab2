/** Edits and other work on the network take effect one at a time, in the order in which they came. */

/** @import { Edit } from "./workspace.js" */

const NAME_FIELDS = ["name", "other", "before", "tail", "head"];

/**
 * @param {Edit[]} edits
 * @returns {Edit[]} with those that were made together taken apart
 */
export function singleEdits(edits) {
  return edits.flatMap((edit) => (edit.op === "together" ? edit.edits : edit));
}

/**
 * @param {Record<string, any>[]} named edits, or anything that speaks of vertices as they do
 * @param {string} name
 * @param {string} to
 */
export function renameIn(named, name, to) {
  for (const item of named) for (const key of NAME_FIELDS) if (item[key] === name) item[key] = to;
}

export class Queue {
  /** @type {(Edit | (() => Promise<void>))[]} an edit leaves only when it has been answered */
  #waiting = [];
  #working = false;

  /** @param {(edits: Edit[]) => Promise<void>} apply sends a batch, and calls `answered` */
  constructor(apply) {
    this.apply = apply;
  }

  /** The edits that have been made and not yet answered. */
  get edits() {
    return this.#waiting.filter((item) => typeof item !== "function");
  }

  /** @param {Edit} edit */
  add(edit) {
    this.#waiting.push(edit);
    void this.#work();
  }

  /**
   * Put edits ahead of all that waits. Only a task whose turn it is may do so.
   * @param {Edit[]} edits
   */
  addFirst(edits) {
    this.#waiting.unshift(...edits);
  }

  /**
   * @template T
   * @param {() => Promise<T>} task
   * @returns {Promise<T>}
   */
  inTurn(task) {
    return new Promise((resolve, reject) => {
      this.#waiting.push(() => task().then(resolve, reject));
      void this.#work();
    });
  }

  /** Apply every waiting edit ahead of its turn. Only a task whose turn it is may do so. */
  async flush() {
    while (this.edits.length) await this.#applyBatch(this.edits);
  }

  /** @param {Edit[]} edits */
  answered(edits) {
    this.#waiting = this.#waiting.filter(
      (item) => typeof item === "function" || !edits.includes(item),
    );
  }

  /**
   * Edits made while a rename was on its way still use the old name.
   * @param {string} name
   * @param {string} to
   */
  renamed(name, to) {
    renameIn(singleEdits(this.edits), name, to);
  }

  async #work() {
    if (this.#working) return;
    this.#working = true;
    try {
      while (this.#waiting.length) {
        const task = this.#waiting.findIndex((item) => typeof item === "function");
        if (task) await this.#applyBatch(this.edits.slice(0, task < 0 ? undefined : task));
        else await /** @type {() => Promise<void>} */ (this.#waiting.shift())();
      }
    } finally {
      this.#working = false;
    }
  }

  /**
   * A batch ends at a rename, since the edits after it may have to be told the new name.
   * @param {Edit[]} edits
   */
  #applyBatch(edits) {
    const rename = edits.findIndex(({ op }) => op === "rename");
    return this.apply(rename < 0 ? edits : edits.slice(0, rename + 1));
  }
}
