/** What the owner of an edge's end thinks of it: its rank, and the pointer if that stands there. */

import { rankAt } from "../../names.js";
import { LIT, REST } from "../frame.js";
import { MARKS } from "../notes.js";

/** @import { Note } from "../notes.js" */
/** @import { Projection } from "./projection.js" */
/** @import { Side, Vertex } from "../types.js" */

/** In a longer ranking, only the edges in play show their ranks. */
const MOST_RANKS = 6;

/**
 * @param {Projection} projection
 * @param {Vertex} owner
 * @param {Side} side on which it ranks the edge
 * @param {number} e
 * @returns {Note | null} null where neither is worth its room
 */
export function rankNote(projection, owner, side, e) {
  const pointer = side === "customers" ? "active" : "critical";
  const points = projection.look.status?.get(e) === pointer && showsPointer(projection, owner);
  const rank =
    showsRank(projection, owner, side, e, points) && rankAt(owner, owner[side].indexOf(e));
  if (points) return { kind: pointer, text: MARKS[pointer] + (rank ? ` #${rank}` : ""), size: 17 };
  if (!rank) return null;
  return { kind: side === "customers" ? "customer" : "supplier", text: `${rank}`, size: 15 };
}

/**
 * A large network has room for the actor's alone. On a route, the motion says the same.
 * @param {Projection} projection
 * @param {Vertex} owner
 */
function showsPointer({ picture, focus }, { id }) {
  if (picture.twoSided) return false;
  return focus.isSmall || (focus.actors.includes(id) && !focus.route.length);
}

/**
 * @param {Projection} projection
 * @param {Vertex} owner
 * @param {Side} side
 * @param {number} e
 * @param {boolean} points whether the owner's pointer stands there
 */
function showsRank({ picture, look, focus }, owner, side, e, points) {
  const { id, role, [side]: ranking } = owner;
  const level = focus.ofEdge(e);
  if (role !== "internal" || level === REST || look.choosing?.includes(side) === false)
    return false;
  // An agent's edges all meet in one point, where only a lone pair's ranks can be told to be its own.
  if (picture.twoSided) return level === LIT && focus.litEdges === 1;
  const isInPlay = level === LIT || look.flow[e][1] > 0 || points;
  const isOption = ranking.length <= MOST_RANKS && !look.closed?.[e];
  return id === look.ranksOf && ranking.length > 1 && (isInPlay || isOption);
}
