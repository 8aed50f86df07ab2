/** What a look is about, what stands next to that, and how far the rest recedes. */

import { LIT, NEAR, REST } from "../frame.js";
import { clamp } from "../geometry.js";

/** @import { Drawing } from "./drawing.js" */
/** @import { Look, Vertex } from "../types.js" */

/** Up to this many edges, every edge is a labelled pipe. */
const FEW_EDGES = 14;

export class Focus {
  /** @type {Map<number, number>} the levels above REST */
  edges = new Map();
  /** @type {Map<number, number>} */
  vertices = new Map();

  /**
   * Whatever `look` says of vertices or edges that are not drawn is passed over.
   * @param {Drawing} drawing
   * @param {Look} look
   */
  constructor(drawing, look) {
    const { nodes, edges } = drawing.picture;
    /** @type {(v: number, level: number) => void} */
    const raiseVertex = (v, level) => {
      if (drawing.hasVertex(v) && level > this.ofVertex(v)) this.vertices.set(v, level);
    };
    /** @type {(e: number, level: number) => void} */
    const raiseEdge = (e, level) => {
      if (!edges[e]) return;
      if (drawing.hasEdge(e) && level > this.ofEdge(e)) this.edges.set(e, level);
      raiseVertex(edges[e].from, level);
      raiseVertex(edges[e].to, level);
    };
    const halos = [...(look.halo ?? [])];
    for (const [e, kind] of halos) if (kind === "now" || kind === "wrong") raiseEdge(e, LIT);
    for (const marked of [look.motion, look.tags, look.labels])
      for (const e of marked?.keys() ?? []) raiseEdge(e, LIT);
    this.isSmall = drawing.edges.length <= FEW_EDGES;
    // A path or a tree is the subject only while nothing happens on it. In a large network, it would
    // compete with a vertex's choice.
    const isQuiet = !this.vertices.size;
    const isAside = !this.isSmall && Boolean(look.choosing?.length);
    for (const [e, kind] of isAside ? [] : halos)
      if (isQuiet || kind === "path" || look.joining)
        raiseEdge(e, isQuiet && !look.rings?.length ? LIT : NEAR);
    this.actors = [...(look.rings ?? []), look.ranksOf ?? -1].filter((v) => drawing.hasVertex(v));
    for (const v of this.actors) {
      raiseVertex(v, LIT);
      for (const e of this.#rivals(nodes[v], look)) raiseEdge(e, NEAR);
    }
    /** How many edges are lit. */
    this.litEdges = atLeast(this.edges, LIT).length;
    const moving = [...(look.motion?.keys() ?? [])].filter((e) => drawing.hasEdge(e));
    /** The edges of a rotation, or of a way that excess has gone: several in a row. */
    this.route = moving.length > 1 && look.rings?.length ? moving : [];
    /** Whether a lit edge needs room for a tag and chevrons. */
    this.isStill = !look.animated;
    this.isEmpty = !this.vertices.size;
    const crowd = look.everyLabel ? 0 : clamp((drawing.edges.length - 8) / 32, 0, 1);
    const fade = this.isEmpty ? 0 : 0.36 + 0.28 * crowd;
    /** For each level, the share of paper in its colours. */
    this.fades = [fade, 0.25 * fade, 0];
  }

  /**
   * The edges that a vertex chooses among. Unless the look says which, they are those of the side on
   * which something is lit, and a vertex that is only looked at shows both sides.
   * @param {Vertex} vertex
   * @param {Look} look
   */
  #rivals(vertex, { choosing, everyLabel }) {
    const sides = [vertex.suppliers, vertex.customers];
    if (everyLabel) return sides.flat();
    if (choosing) return choosing.flatMap((side) => vertex[side]);
    const busy = sides.filter((side) => side.some((e) => this.ofEdge(e) === LIT));
    return (busy.length ? busy : sides).flat();
  }

  /** @param {number} e */
  ofEdge(e) {
    return this.edges.get(e) ?? REST;
  }

  /** @param {number} v */
  ofVertex(v) {
    return this.vertices.get(v) ?? REST;
  }
}

/**
 * @param {Map<number, number>} levels
 * @param {number} least
 */
export function atLeast(levels, least) {
  return [...levels.keys()].filter((key) => Number(levels.get(key)) >= least);
}
