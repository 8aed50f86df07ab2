/** A picture drawn as a network, or as a market's two sides. */

import { t } from "../../../ui/words.js";
import { Drawing } from "./drawing.js";
import { Focus } from "./focus.js";
import { frameOf } from "./framing.js";
import { Projection } from "./projection.js";
import { actionShot, closeScale, isReadable, wholeShot } from "./shots.js";

/** @import { Form, Look, Picture, Shot, Viewport } from "../types.js" */

/** @type {WeakMap<Picture, Drawing>} measuring a large network is slow, and no viewport changes it */
const measured = new WeakMap();

/** @implements {Form} */
export class NetworkForm {
  isFixed = true;
  #drawing;
  #viewport;
  #whole;

  /**
   * @param {Picture} picture
   * @param {Viewport} viewport
   * @param {number} [room] to keep, from the form before
   */
  constructor(picture, viewport, room) {
    const isShared = !picture.twoSided && room === undefined;
    this.#drawing = (isShared && measured.get(picture)) || new Drawing(picture, viewport, room);
    if (isShared) measured.set(picture, this.#drawing);
    this.room = this.#drawing.room;
    this.#viewport = viewport;
    this.#whole = wholeShot(this.#drawing, viewport);
  }

  whole() {
    return this.#whole;
  }

  /**
   * @param {Look} look
   * @param {Shot} [before]
   */
  follow(look, before) {
    const focus = new Focus(this.#drawing, look);
    return actionShot(this.#drawing, this.#viewport, focus, this.#whole, before);
  }

  /** @param {Look} look */
  needsFollowing(look) {
    const focus = new Focus(this.#drawing, look);
    return closeScale(this.#drawing, this.#viewport, focus, this.#whole) !== null;
  }

  isReadable() {
    return isReadable(this.#drawing, this.#viewport, this.#whole);
  }

  /**
   * @param {Look} look
   * @param {Shot} shot
   */
  frame(look, shot) {
    return frameOf(new Projection(this.#drawing, look, this.#viewport, shot));
  }

  words() {
    const { nodes, edges } = this.#drawing.picture;
    const name = t("stage.name", { vertices: nodes.length, edges: edges.length });
    return { name, description: "" };
  }
}
