/** The editor's pointer: a mouse or a finger that drags a vertex, or pulls a new edge out of one. */

/** @import { Hit, Stage } from "../../player/drawing/stage.js" */
/** @import { Point } from "../../player/drawing/types.js" */
/**
 * @typedef {object} GestureListener
 * @property {boolean} drawsEdges whether a plain drag from a vertex draws an edge
 * @property {number | null} selected
 * @property {(name: string) => void} pressed
 * @property {(name: string) => void} tapped
 * @property {(name: string, point: Point, dropped: boolean) => void} dragged
 * @property {(tail: string, head: string, point: Point) => void} connected
 * @property {(hit: Hit) => void} doubled
 */

/** In pixels: how far a click may move, and by how much a press may miss a vertex. */
const MOUSE = { slip: 4, slack: 2 };
const FINGER = { slip: 10, slack: 8 };
/** Browsers make no `dblclick` of two taps on a canvas that takes touches for itself. */
const DOUBLE_TAP = { ms: 400, pixels: 24 };

/** @type {(a: MouseEvent, b: MouseEvent) => number} */
const pixelsBetween = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
/** @type {(event: PointerEvent | null) => boolean} */
const isFinger = (event) => event?.pointerType === "touch";

export class Gestures {
  /** @type {{name: string, draws: boolean, from: Point, grip: Point, to: Point, moved: boolean} | null} */
  #drag = null;
  /** @type {number | null} */
  #hovered = null;
  /** @type {PointerEvent | null} */
  #lastPress = null;
  /** @type {PointerEvent | null} */
  #lastTap = null;

  /**
   * @param {Stage} stage
   * @param {GestureListener} listener
   */
  constructor(stage, listener) {
    this.stage = stage;
    this.listener = listener;
  }

  /** @param {AbortSignal} signal ends the listening */
  listen(signal) {
    const { stage, listener } = this;
    // Capturing lets us take a press on a vertex before the camera would pan with it.
    const options = { capture: true, signal };
    stage.element.addEventListener("pointerdown", (event) => this.#press(event), options);
    stage.element.addEventListener("pointermove", (event) => this.#move(event), options);
    stage.element.addEventListener("pointerup", (event) => this.#release(event), options);
    stage.element.addEventListener("pointercancel", (event) => this.#release(event), options);
    stage.element.addEventListener(
      "dblclick",
      (event) => isFinger(this.#lastPress) || listener.doubled(stage.hit(stage.toPicture(event))),
      options,
    );
    signal.addEventListener("abort", () => stage.showHandles([]));
  }

  paint() {
    const drag = this.#drag;
    const handled = drag ? [] : [this.#hovered, this.listener.selected].filter((v) => v !== null);
    this.stage.showHandles(handled, drag?.draws && drag.moved ? drag : null);
  }

  /** @param {PointerEvent} event */
  #press(event) {
    // A second finger is the camera's, to pinch with, unless the first has a vertex.
    if (!event.isPrimary) return this.#drag && event.stopPropagation();
    this.#lastPress = event;
    // The mouse events that follow a tap would take the focus from a field that it has opened.
    if (isFinger(event)) event.preventDefault();
    const to = this.stage.toPicture(event);
    const handle = this.stage.handleAt(to);
    const v = handle ?? this.stage.vertexAt(to, (isFinger(event) ? FINGER : MOUSE).slack);
    if (v !== null) this.listener.pressed(this.stage.picture.nodes[v].label);
    const root = /** @type {Document} */ (this.stage.element.getRootNode());
    /** @type {HTMLElement | null} */ (root.activeElement)?.blur();
    if (v === null || event.button) return;
    event.stopPropagation();
    this.stage.element.setPointerCapture(event.pointerId);
    const { label: name, x, y } = this.stage.picture.nodes[v];
    const draws = handle !== null || event.shiftKey || this.listener.drawsEdges;
    this.#drag = { name, draws, from: { x, y }, grip: to, to, moved: false };
  }

  /** @param {PointerEvent} event */
  #move(event) {
    if (!event.isPrimary) return;
    const drag = this.#drag;
    const point = this.stage.toPicture(event);
    if (drag) {
      drag.to = point;
      drag.moved ||= !this.#isClick(event);
      if (drag.moved && !drag.draws) return this.#carry(false);
    } else if (!isFinger(event))
      this.#hovered = this.stage.handleAt(point) ?? this.stage.vertexAt(point, 12);
    this.paint();
  }

  /** @param {PointerEvent} event */
  #release(event) {
    if (!event.isPrimary) return;
    this.#drop(event);
    if (!isFinger(event) || event.type !== "pointerup" || !this.#isClick(event)) return;
    const before = this.#lastTap;
    const isDouble =
      before &&
      event.timeStamp - before.timeStamp < DOUBLE_TAP.ms &&
      pixelsBetween(before, event) < DOUBLE_TAP.pixels;
    this.#lastTap = isDouble ? null : event;
    const hit = this.stage.hit(this.stage.toPicture(event), true);
    // After the camera's own click, which would clear the selection that this makes.
    if (isDouble) setTimeout(() => this.listener.doubled(hit));
  }

  /** @param {PointerEvent} event */
  #isClick(event) {
    return (
      pixelsBetween(this.#lastPress ?? event, event) <= (isFinger(event) ? FINGER : MOUSE).slip
    );
  }

  /** @param {PointerEvent} event */
  #drop(event) {
    const drag = this.#drag;
    if (!drag) return;
    event.stopPropagation();
    if (drag.moved && !drag.draws) this.#carry(true);
    this.#drag = null;
    const head = this.stage.picture.nodes[this.stage.vertexAt(drag.to, 10) ?? -1];
    if (!drag.moved) this.listener.tapped(drag.name);
    else if (drag.draws && head && head.label !== drag.name && event.type === "pointerup")
      this.listener.connected(drag.name, head.label, {
        x: (drag.from.x + head.x) / 2,
        y: (drag.from.y + head.y) / 2,
      });
    this.paint();
  }

  /** @param {boolean} dropped */
  #carry(dropped) {
    if (!this.#drag) return;
    const { name, from, grip, to } = this.#drag;
    this.listener.dragged(
      name,
      { x: Math.round(from.x + to.x - grip.x), y: Math.round(from.y + to.y - grip.y) },
      dropped,
    );
  }
}
