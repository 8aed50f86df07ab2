/** A picture on the page: it makes the frame of each look, and moves from one frame to the next. */

import { prefersStillness } from "./camera.js";
import { watchSize } from "./canvas.js";
import { formOf } from "./forms.js";
import { EMPTY_FRAME } from "./frame.js";
import { Layers } from "./layers.js";
import { hasShifted, shifting, travelling } from "./motion.js";
import { paintAction, paintBackdrop } from "./painter.js";
import { PALETTES } from "./palette.js";

/** @import { Frame } from "./frame.js" */
/** @import { Form, Look, Move, Picture, Shot, Surface, Viewport } from "./types.js" */
/** @typedef {{moves: Move[], duration: number}} Motion how a look is come to from the one before */

/** How long vertices take to their new places, unless a motion says otherwise. */
const SHIFT_MS = 650;
/** Decorative drops take so long for an edge. */
const LAP_MS = 1000;

export class Projector {
  element = document.createElement("div");
  size = watchSize(this.element, () => this.resized());
  /** @type {Picture} */
  picture = { nodes: [], edges: [] };
  /** @type {Look} */
  look = { flow: [] };
  palette = PALETTES.light;
  /** @type {"follow" | "whole" | "held" | "taken"} the camera; held for an edit, or taken by the user */
  mode = "follow";
  /** @type {Shot} */
  shot = { x: 0, y: 0, scale: 1 };
  /** @type {Viewport} */
  viewport = { width: 800, height: 480, textSize: 1 };
  /** @type {Form} */
  form = formOf(this.picture, this.viewport);
  /** The look's frame, in which any motion will end. */
  frame = EMPTY_FRAME;
  #onScreen = EMPTY_FRAME;
  #layers = new Layers(this.size);
  #request = 0;

  /** @param {string} className */
  constructor(className) {
    this.element.className = className;
    this.element.setAttribute("role", "img");
    this.element.append(...this.#layers.elements);
  }

  get isStill() {
    return this.mode === "held" || this.mode === "taken";
  }

  /**
   * @param {Picture} picture
   * @param {Look} look
   * @param {"light" | "dark"} theme
   * @param {Motion} [motion]
   */
  show(picture, look, theme, motion) {
    if (picture === this.picture && look === this.look && PALETTES[theme] === this.palette) return;
    const [before, from, { isFixed }] = [this.frame, this.shot, this.form];
    const isNew = picture !== this.picture;
    if (isNew) this.#measure(picture);
    Object.assign(this, { look, palette: PALETTES[theme] });
    this.describe(look);
    if (!this.#takeFrame(isNew ? undefined : from)) return;
    const { frame } = this;
    if (isNew) this.#layers.halt();
    if (motion?.moves.length && !isNew)
      this.#animate(motion.duration, false, (time) =>
        travelling(before, frame, motion.moves, time),
      );
    else if (!(isFixed && this.form.isFixed) && hasShifted(this.#onScreen, frame)) {
      const start = this.#onScreen;
      this.#animate(motion?.duration ?? SHIFT_MS, true, (time) => shifting(start, frame, time));
    } else {
      if (!isNew && isFixed) this.#layers.glide(from, this.shot);
      this.#settle();
    }
  }

  /**
   * Name the picture for those who cannot see it. They do not wait for a motion to end.
   * @param {Look} look
   */
  describe(look) {
    const { name, description } = this.form.words(look);
    this.element.setAttribute("aria-label", name);
    if (description) this.element.setAttribute("aria-description", description);
    else this.element.removeAttribute("aria-description");
  }

  /**
   * Let drops go along edges, which changes nothing.
   * @param {Map<number, boolean>} motion forward, or back
   * @param {number} duration
   */
  animate(motion, duration) {
    const moves = [...motion].map(([edge, forward]) => ({ edge, forward, text: "" }));
    const [{ frame }, laps] = [this, Math.ceil(duration / LAP_MS)];
    if (!moves.length) this.stop();
    else
      this.#animate(duration, false, (time) => travelling(frame, frame, moves, (time * laps) % 1));
  }

  /** End any motion at once. */
  stop() {
    if (this.#request) this.#settle();
  }

  /** Make the frame anew, since the camera or the size has changed. */
  refresh() {
    this.#layers.halt();
    if (this.#takeFrame()) this.#settle();
  }

  /** Measure the picture anew, since the camera has been let go. */
  remeasure() {
    this.#measure(this.picture);
  }

  resized() {
    this.remeasure();
    this.refresh();
  }

  /** Paint what is lit again, with whatever `paintOver` adds. */
  repaintAction() {
    const frame = this.#onScreen;
    if (!this.size.width) return;
    this.#layers.paint("action", frame.unit, (surface) => {
      paintAction(surface, frame, this.palette);
      this.paintOver(surface, frame);
    });
  }

  /** @type {(surface: Surface, frame: Frame) => void} */
  paintOver = () => {};

  /** @param {Picture} picture */
  #measure(picture) {
    const isOtherForm = [picture, this.picture].some(
      ({ twoSided, isGamma }) => twoSided || isGamma,
    );
    // Two forms have nothing in common for the camera to hold on to.
    if (picture !== this.picture && isOtherForm) this.mode = "follow";
    this.picture = picture;
    const textSize = Number.parseFloat(getComputedStyle(this.element).fontSize) / 15 || 1;
    if (this.size.width) this.viewport = { ...this.size, textSize };
    // While the camera is still, an edit changes the size of nothing.
    this.form = formOf(picture, this.viewport, this.isStill ? this.form.room : undefined);
  }

  /**
   * @param {Shot} [before] from which the camera moves as little as will do
   * @returns {boolean} false until the element has a size
   */
  #takeFrame(before) {
    const { form, look } = this;
    if (!this.size.width) return false;
    const follows = this.mode === "follow" && !look.everyLabel;
    if (!this.isStill) this.shot = follows ? form.follow(look, before) : form.whole(look);
    this.frame = form.frame(look, this.shot);
    return true;
  }

  /**
   * @param {number} duration
   * @param {boolean} backdropMoves
   * @param {(time: number) => Frame} frameAt
   */
  #animate(duration, backdropMoves, frameAt) {
    if (prefersStillness()) return this.#settle();
    // A motion that is cut short may have left the backdrop on its way.
    if (this.#request && !backdropMoves) this.#paint(frameAt(0), true);
    cancelAnimationFrame(this.#request);
    const began = performance.now();
    const advance = () => {
      const time = (performance.now() - began) / Math.max(duration, 1);
      if (time >= 1) return this.#settle();
      this.#paint(frameAt(time), backdropMoves);
      this.#request = requestAnimationFrame(advance);
    };
    this.#request = requestAnimationFrame(advance);
  }

  #settle() {
    cancelAnimationFrame(this.#request);
    this.#request = 0;
    this.#paint(this.frame, true);
  }

  /**
   * @param {Frame} frame
   * @param {boolean} withBackdrop
   */
  #paint(frame, withBackdrop) {
    this.#onScreen = frame;
    if (withBackdrop && this.size.width)
      this.#layers.paint("backdrop", frame.unit, (surface) =>
        paintBackdrop(surface, frame, this.palette),
      );
    this.repaintAction();
  }
}
