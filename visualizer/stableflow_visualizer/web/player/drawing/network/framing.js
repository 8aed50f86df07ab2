/** A projection as a frame: how each vertex and edge of a network looks. */

import { badgeKey, LIT, NEAR, REST } from "../frame.js";
import { curveBetween } from "../geometry.js";
import { nameAtBorder } from "../notes.js";
import { DASHES } from "../pipes.js";
import { SMALLEST_NAME } from "../vertices.js";
import { placeNotes } from "./labelling.js";

/** @import { Frame, FrameEdge, FrameNote, FrameVertex } from "../frame.js" */
/** @import { Pipe } from "../pipes.js" */
/** @import { Projection } from "./projection.js" */

/** For each level, the share of its width that a pipe has in a network that is not small. */
const PIPE_SHARES = [0.55, 0.62, 0.75];
/** So many edges in sight are a crowd, in which the empty ones recede further. */
const CROWD = 120;
/** For each level, by how much an empty edge recedes: by itself, and more in a crowd. */
const EMPTY_FADES = {
  network: { alone: [0, 0, 0], crowd: [0.45, 0, 0] },
  market: { alone: [0.3, 0, 0], crowd: [0.35, 0.35, 0] },
};

/**
 * @param {Projection} projection
 * @returns {Frame}
 */
export function frameOf(projection) {
  const { look, outlines } = projection;
  const notes = placeNotes(projection);
  const keys = new Set(notes.map(({ key }) => key));
  const vertices = [...projection.vertices].sort((u, v) => outlines[u].h - outlines[v].h);
  const edges = [...projection.edges].sort((d, e) => look.flow[d][1] - look.flow[e][1]);
  return {
    unit: projection.mark,
    vertices: vertices.map((v) => vertexOf(projection, v, keys.has(badgeKey(v)))),
    edges: edges.map((e) => edgeOf(projection, e)),
    notes: [...vertices.flatMap((v) => cutName(projection, v) ?? []), ...notes],
  };
}

/**
 * @param {Projection} projection
 * @param {number} v
 * @param {boolean} hasBadge
 * @returns {FrameVertex}
 */
function vertexOf(projection, v, hasBadge) {
  const { picture, drawing, focus, look } = projection;
  const [shape, outline, level] = [drawing.shapes[v], projection.outlines[v], focus.ofVertex(v)];
  const holds = Boolean(look.badges?.has(v));
  const share = outline.h / shape.h;
  const { role, added } = picture.nodes[v];
  return {
    id: v,
    outline,
    lines: isCut(projection, v) ? [] : shape.lines,
    size: share >= SMALLEST_NAME ? shape.size * share : 0,
    role,
    added,
    halo: look.rings?.includes(v) ? "now" : undefined,
    // A vertex with no room for its badge takes the badge's colour.
    filled: holds && !hasBadge && projection.sees(outline),
    level,
    fade: focus.fades[Math.max(level, holds ? NEAR : REST)],
  };
}

/**
 * Half of "v12" would be read as "v1".
 * @param {Projection} projection
 * @param {number} v
 */
function isCut({ drawing, outlines, sight, focus }, v) {
  const [shape, { x, w }] = [drawing.shapes[v], outlines[v]];
  return (
    focus.ofVertex(v) < LIT && Math.abs(x - sight.x) + 0.6 * w > sight.w && shape.w === shape.h
  );
}

/**
 * A vertex that matters has its name brought in, if the border cuts it.
 * @param {Projection} projection
 * @param {number} v
 * @returns {FrameNote | null}
 */
function cutName(projection, v) {
  const { drawing, outlines, sight, focus, look } = projection;
  const [shape, outline] = [drawing.shapes[v], outlines[v]];
  const matters = focus.ofVertex(v) || look.badges?.has(v);
  if (!matters || !isCut(projection, v) || outline.h < SMALLEST_NAME * shape.h) return null;
  return { ...nameAtBorder(v, shape.lines.join(" "), outline, sight), level: NEAR };
}

/**
 * @param {Projection} projection
 * @param {number} e
 * @returns {FrameEdge}
 */
