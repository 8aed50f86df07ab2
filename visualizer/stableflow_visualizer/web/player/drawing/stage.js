/**
 * The main picture: the user can take its camera, and point at what is on it. Points are in the
 * picture's units unless they are said to be pixels.
 */

import { cameraPad } from "./camera.js";
import { edgeAt, noteAt, vertexAt } from "./frame.js";
import { distance, pointAt } from "./geometry.js";
import { handlesOf, paintHandles, paintPointed } from "./overlay.js";
import { Projector } from "./projector.js";

/** @import { Motion } from "./projector.js" */
/** @import { Look, Picture, Point, Shot } from "./types.js" */
/** @typedef {{vertex: number | null, edge: number | null, onLabel: boolean, point: Point}} Hit */

/** How many pixels a mouse and a finger may miss by. */
const SLACK = { mouse: { vertex: 2, edge: 12 }, finger: { vertex: 6, edge: 22 } };
/** A handle's radius in pixels. */
const HANDLE = matchMedia("(pointer: coarse)").matches ? 15 : 11;

/** @type {WeakMap<Element, Stage>} */
const stages = new WeakMap();

export class Stage extends Projector {
  /** @type {(hit: Hit) => void} */
  clicked = () => {};
  /** @type {(edge: number | null) => void} called when the mouse comes to another edge */
  pointed = () => {};
  /** Called when the user has moved the camera, or the stage has changed its size. */
  moved = () => {};
  /** Called when `canFollow` has changed. */
  cameraTaken = () => {};
  /** Whether the camera would follow the action, if the user had not taken it. */
  canFollow = false;
  /** @type {number | null} */
  #lit = null;
  /** @type {number | null} */
  #pointedAt = null;
  /** @type {number[]} */
  #handles = [];
  /** @type {{from: Point, to: Point} | null} */
  #pulled = null;
  #request = 0;

  /** @param {Element} element */
  static of(element) {
    return stages.get(element);
  }

