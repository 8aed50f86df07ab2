/** The one place that asks which form a picture takes. */

import { GammaForm } from "./gamma/form.js";
import { NetworkForm } from "./network/form.js";

/** @import { Form, Picture, Viewport } from "./types.js" */

/** @type {WeakMap<Picture, Picture>} */
const gammas = new WeakMap();

/**
 * The picture of a run's Γ. The indices stay, so one look serves it and the network.
 * @param {Picture} picture of the network that the algorithm runs on
 */
export function gammaOf(picture) {
  const gamma = gammas.get(picture) ?? { ...picture, isGamma: true };
  gammas.set(picture, gamma);
  return gamma;
}

/**
 * @param {Picture} picture
 * @param {Viewport} viewport
 * @param {number} [room] to keep, from the form before
 * @returns {Form}
 */
export function formOf(picture, viewport, room) {
  return picture.isGamma
    ? new GammaForm(picture, viewport)
    : new NetworkForm(picture, viewport, room);
}
