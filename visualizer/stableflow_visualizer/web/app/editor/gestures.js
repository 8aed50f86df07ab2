/**
 * The editor's pointer on the picture. It drags vertices, or pulls a new edge out of one. On an empty
 * spot a finger pans, and a mouse draws a box, or pans with any other button.
 */

/** @import { Hit, Stage } from "../../player/drawing/stage.js" */
/** @import { Point } from "../../player/drawing/types.js" */
/**
 * Points are in the picture's units. `adds` says that Shift is down.
 * @typedef {object} GestureListener
 * @property {boolean} drawsEdges whether a plain drag from a vertex draws an edge
 * @property {number | null} selected
 * @property {(name: string) => void} pressed
 * @property {(name: string, adds: boolean) => void} tapped
 * @property {(hit: Hit, adds: boolean) => void} clicked on anything but a vertex
 * @property {(hit: Hit) => void} doubled
 * @property {(name: string, by: Point, dropped: boolean) => void} dragged
 * @property {(tail: string, head: string) => void} connected
 * @property {(tail: string, point: Point) => void} reached an edge has been pulled to an empty spot
 * @property {(from: Point, to: Point, adds: boolean) => void} boxed
 */
/**
 * @typedef {object} Drag
 * @property {"move" | "edge" | "box" | "pan"} kind
 * @property {string} name of the vertex that it began on
 * @property {Point} from that vertex, or else the grip
 * @property {Point} grip
 * @property {Point} to
 * @property {boolean} moved
 */

/** In pixels: how far a click may move, and by how much a press may miss a vertex. */
const MOUSE = { slip: 4, slack: 2 };
const FINGER = { slip: 10, slack: 8 };
/** An edge that is let go this near to a vertex, in pixels, makes no new one. */
const ELBOW_ROOM = 30;
/** Browsers make no `dblclick` of two taps on a canvas that takes touches for itself. */
const DOUBLE_TAP = { ms: 400, pixels: 24 };

/** @type {(a: MouseEvent, b: MouseEvent) => number} */
const pixelsBetween = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
/** @type {(event: PointerEvent | null) => boolean} */
const isFinger = (event) => event?.pointerType === "touch";

