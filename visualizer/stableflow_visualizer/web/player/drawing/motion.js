/** Motion: a frame between two frames, at a time from 0 to 1. */

import { badgeKey, LIT } from "./frame.js";
import { clamp, distance, pointAt } from "./geometry.js";
import { noteSize } from "./notes.js";

/** @import { Frame, FrameEdge, FrameNote, FrameVertex } from "./frame.js" */
/** @import { Note } from "./notes.js" */
/** @import { Move, Point } from "./types.js" */

/** The share of its way in which a drop comes down from a badge, and goes up to the next. */
const LEAVING = 0.22;
/** The size of a drop's type, as a share of half its vertex's height; and its bounds. */
const DROP = { share: 1.1, least: 12, most: 18 };

/**
 * Amounts on their way along edges. A pipe changes behind its drop, and an excess leaves with it.
 * Every other number stays as it was until the drops arrive.
 * @param {Frame} before
 * @param {Frame} after with the same places
 * @param {Move[]} moves
 * @param {number} time
 * @returns {Frame}
 */
export function travelling(before, after, moves, time) {
  const journeys = moves.flatMap(({ edge: e, forward, text }) => {
    const edge = before.edges.find(({ id }) => id === e);
    if (!edge) return [];
    const along = forward !== Boolean(edge.reversed);
    const [from, to] = along ? [edge.from, edge.to] : [edge.to, edge.from];
    const at = mix(edge.curve.start, edge.curve.end, eased(along ? time : 1 - time));
    return { edge, text, from, to, along, at };
  });
  const left = new Set(journeys.map(({ from }) => badgeKey(from)));
  for (const { to } of journeys) left.delete(badgeKey(to));
  const edges = before.edges.map((edge) => {
    const journey = journeys.find((own) => own.edge === edge);
    const pipe = journey && after.edges.find(({ id }) => id === edge.id)?.pipe;
    if (!pipe) return edge;
    const passed = journey.along ? { from: 0, to: journey.at } : { from: journey.at, to: 1 };
    return { ...edge, passed: { pipe, ...passed } };
  });
  const vertices = before.vertices.map((vertex) => {
    const later =
      left.has(badgeKey(vertex.id)) && after.vertices.find(({ id }) => id === vertex.id);
    return later ? { ...vertex, filled: later.filled } : vertex;
  });
  const drops = journeys.map(({ edge, text, from, to, at }) => {
    const point = pointAt(edge.curve, at);
    // A rotation changes no excess, so its drops keep to the pipes.
    const isExcess = journeys.length === 1;
    const start = isExcess && before.notes.find(({ key }) => key === badgeKey(from))?.box;
    const end = isExcess && after.notes.find(({ key }) => key === badgeKey(to))?.box;
    const [badge, nearness] = time < 0.5 ? [start, time] : [end, 1 - time];
    const place = badge ? mixed(badge, point, eased(Math.min(nearness / LEAVING, 1))) : point;
    const height = before.vertices.find(({ id }) => id === from)?.outline.h ?? Infinity;
    return dropAt(place, edge, text, clamp(DROP.share * height, DROP.least, DROP.most));
  });
  const notes = [
    ...before.notes.filter(({ key }) => !left.has(key)),
    ...after.notes.filter(({ key }) => left.has(key)),
    ...drops,
  ];
  return { unit: before.unit, vertices, edges, notes };
}

/**
 * @param {Point} point
 * @param {FrameEdge} edge
 * @param {string} text
 * @param {number} size
 * @returns {FrameNote}
 */
function dropAt(point, { id }, text, size) {
  /** @type {Note} */
  const note = { kind: "drop", text, size: text ? size : DROP.least };
  return { ...note, key: `drop ${id}`, box: { ...point, ...noteSize(note) }, level: LIT, fade: 0 };
}

/**
 * Whether a vertex or an arrow of both frames stands elsewhere on the screen in the second. Frames
 * of different parts of a large picture have too little in common for the eye to follow that.
 * @param {Frame} before
 * @param {Frame} after
 */
export function hasShifted(before, after) {
  const places = new Map(before.vertices.map(({ id, outline }) => [id, outline]));
  const heads = new Map(before.edges.map(({ key, to }) => [key, to]));
  const shared = after.vertices.filter(({ id }) => places.has(id)).length;
  if (2 * shared <= Math.min(places.size, after.vertices.length)) return false;
  return (
    before.unit !== after.unit ||
    after.vertices.some(({ id, outline }) => distance(places.get(id) ?? outline, outline) > 0.5) ||
    after.edges.some(({ key, to }) => heads.get(key) !== to)
  );
}

/**
 * Each vertex on its way to its new place, with its edges. An arrow that has changed swings over.
 * What only one frame has fades out in the first half of the time, or fades in in the second.
 * @param {Frame} before
 * @param {Frame} after
 * @param {number} time
 * @returns {Frame}
 */
