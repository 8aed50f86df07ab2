/** The data that Python hands to the player. Vertices and edges are indices. */

/** @import { Phrase } from "../ui/words.js" */
/** @import { Cell, Picture } from "./drawing/types.js" */

/**
 * @typedef {object} State
 * @property {Cell[]} flow
 * @property {string[]} excess
 * @property {(number | null)[]} active
 * @property {(number | null)[]} critical
 * @property {(number | null)[]} new a vertex's ticket in the list; the lowest came first
 * @property {(number | null)[]} old
 * @property {(number | null)[]} offer an edge by which the checker's search reaches the vertex
 * @property {boolean[]} closed
 * @property {number[]} gamma 1 in E⁺, -1 in E⁻, else 0
 * @property {boolean[]} path
 * @property {boolean[]} tree
 */

/**
 * @typedef {object} Step
 * @property {string} kind
 * @property {number} iteration
 * @property {number} operation
 * @property {string} phase
 * @property {string} line of the pseudocode
 * @property {number} [vertex]
 * @property {number[]} edges
 * @property {string} [amount]
 * @property {boolean[]} [rises] for each of `edges`, whether its flow rises
 * @property {number[]} [tight] the edges that a rotation saturates or frees
 * @property {[number, number, number]} counts of events S, F and M so far
 * @property {[string, number, boolean][]} [breaches] rule, vertex, and whether it is pending
 * @property {Partial<Record<keyof State, [number, any, any][]>>} patch where, old and new
 */

/**
 * @typedef {object} Allocation
 * @property {[string, string, string][]} pairs
 * @property {[string, string][]} proposersLeft
 * @property {[string, string][]} receiversLeft
 * @property {{choices: [number, number][], unmatched: string[]}[]} profiles for each side, how many
 *   got each rank, and who got nothing
 */

/**
 * @typedef {object} Outcome
 * @property {string} value
 * @property {string} [maximum]
 * @property {boolean} stable
 * @property {[string, string][]} kept
 * @property {[string, string][]} drawn
 * @property {Allocation} [market]
 */

/**
 * @typedef {object} Scene
 * @property {string} id the same for two scenes whose runs have the same events
 * @property {string} [runKey] the same for two scenes whose steps can stand for each other's
 * @property {boolean} [coming] it is cut short only until the rest of its steps have come
 * @property {Phrase} title
 * @property {Phrase} description
 * @property {"basic" | "modified"} algorithm
 * @property {boolean} isMarket
 * @property {boolean} resumed the run completes a preflow that the user gave
 * @property {Picture} picture the network that the algorithm runs on
 * @property {Picture | null} original the user's network, if that is another one
 * @property {[number, number][]} halves the second half of a split vertex, and that vertex
 * @property {[number, number][]} keeps a vertex, and the added edge that carries what it keeps
 * @property {[number, number][]} draws
 * @property {[string, number][]} code each line's name and indentation
 * @property {Step[]} steps
 * @property {Outcome & {flow: Cell[]}} outcome
 * @property {Cell[]} [final] the flow to show at the last step of a run that was cut
 * @property {State["offer"]} [finalOffer] the offers under that flow
 * @property {[number, Phrase][]} captions
 */

export {};
