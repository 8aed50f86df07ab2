/** Finds places for notes where they cover no vertex, no other note, and few edges. */

import { LIT } from "../frame.js";
import {
  curveBetween,
  directionAt,
  distance,
  offset,
  overlap,
  pointAt,
  samples,
} from "../geometry.js";

/** @import { Projection } from "./projection.js" */
/** @import { Curve } from "../geometry.js" */
/** @import { Box, Point } from "../types.js" */
/** @typedef {{w: number, h: number}} Halves */
/**
 * @typedef {object} Price
 * @property {number} [most] a cost that is not worth paying
 * @property {number} [care] how much covering an edge counts
 * @property {(place: Point) => boolean} [allows] asked last, since it may be slow
 */

/** What it costs to cover a pipe at rest. One in focus costs more. */
const ON_A_PIPE = 10;
export const ON_A_LIT_EDGE = ON_A_PIPE * (1 + LIT);

const [CELL, COLUMN] = [10, 4096];
/** A cell with its four neighbours, which a lit edge's halo covers. */
const WITH_HALO = [0, -1, 1, -COLUMN, COLUMN];
/** No more edges than this are kept clear, those in focus first. */
const MAX_EDGES_TO_AVOID = 160;
const ALONG = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82, 0.1, 0.9];
const AROUND = [
  [0, -1],
  [0.8, -0.85],
  [-0.8, -0.85],
  [0, 1],
  [1, 0],
  [-1, 0],
  [0.8, 0.85],
  [-0.8, 0.85],
];

export class Placement {
  /** @type {Map<number, number[]>} the edges that pass through each cell of a grid */
  #passing = new Map();

  /** @param {Projection} projection */
  constructor(projection) {
    const { sight } = projection;
    this.projection = projection;
    /** @type {Box[]} */
    this.taken = projection.vertices.map((v) => projection.outlines[v]).filter(({ h }) => h > 8);
    for (const e of [...projection.pipes].slice(-MAX_EDGES_TO_AVOID)) {
      const curve = projection.curve(e);
      const shifts = projection.focus.ofEdge(e) === LIT ? WITH_HALO : [0];
      for (const { x, y } of samples(curve, Math.min(Math.ceil(curve.length / CELL), 300))) {
        if (x < 0 || y < 0 || x > 2 * sight.w || y > 2 * sight.h) continue;
        for (const shift of shifts) this.#pass(cellAt({ x, y }) + shift, e);
      }
    }
  }

  /**
   * @param {number} cell
   * @param {number} e
   */
  #pass(cell, e) {
    const passing = this.#passing.get(cell);
    if (passing) passing.push(e);
    else this.#passing.set(cell, [e]);
  }

  /**
   * Take the best of some places, if any is free and in sight.
   * @param {Point[]} places the earlier the better, all else being equal
   * @param {Halves} size
   * @param {number} own the edge that may be covered
   * @param {Price} [price]
   * @returns {Box | null}
   */
  take(places, { w, h }, own, { most = Infinity, care = 1, allows = () => true } = {}) {
    const { sight } = this.projection;
    let [best, lowest] = [/** @type {Box | null} */ (null), most];
    for (const [rank, { x, y }] of places.entries()) {
      if (rank >= lowest) break;
      const box = { x, y, w: w + 1, h: h + 1 };
      if (Math.abs(x - sight.x) + w > sight.w || Math.abs(y - sight.y) + h > sight.h) continue;
      if (this.taken.some((other) => collide(box, other))) continue;
      const cost = rank + care * this.#covered(box, own);
      if (cost < lowest && allows(box)) [best, lowest] = [box, cost];
    }
    if (best) this.taken.push(best);
    return best;
  }

  /**
   * Whether a tie from an edge would pass no vertex, no note and no other edge in focus. It would
   * seem to lead to those.
   * @param {Point} from
   * @param {Point} to
   * @param {number} own
   */
  reaches(from, to, own) {
    const { focus } = this.projection;
    return dotsOfTie(from, to).every(
      (dot) =>
        !this.#passing.get(cellAt(dot))?.some((e) => e !== own && focus.ofEdge(e)) &&
        !this.taken.some((other) => collide(dot, other)),
    );
  }

  /**
   * Keep later notes off a tie.
   * @param {Point} from
   * @param {Point} to
   */
  tie(from, to) {
    this.taken.push(...dotsOfTie(from, to));
  }

  /**
   * @param {Box} box
   * @param {number} own
   */
  #covered({ x, y, w, h }, own) {
    const { focus, look, picture } = this.projection;
    const edges = new Set();
    for (let i = Math.floor((x - w) / CELL); i * CELL < x + w; i++)
      for (let j = Math.floor((y - h) / CELL); j * CELL < y + h; j++)
        for (const e of this.#passing.get(i * COLUMN + j) ?? []) if (e !== own) edges.add(e);
    let cost = 0;
    const empty = picture.twoSided ? 0.3 : 4;
    for (const e of edges) {
      const level = focus.ofEdge(e);
      cost += (look.flow[e][1] || level === LIT ? ON_A_PIPE : empty) * (1 + level);
    }
    return cost;
  }

  /**
   * Places for a label on the part of a curve that is in sight, and next to that part.
   * @param {Curve} curve
   * @param {Halves} size
   */
  along(curve, { w, h }) {
    const end = curve.end - 16 / curve.length;
    const steps = Array.from(
      { length: 33 },
      (_, i) => curve.start + ((end - curve.start) * i) / 32,
    );
    const seen = steps.filter((t) => this.projection.sees(pointAt(curve, t)));
    if (!seen.length) return { on: [], beside: [] };
    const stops = ALONG.map((share) => seen[0] + share * (seen[seen.length - 1] - seen[0]));
    // Inside a bend runs the opposite edge, or stands the vertex that it goes round.
    const { a, b, c } = curve;
    const bend = ((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)) / curve.length;
    const sides = Math.abs(bend) > 1 ? [Math.sign(bend)] : [-1, 1];
    const beside = [9, 26].flatMap((gap) =>
      stops.slice(0, 7).flatMap((t) => {
        const direction = directionAt(curve, t);
        const away = w * Math.abs(direction.y) + h * Math.abs(direction.x) + gap;
        return sides.map((side) => offset(pointAt(curve, t), direction, 0, side * away));
      }),
    );
    return { on: stops.map((t) => pointAt(curve, t)), beside };
  }
}

