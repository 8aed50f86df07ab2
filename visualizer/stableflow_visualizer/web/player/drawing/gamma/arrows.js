/** An arrow of Γ: its curve, and where its number stands. */

import { curveBetween, distance, pointAt, trimmed } from "../geometry.js";
import { DASHES } from "../pipes.js";

/** @import { Curve, Outline } from "../geometry.js" */
/** @import { Pipe } from "../pipes.js" */
/** @import { Point } from "../types.js" */
/** @import { Place } from "./trees.js" */

/** @type {Record<"push" | "back", Pipe>} the edges of E⁺, and those of E⁻ turned round */
export const ARROWS = {
  push: { width: 0, line: 2.4, fill: 0, head: 10, wall: "active", dash: DASHES.solid },
  back: { width: 0, line: 2.4, fill: 0, head: 10, wall: "critical", dash: [5, 2.5] },
};
/** How far the control point of a ring's arrow lies outside: as a share of its length, and in marks. */
const BULGE = { share: 0.6, most: 18, pair: 44 };

/**
 * @param {Place} place of the arrow's tail
 * @param {Outline} from
 * @param {Outline} to
 * @param {number} ring how many vertices its ring has, if it is on one
 * @returns {Curve}
 */
export function arrowCurve({ arrow, side }, from, to, ring) {
  if (arrow === "up") return trimmed(curveBetween(from, to, 0), from, to);
  if (arrow === "round") {
    const bulge = (ring === 2 ? BULGE.pair : BULGE.most) / distance(from, to);
    return trimmed(curveBetween(from, to, Math.min(bulge, BULGE.share)), from, to);
  }
  // It leaves level with its vertex, so that a sibling's number is never in its way.
  const [start, end] = [inner(from, side), { x: to.x + side * (to.w - to.h / 2), y: to.y }];
  const c = { x: start.x + 0.72 * (end.x - start.x), y: start.y };
  return trimmed({ ...curveBetween(start, end, 0), c }, from, to);
}

/**
 * @param {Place} place of the arrow's tail
 * @param {Curve} curve
 * @param {{w: number, h: number}} size of the number
 * @returns {Point}
 */
export function numberPoint({ arrow, side }, curve, { w, h }) {
  if (arrow === "round") return pointAt(curve, (curve.start + curve.end - 2 / curve.length) / 2);
  const [tail, head] = [pointAt(curve, curve.start), pointAt(curve, curve.end)];
  if (arrow === "up") return { x: head.x - side * (w + 6), y: head.y + h + 2 };
  const under = pointAt(curve, curve.start + (1.4 * w) / Math.abs(curve.b.x - curve.a.x));
  return { x: tail.x - side * (w + 2), y: Math.min(tail.y, under.y) - h - 2.5 };
}

/**
 * The middle of a vertex's end that faces the core.
 * @param {Outline} outline
 * @param {-1 | 1} side
 */
function inner({ x, y, w }, side) {
  return { x: x - side * (w - 1), y };
}
