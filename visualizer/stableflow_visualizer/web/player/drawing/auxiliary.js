/** The auxiliary graph Γ, small, at the network's positions. Each arrow is a vertex's way on. */

import { shortNames } from "../names.js";
import {
  arrowPath,
  boxPath,
  curveOutside,
  curvePath,
  directionAt,
  overlap,
  pointAt,
} from "./geometry.js";
import { ON_EXCESS } from "./palette.js";
import { paintHalo } from "./pipes.js";
import { textWidth } from "./text.js";

/** @import { State } from "../types.js" */
/** @import { Drawing } from "./drawing.js" */
/** @import { Palette } from "./palette.js" */
/** @import { Look, Point, Size, Surface } from "./types.js" */

const MAX_NAMED = 40;
const MAX_FAINT_EDGES = 60;
/** Half the height of a vertex in pixels: the largest that keeps them apart is taken. */
const RADII = [15, 12, 10, 8.5];

export class SmallDrawing {
  /**
   * Fit a drawing into a small rectangle. Where names cannot be read, vertices are dots.
   * @param {Drawing} drawing
   * @param {Size} size
   */
  constructor(drawing, size) {
    this.drawing = drawing;
    this.size = { ...size };
    this.box = drawing.bounds(0);
    const radii =
      drawing.vertices.length <= MAX_NAMED ? RADII.filter((r) => r < size.height / 11) : [];
    // Between two neighbours there must be room for an arrow. An agent has none in its own side.
    const gap = drawing.picture.twoSided ? 1 : 4;
    const named = radii
      .map((radius) => this.#attempt(radius, true))
      .find(({ outlines }) => {
        const drawn = drawing.vertices.map((v) => {
          return { ...outlines[v], w: outlines[v].w + gap, h: outlines[v].h + gap };
        });
        return drawn.every((a) => drawn.every((b) => a === b || !overlap(a, b)));
      });
    const { scale, outlines, radius } = named ?? this.#attempt(radii.length ? 3.5 : 2, false);
    /** @type {Point} pixels to a unit, across and down */
    this.scale = scale;
    this.outlines = outlines;
    this.radius = radius;
    this.curves = drawing.picture.edges.map(({ from, to }, e) =>
      curveOutside(outlines[from], outlines[to], drawing.bends[e]),
    );
  }

  /**
   * @param {Point} point in the picture's units
   * @param {Point} [scale]
   * @returns {Point}
   */
  toPixels({ x, y }, scale = this.scale) {
    const { size, box } = this;
    return {
      x: size.width / 2 + (x - box.x) * scale.x,
      y: size.height / 2 + (y - box.y) * scale.y,
    };
  }

  /** @param {Point} pixels */
  toPicture({ x, y }) {
    const { size, box, scale } = this;
    return {
      x: box.x + (x - size.width / 2) / scale.x,
      y: box.y + (y - size.height / 2) / scale.y,
    };
  }

  /**
   * @param {Surface} surface
   * @param {State} state
   * @param {Pick<Look, "halo" | "rings" | "joining">} look
   * @param {Palette} palette
   */
  paint(surface, state, { halo, rings, joining }, palette) {
    const { drawing, curves, outlines, radius } = this;
    const weight = radius > 2 ? Math.min(Math.max(radius / 4.2, 1.5), 3) : 0.9;
    for (const [e, kind] of halo ?? [])
      if (state.gamma[e] && drawing.hasEdge(e))
        paintHalo(surface, curves[e], 4.5 * weight, joining?.has(e) ? "tree" : kind, palette);
    for (const v of rings ?? [])
      if (drawing.hasVertex(v))
        surface.path(boxPath(outlines[v], radius, 5), { fill: palette.now });
    if (drawing.edges.length <= MAX_FAINT_EDGES) {
      const others = drawing.edges.filter((e) => !state.gamma[e]).map((e) => curvePath(curves[e]));
      surface.path(others.join(""), { stroke: palette.faint, width: 1 });
    }
    for (const side of [1, -1]) {
      const edges = drawing.edges.filter((e) => state.gamma[e] === side);
      this.#paintArrows(surface, edges, side > 0, weight, palette);
    }
    for (const holds of [false, true]) {
      const vertices = drawing.vertices.filter((v) => (state.excess[v] !== "0") === holds);
      if (holds || drawing.vertices.length <= 4 * MAX_NAMED)
        this.#paintVertices(surface, vertices, holds, palette);
    }
  }

  /**
   * Here and for the arrows, one path for all that look alike is much quicker than one each.
   * @param {Surface} surface
   * @param {number[]} vertices
   * @param {boolean} holds whether they have excess
   * @param {Palette} palette
   */
  #paintVertices(surface, vertices, holds, palette) {
    const outlines = vertices.map((v) => this.outlines[v]);
    const named = outlines.filter(({ text }) => text);
    surface.path(outlines.map((outline) => boxPath(outline, outline.corner)).join(""), {
      fill: holds ? palette.excess : named.length ? palette.paper : palette.wall,
      stroke: named.length ? palette.terminal : undefined,
      width: 1.2,
    });
    const type = { size: 1.15 * this.radius, fill: holds ? ON_EXCESS : palette.ink };
    for (const outline of named) surface.text(outline.text, outline, type);
  }

  /**
   * @param {Surface} surface
   * @param {number[]} edges
   * @param {boolean} forward
   * @param {number} weight
   * @param {Palette} palette
   */
  #paintArrows(surface, edges, forward, weight, palette) {
    const colour = forward ? palette.active : palette.critical;
    const head = this.radius > 2 ? 3 + 3 * weight : 0;
    let [shafts, heads] = ["", ""];
    for (const curve of edges.map((e) => this.curves[e])) {
      const neck = (0.8 * head) / curve.length;
      shafts += forward
        ? curvePath(curve, curve.start, curve.end - neck)
        : curvePath(curve, curve.start + neck);
      if (!head) continue;
      const tip = forward ? curve.end : curve.start;
      const { x, y } = directionAt(curve, tip);
      heads += arrowPath(
        pointAt(curve, tip),
        forward ? { x, y } : { x: -x, y: -y },
        head,
        head / 2,
      );
    }
    const dash = forward ? [] : [2 * weight + 1, weight + 1];
    surface.path(shafts, { stroke: colour, width: weight, dash });
    surface.path(heads, { fill: colour });
  }

  /**
   * @param {number} radius
   * @param {boolean} named
   */
  #attempt(radius, named) {
    const { drawing, size, box } = this;
    const texts = shortNames(drawing.picture, 12).map((name) => (named ? name : ""));
    const widths = texts.map((text) => Math.max(radius, textWidth(text, 1.15 * radius) / 2 + 2));
    const across = (size.width / 2 - Math.max(radius, ...widths) - 5) / (box.w || 1);
    const down = (size.height / 2 - radius - 5) / (box.h || 1);
    // A map may be stretched a little to use its rectangle, and two sides as far as they like.
    const stretch = drawing.picture.twoSided ? 8 : 1.6;
    const scale = { x: Math.min(across, stretch * down), y: Math.min(down, stretch * across) };
    const outlines = drawing.points.map((point, v) => {
      const corner = drawing.picture.nodes[v].role === "internal" ? radius : radius / 4;
      return { ...this.toPixels(point, scale), w: widths[v], h: radius, corner, text: texts[v] };
    });
    return { scale, outlines, radius };
  }
}
