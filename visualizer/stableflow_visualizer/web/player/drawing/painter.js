/** The one painter of a frame, for the screen and for files. It does not know what the frame is of. */

import { LIT, NEAR, REST } from "./frame.js";
import { boxPath, curvePath, linePath } from "./geometry.js";
import { paintNote } from "./notes.js";
import { faded } from "./palette.js";
import { paintBody, paintChevrons, paintHalo, paintPipe } from "./pipes.js";
import { paintVertex } from "./vertices.js";

/** @import { Frame, FrameEdge } from "./frame.js" */
/** @import { Palette } from "./palette.js" */
/** @import { Surface } from "./types.js" */

/** How far the halo round a vertex reaches, as a share of half its height. */
const RING = 0.45;

/**
 * @param {Surface} surface in marks
 * @param {Frame} frame
 * @param {Palette} palette
 */
export function paintFrame(surface, frame, palette) {
  paintBackdrop(surface, frame, palette);
  paintAction(surface, frame, palette);
}

/**
 * All that stands still while excess travels, so that the screen need paint it only once.
 * @param {Surface} surface
 * @param {Frame} frame
 * @param {Palette} palette
 */
export function paintBackdrop(surface, frame, palette) {
  const rest = frame.edges.filter(({ level }) => level === REST);
  const others = frame.edges.filter(({ level }) => level !== REST);
  paintHalos(surface, rest, palette);
  paintEdges(surface, rest, palette);
  // A rival edge runs over the step's halo, or it would seem to end there.
  paintHalos(surface, others, palette);
  for (const { outline, halo } of frame.vertices)
    if (halo)
      surface.path(boxPath(outline, outline.corner, RING * outline.h), { fill: palette[halo] });
  const near = others.filter(({ level }) => level === NEAR);
  paintEdges(surface, near, palette);
  paintVerticesAndNotes(surface, frame, palette, false);
}

/**
 * What is lit.
 * @param {Surface} surface
 * @param {Frame} frame
 * @param {Palette} palette
 */
export function paintAction(surface, frame, palette) {
  const lit = frame.edges.filter(({ level }) => level === LIT);
  paintEdges(surface, lit, palette);
  const boxes = frame.notes.map(({ box }) => box);
  for (const { curve, chevrons } of lit)
    if (chevrons !== undefined) paintChevrons(surface, curve, chevrons, palette, boxes);
  paintVerticesAndNotes(surface, frame, palette, true);
}

/**
 * @param {Surface} surface
 * @param {FrameEdge[]} edges
 * @param {Palette} palette
 */
export function paintHalos(surface, edges, palette) {
  for (const { curve, halo } of edges)
    if (halo) paintHalo(surface, curve, halo.width, halo.kind, faded(palette, halo.fade));
}

/**
 * @param {Surface} surface
 * @param {FrameEdge[]} edges
 * @param {Palette} palette
 */
function paintEdges(surface, edges, palette) {
  paintHairlines(surface, edges, palette);
  for (const { curve, pipe, fade, passed } of edges) {
    if (pipe.isHairline) continue;
    const colours = faded(palette, fade);
    paintPipe(surface, curve, pipe, colours);
    if (passed) paintBody(surface, curve, passed.pipe, colours, passed.from, passed.to);
  }
}

/**
 * One path for all that look alike is much quicker than one each.
 * @param {Surface} surface
 * @param {FrameEdge[]} edges
 * @param {Palette} palette
 */
function paintHairlines(surface, edges, palette) {
  /** @type {Map<string, {width: number, paths: string[]}>} by colour */
  const alike = new Map();
  for (const { curve, pipe, fade } of edges) {
    if (!pipe.isHairline) continue;
    const colour = faded(palette, fade)[pipe.wall];
    const group = alike.get(colour) ?? { width: pipe.line, paths: [] };
    alike.set(colour, group);
    group.paths.push(curvePath(curve));
  }
  for (const [stroke, { width, paths }] of alike) surface.path(paths.join(""), { stroke, width });
}

/**
 * @param {Surface} surface
 * @param {Frame} frame
 * @param {Palette} palette
 * @param {boolean} lit those that are, or those that are not
 */
function paintVerticesAndNotes(surface, frame, palette, lit) {
  const notes = frame.notes.filter(({ level }) => (level === LIT) === lit);
  for (const { kind, box, tiedTo } of notes) {
    const pen =
      kind === "excess" ? { stroke: palette.excess, width: 6 } : { stroke: palette.ink, width: 2 };
    if (tiedTo) surface.path(linePath(box, tiedTo), pen);
  }
  for (const vertex of frame.vertices)
    if ((vertex.level === LIT) === lit) paintVertex(surface, vertex, faded(palette, vertex.fade));
  for (const note of notes) paintNote(surface, note, note.box, faded(palette, note.fade));
}
