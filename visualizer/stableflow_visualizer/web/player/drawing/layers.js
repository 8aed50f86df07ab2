/** A frame on the screen: one canvas for its backdrop, and one for what moves over that. */

import { prefersStillness } from "./camera.js";
import { prepare } from "./canvas.js";

/** @import { Shot, Size, Surface } from "./types.js" */

const GLIDE = { duration: 380, easing: "ease-out" };

export class Layers {
  #current = sheet("layers");
  /** While the camera glides, the picture before shows where the new one does not reach yet. */
  #parting = sheet("layers parting");
  elements = [this.#current.element, this.#parting.element];
  /** @type {{from: Shot, to: Shot, animations: Animation[]} | null} */
  #glide = null;
  #size;

  /** @param {Size} size */
  constructor(size) {
    this.#size = size;
  }

  /**
   * @param {"backdrop" | "action"} name
   * @param {number} unit pixels to a mark
   * @param {(surface: Surface) => void} paint
   */
  paint(name, unit, paint) {
    const surface = prepare(this.#current[name], this.#size.width, this.#size.height);
    surface.within({ x: 0, y: 0 }, unit, null, () => paint(surface));
  }

  /**
   * Call it before painting the new shot. The browser moves the finished pictures by itself, so a
   * glide costs the same for any network.
   * @param {Shot} from which the canvases hold
   * @param {Shot} to
   */
  glide(from, to) {
    const isNear = Math.hypot(to.x - from.x, to.y - from.y) * to.scale < 1;
    if ((isNear && Math.abs(to.scale / from.scale - 1) < 0.002) || prefersStillness()) return;
    const seen = this.#midway() ?? from;
    this.halt();
    [this.#current, this.#parting] = [this.#parting, this.#current];
    for (const element of this.elements) element.classList.toggle("parting");
    const slide = (/** @type {Shot} */ held) => [seen, to].map((camera) => transform(held, camera));
    const animations = [
      this.#current.element.animate({ transform: slide(to) }, GLIDE),
      this.#parting.element.animate({ transform: slide(from), opacity: [1, 1] }, GLIDE),
    ];
    this.#glide = { from: seen, to, animations };
  }

  /** End a glide at once. */
  halt() {
    for (const animation of this.#glide?.animations ?? []) animation.cancel();
    this.#glide = null;
  }

  /** @returns {Shot | null} what a glide on its way shows */
  #midway() {
    const share = this.#glide?.animations[0].effect?.getComputedTiming().progress;
    if (!this.#glide || typeof share !== "number") return null;
    const { from, to } = this.#glide;
    const [before, after] = [(1 - share) * from.scale, share * to.scale];
    const scale = before + after;
    const [x, y] = [before * from.x + after * to.x, before * from.y + after * to.y];
    return { x: x / scale, y: y / scale, scale };
  }
}

/** @param {string} className */
function sheet(className) {
  const element = Object.assign(document.createElement("div"), { className });
  const [backdrop, action] = [document.createElement("canvas"), document.createElement("canvas")];
  element.append(backdrop, action);
  return { element, backdrop, action };
}

/**
 * @param {Shot} held by a canvas
 * @param {Shot} camera through which it is to be seen
 */
function transform(held, camera) {
  const [dx, dy] = [(held.x - camera.x) * camera.scale, (held.y - camera.y) * camera.scale];
  return `translate(${dx}px, ${dy}px) scale(${camera.scale / held.scale})`;
}
