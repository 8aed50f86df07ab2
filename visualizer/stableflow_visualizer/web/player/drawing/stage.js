/**
 * The main canvas: a picture, a camera that follows the action until the user takes it, and what
 * the pointer is on. Points are in the picture's units unless they are said to be pixels.
 */

import { t } from "../../ui/words.js";
import { Camera, prefersStillness } from "./camera.js";
import { CanvasSurface, watchSize } from "./canvas.js";
import { overlap, pointAt } from "./geometry.js";
import { Overlay } from "./overlay.js";
import { paintProjection } from "./painter.js";
import { PALETTES } from "./palette.js";
import { Projection } from "./projection.js";
import { Viewfinder } from "./viewfinder.js";

/** @import { Painted } from "./overlay.js" */
/** @import { Look, Picture, Point } from "./types.js" */
/** @typedef {{vertex: number | null, edge: number | null, onLabel: boolean, point: Point}} Hit */

/** How many pixels a mouse and a finger may miss by. */
const SLACK = { mouse: { vertex: 2, edge: 12 }, finger: { vertex: 6, edge: 22 } };

/** @type {WeakMap<Element, Stage>} */
const stages = new WeakMap();

export class Stage {
  element = Object.assign(document.createElement("div"), { className: "stage" });
  size = watchSize(this.element, () => this.#resize());
  /** @type {Picture} */
  picture = { nodes: [], edges: [] };
  /** @type {Look} */
  look = { flow: [] };
  palette = PALETTES.light;
  /** @type {(hit: Hit) => void} */
  clicked = () => {};
  /** @type {(edge: number | null) => void} called when the mouse comes to another edge */
  pointed = () => {};
  /** Called when the user has moved the camera, or the stage has changed its size. */
  moved = () => {};
  /** Called when `canFollow` has changed. */
  cameraTaken = () => {};
  /** @type {() => void} the map's, called after each painting */
  repainted = () => {};
  /** Whether the camera would follow the action, if the user had not taken it. */
  canFollow = false;
  #finder = new Viewfinder();
  #overlay = new Overlay(this.size);
  /** @type {number | null} */
  #pointedAt = null;
  #camera = new Camera({
    paint: (context) => this.#paint(context),
    clicked: (point, byTouch) => this.clicked(this.hit(point, byTouch)),
    taken: () => this.#taken(),
  });

  /** @param {Element} element */
  static of(element) {
    return stages.get(element);
  }

  constructor() {
    this.element.setAttribute("role", "img");
    stages.set(this.element, this);
    this.element.append(this.#camera.element, this.#overlay.element);
    this.element.addEventListener("pointermove", (event) => {
      if (event.pointerType !== "touch" && !event.buttons)
        this.#point(this.hit(this.toPicture(event)).edge);
    });
    this.element.addEventListener("pointerleave", () => this.#point(null));
  }

  /** Pixels to a unit. */
  get scale() {
    return this.#camera.shot.scale;
  }

  /** The part of the picture that is in sight, or is coming into it; null if all of it is. */
  get sight() {
    return this.#finder.sight(this.#camera.goal);
  }

  get drawing() {
    return this.#finder.drawing;
  }

  /**
   * @param {Picture} picture
   * @param {Look} look
   * @param {"light" | "dark"} theme
   */
  show(picture, look, theme) {
    const isNew = picture !== this.picture;
    Object.assign(this, { picture, look, palette: PALETTES[theme] });
    if (isNew) {
      this.stop();
      this.#overlay.lit = null;
      this.#measure();
    }
    const counts = { vertices: picture.nodes.length, edges: picture.edges.length };
    this.element.setAttribute("aria-label", t("stage.name", counts));
    this.#aim(!isNew);
    this.#camera.repaint();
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
    if (this.#finder.mode !== "taken") this.#finder.mode = "held";
    this.#camera.halt();
    this.#report();
  }

  /** End a hold. A camera that the user has taken stays theirs. */
  letGo() {
    if (this.#finder.mode === "held") this.follow();
  }

  /** @param {number} factor */
  zoom(factor) {
    this.#camera.jump({ ...this.#camera.goal, scale: this.#camera.goal.scale * factor });
    this.#camera.repaint();
    this.#taken();
  }

  /** @param {Point} point */
  lookAt({ x, y }) {
    this.#camera.jump({ x, y, scale: this.scale });
    this.#camera.repaint();
    this.#taken();
  }

  /**
   * @param {Point} point
   * @param {boolean} [byTouch]
   * @returns {Hit}
   */
  hit(point, byTouch = false) {
    const slack = byTouch ? SLACK.finger : SLACK.mouse;
    const { projection, notes } = this.#painted;
    const at = projection.toMarks(point);
    const note = notes.find(({ box }) => overlap(box, { ...at, w: 0, h: 0 }));
    const vertex = projection.vertexAt(at, note?.edge === undefined ? slack.vertex : 0);
    const edge = vertex === null ? (note?.edge ?? projection.edgeAt(at, slack.edge)) : null;
    return { vertex, edge, onLabel: edge !== null && Boolean(note?.isLabel), point };
  }

  /**
   * @param {Point} point
   * @param {number} [slack] in pixels
   */
  vertexAt(point, slack = 2) {
    const { projection } = this.#painted;
    return projection.vertexAt(projection.toMarks(point), slack);
  }

  /**
   * @param {Point} point
   * @param {number} [slack] in pixels
   * @returns {number | null} the vertex whose handle is there
   */
  handleAt(point, slack = 3) {
    return this.#overlay.handleAt(this.#painted.projection.toMarks(point), slack);
  }

  /**
   * Where an edge's label is, or would be.
   * @param {number} e
   */
  labelPoint(e) {
    const { projection, notes } = this.#painted;
    const label = notes.find(({ edge, isLabel }) => edge === e && isLabel);
    return projection.toPicture(label?.box ?? pointAt(projection.curve(e), 0.5));
  }

  /**
   * @param {Point} point
   * @returns {Point} in pixels from the stage's corner
   */
  toScreen({ x, y }) {
    const [shot, { width, height }] = [this.#camera.shot, this.#finder.viewport];
    return { x: width / 2 + (x - shot.x) * shot.scale, y: height / 2 + (y - shot.y) * shot.scale };
  }

  /** @param {Point} pixels from the stage's corner */
  fromScreen({ x, y }) {
    const [shot, { width, height }] = [this.#camera.shot, this.#finder.viewport];
    return { x: shot.x + (x - width / 2) / shot.scale, y: shot.y + (y - height / 2) / shot.scale };
  }

  /** @param {MouseEvent} event */
  toPicture({ clientX, clientY }) {
    const { left, top } = this.element.getBoundingClientRect();
    return this.fromScreen({ x: clientX - left, y: clientY - top });
  }

  /** @param {number | null} edge to light, with no repaint of the picture */
  light(edge) {
    if (edge === this.#overlay.lit) return;
    this.#overlay.lit = edge;
    this.#overlay.paint();
  }

  /**
   * @param {number[]} vertices those with a handle, from which a new edge is pulled
   * @param {{from: Point, to: Point} | null} [arrow] the edge being pulled
   */
  showHandles(vertices, arrow = null) {
    Object.assign(this.#overlay, { handles: vertices, arrow }).paint();
  }

  /**
   * Let drops travel along edges. It only decorates: the state on screen is already the new one.
   * @param {Map<number, boolean>} motion forward, or back
   * @param {number} duration
   */
  animate(motion, duration) {
    this.#overlay.animate(prefersStillness() ? new Map() : motion, duration);
  }

  stop() {
    this.animate(new Map(), 0);
  }

  /** @returns {Painted} */
  get #painted() {
    return (
      this.#overlay.painted ?? { projection: this.#projection(), notes: [], palette: this.palette }
    );
  }

  #projection() {
    return new Projection(
      this.#finder.drawing,
      this.look,
      this.#finder.viewport,
      this.#camera.shot,
    );
  }

  /** @param {CanvasRenderingContext2D} context */
  #paint(context) {
    if (!this.size.width) return;
    const { palette } = this;
    const [surface, projection] = [new CanvasSurface(context), this.#projection()];
    surface.within({ x: 0, y: 0 }, projection.mark, null, () => {
      const notes = paintProjection(surface, projection, palette);
      this.#overlay.painted = { projection, notes, palette };
    });
    this.#overlay.follow();
    this.repainted();
  }

  #measure() {
    this.#finder.measure(this.picture);
    this.#overlay.painted = null;
  }

  /** @param {"follow" | "whole"} mode */
  #release(mode) {
    const wasStill = this.#finder.isStill;
    this.#finder.mode = mode;
    if (wasStill) this.#measure();
    this.#aim(false);
    this.#camera.repaint();
  }

  /** @param {boolean} smoothly */
  #aim(smoothly) {
    this.#report();
    if (this.#finder.isStill || !this.size.width) return;
    if (smoothly) this.#camera.glide(this.#finder.shot(this.look, this.#camera.goal));
    else this.#camera.jump(this.#finder.shot(this.look));
  }

  #taken() {
    this.#finder.mode = "taken";
    this.hold();
    this.moved();
  }

  #report() {
    const canFollow = this.#finder.canFollow(this.look);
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

  #resize() {
    const textSize = Number.parseFloat(getComputedStyle(this.element).fontSize) / 15 || 1;
    this.#finder.resize({ ...this.size, textSize });
    this.#camera.resize(this.size);
    this.#aim(false);
    this.#camera.repaint();
    this.moved();
  }
}