  constructor() {
    super("stage");
    stages.set(this.element, this);
    this.element.append(
      cameraPad({
        view: () => ({ shot: this.shot, size: this.size }),
        clicked: (pixels, byTouch) => this.clicked(this.hit(this.fromScreen(pixels), byTouch)),
        moved: (shot) => this.#take(shot),
      }),
    );
    this.element.addEventListener("pointermove", (event) => {
      if (event.pointerType !== "touch" && !event.buttons)
        this.#point(this.hit(this.toPicture(event)).edge);
    });
    this.element.addEventListener("pointerleave", () => this.#point(null));
    /** @type {Projector["paintOver"]} */
    this.paintOver = (surface, frame) => {
      const ends = this.#pulled;
      const pulled = ends && { from: this.#toMarks(ends.from), to: this.#toMarks(ends.to) };
      paintPointed(surface, frame, this.#lit, this.palette);
      paintHandles(surface, handlesOf(frame, this.#handles, HANDLE), pulled, this.palette);
    };
  }

  /** Pixels to a unit. */
  get scale() {
    return this.shot.scale;
  }

  /** The part of the picture that is in sight; null if all of it is. */
  get sight() {
    const [{ x, y, scale }, { width, height }] = [this.shot, this.viewport];
    const whole = this.form.whole(this.look);
    const isWhole = scale <= 1.01 * whole.scale && distance(this.shot, whole) * scale < 9;
    return isWhole ? null : { x, y, w: width / 2 / scale, h: height / 2 / scale };
  }

  /**
   * @override
   * @param {Picture} picture
   * @param {Look} look
   * @param {"light" | "dark"} theme
   * @param {Motion} [motion]
   */
  show(picture, look, theme, motion) {
    if (picture !== this.picture) this.#lit = null;
    super.show(picture, look, theme, motion);
    this.#report();
  }

  /** @override */
  resized() {
    super.resized();
    this.#report();
    this.moved();
  }

  /** Let the camera follow the action. It shows the whole picture whenever that can be read. */
  follow() {
    this.#release("follow");
  }

  /** Bring the whole picture into sight, and keep it there. */
  fit() {
    // A picture that is being worked on is whole anyway, and the run after it should be followed.
    this.#release(this.look.everyLabel ? "follow" : "whole");
  }

  /** Leave the camera where it is, whatever picture comes next. */
  hold() {
    if (this.mode !== "taken") this.mode = "held";
    this.#report();
  }

  /** End a hold. A camera that the user has taken stays theirs. */
  letGo() {
    if (this.mode === "held") this.follow();
  }

  /** @param {number} factor */
  zoom(factor) {
    this.#take({ ...this.shot, scale: this.shot.scale * factor });
  }

  /** @param {Point} point */
  lookAt({ x, y }) {
    this.#take({ x, y, scale: this.scale });
  }

  /**
   * @param {Point} point
   * @param {boolean} [byTouch]
   * @returns {Hit}
   */
  hit(point, byTouch = false) {
    const [{ frame }, at] = [this, this.#toMarks(point)];
    const slack = byTouch ? SLACK.finger : SLACK.mouse;
    const note = noteAt(frame, at);
    const vertex = vertexAt(frame, at, note?.edge === undefined ? slack.vertex : 0);
    const edge = vertex === null ? (note?.edge ?? edgeAt(frame, at, slack.edge)) : null;
    return { vertex, edge, onLabel: edge !== null && Boolean(note?.isLabel), point };
  }

  /**
   * @param {Point} point
   * @param {number} [slack] in pixels
   */
  vertexAt(point, slack = 2) {
    return vertexAt(this.frame, this.#toMarks(point), slack);
  }

  /**
   * @param {Point} point
   * @param {number} [slack] in pixels
   * @returns {number | null} the vertex whose handle is there
   */
  handleAt(point, slack = 3) {
    const [at, reach] = [this.#toMarks(point), (HANDLE + slack) / this.frame.unit];
    const handles = handlesOf(this.frame, this.#handles, HANDLE);
    return handles.find((handle) => distance(handle, at) <= reach)?.v ?? null;
  }

  /**
   * Where a vertex is drawn, in any form; null if it is out of sight.
   * @param {number} v
   */
  vertexPoint(v) {
    const { vertices, unit } = this.frame;
    const outline = vertices.find(({ id }) => id === v)?.outline;
    return outline ? this.fromScreen({ x: outline.x * unit, y: outline.y * unit }) : null;
  }

  /**
   * Where an edge's label is, or would be.
   * @param {number} e
   * @returns {Point}
   */
  labelPoint(e) {
    const { notes, edges, unit } = this.frame;
    const curve = edges.find(({ id }) => id === e)?.curve;
    if (!curve) return this.picture.nodes[this.picture.edges[e].from];
    const label = notes.find(({ edge, isLabel }) => edge === e && isLabel);
    const { x, y } = label?.box ?? pointAt(curve, 0.5);
    return this.fromScreen({ x: x * unit, y: y * unit });
  }

  /**
   * @param {Point} point
   * @returns {Point} in pixels from the stage's corner
   */
  toScreen({ x, y }) {
    const [{ shot }, { width, height }] = [this, this.viewport];
    return { x: width / 2 + (x - shot.x) * shot.scale, y: height / 2 + (y - shot.y) * shot.scale };
  }

  /** @param {Point} pixels from the stage's corner */
  fromScreen({ x, y }) {
    const [{ shot }, { width, height }] = [this, this.viewport];
    return { x: shot.x + (x - width / 2) / shot.scale, y: shot.y + (y - height / 2) / shot.scale };
  }

  /** @param {MouseEvent} event */
  toPicture({ clientX, clientY }) {
    const { left, top } = this.element.getBoundingClientRect();
    return this.fromScreen({ x: clientX - left, y: clientY - top });
  }

  /** @param {number | null} edge to light, with no repaint of the backdrop */
  light(edge) {
    if (edge === this.#lit) return;
    this.#lit = edge;
    this.repaintAction();
  }

  /**
   * @param {number[]} vertices those with a handle, from which a new edge is pulled
   * @param {{from: Point, to: Point} | null} [pulled] that edge
   */
  showHandles(vertices, pulled = null) {
    [this.#handles, this.#pulled] = [vertices, pulled];
    this.repaintAction();
  }

  /** @param {Point} point */
  #toMarks(point) {
    const [{ x, y }, { unit }] = [this.toScreen(point), this.frame];
    return { x: x / unit, y: y / unit };
  }

  /** @param {"follow" | "whole"} mode */
  #release(mode) {
    const wasStill = this.isStill;
    this.mode = mode;
    if (wasStill) this.remeasure();
    this.refresh();
    this.#report();
  }

  /** @param {Shot} shot */
  #take(shot) {
    Object.assign(this, { mode: "taken", shot });
    // A drag may report several shots between two frames.
    cancelAnimationFrame(this.#request);
    this.#request = requestAnimationFrame(() => this.refresh());
    this.#report();
    this.moved();
  }

  #report() {
    const { mode, look, form } = this;
    const canFollow = mode !== "follow" && !look.everyLabel && form.needsFollowing(look);
    if (canFollow === this.canFollow) return;
    this.canFollow = canFollow;
    queueMicrotask(() => this.cameraTaken());
  }

  /** @param {number | null} edge */
  #point(edge) {
    if (edge === this.#pointedAt) return;
    this.#pointedAt = edge;
    this.pointed(edge);
  }
}
