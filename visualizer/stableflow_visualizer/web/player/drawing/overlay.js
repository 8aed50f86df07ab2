/** What the pointer adds to a frame: the edge that it is on, and the editor's handles. */

import { LIT } from "./frame.js";
import { arrowPath, boxPath, curveBetween, directionAt, linePath, overlap } from "./geometry.js";
import { paintAction, paintHalos } from "./painter.js";

/** @import { Frame, FrameEdge } from "./frame.js" */
/** @import { Palette } from "./palette.js" */
/** @import { Box, Point, Surface } from "./types.js" */

/** Where a handle may stand round its vertex, as turns from the right; the earlier the better. */
const HANDLE_TURNS = [0, 1, -1, 2, -2, 3, -3, 4].map((eighths) => (eighths * Math.PI) / 4);
/** And how far from its outline, in the handle's radii. */
const HANDLE_GAPS = [0.6, 1.6, 2.6, 3.6];

/**
 * @param {Surface} surface
 * @param {Frame} frame
 * @param {number | null} e
 * @param {Palette} palette
 */
export function paintPointed(surface, frame, e, palette) {
  const edge = frame.edges.find(({ id }) => id === e);
  if (!edge) return;
  const lit = { level: LIT, fade: 0 };
  /** @type {FrameEdge} */
  const pointed = {
    ...edge,
    ...lit,
    halo: { kind: "pointed", width: edge.pipe.width + 18, fade: 0 },
  };
  const ends = frame.vertices.filter(({ id }) => id === edge.from || id === edge.to);
  const notes = frame.notes.filter((note) => note.edge === e || note.level === LIT);
  const own = {
    unit: frame.unit,
    edges: [pointed],
    vertices: ends.map((vertex) => ({ ...vertex, ...lit })),
    notes: notes.map((note) => ({ ...note, ...lit })),
  };
  paintHalos(surface, own.edges, palette);
  paintAction(surface, own, palette);
}

/**
 * The handles from which new edges are pulled. Each stands beside its vertex where it covers no
 * note. In a crowd it may cover others, but goes as far out as it must to leave the ranks in sight.
 * @param {Frame} frame
 * @param {number[]} vertices
 * @param {number} radius in pixels
 * @returns {(Box & {v: number})[]}
 */
export function handlesOf(frame, vertices, radius) {
  const w = radius / frame.unit;
  const sellers = frame.vertices.filter(({ id, role }) => vertices.includes(id) && role !== "sink");
  const ranks = frame.notes.filter(({ kind }) => kind === "customer" || kind === "supplier");
  /** @type {(notes: Frame["notes"]) => (place: Box) => boolean} */
  const isClearOf = (notes) => (place) => !notes.some(({ box }) => overlap(box, place));
  return sellers.map(({ id: v, outline }) => {
    const rings = HANDLE_GAPS.map((gap) =>
      HANDLE_TURNS.map((turn) => {
        const x = outline.x + Math.cos(turn) * (outline.w + gap * w);
        return { v, x, y: outline.y + Math.sin(turn) * (outline.h + gap * w), w, h: w };
      }),
    );
    const [beside] = rings;
    return beside.find(isClearOf(frame.notes)) ?? rings.flat().find(isClearOf(ranks)) ?? beside[0];
  });
}

/**
 * @param {Surface} surface
 * @param {Box[]} handles
 * @param {{from: Point, to: Point} | null} pulled the new edge, in marks
 * @param {Palette} palette
 */
export function paintHandles(surface, handles, pulled, palette) {
  const colour = palette.saturated;
  if (pulled) {
    const { from, to } = pulled;
    const direction = directionAt(curveBetween(from, to, 0), 1);
    surface.path(linePath(from, to), { stroke: colour, width: 4, dash: [8, 6] });
    surface.path(arrowPath(to, direction, 18, 10), { fill: colour });
  }
  for (const at of handles) {
    surface.path(boxPath(at, at.w), { fill: colour, stroke: palette.paper, width: 1.5 });
    surface.text("→", at, { size: 1.35 * at.w, fill: palette.paper });
  }
}
