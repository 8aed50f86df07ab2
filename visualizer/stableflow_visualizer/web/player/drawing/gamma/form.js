/** A picture drawn as Γ: each vertex with its excess, and its way on with what can still move. */

import { inOrder, t } from "../../../ui/words.js";
import { brief, otherEnd, shortNames } from "../../names.js";
import { compareNumbers, differenceOf } from "../../numbers.js";
import { badgeKey, LIT, NEAR } from "../frame.js";
import { boxRound, clamp, overlap } from "../geometry.js";
import { nameAtBorder, noteSize } from "../notes.js";
import { textWidth } from "../text.js";
import { ARROWS, arrowCurve, numberPoint } from "./arrows.js";
import { forestOf } from "./forest.js";
import { layOut } from "./layout.js";
import { ABOVE, HALF_HEIGHT } from "./trees.js";

/** @import { Frame, FrameEdge, FrameNote, FrameVertex } from "../frame.js" */
/** @import { Outline } from "../geometry.js" */
/** @import { Note } from "../notes.js" */
/** @import { Box, Form, GammaLook, Look, Picture, Shot, Viewport } from "../types.js" */
/** @import { Layout } from "./layout.js" */
/**
 * @typedef {object} Way a vertex's arrow
 * @property {number} edge
 * @property {number} to
 * @property {"push" | "back"} kind
 * @property {string} room how much can still move along it
 */
/** @typedef {Layout & {ways: (Way | null)[], half: number[], cycles: number[][]}} Shape */

const SIZES = { name: 15, number: 13.5, excess: 13 };
/** Half the width of the narrowest vertex, which holds an excess of two digits. */
const NARROWEST = 17.5;
/** Letters to a name, in a narrow viewport and in a wide one. */
const LETTERS = { narrow: 11, wide: 16 };
const WIDE = 600;
/** Below this many pixels, a name is left out. */
const SMALLEST_TYPE = 6;
const ROLE_ORDER = { sink: 0, internal: 1, source: 2 };
const HALO_WIDTH = 12;

/** @implements {Form} */
export class GammaForm {
  isFixed = false;
  #picture;
  #viewport;
  #names;
  /** @type {{look: Look, shape: Shape} | null} */
  #last = null;

  /**
   * @param {Picture} picture
   * @param {Viewport} viewport
   */
  constructor(picture, viewport) {
    this.#picture = picture;
    this.#viewport = viewport;
    const isWide = viewport.width >= WIDE * viewport.textSize;
    this.#names = shortNames(picture, LETTERS[isWide ? "wide" : "narrow"]);
  }

