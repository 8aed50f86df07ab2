/**
 * A picture measured once: where its vertices stand, how its edges bend, and how crowded it is.
 *
 * Positions are in the picture's units, which the camera scales. Vertices, pipes and text have a
 * size of their own, in marks: a mark is as many pixels as reading needs and the crowd allows.
 */

import { boxRound, clamp, curveBetween, distanceTo, pointAt, samples } from "../geometry.js";
import { placeVertices } from "../positions.js";
import { ABOVE, evenShapes, GAP, OUTSIDE, placeSides } from "../sides.js";
import { shapesOf } from "../vertices.js";

/** @import { Box, Picture, Viewport } from "../types.js" */

/** Beyond this, an edge is not tested against every vertex. */
const MAX_PAIRS_FOR_BENDS = 40_000;
/** The least length of an edge between two outlines, in marks. */
const SHORTEST_EDGE = 56;
const BLANK = { x: 400, y: 0, w: 400, h: 220 };

/**
 * The fewest pixels to a mark at which text is read with ease. A phone is held nearer the eye.
 * @param {Viewport} viewport
 */
export function readable({ width, height, textSize }) {
  return textSize * clamp(Math.sqrt(width * height) / 640, 0.7, 0.82);
}

export class Drawing {
  /**
   * @param {Picture} picture
   * @param {Viewport} viewport which only a market's two sides depend on
   * @param {number} [room] another drawing's, so that an edit changes the size of nothing
   */
  constructor(picture, viewport, room) {
    const { nodes, edges, twoSided } = picture;
    placeVertices(picture);
    this.picture = picture;
    this.shapes = twoSided ? evenShapes(picture, viewport) : shapesOf(picture);
    /** The vertices and the edges that are drawn. */
    this.vertices = [...nodes.keys()].filter((v) => this.hasVertex(v));
    this.edges = [...edges.keys()].filter((e) => this.hasEdge(e));
    const sides = twoSided && placeSides(picture, this.shapes, viewport, readable(viewport));
    this.points = sides ? sides.points : nodes.map(({ x, y }) => ({ x, y }));
    /** For two sides, the direction from the proposers to the receivers. */
    this.across = sides ? { x: Number(!sides.inRows), y: Number(sides.inRows) } : null;
    /** What is left free round the vertices, in marks. */
    this.margin = { w: 14, h: 32 };
    if (sides) this.margin = sides.inRows ? { w: 8, h: ABOVE } : { w: OUTSIDE, h: 11 };
    /** The most units to a mark at which the vertices leave each other room. */
    this.room = sides ? this.#room(GAP) : (room ?? this.#room(SHORTEST_EDGE));
    this.bends = sides ? edges.map(() => 0) : this.#bends();
  }

  /** @param {number} v */
  hasVertex(v) {
    const vertex = this.picture.nodes[v];
    return Boolean(vertex && (!this.picture.twoSided || vertex.side));
  }

  /** @param {number} e */
  hasEdge(e) {
    const edge = this.picture.edges[e];
    return Boolean(edge) && this.hasVertex(edge.from) && this.hasVertex(edge.to);
  }

  /**
   * Pixels to a mark: for what is in focus, which can always be read, and for the rest.
   * @param {number} scale
   * @param {Viewport} viewport
   */
  markSizes(scale, viewport) {
    const least = readable(viewport);
    const most = scale * this.room;
    const wish = clamp((this.picture.twoSided ? 0.8 : 0.52) * most, least, 1.6 * least);
    return { focus: wish, rest: Math.min(wish, most) };
  }

  /**
   * The box round some vertices and edges, in the picture's units.
   * @param {number} mark in units
   * @param {number[]} [vertices]
   * @param {number[]} [edges]
   * @returns {Box}
   */
  bounds(mark, vertices = this.vertices, edges = this.edges) {
    const { points, shapes, margin, bends } = this;
    const boxes = vertices.map((v) => {
      const [w, h] = [(shapes[v].w + margin.w) * mark, (shapes[v].h + margin.h) * mark];
      return { x: points[v].x, y: points[v].y, w, h };
    });
    for (const e of edges) {
      if (!bends[e]) continue;
      const { from, to } = this.picture.edges[e];
      const middle = pointAt(curveBetween(points[from], points[to], bends[e]), 0.5);
      boxes.push({ ...middle, w: 30 * mark, h: 20 * mark });
    }
    return boxes.length ? boxRound(boxes) : BLANK;
  }

  /**
   * One close pair does not shrink a whole picture: a fifth of the vertices may be short of room.
   * @param {number} gap
   */
  #room(gap) {
    const { points, shapes, vertices } = this;
    const rooms = vertices.map((u) => {
      let least = Infinity;
      for (const v of vertices) {
        const x = (points[u].x - points[v].x) / (shapes[u].w + shapes[v].w + gap);
        const y = (points[u].y - points[v].y) / (shapes[u].h + shapes[v].h + gap);
        if (x || y) least = Math.min(least, x * x + y * y);
      }
      return Math.sqrt(least);
    });
    const room = rooms.sort((a, b) => a - b)[Math.floor(rooms.length / 5)];
    return Number.isFinite(room) ? room : 2;
  }

  /** For each edge, the least bend that clears every vertex. Opposite edges keep to their sides. */
  #bends() {
    const { nodes, edges } = this.picture;
    const { points } = this;
    const mark = clamp(1, this.room / 3, this.room);
    const present = new Set(edges.map(({ from, to }) => from * nodes.length + to));
    const shapes = nodes.length * edges.length <= MAX_PAIRS_FOR_BENDS ? this.shapes : [];
    const outlines = shapes.map(({ w, h, corner }, v) => {
      return { ...points[v], w: w * mark, h: h * mark, corner: corner * mark };
    });
    return edges.map(({ from, to }) => {
      const { length } = curveBetween(points[from], points[to], 0);
      const opposed = present.has(to * nodes.length + from);
      const swings = opposed ? [62, 40, 110, 170, 240] : [0, 70, -70, 130, -130, 200, -200];
      const bends = swings.map((swing) => clamp((swing * mark) / length, -0.7, 0.7));
      const others = outlines.filter((_, v) => v !== from && v !== to);
      const isClear = (/** @type {number} */ bend) => {
        const path = others.length ? samples(curveBetween(points[from], points[to], bend), 32) : [];
        return others.every((other) => path.every((point) => distanceTo(other, point) > 16 * mark));
      };
      return bends.find(isClear) ?? bends[0];
    });
  }
}
