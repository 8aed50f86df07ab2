/** The data that Python hands to the player. Vertices and edges are indices. */

/**
 * A user's own text, or a catalogue key with its values, or a sentence in every language.
 * @typedef {string | [string, Record<string, string | number>] | Record<string, string>} Phrase
 */

/**
 * An exact amount as text, and how full it makes its pipe: 0 only if free, 1 only if saturated.
 * @typedef {[string, number]} Cell
 */

/** @typedef {{x: number, y: number}} Point */

/**
 * @typedef {object} Vertex
 * @property {number} id
 * @property {string} label
 * @property {number} x
 * @property {number} y
 * @property {"internal" | "source" | "sink"} role
 * @property {boolean} added by the reduction of a quasi-flow
 * @property {number[]} suppliers edges in, best first
 * @property {number[]} customers edges out, best first
 * @property {string} beta
 * @property {string} gamma
 */

/**
 * A quiet edge is a market's pair of capacity 1. There are many, so one is a thin line with no
 * label until something happens on it.
 * @typedef {{from: number, to: number, capacity: string, width: number, added: boolean, quiet: boolean}} Edge
 */
/** @typedef {{nodes: Vertex[], edges: Edge[]}} Picture */

/**
 * @typedef {object} State
 * @property {Cell[]} flow
 * @property {string[]} excess
 * @property {(number | null)[]} active
 * @property {(number | null)[]} critical
 * @property {(number | null)[]} new a vertex's ticket in the list; the lowest came first
 * @property {(number | null)[]} old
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
 * @property {Phrase[]} say
 * @property {[number, number, number]} counts of events S, F and M so far
 * @property {[string, number, boolean][]} [breaches] rule, vertex, and whether it is pending
 * @property {Partial<Record<keyof State, [number, any, any][]>>} patch where, old and new
 */

/**
 * @typedef {object} Allocation
 * @property {[string, string, string][]} pairs
 * @property {[string, string][]} proposersLeft
 * @property {[string, string][]} receiversLeft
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
 * @property {Phrase} title
 * @property {Phrase} description
 * @property {"basic" | "modified"} algorithm
 * @property {boolean} isMarket
 * @property {Picture} picture the network that the algorithm runs on
 * @property {Picture | null} original the user's network, if that is another one
 * @property {[number, number][]} keeps a vertex, and the added edge that carries what it keeps
 * @property {[number, number][]} draws
 * @property {[string, number][]} code each line's name and indentation
 * @property {Step[]} steps
 * @property {Outcome & {flow: Cell[]}} outcome
 * @property {Cell[]} [final] the flow to show at the last step of a run that was cut
 * @property {[number, Phrase][]} captions
 */

/**
 * How a picture looks at one moment.
 * @typedef {object} Look
 * @property {Cell[]} flow
 * @property {Map<number, "active" | "critical" | "closed">} [status]
 * @property {boolean[]} [closed]
 * @property {Map<number, "now" | "path" | "tree" | "wrong">} [halo]
 * @property {Map<number, string>} [tags] a short text beside an edge's label
 * @property {Map<number, boolean>} [motion] edges along which flow moves: forward, or back
 * @property {Map<number, string>} [labels] in place of "flow/capacity"
 * @property {Map<number, string>} [badges] beside a vertex
 * @property {number[]} [rings] vertices to light
 * @property {number | null} [ranksOf] the vertex whose ranks stand on its edges
 */

export {};
