/** What can be drawn: a picture, and how it looks at one moment. Vertices and edges are indices. */

/** @import { Frame } from "./frame.js" */

/**
 * An exact amount as text, and how full it makes its pipe: 0 only if free, 1 only if saturated.
 * @typedef {[string, number]} Cell
 */

/** @typedef {{x: number, y: number}} Point */
/** @typedef {Point & {w: number, h: number}} Box a centre, with half the width and half the height */
/** @typedef {{width: number, height: number}} Size */
/** @typedef {"suppliers" | "customers"} Side one of a vertex's two rankings */

/**
 * Choices in a row that have no edges, since those chosen do not list the agent in return.
 * @typedef {object} Gap
 * @property {number} before the place of the edge that comes next
 * @property {number} count
 * @property {number[]} first the first few of those chosen
 */

/**
 * @typedef {object} Vertex
 * @property {number} id
 * @property {string} label
 * @property {number} x filled in by `placeVertices`, if the file gives none
 * @property {number} y
 * @property {boolean} stored whether the file gives the position
 * @property {"internal" | "source" | "sink"} role
 * @property {boolean} added by the reduction of a quasi-flow
 * @property {number} [halfOf] the vertex of which that reduction made this the second half
 * @property {"proposer" | "receiver"} [side] in a market
 * @property {number[]} suppliers edges in, best first
 * @property {number[]} customers edges out, best first
 * @property {Gap[]} [gaps] in an agent's ranking
 * @property {number[]} [choices] all whom an agent ranks, if its ranking has gaps
 * @property {string} mayDraw β
 * @property {string} mayKeep γ
 */

/**
 * A quiet edge is a market's pair of capacity 1. There are many, so one is a thin line with no
 * label until something happens on it.
 * @typedef {{from: number, to: number, capacity: string, width: number, added: boolean, quiet: boolean}} Edge
 */

/**
 * @typedef {object} Picture
 * @property {Vertex[]} nodes
 * @property {Edge[]} edges
 * @property {boolean} [reversed] every edge is turned round, for the buyers' run
 * @property {boolean} [twoSided] a market's agents alone, without its source and sink
 * @property {boolean} [isGamma] the graph Γ, which the look's `gamma` describes
 */

/**
 * How a picture looks at one moment. Whatever it marks is in focus, and the rest recedes.
 * @typedef {object} Look
 * @property {Cell[]} flow
 * @property {Map<number, "active" | "critical" | "closed">} [status]
 * @property {boolean[]} [closed]
 * @property {Map<number, "now" | "entering" | "path" | "tree" | "wrong">} [halo]
 * @property {Set<number>} [joining] the lit path, which has just joined a tree
 * @property {Map<number, string>} [tags] a short text beside an edge's label
 * @property {Map<number, boolean>} [motion] edges along which flow moves, or has moved: forward, or back
 * @property {Map<number, string>} [labels] in place of "flow/capacity"
 * @property {Map<number, string>} [badges] beside a vertex
 * @property {number[]} [rings] vertices to light
 * @property {number | null} [ranksOf] the vertex whose ranks stand on its edges
 * @property {Side[]} [choosing] which rankings of those vertices are in play, if the step says so
 * @property {boolean} [everyLabel] for working on the picture: it stays still and fully labelled
 * @property {boolean} [animated] the viewer sees the flow move, so chevrons and tags are left out
 * @property {GammaLook} [gamma]
 */

/**
 * @typedef {object} GammaLook
 * @property {(number | null)[]} ways for each vertex, the edge of Γ by which its excess moves on
 * @property {string[]} excess
 * @property {NonNullable<Look["halo"]>} halo
 * @property {number[]} rings
 */

/**
 * An amount that travels along an edge, or against it.
 * @typedef {{edge: number, forward: boolean, text: string}} Move
 */

/**
 * A rectangle of pixels that shows a picture: the point at its centre, and pixels to a unit.
 * `textSize` is 1 where the page's text is 15 pixels high.
 * @typedef {Size & {textSize: number}} Viewport
 * @typedef {Point & {scale: number}} Shot
 */

/**
 * A way to draw a picture in a viewport: as a network, or as Γ.
 * @typedef {object} Form
 * @property {boolean} isFixed whether its vertices keep their places from one look to the next
 * @property {number} [room] how crowded a fixed one is; see `Drawing`
 * @property {(look: Look) => Shot} whole
 * @property {(look: Look, before?: Shot) => Shot} follow the action, by the least move from `before`
 * @property {(look: Look) => boolean} needsFollowing whether that comes closer than the whole
 * @property {(look: Look) => boolean} isReadable whether the names can be read in the whole
 * @property {(look: Look, shot: Shot) => Frame} frame
 * @property {(look: Look) => {name: string, description: string}} words for those who cannot see it
 */

/**
 * All that the painter needs of a canvas or an SVG file.
 * @typedef {{fill?: string, stroke?: string, width?: number, dash?: number[], round?: boolean}} Pen
 * @typedef {{size: number, fill: string, bold?: boolean, align?: "start" | "middle" | "end"}} Type
 * @typedef {{text: string, bold: boolean}} Span a line of spans is always set from its start
 * @typedef {object} Surface
 * @property {(path: string, pen: Pen) => void} path in SVG's notation
 * @property {(text: string | Span[], at: Point, type: Type) => void} text `at` is halfway up a capital
 * @property {(corner: Point, scale: number, clip: Size | null, paint: () => void) => void} within
 *   moves the origin to `corner`, clips there and then scales, while `paint` runs
 */

export {};
