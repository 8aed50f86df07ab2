/** The one painter of a network, for the screen and for files. */

import { LIT, NEAR, REST } from "./focus.js";
import { boxPath, clamp, curvePath, linePath } from "./geometry.js";
import { placeNotes } from "./labelling.js";
import { noteSize, paintNote } from "./notes.js";
import { faded, ON_EXCESS } from "./palette.js";
import { paintHalo, paintMotion, paintPipe } from "./pipes.js";
import { paintVertex, SMALLEST_NAME } from "./vertices.js";

/** @import { Projection } from "./projection.js" */
/** @import { Note } from "./notes.js" */
/** @import { Palette } from "./palette.js" */
/** @import { Pipe } from "./pipes.js" */
/** @import { Surface } from "./types.js" */

/**
 * Paint from the back to the front: the rest, what is near the action, the action, and the notes.
 * @param {Surface} surface in marks
 * @param {Projection} projection
 * @param {Palette} palette
 * @returns the notes, in their places
 */
export function paintProjection(surface, projection, palette) {
  const { focus, look } = projection;
  const palettes = focus.fades.map((share) => faded(palette, share));
  const [rest, near, lit] = [REST, NEAR, LIT].map((level) =>
    projection.edges
      .filter((e) => focus.ofEdge(e) === level)
      .sort((a, b) => look.flow[a][1] - look.flow[b][1]),
  );
  paintHalos(surface, projection, rest, palette);
  paintEdges(surface, projection, rest, REST, palette);
  // A rival edge runs over the step's halo, or it would seem to end there.
  paintHalos(surface, projection, [...near, ...lit], palette);
  paintRings(surface, projection, palette);
  paintEdges(surface, projection, near, NEAR, palette);
  paintEdges(surface, projection, lit, LIT, palette);
  const notes = placeNotes(projection);
  const boxes = notes.map(({ box }) => box);
  for (const e of projection.edges) {
    const forward = look.motion?.get(e);
    if (forward !== undefined) paintMotion(surface, projection.curve(e), forward, palette, boxes);
  }
  for (const { note, box, tiedTo } of notes) {
    const isBadge = note.kind === "excess";
    const pen = { stroke: isBadge ? palette.excess : palette.ink, width: isBadge ? 6 : 2 };
    if (tiedTo) surface.path(linePath(box, tiedTo), pen);
  }
  const { outlines } = projection;
  const badged = new Set(notes.map(({ note, vertex }) => note.kind === "excess" && vertex));
  for (const v of [...projection.vertices].sort((a, b) => outlines[a].h - outlines[b].h)) {
    const [level, holds] = [focus.ofVertex(v), look.badges?.has(v)];
    const own = palettes[Math.max(level, holds ? NEAR : REST)];
    // A vertex with no room for its badge takes the badge's colour.
    const { excess } = palettes[level];
    const filled = { ...own, paper: excess, terminal: excess, ink: ON_EXCESS };
    paintVertexOf(
      surface,
      projection,
      v,
      holds && !badged.has(v) && projection.sees(outlines[v]) ? filled : own,
      level === LIT,
    );
  }
  for (const { note, box, level } of notes) {
    // A pointer's letter has no ink of its own to keep it legible, so the whole of it fades less.
    const share = note.kind === "active" || note.kind === "critical" ? 0.7 : 1;
    paintNote(surface, note, box, faded(palette, share * focus.fades[level]));
  }
  return notes;
}

/**
 * @param {Surface} surface
 * @param {Projection} projection
 * @param {number} v
 * @param {Palette} palette
 * @param {boolean} strong
 */
export function paintVertexOf(surface, projection, v, palette, strong) {
  const { picture, drawing, outlines, sight, focus, look } = projection;
  const [shape, outline] = [drawing.shapes[v], outlines[v]];
  // Half of "v12" would be read as "v1".
  const isCut =
    !strong && Math.abs(outline.x - sight.x) + 0.6 * outline.w > sight.w && shape.w === shape.h;
  const own = isCut ? { ...shape, lines: [] } : shape;
  paintVertex(surface, picture.nodes[v], own, outline, palette, strong);
  if (!isCut || outline.h < SMALLEST_NAME * shape.h || !(focus.ofVertex(v) || look.badges?.has(v)))
    return;
  /** @type {Note} */
  const name = { kind: "lit", text: shape.lines.join(" "), size: 15 };
  const { w } = noteSize(name);
  paintNote(surface, name, { x: clamp(outline.x, w, 2 * sight.w - w), y: outline.y }, palette);
}

/**
 * @param {Surface} surface
 * @param {Projection} projection
 * @param {Palette} palette
 */
