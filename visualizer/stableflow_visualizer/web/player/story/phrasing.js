/** Putting names and clauses together into sentences. */

import { worded } from "../names.js";

/** @import { Phrase } from "../../ui/words.js" */
/** @import { Picture } from "../drawing/types.js" */
/** @import { Happenings } from "./happenings.js" */

/** A longer list keeps its beginning, and counts the rest. */
const MOST_LISTED = 4;
/** A longer way keeps its two ends. */
const MOST_PASSED = 9;

/**
 * "a, b and c".
 * @param {Phrase[]} items at least one
 * @param {number} [most]
 * @returns {Phrase}
 */
export function listOf(items, most = MOST_LISTED) {
  /** @type {Phrase} */
  const more = ["say.more", { count: items.length - most + 1 }];
  const shown = items.length > most ? [...items.slice(0, most - 1), more] : items;
  return shown.reduce((first, next, i) => [
    i === shown.length - 1 ? "say.and" : "say.comma",
    { first, next },
  ]);
}

/**
 * @param {Phrase[]} clauses at least one
 * @returns {Phrase}
 */
export function inTurn(clauses) {
  return clauses.reduce((first, next) => ["say.then", { first, next }]);
}

/**
 * @param {Phrase[]} clauses
 * @returns {Phrase[]} one sentence, or none if there is nothing to say
 */
export function sentence(clauses) {
  return clauses.length ? [["say.sentence", { clauses: inTurn(clauses) }]] : [];
}

/**
 * A vertex and what it does: "v, next in New, moves to Old and returns 3 to u".
 * @param {string} v
 * @param {Phrase[]} deeds
 * @param {Happenings["list"]} [list]
 * @returns {Phrase}
 */
export function doing(v, deeds, list) {
  return [list ? `say.does.${list}` : "say.does", { v, deeds: listOf(deeds, deeds.length) }];
}

/**
 * A cycle that has been found, or its rotation, or both.
 * @param {NonNullable<Happenings["cycle"]>} cycle
 * @param {string} way
 * @param {boolean} isMarket
 * @returns {Phrase}
 */
export function circling({ isNew, amount }, way, isMarket) {
  if (!amount) return [worded("say.cycle", isMarket), { way }];
  return [isNew ? "say.cycle.rotation" : worded("say.rotation", isMarket), { way, amount }];
}

/**
 * @param {Phrase[]} moves that empty the trees
 * @param {Phrase[]} earlier the clauses before this one
 * @returns {Phrase}
 */
export function eliminating(moves, earlier) {
  return [earlier.length ? "say.elimination.then" : "say.elimination", { moves: listOf(moves) }];
}

/**
 * "a→b→c", as the excess moves.
 * @param {Picture} picture
 * @param {number[]} way
 */
export function wayName({ nodes }, way) {
  const names = way.map((v) => nodes[v].label);
  if (names.length > MOST_PASSED) names.splice(4, names.length - 7, "…");
  return names.join("→");
}

/**
 * Neighbours that belong together, in their order.
 * @template T
 * @param {T[]} items
 * @param {(group: T[], next: T) => boolean} continues
 * @returns {T[][]}
 */
export function stretches(items, continues) {
  /** @type {T[][]} */
  const groups = [];
  for (const item of items) {
    const group = groups.at(-1);
    if (group && continues(group, item)) group.push(item);
    else groups.push([item]);
  }
  return groups;
}
