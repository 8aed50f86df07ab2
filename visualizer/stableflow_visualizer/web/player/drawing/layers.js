/** A frame on the screen: one canvas for its backdrop, and one for what moves over that. */

import { prefersStillness } from "./camera.js";
import { prepare } from "./canvas.js";

/** @import { Shot, Size, Surface } from "./types.js" */

export const GLIDE_MS = 380;

export class Layers {
  /** Both canvases, which glide together. */
  element = Object.assign(document.createElement("div"), { className: "layers" });
  /** While the camera glides, the picture before shows where the new one does not reach yet. */
  parting = Object.assign(document.createElement("canvas"), { className: "parting" });
  #canvases = {
    backdrop: document.createElement("canvas"),
    action: document.createElement("canvas"),
  };
  /** @type {{from: Shot, to: Shot, animation: Animation} | null} */
  #glide = null;
  #size;

  /** @param {Size} size */
  constructor(size) {
    this.#size = size;
    this.element.append(this.#canvases.backdrop, this.#canvases.action);
  }

  /**
   * @param {"backdrop" | "action"} name
   * @param {number} unit pixels to a mark
   * @param {(surface: Surface) => void} paint
   */
  paint(name, unit, paint) {
    const surface = prepare(this.#canvases[name], this.#size.width, this.#size.height);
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
    const { width, height } = this.#canvases.backdrop;
    const context = Object.assign(this.parting, { width, height }).getContext("2d");
    for (const canvas of Object.values(this.#canvases)) context?.drawImage(canvas, 0, 0);
    const timing = { duration: GLIDE_MS, easing: "ease-out" };
    const slide = (/** @type {Shot} */ held) => [seen, to].map((camera) => transform(held, camera));
    this.parting.animate({ transform: slide(from), visibility: ["visible", "visible"] }, timing);
    const animation = this.element.animate({ transform: slide(to) }, timing);
    this.#glide = { from: seen, to, animation };
  }

  /** End a glide at once. */
  halt() {
    if (!this.#glide) return;
    for (const element of [this.element, this.parting])
      for (const animation of element.getAnimations()) animation.cancel();
    this.#glide = null;
  }

  /** @returns {Shot | null} what a glide on its way shows */
  #midway() {
    const share = this.#glide?.animation.effect?.getComputedTiming().progress;
    if (!this.#glide || typeof share !== "number") return null;
    const { from, to } = this.#glide;
    const [before, after] = [(1 - share) * from.scale, share * to.scale];
    const scale = before + after;
    const [x, y] = [before * from.x + after * to.x, before * from.y + after * to.y];
    return { x: x / scale, y: y / scale, scale };
  }
}

/**
 * @param {Shot} held by a canvas
 * @param {Shot} camera through which it is to be seen
 */
function transform(held, camera) {
  const [dx, dy] = [(held.x - camera.x) * camera.scale, (held.y - camera.y) * camera.scale];
  return `translate(${dx}px, ${dy}px) scale(${camera.scale / held.scale})`;
}
