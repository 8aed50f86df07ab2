/** A drawing as one shot sees it at one moment: outlines and curves in marks, from the top left. */

import { LIT } from "../frame.js";
import { curveBetween, curveOutside, overlap } from "../geometry.js";
import { SMALLEST_NAME } from "../vertices.js";
import { Focus } from "./focus.js";

/** @import { Drawing } from "./drawing.js" */
/** @import { Curve, Outline } from "../geometry.js" */
/** @import { Look, Point, Shot, Viewport } from "../types.js" */

/** In a larger picture, an edge out of focus is drawn in full only with both its ends in sight. */
const MAX_EDGES_IN_FULL = 120;
/** Nor are more edges than this ever drawn in full, or any where the vertices are mere dots. */
const [MAX_PIPES, LEAST_SHRINK] = [200, 0.4];
/** So many vertices may grow, each by so many marks, up to this share of their size. */
const [MAX_GROWN, GROWTH, NAMED_SHARE] = [60, 19, 0.68];

export class Projection {
  /** @type {Curve[]} made when first asked for */
  #curves = [];

  /**
   * @param {Drawing} drawing
   * @param {Look} look
   * @param {Viewport} viewport
   * @param {Shot} shot
   */
  constructor(drawing, look, viewport, shot) {
    const sizes = drawing.markSizes(shot.scale, viewport);
    this.drawing = drawing;
    this.picture = drawing.picture;
    this.look = look;
    this.shot = shot;
    this.focus = new Focus(drawing, look);
    /** Pixels to a mark. */
    this.mark = sizes.focus;
    /** The share of its size that a vertex or a pipe keeps when it is not in focus. */
    this.shrink = sizes.rest / sizes.focus;
    const [w, h] = [viewport.width / 2 / this.mark, viewport.height / 2 / this.mark];
    this.sight = { x: w, y: h, w, h };
    const share = this.#vertexShare();
    this.outlines = drawing.points.map((_, v) => this.#outline(v, share));
    if (this.shrink < 1) this.#enlargeLit();
    this.vertices = drawing.vertices.filter((v) => overlap(this.sight, this.outlines[v]));
    this.edges = drawing.edges.filter((e) => this.#mayBeSeen(e));
    /** The edges that are drawn in full, and may be labelled. The others are hairlines. */
    this.pipes = new Set(this.#pipes());
  }

  /** @param {Point} point in the picture's units */
  toMarks({ x, y }) {
    const { shot, sight } = this;
    const factor = shot.scale / this.mark;
    return { x: sight.x + (x - shot.x) * factor, y: sight.y + (y - shot.y) * factor };
  }

  /** @param {Point} point in marks */
  sees({ x, y }) {
    return overlap(this.sight, { x, y, w: 0, h: 0 });
  }

  /** @param {number} e */
  curve(e) {
    const { from, to } = this.picture.edges[e];
    const { across, bends } = this.drawing;
    this.#curves[e] ??= across
      ? curveBetween(this.#port(from, across), this.#port(to, across), 0)
      : curveOutside(this.outlines[from], this.outlines[to], bends[e]);
    return this.#curves[e];
  }

  /** Vertices take some of their edges' length, if that lets them keep their names. */
  #vertexShare() {
    const { drawing, shrink } = this;
    if (drawing.across || drawing.vertices.length > MAX_GROWN) return shrink;
    const widest = Math.max(...drawing.shapes.map(({ w }) => w));
    const grown = Math.min(shrink * (1 + GROWTH / widest), NAMED_SHARE);
    return grown >= SMALLEST_NAME ? Math.max(grown, shrink) : shrink;
  }

  /**
   * @param {number} v
   * @param {number} share
   * @returns {Outline}
   */
  #outline(v, share) {
    const { w, h, corner } = this.drawing.shapes[v];
    const { x, y } = this.toMarks(this.drawing.points[v]);
    const size = Math.max(share, 0.09);
    return { x, y, w: w * size, h: h * size, corner: corner * size };
  }

  /**
   * An agent's edges all leave the point that faces the other side, so that none runs under a
   * neighbour and seems to be the neighbour's.
   * @param {number} v
   * @param {Point} across
   */
  #port(v, across) {
    const { x, y, w, h } = this.outlines[v];
    const way = this.picture.nodes[v].side === "proposer" ? 1 : -1;
    return { x: x + way * across.x * w, y: y + way * across.y * h };
  }

  #pipes() {
    const { focus, edges, picture, drawing } = this;
    const seen = new Set(this.vertices);
    const least =
      drawing.edges.length <= MAX_EDGES_IN_FULL ? 0 : focus.isEmpty || this.look.everyLabel ? 1 : 2;
    const rest = edges.filter((e) => {
      const { from, to } = picture.edges[e];
      return !focus.ofEdge(e) && Number(seen.has(from)) + Number(seen.has(to)) >= least;
    });
    const fits = rest.length <= MAX_PIPES && this.shrink >= LEAST_SHRINK;
    return [...(fits ? rest : []), ...edges.filter((e) => focus.ofEdge(e))];
  }

  /** However far the camera is, the vertices at work keep their names, if they have the room. */
  #enlargeLit() {
    /** @type {Outline[]} */
    const enlarged = [];
    const lit = [...this.focus.vertices.keys()].filter((v) => this.focus.ofVertex(v) === LIT);
    for (const v of new Set([...(this.look.rings ?? []).filter((v) => lit.includes(v)), ...lit])) {
      const outline = this.#outline(v, Math.min(1, Math.max(0.8, 1.15 * this.shrink)));
      // A name that can be read as it is does not cover its neighbour's, unless it is the actor's.
      const isNamed =
        enlarged.length && this.outlines[v].h >= SMALLEST_NAME * this.drawing.shapes[v].h;
      const others = isNamed
        ? this.drawing.vertices.filter((u) => u !== v).map((u) => this.outlines[u])
        : enlarged;
      if (others.some((other) => overlap(other, outline))) continue;
      enlarged.push(outline);
      this.outlines[v] = outline;
    }
  }

  /** @param {number} e */
  #mayBeSeen(e) {
    const { from, to } = this.picture.edges[e];
    const [a, b, { x, y, w, h }] = [this.outlines[from], this.outlines[to], this.sight];
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    const length = Math.sqrt(dx * dx + dy * dy);
    const swing = (Math.abs(this.drawing.bends[e]) * length) / 2 + 20;
    const fromLine = Math.abs(dx * (y - a.y) - dy * (x - a.x));
    return (
      Math.abs(a.x + dx / 2 - x) < w + Math.abs(dx) / 2 + swing &&
      Math.abs(a.y + dy / 2 - y) < h + Math.abs(dy) / 2 + swing &&
      fromLine <= w * Math.abs(dy) + h * Math.abs(dx) + swing * length
    );
  }
}
