/** What the service says of all stable flows, and what the user can choose among them. */

/** @import { Cell } from "../../player/drawing/types.js" */
/** @import { Phrase } from "../../ui/words.js" */
/** @import { Cycle, StableFlow } from "./comparison.js" */

/** @typedef {{rows: number[][], covers: [number, number][]}} Order covers lead down */
/** @typedef {Order & {flows: Cell[][], notes: Phrase[]}} Lattice */
/** @typedef {{sellers: string, buyers: string, total: string}} Sums of ranks */
/**
 * A stable flow. `applied` is the amount that has gone round each rotation to reach it.
 * @typedef {StableFlow & {applied: string[], sums: Sums}} Reached
 */
/**
 * The fairest flow within the user's bounds, or else the bounds that conflict.
 * @typedef {{reached?: Reached, conflict?: {text: Phrase, edges: number[]}}} Fairest
 */
/**
 * @typedef {object} Overview
 * @property {Cycle[]} rotations each with its multiplicity, and its edges and whether they gain
 * @property {Order} order of the rotations
 * @property {Lattice | null} lattice null if the flows are too many to draw
 * @property {number | null} count of the flows, unless they are too many to list
 * @property {[string, string][]} ranges each edge's least and most
 * @property {Reached} sellers
 * @property {Fairest} fairest
 * @property {Reached} buyers
 */

/** @typedef {"sellers" | "fairest" | "buyers"} Goal */
/** @typedef {{required: number[], forbidden: number[]}} Bounds edges that must be full, and empty */
/**
 * What was last chosen, in the form in which a place keeps it. It has just one of the first four.
 * @typedef {object} Choice
 * @property {Goal} [goal]
 * @property {number[]} [flows] of the lattice: one to show, or two to compare
 * @property {[number, number]} [cover] of the lattice, to follow down
 * @property {number} [rotation] to apply or to take back
 * @property {string[]} [applied] before that rotation was chosen
 */
/**
 * What a choice leads to. Agents gain and lose against `before`.
 * @typedef {{choice: Choice, reached: Reached, before: Cell[], cycles?: Cycle[]}} Shown
 */

export {};