export class Gestures {
  /** The box that is being drawn, to be put over the picture. */
  box = Object.assign(document.createElement("div"), { className: "selection-box", hidden: true });
  /** @type {Drag | null} */
  #drag = null;
  /** @type {number | null} */
  #hovered = null;
  /** @type {PointerEvent | null} */
  #lastPress = null;
  /** @type {PointerEvent | null} */
  #lastTap = null;
  /** The handles and the pulled edge that the stage has, since giving it them costs a repaint. */
  #shown = "";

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
    // Capturing lets us take a press before the camera would pan with it.
    const options = { capture: true, signal };
    stage.element.addEventListener("pointerdown", (event) => this.#press(event), options);
    stage.element.addEventListener("pointermove", (event) => this.#move(event), options);
    stage.element.addEventListener("pointerup", (event) => this.#release(event), options);
    stage.element.addEventListener("pointercancel", (event) => this.#release(event), options);
    stage.element.addEventListener("contextmenu", (event) => event.preventDefault(), options);
    stage.element.addEventListener(
      "dblclick",
      (event) => isFinger(this.#lastPress) || listener.doubled(stage.hit(stage.toPicture(event))),
      options,
    );
    signal.addEventListener("abort", () => stage.showHandles([]));
  }

  paint() {
    const { stage, box } = this;
    const drag = this.#drag;
    const handled = drag ? [] : [this.#hovered, this.listener.selected].filter((v) => v !== null);
    const pulled = drag?.kind === "edge" && drag.moved ? drag : null;
    const shown = JSON.stringify([handled, pulled]);
    if (shown !== this.#shown) stage.showHandles(handled, pulled);
    this.#shown = shown;
    box.hidden = !(drag?.kind === "box" && drag.moved);
    if (!drag || box.hidden) return;
    const [a, b] = [stage.toScreen(drag.grip), stage.toScreen(drag.to)];
    box.style.cssText = `left: ${Math.min(a.x, b.x)}px; top: ${Math.min(a.y, b.y)}px;
      width: ${Math.abs(a.x - b.x)}px; height: ${Math.abs(a.y - b.y)}px`;
  }

  /** @param {PointerEvent} event */
  #press(event) {
    const { stage, listener } = this;
    // A second finger is the camera's, to pinch with, unless the first has a vertex.
    if (!event.isPrimary) return this.#drag && event.stopPropagation();
    this.#lastPress = event;
    // The mouse events that follow a tap would take the focus from a field that it has opened.
    if (isFinger(event)) event.preventDefault();
    const to = stage.toPicture(event);
    const handle = stage.handleAt(to);
    const v = handle ?? stage.vertexAt(to, (isFinger(event) ? FINGER : MOUSE).slack);
    const name = stage.picture.nodes[v ?? -1]?.label ?? "";
    if (name) listener.pressed(name);
    const root = /** @type {Document} */ (stage.element.getRootNode());
    /** @type {HTMLElement | null} */ (root.activeElement)?.blur();
    if (v === null && isFinger(event)) return;
    event.stopPropagation();
    stage.element.setPointerCapture(event.pointerId);
    const draws =
      handle !== null || event.shiftKey || listener.drawsEdges || stage.picture.twoSided;
    const kind = event.button ? "pan" : v === null ? "box" : draws ? "edge" : "move";
    const from = v === null ? to : pointOf(stage, v);
    this.#drag = { kind, name, from, grip: to, to, moved: false };
  }

  /** @param {PointerEvent} event */
  #move(event) {
    if (!event.isPrimary) return;
    const { stage } = this;
    const drag = this.#drag;
    const point = stage.toPicture(event);
    if (drag) {
      drag.to = point;
      drag.moved ||= !this.#isClick(event);
      if (drag.moved && drag.kind === "move")
        return this.listener.dragged(drag.name, wayOf(drag), false);
      if (drag.moved && drag.kind === "pan") return this.#pan(wayOf(drag));
    } else if (!isFinger(event)) this.#hovered = stage.handleAt(point) ?? stage.vertexAt(point, 12);
    this.paint();
  }

  /** @param {Point} way by which the picture is to follow the pointer */
  #pan(way) {
    const { stage } = this;
    const { x, y } = stage.fromScreen({ x: stage.size.width / 2, y: stage.size.height / 2 });
    stage.lookAt({ x: x - way.x, y: y - way.y });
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
    const { stage, listener } = this;
    const drag = this.#drag;
    if (!drag) return;
    event.stopPropagation();
    this.#drag = null;
    const { kind, name, moved } = drag;
    if (kind === "move" && moved) listener.dragged(name, wayOf(drag), true);
    else if (kind !== "pan" && event.type === "pointerup") {
      if (!moved && name) listener.tapped(name, event.shiftKey);
      else if (!moved) listener.clicked(stage.hit(drag.to), event.shiftKey);
      else if (kind === "box") listener.boxed(drag.grip, drag.to, event.shiftKey);
      else this.#endEdge(drag);
    }
    this.paint();
  }

  /** @param {Drag} drag */
  #endEdge({ name, to }) {
    const { stage, listener } = this;
    const head = stage.picture.nodes[stage.vertexAt(to, 10) ?? -1];
    const { x, y } = stage.toScreen(to);
    const isOnStage = x > 0 && y > 0 && x < stage.size.width && y < stage.size.height;
    if (head && head.label !== name) listener.connected(name, head.label);
    else if (isOnStage && stage.vertexAt(to, ELBOW_ROOM) === null) listener.reached(name, to);
  }
}

/** @param {Drag} drag */
function wayOf({ grip, to }) {
  return { x: to.x - grip.x, y: to.y - grip.y };
}

/**
 * Where a vertex is drawn, or else where it stands out of sight.
 * @param {Stage} stage
 * @param {number} v
 * @returns {Point}
 */
export function pointOf(stage, v) {
  const { x, y } = stage.vertexPoint(v) ?? stage.picture.nodes[v];
  return { x, y };
}