  /** @param {Look} look */
  whole(look) {
    const [{ width, height, unit }, viewport] = [this.#shape(look), this.#viewport];
    return { x: 0, y: 0, scale: Math.min(unit, viewport.width / width, viewport.height / height) };
  }

  /** @param {Look} look */
  isReadable(look) {
    return this.#shape(look).fits;
  }

  /** @param {Look} look */
  needsFollowing(look) {
    return !this.isReadable(look);
  }

  /**
   * @param {Look} look
   * @param {Shot} [before]
   * @returns {Shot}
   */
  follow(look, before = { x: Infinity, y: -Infinity, scale: 1 }) {
    const shape = this.#shape(look);
    if (shape.fits) return this.whole(look);
    const [w, h] = [this.#viewport.width / 2 / shape.unit, this.#viewport.height / 2 / shape.unit];
    const all = { x: 0, y: 0, w: Math.max(shape.width / 2, w), h: Math.max(shape.height / 2, h) };
    const { rings, halo } = gammaIn(look);
    const lit = shape.ways.flatMap((way, v) =>
      way && halo.get(way.edge) === "now" ? [v, way.to] : [],
    );
    const ahead = rings.map((v) => shape.ways[v]?.to ?? v);
    // The later a box comes, the surer it is to be in sight.
    const boxes = [[...lit, ...rings, ...ahead], rings]
      .filter((vertices) => vertices.length)
      .map((vertices) => boxRound(vertices.map((v) => surroundings(shape, v))));
    // Without the room round it, the action would cling to the border.
    const roomy = boxes
      .slice(0, 1)
      .map((box) => ({ ...box, w: Math.max(box.w, 0.6 * w), h: Math.max(box.h, 0.6 * h) }));
    return [all, ...roomy, ...boxes, all].reduce((shot, box) => {
      const [dx, dy] = [Math.abs(w - box.w), Math.abs(h - box.h)];
      const [x, y] = [clamp(shot.x, box.x - dx, box.x + dx), clamp(shot.y, box.y - dy, box.y + dy)];
      return { x, y, scale: shape.unit };
    }, before);
  }

  /**
   * @param {Look} look
   * @param {Shot} shot
   * @returns {Frame}
   */
  frame(look, shot) {
    const [shape, gamma] = [this.#shape(look), gammaIn(look)];
    const [w, h] = [this.#viewport.width / 2 / shot.scale, this.#viewport.height / 2 / shot.scale];
    const outlines = shape.places.map(({ v, x, y }) => {
      const corner = this.#picture.nodes[v].role === "internal" ? HALF_HEIGHT : 3;
      return { x: x - shot.x + w, y: y - shot.y + h, w: shape.half[v], h: HALF_HEIGHT, corner };
    });
    const sight = { x: w, y: h, w: w + ABOVE, h: h + ABOVE };
    const arrows = shape.ways.flatMap((way, v) => {
      const isSeen = way && overlap(sight, boxRound([outlines[v], outlines[way.to]]));
      return isSeen ? arrowOf(shape, gamma, outlines, v, way) : [];
    });
    const edges = arrows.map(({ edge }) => edge);
    const isNamed = SIZES.name * shot.scale >= SMALLEST_TYPE;
    const seen = [...outlines.keys()].filter((v) => overlap(sight, outlines[v]));
    const vertices = seen.map((v) => this.#vertex(v, outlines[v], gamma, edges, isNamed));
    const badges = vertices.filter(({ filled }) => filled).map((own) => badgeOf(shape, gamma, own));
    const beyond = edges.filter(({ from, to }) => gamma.rings.includes(from) && !seen.includes(to));
    const names = beyond.map(({ to }) => nameAtBorder(to, this.#names[to], outlines[to], { w, h }));
    const notes = isNamed ? [...arrows.map(({ number }) => number), ...badges, ...names] : [];
    return { unit: shot.scale, vertices, edges, notes };
  }

  /**
   * A vertex on the proper path, or in a proper tree, has the halo of its arrow.
   * @param {number} v
   * @param {Outline} outline
   * @param {GammaLook} gamma
   * @param {FrameEdge[]} edges
   * @param {boolean} isNamed
   * @returns {FrameVertex}
   */
  #vertex(v, outline, { rings, excess }, edges, isNamed) {
    const { role, added } = this.#picture.nodes[v];
    const own = edges.filter(({ from, to }) => from === v || to === v);
    const halos = own.map(({ halo }) => halo?.kind);
    const acts = rings.includes(v);
    return {
      id: v,
      outline,
      lines: [this.#names[v]],
      size: isNamed ? SIZES.name : 0,
      role,
      added,
      halo: acts ? "now" : halos.find((kind) => kind === "tree" || kind === "path"),
      filled: excess[v] !== "0",
      level: acts || halos.includes("now") ? LIT : NEAR,
      fade: 0,
    };
  }

  /** @param {Look} look */
  words(look) {
    const { nodes, edges } = this.#picture;
    const ways = [...gammaIn(look).ways.entries()].flatMap(([v, e]) =>
      e === null ? [] : { v, e },
    );
    const plus = ways.filter(({ v, e }) => edges[e].from === v).length;
    const arrows = ways.map(
      ({ v, e }) => `${nodes[v].label} → ${otherEnd(this.#picture, e, v).label}`,
    );
    return {
      name: t("gamma.name", { plus, minus: ways.length - plus }),
      description: inOrder(arrows.join(", ")),
    };
  }

  /**
   * @param {Look} look
   * @returns {Shape}
   */
  #shape(look) {
    if (this.#last?.look === look) return this.#last.shape;
    const { nodes, edges } = this.#picture;
    const gamma = gammaIn(look);
    const ways = gamma.ways.map((e, v) => (e === null ? null : wayOf(this.#picture, look, v, e)));
    const half = this.#names.map((name, v) => {
      const badge = gamma.excess[v] === "0" ? 0 : noteSize(excessNote(gamma.excess[v])).w;
      return Math.max(NARROWEST, textWidth(name, SIZES.name) / 2 + 5, badge);
    });
    // With room for the capacity, an arrow keeps its length while its number changes.
    const label = ways.map((way) => {
      const numbers = way ? [way.room, edges[way.edge].capacity] : [""];
      return Math.max(...numbers.map((number) => textWidth(brief(number), SIZES.number)));
    });
    const forest = forestOf(ways.map((way) => way?.to ?? null));
    // The sinks' trees come first and the sources' last, whoever hangs from them.
    forest.cores.sort(([u], [v]) => ROLE_ORDER[nodes[u].role] - ROLE_ORDER[nodes[v].role]);
    const cycles = forest.cores.filter((core) => core.length > 1);
    const shape = { ...layOut(forest, { half, label }, this.#viewport), ways, half, cycles };
    this.#last = { look, shape };
    return shape;
  }
}

/** @param {Look} look */
function gammaIn({ gamma }) {
  return /** @type {GammaLook} */ (gamma);
}

/**
 * @param {Picture} picture
 * @param {Look} look
 * @param {number} v
 * @param {number} edge
 * @returns {Way}
 */
function wayOf({ edges }, { flow }, v, edge) {
  const [{ from, to, capacity }, [amount]] = [edges[edge], flow[edge]];
  return from === v
    ? { edge, to, kind: "push", room: differenceOf(capacity, amount) }
    : { edge, to: from, kind: "back", room: amount };
}

/**
 * A vertex with its excess and a little of its arrows.
 * @param {Shape} shape
 * @param {number} v
 * @returns {Box}
 */
function surroundings({ places, half }, v) {
  return { x: places[v].x, y: places[v].y, w: half[v] + 2 * ABOVE, h: HALF_HEIGHT + 1.5 * ABOVE };
}

/**
 * @param {Shape} shape
 * @param {GammaLook} gamma
 * @param {Outline[]} outlines
 * @param {number} v
 * @param {Way} way
 * @returns {{edge: FrameEdge, number: FrameNote}}
 */
function arrowOf({ places, cycles, ways }, { halo }, outlines, v, { edge, to, kind, room }) {
  const cycle = cycles.find((own) => own.includes(v)) ?? [];
  const curve = arrowCurve(places[v], outlines[v], outlines[to], cycle.length);
  const light = halo.get(edge);
  const emphasis = { level: light === "now" ? LIT : NEAR, fade: 0 };
  const isBottleneck =
    room !== "∞" && cycle.every((u) => compareNumbers(room, ways[u]?.room ?? "") !== 1);
  /** @type {Note} */
  const note = {
    kind: !cycle.length ? kind : isBottleneck ? "bottleneck" : "label",
    text: brief(room),
    size: SIZES.number,
  };
  const size = noteSize(note);
  const box = { ...numberPoint(places[v], curve, size), ...size };
  return {
    edge: {
      ...{ key: `way ${v}`, id: edge, from: v, to, reversed: kind === "back", curve, ...emphasis },
      pipe: ARROWS[kind],
      halo: light && { kind: light, width: HALO_WIDTH, fade: 0 },
    },
    number: { ...note, key: `room ${v}`, box, edge, vertex: v, isLabel: true, ...emphasis },
  };
}

/**
 * @param {string} excess
 * @returns {Note}
 */
function excessNote(excess) {
  return { kind: "held", text: `+${brief(excess)}`, size: SIZES.excess };
}

/**
 * On the rim of its vertex, by its own arrow, where it covers no arrowhead.
 * @param {Shape} shape
 * @param {GammaLook} gamma
 * @param {FrameVertex} vertex
 * @returns {FrameNote}
 */
function badgeOf({ places }, { excess }, { id, outline, level }) {
  const note = excessNote(excess[id]);
  const [size, { arrow, side }] = [noteSize(note), places[id]];
  const inwards = arrow === "across" ? outline.w - size.w : 0;
  // A ring's arrows go down on its right.
  const down = arrow === "round" && side > 0 ? 1 : -1;
  const [x, y] = [outline.x - side * inwards, outline.y + down * (HALF_HEIGHT + ABOVE - size.h)];
  const box = { x, y, ...size };
  return { ...note, key: badgeKey(id), box, vertex: id, level, fade: 0 };
}
