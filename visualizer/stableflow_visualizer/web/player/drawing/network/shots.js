/** Where the camera should stand: over the whole picture, or over the action. */

import { LIT, NEAR } from "../frame.js";
import { clamp } from "../geometry.js";
import { readable } from "./drawing.js";
import { atLeast } from "./focus.js";

/** @import { Drawing } from "./drawing.js" */
/** @import { Focus } from "./focus.js" */
/** @import { Box, Shot, Viewport } from "../types.js" */

/** Notes have no room to stand aside on a stage narrower than this, nor among shrunken vertices. */
const NARROW = 500;
/** In marks, from centre to centre. In a still, an edge of a route bears a tag and chevrons too. */
const ROUTE_EDGE = { still: 210, animated: 115 };
/** In pixels, between the action and the stage's border, for the ranks and badges round it. */
const BORDER = 14;

/**
 * The closest shot, up to `most`, that holds some vertices and edges.
 * @param {Drawing} drawing
 * @param {Viewport} viewport
 * @param {number} most
 * @param {number[]} [vertices]
 * @param {number[]} [edges]
 * @returns {Shot}
 */
function shotOf(drawing, viewport, most, vertices, edges) {
  let shot = { x: 0, y: 0, scale: most };
  // The margins are in marks, whose size depends on the scale in turn.
  for (let round = 0; round < 8; round++) {
    const mark = round && drawing.markSizes(shot.scale, viewport).focus / shot.scale;
    const { x, y, w, h } = drawing.bounds(mark, vertices, edges);
    shot = { x, y, scale: Math.min(viewport.width / 2 / w, viewport.height / 2 / h, most) };
  }
  return shot;
}

/**
 * @param {Drawing} drawing
 * @param {Viewport} viewport
 */
export function wholeShot(drawing, viewport) {
  const closest = drawing.picture.twoSided ? 1 : (5 * readable(viewport)) / drawing.room;
  return shotOf(drawing, viewport, closest);
}

/**
 * @param {Drawing} drawing
 * @param {Viewport} viewport
 * @param {Shot} shot
 */
export function isReadable(drawing, viewport, { scale }) {
  return drawing.markSizes(scale, viewport).rest >= 0.8 * readable(viewport);
}

/**
 * The scale at which the action has room, or null if the whole picture will do.
 * @param {Drawing} drawing
 * @param {Viewport} viewport
 * @param {Focus} focus
 * @param {Shot} whole
 */
export function closeScale(drawing, viewport, focus, whole) {
  const { picture, points, room } = drawing;
  const least = readable(viewport);
  const plain = isReadable(drawing, viewport, whole)
    ? null
    : ((picture.twoSided ? 1 : 1.12) * least) / room;
  if (picture.twoSided || focus.isSmall) return plain;
  const lengths = focus.route.map((e) => {
    const [from, to] = [points[picture.edges[e].from], points[picture.edges[e].to]];
    return Math.max(Math.hypot(from.x - to.x, from.y - to.y), 100 * room);
  });
  const isTight = viewport.width < NARROW || whole.scale * room < least;
  const wanted = Math.max(
    plain ?? 0,
    isTight ? (1.5 * least) / room : 0,
    (ROUTE_EDGE[focus.isStill ? "still" : "animated"] * least) / Math.min(...lengths),
  );
  return plain || wanted > 1.25 * whole.scale ? wanted : null;
}

/**
 * The whole picture if the action has room in it. If not, what is in focus and as much of its neighbourhood
 * as fits, reached from the shot `before` by the least move.
 * @param {Drawing} drawing
 * @param {Viewport} viewport
 * @param {Focus} focus
 * @param {Shot} whole
 * @param {Shot} [before]
 * @returns {Shot}
 */
export function actionShot(drawing, viewport, focus, whole, before = whole) {
  const close = closeScale(drawing, viewport, focus, whole);
  if (focus.isEmpty || !close) return whole;
  const [lit, near] = [LIT, NEAR].map((level) => atLeast(focus.vertices, level));
  const edges = atLeast(focus.edges, LIT);
  const { width, height } = viewport;
  const inner = { ...viewport, width: width - 2 * BORDER, height: height - BORDER };
  const own = shotOf(drawing, inner, close, lit.length ? lit : near, edges).scale;
  // With no edge lit, the subject is what a vertex can choose among, as far as that can be read.
  const options = edges.length ? own : shotOf(drawing, inner, close, near, []).scale;
  const least = (0.8 * readable(viewport)) / drawing.room;
  // An agent's partners may be spread over a whole side. Names that can be read matter more.
  const isFan = drawing.picture.twoSided && edges.length > 1;
  const fitting = isFan ? Math.max(own, least) : Math.min(own, Math.max(options, least));
  if (fitting < 1.08 * whole.scale) return whole;
  // Zooming at every step would tire the eye, so a scale that will do is kept.
  const willDo = before.scale <= fitting && before.scale >= 0.85 * fitting;
  const scale = willDo ? before.scale : fitting;
  const mark = drawing.markSizes(scale, viewport).focus / scale;
  const [w, h] = [width / 2 / scale, height / 2 / scale];
  /** @type {(shot: Shot, box: Box) => Shot} Hold the box if it fits, and else stay inside it. */
  const towards = ({ x, y }, box) => {
    const [dx, dy] = [Math.abs(w - box.w), Math.abs(h - box.h)];
    return { x: clamp(x, box.x - dx, box.x + dx), y: clamp(y, box.y - dy, box.y + dy), scale };
  };
  const bare = drawing.bounds(mark, lit.length ? lit : near, edges);
  const action = { ...bare, w: bare.w + BORDER / scale, h: bare.h + BORDER / 2 / scale };
  const roomy = { ...action, w: Math.max(action.w, 0.6 * w), h: Math.max(action.h, 0.6 * h) };
  const [around, all] = [drawing.bounds(mark, near, []), drawing.bounds(mark)];
  const boxes = [
    ...(edges.length ? [around, roomy] : [roomy, around]),
    { ...all, w: Math.max(all.w, w), h: Math.max(all.h, h) },
    action,
    ...(isFan && focus.actors.length ? [drawing.bounds(mark, focus.actors, [])] : []),
  ];
  return boxes.reduce(towards, before);
}