export function shifting(before, after, time) {
  const share = eased(time);
  const unit = mix(before.unit, after.unit, share);
  const [a, b] = [inUnit(before, unit), inUnit(after, unit)];
  const nearer = share < 0.5 ? a : b;
  const fade = (/** @type {number} */ own) => mix(1, own, Math.abs(2 * share - 1));
  const [earlier, later] = [a, b].map((frame) => byKey(frame.vertices, ({ id }) => id));
  /** @type {Map<number, Point>} how far each vertex is from its place in the nearer frame */
  const shifts = new Map();
  const vertices = nearer.vertices.map((vertex) => {
    const [from, to] = [earlier.get(vertex.id), later.get(vertex.id)];
    if (!from || !to) return { ...vertex, fade: fade(vertex.fade) };
    const own = { ...vertex, ...vertexBetween(from, to, share) };
    shifts.set(own.id, {
      x: own.outline.x - vertex.outline.x,
      y: own.outline.y - vertex.outline.y,
    });
    return own;
  });
  const shiftOf = (/** @type {number | undefined} */ v) => shifts.get(v ?? -1) ?? { x: 0, y: 0 };
  const [edgesBefore, edgesAfter] = [a, b].map((frame) => byKey(frame.edges, ({ key }) => key));
  const edges = nearer.edges.map((edge) => {
    const [from, to] = [edgesBefore.get(edge.key), edgesAfter.get(edge.key)];
    if (from && to) return { ...edge, curve: curveBetweenTwo(from, to, share) };
    const curve = carried(edge, shiftOf(edge.from), shiftOf(edge.to));
    const halo = edge.halo && { ...edge.halo, fade: fade(edge.halo.fade) };
    return { ...edge, curve, halo, fade: fade(edge.fade) };
  });
  const [notesBefore, notesAfter] = [a, b].map((frame) => byKey(frame.notes, ({ key }) => key));
  const notes = nearer.notes.flatMap((note) => {
    const [from, to] = [notesBefore.get(note.key), notesAfter.get(note.key)];
    const loose = { ...note, tiedTo: undefined };
    if (from && to) return { ...loose, box: { ...note.box, ...mixed(from.box, to.box, share) } };
    if (note.vertex === undefined) return [];
    return { ...loose, box: moved(note.box, shiftOf(note.vertex)), fade: fade(note.fade) };
  });
  return { unit, vertices, edges, notes };
}

/**
 * @param {FrameVertex} from
 * @param {FrameVertex} to
 * @param {number} share
 */
function vertexBetween(from, to, share) {
  const [w, h, corner] = /** @type {const} */ (["w", "h", "corner"]).map((length) =>
    mix(from.outline[length], to.outline[length], share),
  );
  const outline = { ...mixed(from.outline, to.outline, share), w, h, corner };
  return from.size && to.size ? { outline, size: mix(from.size, to.size, share) } : { outline };
}

/**
 * @param {FrameEdge} from
 * @param {FrameEdge} to
 * @param {number} share
 */
function curveBetweenTwo({ curve: from }, { curve: to }, share) {
  const [a, c, b] = /** @type {const} */ (["a", "c", "b"]).map((point) =>
    mixed(from[point], to[point], share),
  );
  const length = Math.max(distance(a, b), 1);
  // What the vertices hide of it keeps its length, and not its share.
  const start = mix(from.start * from.length, to.start * to.length, share) / length;
  const end = 1 - mix((1 - from.end) * from.length, (1 - to.end) * to.length, share) / length;
  return { a, c, b, length, start: Math.min(start, 0.5), end: Math.max(end, 0.5) };
}

/**
 * An edge's curve, with its ends moved.
 * @param {FrameEdge} edge
 * @param {Point} tail
 * @param {Point} head
 */
function carried({ curve }, tail, head) {
  const [a, b] = [moved(curve.a, tail), moved(curve.b, head)];
  return { ...curve, a, b, c: moved(curve.c, mixed(tail, head, 0.5)) };
}

/**
 * A frame in other marks, with everything in the same place on the screen.
 * @param {Frame} frame
 * @param {number} unit
 * @returns {Frame}
 */
function inUnit(frame, unit) {
  const factor = frame.unit / unit;
  /** @type {<T extends Point>(point: T) => T} */
  const placed = (point) => ({ ...point, x: factor * point.x, y: factor * point.y });
  return {
    unit,
    vertices: frame.vertices.map((vertex) => ({ ...vertex, outline: placed(vertex.outline) })),
    edges: frame.edges.map((edge) => {
      const { a, c, b } = edge.curve;
      return { ...edge, curve: { ...edge.curve, a: placed(a), c: placed(c), b: placed(b) } };
    }),
    notes: frame.notes.map((note) => ({ ...note, box: placed(note.box) })),
  };
}

/** @type {<T, K>(items: T[], keyOf: (item: T) => K) => Map<K, T>} */
const byKey = (items, keyOf) => new Map(items.map((item) => [keyOf(item), item]));

/** @type {<T extends Point>(point: T, by: Point) => T} */
const moved = (point, by) => ({ ...point, x: point.x + by.x, y: point.y + by.y });

/** @type {(from: number, to: number, share: number) => number} */
const mix = (from, to, share) => from + (to - from) * share;

/** @type {(from: Point, to: Point, share: number) => Point} */
const mixed = (from, to, share) => ({ x: mix(from.x, to.x, share), y: mix(from.y, to.y, share) });

/** @param {number} time */
function eased(time) {
  return time * time * (3 - 2 * time);
}