function paintRings(surface, { look, drawing, outlines }, palette) {
  for (const v of look.rings ?? []) {
    if (drawing.hasVertex(v))
      surface.path(boxPath(outlines[v], outlines[v].corner, 11), { fill: palette.now });
  }
}

/**
 * @param {Surface} surface
 * @param {Projection} projection
 * @param {number[]} edges
 * @param {Palette} palette
 */
function paintHalos(surface, projection, edges, palette) {
  const { focus, look } = projection;
  for (const e of edges) {
    const [kind, level] = [look.halo?.get(e), focus.ofEdge(e)];
    if (!kind) continue;
    const colours = faded(palette, (level === REST ? 0.8 : 1) * focus.fades[level]);
    const width = !projection.pipes.has(e)
      ? 5
      : pipeOf(projection, e, level, colours).width + (level === LIT || look.joining ? 20 : 12);
    const now = look.joining?.has(e) ? colours.tree : colours.now;
    paintHalo(surface, projection.curve(e), width, kind, { ...colours, now });
  }
}

/**
 * @param {Surface} surface
 * @param {Projection} projection
 * @param {number[]} edges
 * @param {number} level
 * @param {Palette} palette
 */
function paintEdges(surface, projection, edges, level, palette) {
  const { focus, look, picture } = projection;
  const own = faded(palette, focus.fades[level]);
  // The more empty edges there are, the less each of them may weigh.
  const count = Math.min(projection.edges.length / 120, 1);
  const crowd = picture.twoSided
    ? [0.3 + 0.35 * count, 0.35 * count, 0][level]
    : [0.45 * count, 0, 0][level];
  const empty = faded(palette, Math.round(20 * (1 - (1 - focus.fades[level]) * (1 - crowd))) / 20);
  const hairlines = edges.filter((e) => !projection.pipes.has(e));
  const { mark } = projection;
  // A line under one pixel wide is many times quicker to draw than any other.
  const thin = 0.9 / mark / window.devicePixelRatio;
  for (const carries of [false, true]) {
    const alike = hairlines.filter((e) => look.flow[e][1] > 0 === carries);
    if (!alike.length) continue;
    surface.path(alike.map((e) => hairlinePath(projection, e)).join(""), {
      stroke: carries ? own.saturated : empty.wall,
      width: carries && picture.twoSided ? 2.5 : thin,
    });
  }
  for (const e of edges.filter((e) => projection.pipes.has(e))) {
    const colours = look.flow[e][1] ? own : empty;
    paintPipe(surface, projection.curve(e), pipeOf(projection, e, level, colours), colours);
  }
}

/**
 * Flow makes an edge heavy. An empty one is a thin line, unless it is lit or the network is small.
 * @param {Projection} projection
 * @param {number} e
 * @param {number} level
 * @param {Palette} palette
 * @returns {Pipe}
 */
export function pipeOf({ picture, look, focus, shrink }, e, level, palette) {
  const { width, quiet, added } = picture.edges[e];
  const [fill, status] = [look.flow[e][1], look.status?.get(e)];
  // A pair that is held is shown as held, although nothing more may be offered on it, unless that
  // is this step's news.
  const closed = look.closed?.[e] && !(picture.twoSided && fill && level < LIT);
  const isPipe = fill > 0 || level === LIT || (focus.isSmall && !quiet && !picture.twoSided);
  const share = (focus.isSmall ? 0.9 : [0.55, 0.62, 0.75][level]) * (level === LIT ? 1 : shrink);
  const pointer = !picture.twoSided && (level || focus.isSmall) && status !== "closed" && status;
  const plain = added
    ? "added"
    : fill === 1 && !closed
      ? "saturated"
      : level === LIT
        ? "terminal"
        : "wall";
  // In a market an arrowhead means a proposal.
  const hasHead = !picture.twoSided || (level === LIT && look.motion?.get(e));
  // On a return, the chevrons must outweigh the edge's own arrowhead.
  const isReturn = look.motion?.get(e) === false;
  const lit = isReturn ? 11 : 19;
  return {
    width: isPipe
      ? Math.max(width * share, level === LIT ? 6 : (picture.twoSided ? 6 : 4) * shrink)
      : 0,
    fill,
    wall: palette[pointer || plain],
    head: hasHead ? (level === LIT ? lit : (isPipe ? 15 : 12) * Math.max(shrink, 0.6)) : 0,
    tip: isReturn ? palette.wall : undefined,
    closed,
    added,
  };
}

/**
 * @param {Projection} projection
 * @param {number} e
 */
function hairlinePath(projection, e) {
  const { picture, drawing, outlines } = projection;
  const { from, to } = picture.edges[e];
  const isStraight = !picture.twoSided && !drawing.bends[e];
  return isStraight ? linePath(outlines[from], outlines[to]) : curvePath(projection.curve(e));
}
