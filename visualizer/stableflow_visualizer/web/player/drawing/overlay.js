/** What passes over the picture and needs no repaint: a lit edge, drops, the editor's handles. */

import { prepare } from "./canvas.js";
import { LIT } from "./focus.js";
import {
  arrowPath,
  boxPath,
  curveBetween,
  directionAt,
  distance,
  linePath,
  overlap,
  pointAt,
} from "./geometry.js";
import { paintNote } from "./notes.js";
import { paintVertexOf, pipeOf } from "./painter.js";
import { paintHalo, paintPipe } from "./pipes.js";

/** @import { Projection } from "./projection.js" */
/** @import { Placed } from "./labelling.js" */
/** @import { Palette } from "./palette.js" */
/** @import { Point, Size, Surface } from "./types.js" */
/** @typedef {{projection: Projection, notes: Placed[], palette: Palette}} Painted */

/** A handle's radius in pixels. */
const HANDLE = matchMedia("(pointer: coarse)").matches ? 15 : 11;

export class Overlay {
  element = document.createElement("canvas");
  /** @type {Painted | null} what lies beneath */
  painted = null;
  /** @type {number | null} */
  lit = null;
  /** @type {number[]} the vertices with a handle, from which a new edge is pulled */
  handles = [];
  /** @type {{from: Point, to: Point} | null} the edge being pulled, in the picture's units */
  arrow = null;
  /** @type {{motion: Map<number, boolean>, began: number, duration: number} | null} */
  #drops = null;
  #request = 0;
  #isBlank = true;

  /** @param {Size} size */
  constructor(size) {
    this.size = size;
  }

  /**
   * @param {Map<number, boolean>} motion forward, or back; an empty one stops the drops
   * @param {number} duration
   */
  animate(motion, duration) {
    this.#drops = motion.size ? { motion, began: performance.now(), duration } : null;
    // The step's own frame does not wait for its decoration.
    cancelAnimationFrame(this.#request);
    this.#request = requestAnimationFrame(() => this.#paintSoon());
  }

  /** The picture beneath has changed. While drops travel, the coming frame paints anyway. */
  follow() {
    if (!this.#drops || this.lit !== null || this.handles.length) this.paint();
  }

  paint() {
    const { painted } = this;
    const isBlank = this.lit === null && !this.#drops && !this.handles.length && !this.arrow;
    if (!painted || (isBlank && this.#isBlank)) return;
    this.#isBlank = isBlank;
    const surface = prepare(this.element, this.size.width, this.size.height);
    surface.within({ x: 0, y: 0 }, painted.projection.mark, null, () => {
      this.#paintLit(surface, painted);
      this.#paintDrops(surface, painted);
      this.#paintHandles(surface, painted);
    });
  }

  /**
   * @param {Point} point in marks
   * @param {number} slack in pixels
   * @returns {number | null} the vertex whose handle is there
   */
  handleAt(point, slack) {
    const projection = this.painted?.projection;
    const found =
      projection &&
      this.#handles(projection).find((at) => distance(at, point) <= at.w + slack / projection.mark);
    return found ? found.v : null;
  }

  #paintSoon() {
    this.#request = requestAnimationFrame(() => {
      const drops = this.#drops;
      if (drops && performance.now() > drops.began + drops.duration) this.#drops = null;
      this.paint();
      if (this.#drops) this.#paintSoon();
    });
  }

  /** @param {Projection} projection */
  #handles({ picture, outlines, mark }) {
    const w = HANDLE / mark;
    return this.handles
      .filter((v) => picture.nodes[v] && picture.nodes[v].role !== "sink")
      .map((v) => ({ v, x: outlines[v].x + outlines[v].w + 0.6 * w, y: outlines[v].y, w, h: w }));
  }

  /**
   * @param {Surface} surface
   * @param {Painted} painted
   */
  #paintLit(surface, { projection, notes, palette }) {
    const e = this.lit;
    if (e === null || !projection.drawing.hasEdge(e)) return;
    const [curve, pipe] = [projection.curve(e), pipeOf(projection, e, LIT, palette)];
    paintHalo(surface, curve, pipe.width + 18, "now", { ...palette, now: palette.pointed });
    paintPipe(surface, curve, pipe, palette);
    const { from, to } = projection.picture.edges[e];
    for (const v of [from, to]) paintVertexOf(surface, projection, v, palette, true);
    for (const { note, box, edge, level } of notes)
      if (edge === e || level === LIT) paintNote(surface, note, box, palette);
  }

  /**
   * @param {Surface} surface
   * @param {Painted} painted
   */
  #paintDrops(surface, { projection, notes, palette }) {
    if (!this.#drops) return;
    const { motion, began, duration } = this.#drops;
    const progress = (performance.now() - began) / duration;
    for (const [e, forward] of motion) {
      for (let drop = 0; projection.drawing.hasEdge(e) && drop < 2; drop++) {
        // Round a cycle the drops keep coming; on one edge they pass once.
        const along =
          motion.size > 1 ? (3 * progress + drop / 2) % 1 : 1.3 * progress - 0.15 * drop;
        if (along < 0 || along > 1) continue;
        const curve = projection.curve(e);
        const t = curve.start + (curve.end - curve.start) * (forward ? along : 1 - along);
        const ball = { ...pointAt(curve, t), w: 7, h: 7 };
        if (notes.some(({ box }) => overlap(box, ball))) continue;
        surface.path(boxPath(ball, 7), { fill: palette.excess, stroke: palette.ink, width: 1.5 });
      }
    }
  }

  /**
   * @param {Surface} surface
   * @param {Painted} painted
   */
  #paintHandles(surface, { projection, palette }) {
    const colour = palette.saturated;
    if (this.arrow) {
      const [from, to] = [projection.toMarks(this.arrow.from), projection.toMarks(this.arrow.to)];
      surface.path(linePath(from, to), { stroke: colour, width: 4, dash: [8, 6] });
      surface.path(arrowPath(to, directionAt(curveBetween(from, to, 0), 1), 18, 10), {
        fill: colour,
      });
    }
    for (const at of this.#handles(projection)) {
      const pen = { fill: colour, stroke: palette.paper, width: 1.5 };
      surface.path(boxPath(at, at.w), pen);
      surface.text("→", at, { size: 1.35 * at.w, fill: palette.paper });
    }
  }
}
