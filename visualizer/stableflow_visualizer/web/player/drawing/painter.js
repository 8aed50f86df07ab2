/** The one painter of a frame, for the screen and for files. It does not know what the frame is of. */

import { LIT, NEAR, REST } from "./frame.js";
import { boxPath, curvePath, linePath } from "./geometry.js";
import { paintNote } from "./notes.js";
import { faded } from "./palette.js";
import { paintBody, paintChevrons, paintHalo, paintPipe } from "./pipes.js";
import { paintVertex } from "./vertices.js";

/** @import { Frame, FrameEdge, FrameVertex } from "./frame.js" */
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
 * @param {Surface} surface
 * @param {FrameEdge[]} edges
 * @param {Palette} palette
 */
function paintHairlines(surface, edges, palette) {
  const hairlines = edges.filter(({ pipe }) => pipe.isHairline);
  const colourOf = (/** @type {FrameEdge} */ { pipe, fade }) => faded(palette, fade)[pipe.wall];
  for (const [stroke, alike] of grouped(hairlines, colourOf)) {
    const path = alike.map(({ curve }) => curvePath(curve)).join("");
    surface.path(path, { stroke, width: alike[0].pipe.line });
  }
}

/**
 * The vertices that are too small for their names.
 * @param {Surface} surface
 * @param {FrameVertex[]} vertices
 * @param {Palette} palette
 */
function paintDots(surface, vertices, palette) {
  const dots = vertices.filter(({ size }) => !size);
  const colourOf = (/** @type {FrameVertex} */ { filled, added, fade }) =>
    faded(palette, fade)[filled ? "excess" : added ? "added" : "terminal"];
  for (const [fill, alike] of grouped(dots, colourOf))
    surface.path(alike.map(({ outline }) => boxPath(outline, outline.corner)).join(""), { fill });
}

/**
 * One path for all that look alike is much quicker than one each.
 * @template T
 * @param {T[]} items
 * @param {(item: T) => string} colourOf
 */
function grouped(items, colourOf) {
  /** @type {Map<string, T[]>} */
  const groups = new Map();
  for (const item of items) {
    const colour = colourOf(item);
    const group = groups.get(colour) ?? [];
    groups.set(colour, group);
    group.push(item);
  }
  return groups;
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
  const vertices = frame.vertices.filter(({ level }) => (level === LIT) === lit);
  paintDots(surface, vertices, palette);
  for (const vertex of vertices)
    if (vertex.size) paintVertex(surface, vertex, faded(palette, vertex.fade));
  for (const note of notes) paintNote(surface, note, note.box, faded(palette, note.fade));
}
