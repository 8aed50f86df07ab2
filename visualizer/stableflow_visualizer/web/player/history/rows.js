/** A whole run, read edge by edge. Time is counted in events. */

import { brief } from "../names.js";
import { fraction } from "../numbers.js";

/** @import { Cell } from "../drawing/types.js" */
/** @import { Scene, Step } from "../types.js" */
/**
 * From the event `at` on, the flow is this share of the most that the edge ever carries.
 * @typedef {{at: number, share: number, isSaturated: boolean}} Level
 */
/** @typedef {{first: number, end: number, kind: "active" | "critical"}} Stay in Γ, until before `end` */
/**
 * @typedef {object} Row
 * @property {number} edge
 * @property {Level[]} levels
 * @property {string} longest the amount that takes the most room on a label
 * @property {Stay[]} stays
 * @property {number | null} closedAt
 */
/**
 * @typedef {object} Iteration
 * @property {number} number
 * @property {number} end the event after its last
 * @property {number | null} edge whose change in Γ ended it, if it is a big iteration that ended so
 */
/**
 * @typedef {object} History
 * @property {Row[]} rows one for each edge that ever carries flow, in the order of first use
 * @property {Iteration[]} iterations
 * @property {number} length the number of events
 */

/** Shares are rounded up to this many parts. A flow has one peak, so a row has few levels. */
const PARTS = 100n;

/**
 * @param {Pick<Scene, "steps" | "algorithm">} scene
 * @returns {History}
 */
export function historyOf({ steps, algorithm }) {
  /** @type {Map<number, [number, Cell][]>} */
  const flows = new Map();
  /** @type {Map<number, Stay[]>} */
  const stays = new Map();
  /** @type {Map<number, number>} */
  const closings = new Map();
  for (const [at, { patch }] of steps.entries()) {
    for (const [e, , cell] of patch.flow ?? []) listAt(flows, e).push([at, cell]);
    for (const [e] of patch.closed ?? []) closings.set(e, at);
    for (const [e, before, after] of patch.gamma ?? []) {
      const own = listAt(stays, e);
      if (before) own[own.length - 1].end = at;
      if (after)
        own.push({ first: at, end: steps.length, kind: after > 0 ? "active" : "critical" });
    }
  }
  const rows = [...flows].map(([edge, changes]) => ({
    edge,
    levels: levelsOf(changes),
    longest: longestOf(changes),
    stays: stays.get(edge) ?? [],
    closedAt: closings.get(edge) ?? null,
  }));
  return { rows, iterations: iterationsOf(steps, algorithm === "modified"), length: steps.length };
}

/**
 * @template T
 * @param {Map<number, T[]>} lists
 * @param {number} key
 */
function listAt(lists, key) {
  const list = lists.get(key) ?? [];
  if (!list.length) lists.set(key, list);
  return list;
}

/** @param {[number, Cell][]} changes */
function longestOf(changes) {
  const lengths = changes.map(([, [text]]) => brief(text).length);
  const [, [text]] = changes[lengths.indexOf(lengths.reduce((a, b) => Math.max(a, b)))];
  return text;
}

/**
 * An amount may have hundreds of digits, so the shares are worked out in whole numbers.
 * @param {[number, Cell][]} changes
 * @returns {Level[]}
 */
function levelsOf(changes) {
  const amounts = changes.map(([, [text]]) => /** @type {[bigint, bigint]} */ (fraction(text)));
  const [top, bottom] = amounts.reduce((most, own) =>
    own[0] * most[1] > most[0] * own[1] ? own : most,
  );
  const levels = changes.map(([at, [, fill]], i) => {
    const [p, q] = amounts[i];
    const parts = (PARTS * p * bottom + q * top - 1n) / (q * top);
    return { at, share: Number(parts) / Number(PARTS), isSaturated: fill === 1 };
  });
  return levels.filter(
    (own, i) => own.share !== levels[i - 1]?.share || own.isSaturated !== levels[i - 1].isSaturated,
  );
}

/**
 * @param {Step[]} steps
 * @param {boolean} areBig
 * @returns {Iteration[]}
 */
function iterationsOf(steps, areBig) {
  /** @type {Iteration[]} */
  const iterations = [];
  // The first and the last event belong to no iteration.
  for (let at = 1; at < steps.length - 1; at++) {
    const { iteration: number, patch } = steps[at];
    if (number !== iterations.at(-1)?.number) iterations.push({ number, end: at, edge: null });
    const own = iterations[iterations.length - 1];
    own.end = at + 1;
    // An edge becomes active only because another has left Γ.
    if (areBig) own.edge ??= patch.gamma?.find(([, , after]) => after <= 0)?.[0] ?? null;
  }
  return iterations;
}
