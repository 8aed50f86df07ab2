/**
 * A frame: all that one picture shows at one moment, as plain data. A form makes it, the painter
 * paints it, and motion is a frame between two. Its lengths are in marks, from the top left.
 */

import { distanceTo, distanceToCurve, overlap } from "./geometry.js";

/** @import { Curve, Outline } from "./geometry.js" */
/** @import { Note } from "./notes.js" */
/** @import { HaloKind, Pipe } from "./pipes.js" */
/** @import { Box, Point, Vertex } from "./types.js" */
/**
 * @typedef {object} Emphasis
 * @property {number} level REST, NEAR or LIT
 * @property {number} fade the share of paper in its colours
 */
/**
 * @typedef {object} VertexParts
 * @property {number} id
 * @property {Outline} outline
 * @property {string[]} lines of its name
 * @property {number} size of their type; 0 for a mere dot
 * @property {Vertex["role"]} role
 * @property {boolean} added
 * @property {HaloKind} [halo] round it
 * @property {boolean} filled with the colour of excess
 */
/**
 * @typedef {object} EdgeParts
 * @property {string} key by which it is known again in another frame
 * @property {number} id of the network's edge
 * @property {number} from the vertex at which the curve starts
 * @property {number} to
 * @property {boolean} [reversed] the curve runs against the network's edge
 * @property {Curve} curve
 * @property {Pipe} pipe
 * @property {{kind: HaloKind, width: number, fade: number}} [halo]
 * @property {boolean} [chevrons] with the curve, or against it
 * @property {{pipe: Pipe, from: number, to: number}} [passed] the stretch that a drop has changed
 */
/**
 * @typedef {object} NoteParts
 * @property {string} key
 * @property {Box} box
 * @property {number} [edge] that it speaks of
 * @property {number} [vertex] that it speaks of, or stands by
 * @property {boolean} [isLabel] it gives the edge's amount
 * @property {Point} [tiedTo] by a line, so that it is not taken for a neighbour's
 */
/** @typedef {VertexParts & Emphasis} FrameVertex */
/** @typedef {EdgeParts & Emphasis} FrameEdge */
/** @typedef {Note & NoteParts & Emphasis} FrameNote */
/**
 * @typedef {object} Frame each list runs from the back to the front
 * @property {number} unit pixels to a mark
 * @property {FrameVertex[]} vertices
 * @property {FrameEdge[]} edges
 * @property {FrameNote[]} notes
 */

/** What a step is about is LIT, what it is chosen among is NEAR, and the REST recedes. */
export const [REST, NEAR, LIT] = [0, 1, 2];

/** @type {Frame} */
export const EMPTY_FRAME = { unit: 1, vertices: [], edges: [], notes: [] };

/**
 * The key of the note that shows a vertex's excess.
 * @param {number} v
 */
export function badgeKey(v) {
  return `badge ${v}`;
}

/**
 * @param {Frame} frame
 * @param {Point} point in marks
 * @param {number} slack in pixels
 */
export function vertexAt({ vertices, unit }, point, slack) {
  return nearest(vertices, ({ outline }) => distanceTo(outline, point), slack / unit);
}

/**
 * Among edges that run close together, one that stands out is the likelier aim.
 * @param {Frame} frame
 * @param {Point} point in marks
 * @param {number} slack in pixels
 */
export function edgeAt({ edges, unit }, point, slack) {
  const reach = (/** @type {FrameEdge} */ { curve, level, pipe }) =>
    distanceToCurve(curve, point) - level - (pipe.fill ? 2 : 0);
  return nearest(edges, reach, slack / unit);
}

/**
 * @param {Frame} frame
 * @param {Point} point in marks
 */
export function noteAt({ notes }, point) {
  return notes.find(({ box }) => overlap(box, { ...point, w: 0, h: 0 }));
}

/**
 * @template {{id: number}} T
 * @param {T[]} candidates
 * @param {(candidate: T) => number} measure
 * @param {number} most
 * @returns {number | null} its id
 */
function nearest(candidates, measure, most) {
  let [best, least] = [/** @type {number | null} */ (null), most];
  for (const candidate of candidates) {
    const value = measure(candidate);
    if (value <= least) [best, least] = [candidate.id, value];
  }
  return best;
}
