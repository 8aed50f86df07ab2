/**
 * What edits have done, against the network as it was when Edit was last entered; and the step to
 * come back to.
 */

import { changesOfFlow } from "./changes.js";
import { agreement, partingSentence } from "./parting.js";

/** @import { Scene } from "../../player/types.js" */
/** @import { Changes, Standing } from "./changes.js" */
/**
 * @typedef {object} Comparison
 * @property {Changes} changes
 * @property {{step: number, sentence: () => string} | null} parting
 */

export class WhatIf {
  /** @type {Standing | null} */
  #before = null;
  /** @type {{standing: Standing, step: number} | null} where the user was in the run */
  #place = null;
  /** Whether the next edit is the first since Edit was entered. */
  #isFresh = true;
  /** A network that began with no flow has nothing to be compared with but its last state. */
  #isFromNothing = false;
  /** @type {Comparison | null} */
  #comparison = null;
  #now = /** @type {Standing} */ ({});

  /** @param {Standing} standing of another network */
  restart(standing) {
    this.#now = standing;
    this.#place = null;
    this.dismiss();
  }

  /** @returns {Comparison | null} */
  get comparison() {
    const [before, now] = [this.#before, this.#now];
    if (!before || !hasFlow(before) || !isPlain(before) || !isPlain(now)) return null;
    this.#comparison ??= { changes: changesOfFlow(before, now), parting: partingOf(before, now) };
    return this.#comparison;
  }

  /** Whether the user has yet to be taken back to a step. */
  get hasPlace() {
    return this.#place !== null;
  }

  /** The step at which the user left the run, before any edit. */
  get leftStep() {
    return this.#place?.step ?? 0;
  }

  beginEditing() {
    this.#isFresh = true;
    this.#isFromNothing = !hasFlow(this.#now);
  }

  endEditing() {
    if (this.#isFromNothing) this.dismiss();
    this.#isFromNothing = false;
  }

  dismiss() {
    this.#before = this.#comparison = null;
  }

  /** @param {number | null} step of the run at hand, to come back to; null once that is done */
  keep(step) {
    this.#place = step === null ? null : { standing: this.#now, step };
  }

  /**
   * @param {Standing} standing of the same network
   * @param {boolean} isEdited whether an edit has made a new run
   */
  follow(standing, isEdited) {
    if (isEdited && (this.#isFresh || this.#isFromNothing || !this.#before)) {
      this.#before = this.#now;
      this.#isFresh = false;
    }
    this.#now = standing;
    this.#comparison = null;
  }

  /** @param {Scene} scene the one at hand, now with all its steps */
  completed(scene) {
    for (const standing of [this.#before, this.#place?.standing, this.#now])
      if (standing && standing.scene.runKey === scene.runKey) standing.scene = scene;
    this.#comparison = null;
  }

  /**
   * The kept step if the two runs agree that far, and else the first at which they part.
   * @returns {number | null} null while the steps that would tell are on their way
   */
  keptStep() {
    const [place, now] = [this.#place, this.#now];
    if (!place || !areComparable(place.standing, now)) return 0;
    const { agreed, parts } = agreement(place.standing, now, place.step + 1);
    if (place.step < agreed) return place.step;
    if (parts) return agreed;
    if (now.scene.coming) return null;
    return place.standing.scene.steps[place.step].kind === "limit"
      ? now.scene.steps.length - 1
      : agreed;
  }
}

/** @param {Standing} standing beside no flow at all, every edge would only say "was 0" */
function hasFlow({ scene }) {
  return scene.outcome.flow.some(([amount]) => amount !== "0");
}

/** @param {Standing} standing whether it is the sellers' run from the start, of which edits speak */
function isPlain({ scene }) {
  return !scene.picture.reversed && !scene.resumed;
}

/**
 * Runs of two kinds part for their own reasons, which have nothing to do with an edit.
 * @param {Standing} before
 * @param {Standing} now
 */
function areComparable(before, now) {
  return isPlain(before) && isPlain(now) && before.scene.algorithm === now.scene.algorithm;
}

/**
 * @param {Standing} before
 * @param {Standing} now
 */
function partingOf(before, now) {
  if (!areComparable(before, now)) return null;
  const { agreed: step, parts } = agreement(before, now);
  return parts ? { step, sentence: () => partingSentence(before, now, step) } : null;
}
