/** Plays a film against the clock. Whatever comes next cuts it short, so nobody waits for it. */

import { prefersStillness } from "./drawing/camera.js";
import { backwards, lengthOf, paced } from "./film.js";

/** @import { Beat } from "./film.js" */

/** At a higher speed, steps follow each other with no motion. */
const FASTEST = 4;

export class Reel {
  /** @type {Beat[]} */
  #beats = [];
  #at = 0;
  #timer = 0;
  #changed;

  /** @param {() => void} changed is called when a beat has ended */
  constructor(changed) {
    this.#changed = changed;
  }

  /**
   * The beat that pictures are moving through, and the look that was last reached; null if no film
   * is on.
   */
  get now() {
    const beat = this.#beats[this.#at];
    return beat ? { beat, reached: this.#beats[Math.max(this.#at - 1, 0)].look } : null;
  }

  /** Of the film that is on, in ms. */
  get length() {
    return lengthOf(this.#beats);
  }

  /**
   * @param {() => Beat[]} film which is made only if motion is wanted
   * @param {boolean} forward
   * @param {number} speed
   */
  play(film, forward, speed) {
    this.stop();
    if (prefersStillness() || speed > FASTEST) return;
    this.#beats = paced(forward ? film() : backwards(film()), speed);
    this.#wait();
  }

  stop() {
    clearTimeout(this.#timer);
    [this.#beats, this.#at] = [[], 0];
  }

  #wait() {
    const beat = this.#beats[this.#at];
    if (!beat) return;
    this.#timer = window.setTimeout(() => {
      this.#at++;
      this.#changed();
      this.#wait();
    }, beat.duration);
  }
}