function edgeOf(projection, e) {
  const { picture, drawing, outlines, focus, look } = projection;
  const [{ from, to }, level] = [picture.edges[e], focus.ofEdge(e)];
  const pipe = projection.pipes.has(e) ? pipeOf(projection, e, level) : hairline(projection, e);
  // Having no head, a hairline may as well run on under its vertices.
  const runsOn = pipe.isHairline && !drawing.across;
  return {
    key: `edge ${e}`,
    id: e,
    from,
    to,
    curve: runsOn
      ? curveBetween(outlines[from], outlines[to], drawing.bends[e])
      : projection.curve(e),
    pipe,
    halo: haloOf(projection, e, pipe),
    chevrons: focus.isStill ? look.motion?.get(e) : undefined,
    level,
    fade: look.flow[e][1] ? focus.fades[level] : fadeOfEmpty(projection, level),
  };
}

/**
 * @param {Projection} projection
 * @param {number} level
 */
function fadeOfEmpty({ picture, edges, focus }, level) {
  const { alone, crowd } = EMPTY_FADES[picture.twoSided ? "market" : "network"];
  const further = alone[level] + crowd[level] * Math.min(edges.length / CROWD, 1);
  return 1 - (1 - focus.fades[level]) * (1 - further);
}

/**
 * @param {Projection} projection
 * @param {number} e
 * @param {Pipe} pipe
 * @returns {FrameEdge["halo"]}
 */
function haloOf({ focus, look }, e, pipe) {
  const [kind, level] = [look.halo?.get(e), focus.ofEdge(e)];
  if (!kind) return undefined;
  return {
    kind: look.joining?.has(e) ? "tree" : kind,
    width: pipe.isHairline ? 5 : pipe.width + (level === LIT ? 16 : 12),
    fade: 0.8 * focus.fades[level],
  };
}

/**
 * @param {Projection} projection
 * @param {number} e
 * @returns {Pipe}
 */
function hairline({ picture, look, mark }, e) {
  const [, fill] = look.flow[e];
  // A line under one pixel wide is many times quicker to draw than any other.
  const line = fill && picture.twoSided ? 2.5 : 0.9 / mark / (globalThis.devicePixelRatio ?? 1);
  const wall = fill ? "saturated" : "wall";
  return { width: 0, line, fill, wall, head: 0, dash: DASHES.solid, isHairline: true };
}

/**
 * Flow makes an edge heavy. An empty one is a thin line, unless it is lit or the network is small.
 * @param {Projection} projection
 * @param {number} e
 * @param {number} level
 * @returns {Pipe}
 */
function pipeOf(projection, e, level) {
  const { picture, look, focus, shrink } = projection;
  const { width, quiet, added } = picture.edges[e];
  const [, fill] = look.flow[e];
  const isLit = level === LIT;
  // A market's pair that still holds something is not struck out, until a step is about it.
  const closed = Boolean(look.closed?.[e]) && !(picture.twoSided && fill && !isLit);
  const isPipe = fill > 0 || isLit || (focus.isSmall && !quiet && !picture.twoSided);
  const share = (focus.isSmall ? 0.9 : PIPE_SHARES[level]) * (isLit ? 1 : shrink);
  const least = isLit ? 6 : (picture.twoSided ? 6 : 4) * shrink;
  const plain = added ? "added" : fill === 1 && !closed ? "saturated" : "wall";
  return {
    width: isPipe ? Math.max(width * share, least) : 0,
    line: 1.5,
    fill,
    wall: pointerOn(projection, e, level) ?? plain,
    head: headOf(projection, e, level, isPipe),
    dash: DASHES[closed ? "closed" : added ? "added" : "solid"],
    barred: closed,
  };
}

/**
 * The colour of ẽ or ê, on an edge that is in play. One on which flow moves has enough to show.
 * @param {Projection} projection
 * @param {number} e
 * @param {number} level
 */
function pointerOn({ picture, look, focus }, e, level) {
  const status = look.status?.get(e);
  const isInPlay = (level > REST || focus.isSmall) && !look.motion?.has(e);
  return isInPlay && !picture.twoSided && status !== "closed" ? status : undefined;
}

/**
 * The length of an edge's arrowhead.
 * @param {Projection} projection
 * @param {number} e
 * @param {number} level
 * @param {boolean} isPipe
 */
function headOf({ picture, look, shrink }, e, level, isPipe) {
  const forward = look.motion?.get(e);
  // In a market an arrowhead means a proposal.
  if (picture.twoSided && !forward) return 0;
  if (level < LIT) return (isPipe ? 15 : 12) * Math.max(shrink, 0.6);
  // A large head would point against a return.
  return forward === false ? 11 : 19;
}
