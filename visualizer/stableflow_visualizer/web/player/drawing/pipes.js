/** An edge as a pipe, as wide as its capacity and filled as far as its flow, or as a thin line. */

import {
  arrowPath,
  curvePath,
  directionAt,
  distance,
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
 * @property {number} width inside its walls; 0 for a plain line
 * @property {number} line the width of that line
 * @property {number} fill
 * @property {keyof Palette} wall its colour
 * @property {number} head the length of its arrowhead; 0 for none
 * @property {number[]} dash
 * @property {boolean} [barred] before its head
 * @property {boolean} [isHairline] one of very many, with neither head nor dashes
 */
/** @typedef {keyof typeof HALO_DASHES} HaloKind each has the palette's colour of that name */

const HALO_DASHES = {
  now: [],
  pointed: [],
  entering: [],
  path: [26, 6],
  tree: [7, 3],
  wrong: [3, 3],
};
export const DASHES = { solid: [], closed: [7, 5], added: [2.5, 2.5] };

/**
 * @param {Surface} surface
 * @param {Curve} curve
 * @param {number} width
 * @param {HaloKind} kind
 * @param {Palette} palette
 */
export function paintHalo(surface, curve, width, kind, palette) {
  const dash = HALO_DASHES[kind];
  surface.path(curvePath(curve, 0, 1), { stroke: palette[kind], width, dash, round: !dash.length });
}

/**
 * @param {Surface} surface
 * @param {Curve} curve
 * @param {Pipe} pipe
 * @param {Palette} palette
 */
export function paintPipe(surface, curve, pipe, palette) {
  const { width, head, barred } = pipe;
  paintBody(surface, curve, pipe, palette);
  if (!head) return;
  const [neck, colour] = [neckOf(curve, pipe), palette[pipe.wall]];
  const direction = directionAt(curve, neck);
  const half = width / 2 + 0.36 * head + (width ? 0 : pipe.line / 3);
  surface.path(arrowPath(pointAt(curve, curve.end), direction, head, half), { fill: colour });
  if (!barred) return;
  const ends = [-1, 1].map((side) =>
    offset(pointAt(curve, neck), direction, -4, side * (half + 2)),
  );
  surface.path(linePath(...ends), { stroke: colour, width: width ? 3.5 : 2 });
}

/**
 * A pipe without its head, or a stretch of it.
 * @param {Surface} surface
 * @param {Curve} curve
 * @param {Pipe} pipe
 * @param {Palette} palette
 * @param {number} [from]
 * @param {number} [to]
 */
export function paintBody(surface, curve, pipe, palette, from = 0, to = 1) {
  const { width, line, fill, wall, dash } = pipe;
  const start = Math.max(from, curve.start - width / 4 / curve.length);
  const end = Math.min(to, neckOf(curve, pipe));
  if (end <= start) return;
  const path = curvePath(curve, start, end);
  surface.path(path, { stroke: palette[wall], width: width ? width + 3.2 : line, dash });
  const isSolid = fill === 1 && wall === "saturated" && !dash.length;
  if (!width || isSolid) return;
  surface.path(path, { stroke: palette.paper, width });
  if (fill === 1) surface.path(path, { stroke: palette.saturated, width: width - 1.4 });
  else if (fill) surface.path(path, { stroke: palette.flow, width: width * (0.25 + 0.6 * fill) });
}

/**
 * Where the arrowhead begins.
 * @param {Curve} curve
 * @param {Pipe} pipe
 */
function neckOf(curve, { head }) {
  const { start, end } = curve;
  const pace = distance(pointAt(curve, end - 0.02), pointAt(curve, end)) / 0.02;
  return Math.max(start, end - Math.max(head - 1, 0) / (pace || 1));
}

/**
 * In a still picture, chevrons point the way in which flow moves: with the edge, or against it.
 * @param {Surface} surface
 * @param {Curve} curve
 * @param {boolean} forward
 * @param {Palette} palette
 * @param {Box[]} notes which they keep clear of
 */
export function paintChevrons(surface, curve, forward, palette, notes) {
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