/**
 * The part of a tie that is clear of its own edge.
 * @param {Point} from on the edge
 * @param {Point} to
 * @returns {Box[]}
 */
function dotsOfTie(from, to) {
  return samples(curveBetween(from, to, 0), 8)
    .filter((point) => distance(from, point) > 1.5 * CELL)
    .map(({ x, y }) => ({ x, y, w: 1, h: 1 }));
}

/** @param {Point} point */
function cellAt({ x, y }) {
  return Math.floor(x / CELL) * COLUMN + Math.floor(y / CELL);
}

/**
 * How much of a curve a note on its middle would leave in sight.
 * @param {Curve} curve
 * @param {Halves} size
 */
export function leftBare(curve, { w, h }) {
  const { x, y } = directionAt(curve, 0.5);
  return (curve.end - curve.start) * curve.length - 2 * (w * Math.abs(x) + h * Math.abs(y));
}

/**
 * A curve without the end on which a note stands.
 * @param {Curve} curve
 * @param {Box} note
 * @param {boolean} atTail
 * @returns {Curve}
 */
export function beyond(curve, note, atTail) {
  const taken = (distance(atTail ? curve.a : curve.b, note) + note.h) / curve.length;
  return atTail ? { ...curve, start: taken } : { ...curve, end: 1 - taken };
}

/**
 * Places on a curve next to one of its ends, and never past its middle; and beside it, there,
 * with the point of the curve that they belong to.
 * @param {Curve} curve
 * @param {Halves} size
 * @param {boolean} atTail
 * @param {number} head the length of the arrowhead
 */
export function byEnd(curve, { w, h }, atTail, head) {
  const direction = directionAt(curve, atTail ? curve.start : curve.end);
  const reach = Math.min(w / Math.abs(direction.x), h / Math.abs(direction.y)) + 4;
  const half = ((curve.end - curve.start) * curve.length) / 2;
  const at = (/** @type {number} */ far) =>
    pointAt(curve, atTail ? curve.start + far / curve.length : curve.end - far / curve.length);
  const stops = [0, 6, 12, 20, 30, 42, 56, 72, 90, 110].map(
    (further) => reach + further + (atTail ? 0 : head),
  );
  const away = w * Math.abs(direction.y) + h * Math.abs(direction.x) + 7;
  const beside = [0.3, 0.8, 1.6]
    .map((share) => Math.min(share * reach, 0.6 * half))
    .flatMap((far) => [-away, away].map((side) => offset(at(far), direction, 0, side)));
  return {
    on: stops.filter((far) => far < 0.9 * half).map(at),
    beside,
    foot: at(Math.min(reach, 0.6 * half)),
  };
}

/**
 * Places ever further from a point, for a note that is tied to it by a line.
 * @param {Point} point
 * @param {Halves} size
 */
export function awayFrom(point, size) {
  return [20, 40, 65, 95].flatMap((far) => around({ ...point, w: far, h: far }, size));
}

/**
 * Places that touch a box.
 * @param {Box} anchor
 * @param {Halves} size
 */
export function around(anchor, size) {
  return AROUND.map(([i, j]) => next(anchor, size, i, j));
}

/**
 * @param {Box} anchor
 * @param {Halves} size
 * @param {number} right 1 to touch its right side, -1 its left
 * @param {number} down
 */
export function next(anchor, { w, h }, right, down) {
  return { x: anchor.x + right * (anchor.w + w + 2), y: anchor.y + down * (anchor.h + h + 2) };
}

/**
 * @param {Box} box
 * @param {Box & {corner?: number}} other whose round corners leave room
 */
function collide(box, other) {
  if (!overlap(box, other)) return false;
  if (!other.corner) return true;
  const round = Math.min(box.h, 5);
  const dx = Math.max(Math.abs(box.x - other.x) - box.w - other.w + other.corner + round, 0);
  const dy = Math.max(Math.abs(box.y - other.y) - box.h - other.h + other.corner + round, 0);
  return dx * dx + dy * dy < (other.corner + round) ** 2;
}
