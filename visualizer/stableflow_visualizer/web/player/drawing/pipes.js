/** An edge as a pipe, as wide as its capacity and filled as far as its flow, or as a thin line. */

import {
  arrowPath,
  curvePath,
  directionAt,
  linePath,
  offset,
  overlap,
  pointAt,
} from "./geometry.js";

/** @import { Curve } from "./geometry.js" */
/** @import { Palette } from "./palette.js" */
/** @import { Box, Surface } from "./types.js" */
/**
 * @typedef {object} Pipe
 * @property {number} width inside its walls; 0 for a thin line
 * @property {number} fill
 * @property {string} wall its colour
 * @property {number} head the length of its arrowhead; 0 for none
 * @property {string} [tip] the arrowhead's colour, if not the wall's
 * @property {boolean} [closed]
 * @property {boolean} [added]
 */

const HALO_DASHES = { now: [], path: [26, 6], tree: [7, 5], wrong: [3, 3] };

/**
 * @param {Surface} surface
 * @param {Curve} curve
 * @param {number} width
 * @param {keyof typeof HALO_DASHES} kind
 * @param {Palette} palette
 */
export function paintHalo(surface, curve, width, kind, palette) {
  surface.path(curvePath(curve, 0, 1), {
    stroke: palette[kind],
    width,
    dash: HALO_DASHES[kind],
    round: kind === "now",
  });
}

/**
 * A closed edge has broken walls, and a bar before its head.
 * @param {Surface} surface
 * @param {Curve} curve
 * @param {Pipe} pipe
 * @param {Palette} palette
 */
export function paintPipe(surface, curve, pipe, palette) {
  const { width, fill, wall, head, tip = wall, closed, added } = pipe;
  const neck = Math.max(curve.start, curve.end - Math.max(head - 1, 0) / curve.length);
  const path = curvePath(curve, Math.max(0, curve.start - width / 4 / curve.length), neck);
  const dash = closed ? [7, 5] : added ? [2.5, 2.5] : [];
  surface.path(path, { stroke: wall, width: width ? width + 3.2 : 1.5, dash });
  const isSolid = fill === 1 && wall === palette.saturated && !dash.length;
  if (width && !isSolid) surface.path(path, { stroke: palette.paper, width });
  if (width && !isSolid && fill) {
    const stroke = fill === 1 ? palette.saturated : palette.flow;
    surface.path(path, { stroke, width: fill === 1 ? width - 1.4 : width * (0.25 + 0.6 * fill) });
  }
  if (!head) return;
  const direction = directionAt(curve, neck);
  const half = width / 2 + 0.36 * head;
  surface.path(arrowPath(pointAt(curve, curve.end), direction, head, half), { fill: tip });
  if (!closed) return;
  const ends = [-1, 1].map((side) =>
    offset(pointAt(curve, neck), direction, -4, side * (half + 2)),
  );
  surface.path(linePath(...ends), { stroke: wall, width: width ? 3.5 : 2 });
}

/**
 * Chevrons that point the way in which flow moves in this step: with the edge, or against it.
 * @param {Surface} surface
 * @param {Curve} curve
 * @param {boolean} forward
 * @param {Palette} palette
 * @param {Box[]} notes which they keep clear of
 */
export function paintMotion(surface, curve, forward, palette, notes) {
  const [first, last] = [curve.start + 14 / curve.length, curve.end - 26 / curve.length];
  const gap = Math.max(38 / curve.length, 1 / 60);
  const ahead = forward ? 4.5 : -4.5;
  let path = "";
  for (let t = first; t <= last; t += gap / 12) {
    const [point, direction] = [pointAt(curve, t), directionAt(curve, t)];
    if (notes.some((box) => overlap(box, { ...point, w: 5.5, h: 5.5 }))) continue;
    t += (11 * gap) / 12;
    path += linePath(
      offset(point, direction, -ahead, 8),
      offset(point, direction, ahead, 0),
      offset(point, direction, -ahead, -8),
    );
  }
  surface.path(path, { stroke: palette.paper, width: 6.5, round: true });
  surface.path(path, { stroke: forward ? palette.ink : palette.critical, width: 3.4, round: true });
}
