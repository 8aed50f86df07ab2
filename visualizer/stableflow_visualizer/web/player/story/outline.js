/** A run as an outline: iterations, which open into operations, which open into events. */

import { Run } from "../run.js";
import { stepsBetween } from "../stepping.js";
import { tell } from "./narration.js";

/** @import { Phrase } from "../../ui/words.js" */
/** @import { Range, StepSize } from "../stepping.js" */
/** @import { Scene } from "../types.js" */
/** @typedef {Range & {size: StepSize}} Entry */

export class Outline {
  #run;
  /** @type {Map<string, Phrase[]>} */
  #told = new Map();

  /** @param {Scene} scene */
  constructor(scene) {
    // A caption ends a step, but it is no border of an operation or an iteration.
    this.#run = new Run({ ...scene, captions: [] });
    this.steps = scene.steps;
    this.top = this.#split({ from: -1, to: this.#run.last }, "iteration");
  }

  /**
   * What an entry opens into. An iteration of one operation opens straight into its events.
   * @param {Entry} entry
   * @returns {Entry[]}
   */
  partsOf(entry) {
    if (entry.to === entry.from + 1) return [];
    const operations = this.#split(entry, "operation");
    return operations.length > 1 ? operations : this.#split(entry, "event");
  }

  /**
   * @param {Range} entry
   * @returns {Phrase[]}
   */
  words({ from, to }) {
    const key = `${from} ${to}`;
    if (!this.#told.has(key)) {
      this.#run.seek(to);
      this.#told.set(key, tell(this.#run, from));
    }
    return this.#told.get(key) ?? [];
  }

  /**
   * @param {Range} range
   * @param {StepSize} size
   * @returns {Entry[]}
   */
  #split(range, size) {
    return stepsBetween(this.#run.scene, range, size).map((part) => ({ ...part, size }));
  }
}
