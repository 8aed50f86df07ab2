/** vis-network as a camera: it pans, zooms and pinches, and we paint into its canvas. */

/** @import { Point, Shot, Size } from "./types.js" */
/**
 * @typedef {object} Listener
 * @property {(context: CanvasRenderingContext2D) => void} paint in pixels from the top left
 * @property {(point: Point, byTouch: boolean) => void} clicked in the picture's units
 * @property {() => void} taken the user has panned or zoomed
 */

const OPTIONS = {
  autoResize: false,
  physics: false,
  layout: { improvedLayout: false },
  interaction: { dragNodes: false, selectConnectedEdges: false, zoomSpeed: 0.6 },
};
const GLIDE_MS = 420;
const STILLNESS = matchMedia("(prefers-reduced-motion: reduce)");

export function prefersStillness() {
  return STILLNESS.matches;
}

export class Camera {
  element = document.createElement("div");
  /** @type {Shot | null} where a glide will end */
  #goal = null;
  #request = 0;
  #network;

  /** @param {Listener} listener */
  constructor({ paint, clicked, taken }) {
    const { vis } = /** @type {any} */ (globalThis);
    this.#network = new vis.Network(this.element, {}, OPTIONS);
    this.element.firstElementChild?.removeAttribute("tabindex");
    this.#network.on("afterDrawing", (/** @type {CanvasRenderingContext2D} */ context) => {
      const density = context.getTransform().a / this.#network.getScale();
      context.save();
      context.setTransform(density, 0, 0, density, 0, 0);
      paint(context);
      context.restore();
    });
    this.#network.on("click", (/** @type {any} */ { pointer, event }) =>
      clicked(pointer.canvas, event.pointerType === "touch"),
    );
    for (const name of ["zoom", "dragging"]) this.#network.on(name, taken);
  }

  /** @returns {Shot} */
  get shot() {
    return { ...this.#network.getViewPosition(), scale: this.#network.getScale() };
  }

  /** Where the camera is, or is going. */
  get goal() {
    return this.#goal ?? this.shot;
  }

  /** @param {Shot} shot which is seen at the next `repaint` */
  jump(shot) {
    this.#cancelGlide();
    this.#move(shot);
  }

  /** @param {Shot} goal */
  glide(goal) {
    const [from, heading] = [this.shot, this.goal];
    const shift = Math.hypot(goal.x - heading.x, goal.y - heading.y) * goal.scale;
    if (shift < 1 && Math.abs(goal.scale / heading.scale - 1) < 0.002) return;
    if (prefersStillness()) return this.jump(goal);
    // A glide that takes over from another is already at speed.
    const isMoving = this.#goal !== null;
    this.#cancelGlide();
    this.#goal = goal;
    const began = performance.now();
    const advance = () => {
      const time = Math.min((performance.now() - began) / GLIDE_MS, 1);
      const share = isMoving ? time * (2 - time) : time * time * (3 - 2 * time);
      /** @type {(a: number, b: number) => number} */
      const mix = (a, b) => a + (b - a) * share;
      const scale = 1 / mix(1 / from.scale, 1 / goal.scale);
      this.#move({ x: mix(from.x, goal.x), y: mix(from.y, goal.y), scale });
      if (time < 1) this.#request = requestAnimationFrame(advance);
      else this.jump(goal);
      this.#network.redraw();
    };
    this.#request = requestAnimationFrame(advance);
  }

  /** End a glide where it is. */
  halt() {
    if (!this.#goal) return;
    this.jump(this.shot);
    this.repaint();
  }

  #cancelGlide() {
    cancelAnimationFrame(this.#request);
    this.#goal = null;
  }

  /** @param {Size} size */
  resize({ width, height }) {
    const { goal } = this;
    this.#network.setSize(`${width}px`, `${height}px`);
    this.jump(goal);
  }

  /** A glide paints in every frame, so a painting between two frames would never be seen. */
  repaint() {
    if (!this.#goal) this.#network.redraw();
  }

  /** @param {Shot} shot */
  #move({ x, y, scale }) {
    // Left to itself, vis-network would ask for a second painting after ours.
    this.#network.body.emitter.emit("_blockRedraw");
    this.#network.moveTo({ position: { x, y }, scale });
    this.#network.body.emitter.emit("_allowRedraw");
  }
}
