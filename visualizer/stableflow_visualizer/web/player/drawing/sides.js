/** A market drawn as its two sides alone, in two columns or two rows. */

import { clamp } from "./geometry.js";
import { shapesOf, slimShapesOf } from "./vertices.js";

/** @import { Picture, Point, Viewport } from "./types.js" */
/** @import { Shape } from "./vertices.js" */

/** Between two agents of one side, and outside a column or a row for its badges. */
export const [GAP, OUTSIDE, ABOVE] = [5, 60, 30];
/** The least length of an edge that shows its two ranks and a tag. */
const ACROSS = 150;
/** A stage this wide has room for longer lines of a name. */
const WIDE = { pixels: 520, letters: 20 };

/** A side with more agents has them on one line each, so that all their names stay in sight. */
const CROWD = 12;

/** @type {WeakMap<Picture, Picture>} */
const made = new WeakMap();

/**
 * The indices stay, so one look serves both pictures. A network comes back as it is.
 * @param {Picture} picture
 */
export function twoSides(picture) {
  if (picture.twoSided || !picture.nodes.some(({ side }) => side)) return picture;
  const sides = made.get(picture) ?? { ...picture, twoSided: true };
  made.set(picture, sides);
  return sides;
}

/** @param {Picture} picture */
function sidesOf({ nodes }) {
  return ["proposer", "receiver"].map((name) => nodes.filter(({ side }) => side === name));
}

/**
 * The agents of a side are all as wide as its widest.
 * @param {Picture} picture
 * @param {Viewport} viewport
 * @returns {Shape[]}
 */
export function evenShapes(picture, { width, textSize }) {
  const { nodes } = picture;
  const letters = width >= WIDE.pixels * textSize ? WIDE.letters : undefined;
  const isCrowded = Math.max(...sidesOf(picture).map((side) => side.length)) > CROWD;
  const shapes = (isCrowded ? slimShapesOf : shapesOf)(picture, letters);
  const widest = new Map();
  for (const { side, id } of nodes) widest.set(side, Math.max(widest.get(side) ?? 0, shapes[id].w));
  return nodes.map(({ side, id }) => ({ ...shapes[id], w: widest.get(side) }));
}

/**
 * Spread the sides over a viewport, or beyond it if they would be smaller than `least`.
 * @param {Picture} picture
 * @param {Shape[]} shapes
 * @param {Viewport} viewport
 * @param {number} least
 * @returns {{points: Point[], inRows: boolean}} in pixels
 */
export function placeSides(picture, shapes, { width, height }, least) {
  const sides = sidesOf(picture);
  const tall = shapes[0].h;
  const count = Math.max(...sides.map((side) => side.length));
  const wide = Math.max(...sides.flat().map(({ id }) => shapes[id].w));
  const [columns, rows] = [
    { along: height, across: width, pitch: 2 * tall + GAP, half: wide, depth: wide + OUTSIDE },
    { along: width, across: height, pitch: 2 * wide + GAP, half: tall, depth: tall + ABOVE },
  ].map((way) => {
    const size = Math.min(
      way.along / (count * way.pitch + 16),
      way.across / (2 * way.depth + Math.max(way.depth, 2 * way.half) + ACROSS),
    );
    return { ...way, size };
  });
  const inRows = columns.size < 1.1 * least && rows.size > columns.size;
  const way = inRows ? rows : columns;
  const size = clamp(way.size, 0.85 * least, 1.5 * least);
  const span = Math.max(way.along - (way.pitch + 16) * size, (count - 1) * way.pitch * size);
  const length = Math.min(span, (count - 1) * 3 * way.pitch * size);
  const room = Math.min(way.across - 2 * way.depth * size, Math.max(1.3 * length, 420 * size));
  const apart = Math.max(room, (2 * way.half + 0.75 * ACROSS) * size);
  const points = picture.nodes.map(() => ({ x: 0, y: 0 }));
  for (const [s, side] of sides.entries()) {
    const pitch = side.length < count ? length / side.length : length / Math.max(count - 1, 1);
    for (const [i, { id }] of side.entries()) {
      const [along, across] = [(i - (side.length - 1) / 2) * pitch, (s - 0.5) * apart];
      points[id] = inRows ? { x: along, y: across } : { x: across, y: along };
    }
  }
  return { points, inRows };
}
