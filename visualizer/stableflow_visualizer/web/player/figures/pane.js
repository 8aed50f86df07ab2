/** One picture on a figure's page. It has the same form and frames as on the screen. */

import { formOf } from "../drawing/forms.js";
import { paintFrame } from "../drawing/painter.js";

/** @import { Palette } from "../drawing/palette.js" */
/** @import { Shot, Size, Surface } from "../drawing/types.js" */
/** @import { View } from "./content.js" */

/** A page can be looked at closely, so its text may shrink, if that brings the whole network in. */
const TEXT_SIZES = [1.1, 0.95, 0.8];
/** Where the user has asked for the whole, it shrinks as far as it must. */
const FOR_THE_WHOLE = [0.65, 0.5, 0.35];

export class Pane {
  /** @type {Shot | undefined} the last page's, from which the next moves as little as it can */
  #shot;
  #form;

  /**
   * @param {View} view the first
   * @param {Size} size
   */
  constructor({ picture, look, sight }, size) {
    const formAt = (/** @type {number} */ textSize) => formOf(picture, { ...size, textSize });
    const sizes = [...TEXT_SIZES, ...(sight === null ? FOR_THE_WHOLE : [])];
    // A form that is not fixed changes from page to page, and chooses its own size on each.
    const fitting = picture.isGamma ? 0.8 : sizes.find((own) => formAt(own).isReadable(look));
    this.#form = formAt(fitting ?? 1);
    this.size = size;
  }

  /**
   * @param {Surface} surface
   * @param {View} view
   * @param {Palette} palette
   */
  paint(surface, view, palette) {
    this.#shot = this.#shotOf(view);
    const frame = this.#form.frame(view.look, this.#shot);
    surface.within({ x: 0, y: 0 }, frame.unit, this.size, () =>
      paintFrame(surface, frame, palette),
    );
    if (view.heading)
      surface.text(view.heading, { x: 0, y: 12 }, { size: 17, fill: palette.ink, align: "start" });
  }

  /**
   * @param {View} view
   * @returns {Shot}
   */
  #shotOf({ picture, look, sight }) {
    const [form, { width, height }] = [this.#form, this.size];
    if (sight === null || form.isReadable(look)) return form.whole(look);
    // Only a network's vertices stand on a page where they do on the screen.
    if (!sight || picture.twoSided || picture.isGamma) return form.follow(look, this.#shot);
    return { x: sight.x, y: sight.y, scale: Math.min(width / sight.w, height / sight.h) / 2 };
  }
}
