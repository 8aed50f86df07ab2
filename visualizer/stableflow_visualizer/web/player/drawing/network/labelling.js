/** Which notes a projection shows, and where. The most needed choose first, and none covers another. */

import { t } from "../../../ui/words.js";
import { brief, flowLabel } from "../../names.js";
import { badgeKey, LIT, NEAR, REST } from "../frame.js";
import { distance, pointAt } from "../geometry.js";
import { noteSize } from "../notes.js";
import {
  around,
  awayFrom,
  beyond,
  byEnd,
  leftBare,
  next,
  ON_A_LIT_EDGE,
  Placement,
} from "./placement.js";
import { rankNote } from "./ranks.js";

/** @import { Projection } from "./projection.js" */
/** @import { Curve } from "../geometry.js" */
/** @import { Price } from "./placement.js" */
/** @import { Note } from "../notes.js" */
/** @import { Box, Point, Vertex } from "../types.js" */
/** @import { FrameNote } from "../frame.js" */
/** @typedef {Pick<FrameNote, "key" | "edge" | "vertex" | "isLabel" | "tiedTo">} About */

/** For each level of focus. */
const LABEL_SIZES = [15.5, 16.5, 18];
const CRAMPED_SIZES = [13, 13, 18];
/** The second is for a badge that finds no room between its neighbours. */
const BADGE_SIZES = [18, 14];
/** Below this share of their size, vertices leave no room for notes that are not in focus. */
const LEAST_SHRINK = 0.75;
const MAX_LABELS = 200;
/** With more edges in the network and in sight, the numbers at rest would drown the step's. */
const CROWD = { all: 55, inSight: 35 };
/** What a closed edge's bar adds to its arrowhead. */
const BAR = 7;
/** So much of a lit edge stays in sight: for its head, or for chevrons too. */
const LEAST_BARE = { head: 22, chevrons: 60 };

/** @param {Projection} projection */
export function placeNotes(projection) {
  return new Labelling(projection).placed;
}

class Labelling {
  /** @type {FrameNote[]} */
  placed = [];
  /** @type {Map<number, Curve>} the part of an edge between its ranks */
  #bare = new Map();
  #sizes;

  /** @param {Projection} projection */
  constructor(projection) {
    const { drawing, focus, look } = projection;
    this.projection = projection;
    this.placement = new Placement(projection);
    const isRoomy = projection.shrink >= LEAST_SHRINK;
    // With no step to show, the amounts are the subject. Those that find room are set smaller.
    const isSurvey = focus.isEmpty || Boolean(look.everyLabel);
    const isCrowded = drawing.edges.length > CROWD.all && projection.edges.length > CROWD.inSight;
    this.#sizes = isRoomy ? LABEL_SIZES : CRAMPED_SIZES;
    const lit = this.#edgesAt(LIT);
    const [rest, near] = [REST, NEAR].map((level) => {
      const edges = isRoomy || isSurvey ? this.#edgesAt(level) : [];
      return edges.sort((a, b) => Math.ceil(look.flow[b][1]) - Math.ceil(look.flow[a][1]));
    });
    const vertices = projection.vertices.filter((v) => isRoomy || focus.ofVertex(v) === LIT);
    /** @type {[number[], (subject: number) => void][]} the higher a row, the sooner it chooses */
    const priorities = [
      [lit, this.#keepHeadClear],
      [this.#holders(), this.#badge],
      [lit, this.#ends],
      [lit, this.#label],
      [near, this.#ends],
      [vertices, this.#bounds],
      [near, this.#label],
      [focus.isSmall && isRoomy ? rest : [], this.#ends],
      [isSurvey || !isCrowded ? rest : [], this.#label],
    ];
    for (const [subjects, place] of priorities) subjects.forEach(place, this);
  }

  /** @param {number} level */
  #edgesAt(level) {
    const { pipes, focus } = this.projection;
    return [...pipes].filter((e) => focus.ofEdge(e) === level).slice(0, MAX_LABELS);
  }

  /** The vertices whose badges can be seen. Those at work come first. */
  #holders() {
    const { projection } = this;
    const { vertices, outlines, look, focus } = projection;
    const isSeen = (/** @type {number} */ v) =>
      (outlines[v].h > 12 || focus.ofVertex(v) === LIT) && projection.sees(outlines[v]);
    const holders = vertices.filter((v) => look.badges?.has(v) && isSeen(v));
    return holders.sort((u, v) => focus.ofVertex(v) - focus.ofVertex(u));
  }

  /** @param {number} v */
  #badge(v) {
    const text = this.projection.look.badges?.get(v);
    BADGE_SIZES.some((size) => this.#byVertex(v, "excess", text, size));
  }

  /**
   * An agent's quota, or a vertex's β and γ.
   * @param {number} v
   */
  #bounds(v) {
    const { twoSided, nodes } = this.projection.picture;
    if (twoSided) this.#byVertex(v, "label", this.#places(v), 16);
    else this.#byVertex(v, "stock", stockOf(nodes[v]), 15);
  }

  /** @param {number} e */
  #keepHeadClear(e) {
    const curve = this.projection.curve(e);
    this.placement.taken.push({ ...pointAt(curve, curve.end - 9 / curve.length), w: 6, h: 6 });
  }

  /** @param {number} e */
  #ends(e) {
    const { picture, look, focus } = this.projection;
    const { from, to } = picture.edges[e];
    const level = focus.ofEdge(e);
    for (const atTail of [true, false]) {
      const owner = picture.nodes[atTail ? from : to];
      const note = rankNote(this.projection, owner, atTail ? "customers" : "suppliers", e);
      if (!note) continue;
      const isPipe = level === LIT || look.flow[e][1] || focus.isSmall;
      const head = (isPipe ? 18 : 12) + (level === LIT && look.closed?.[e] ? BAR : 0);
      const [curve, size] = [this.projection.curve(e), noteSize(note)];
      const { on, beside, foot } = byEnd(curve, size, atTail, head);
      const places = !picture.twoSided && this.#hides(e, curve, size) ? [] : on;
      // The step's own rank would rather cover another edge than stray from its owner. Any other
      // is left to the board, sooner than be taken for the lit edge's.
      const price = level === LIT ? { care: 0.3 } : { most: ON_A_LIT_EDGE };
      const about = { key: `rank ${e} ${owner.id}`, edge: e };
      const box = this.#put(note, places, level, about, price);
      if (box) this.#bare.set(e, beyond(this.#bare.get(e) ?? curve, box, atTail));
      else if (!picture.twoSided && (focus.isSmall || owner.id === look.ranksOf))
        this.#put(note, beside, level, { ...about, tiedTo: foot }, price);
    }
  }

  /** @param {number} e */
  #label(e) {
    const { look, focus, drawing } = this.projection;
    const level = focus.ofEdge(e);
    const text = this.#labelText(e);
    const curve = (level === LIT && this.#bare.get(e)) || this.projection.curve(e);
    /** @type {Note[]} */
    const notes = [];
    const isYellow = look.halo?.get(e) === "now" && !look.joining;
    const kind = isYellow ? "now" : level === LIT ? "lit" : "label";
    if (text) notes.push({ kind, text, size: this.#sizes[level] });
    const [tag, rises] = [focus.isStill && look.tags?.get(e), look.motion?.get(e)];
    if (tag && rises === undefined) notes.push({ kind: "tag", text: tag, size: 16 });
    else if (tag) notes.push({ kind: rises ? "rises" : "falls", text: tag, size: 17 });
    if (!notes.length) return;
    // A label and its tag stand in line with their edge, so that they reach no other.
    const inRow = Math.abs(curve.b.y - curve.a.y) < 1.5 * Math.abs(curve.b.x - curve.a.x);
    const sizes = notes.map(noteSize);
    const [first, second = { w: 0, h: 0 }] = sizes;
    const apart = second.w && 2;
    const size = {
      w: inRow ? first.w + second.w + apart : Math.max(first.w, second.w),
      h: inRow ? Math.max(first.h, second.h) : first.h + second.h + apart,
    };
    const isNeeded = level === LIT || focus.isSmall || Boolean(look.everyLabel);
    const { on, beside } = this.placement.along(curve, size);
    // Two lit edges that run opposite ways lie too close for a label between them.
    const isPaired = level === LIT && focus.litEdges > 1 && drawing.bends[e] !== 0;
    const most = isNeeded ? Infinity : level ? 22 : 14;
    const box =
      level === LIT
        ? this.#placeLit(e, size, { on, beside }, !isPaired && !this.#hides(e, curve, size))
        : this.placement.take([...on, ...(isNeeded ? beside : [])], size, e, { most });
    if (!box) return;
    const foot = nearestOf(on, box);
    const isTied = level === LIT && distance(foot, box) > 0;
    if (isTied) this.placement.tie(foot, box);
    for (const [i, note] of notes.entries()) {
      const [dx, dy] = i
        ? [first.w + apart, -first.h - apart]
        : [-second.w - apart, second.h + apart];
      const own = { x: box.x + (inRow ? dx : 0), y: box.y + (inRow ? 0 : dy), ...sizes[i] };
      const [isLabel, tiedTo] = [Boolean(text) && !i, isTied && !i ? foot : undefined];
      const key = `${isLabel ? "label" : "tag"} ${e}`;
      this.#add(note, own, level, { key, edge: e, isLabel, tiedTo });
    }
  }

  /**
   * Off its own edge, a label would be taken for that of a pipe that it covers. So it goes further
   * away, sooner than cover one.
   * @param {number} e
   * @param {{w: number, h: number}} size
   * @param {{on: Point[], beside: Point[]}} places
   * @param {boolean} fits on its edge
   */
  #placeLit(e, size, { on, beside }, fits) {
    const { placement } = this;
    const own = fits ? on : [];
    // Between two sides, there is no room beside an edge that is not another's.
    const most = this.projection.picture.twoSided ? Infinity : ON_A_LIT_EDGE;
    const box = placement.take(own, size, e, { most });
    if (box || !on.length) return box;
    const aside = [...beside, ...awayFrom(on[0], size)];
    const allows = (/** @type {Point} */ at) => placement.reaches(nearestOf(on, at), at, e);
    return (
      placement.take(aside, size, e, { most: aside.length, care: 3.5, allows }) ??
      placement.take([...own, ...aside], size, e, { care: 3 })
    );
  }

  /**
   * Whether a note on an edge would hide too much of it, and must stand aside.
   * @param {number} e
   * @param {Curve} curve
   * @param {{w: number, h: number}} size
   */
  #hides(e, curve, size) {
    const { focus, look } = this.projection;
    const least = LEAST_BARE[focus.isStill && look.motion?.has(e) ? "chevrons" : "head"];
    return focus.ofEdge(e) === LIT && leftBare(curve, size) < least;
  }

  /** @param {number} e */
  #labelText(e) {
    const { picture, look, focus, edges } = this.projection;
    const [amount, fill] = look.flow[e];
    const { capacity, quiet, from } = picture.edges[e];
    const level = focus.ofEdge(e);
    if (look.labels?.has(e)) return look.labels.get(e);
    if (picture.twoSided) return fill && !quiet ? brief(amount) : "";
    // Its amounts would show room, where the seller has had to pass it by.
    if (level === NEAR && fill && look.closed?.[e] && from === look.ranksOf)
      return t("label.closed");
    const isShown =
      fill ||
      (level && !focus.litEdges) ||
      focus.isSmall ||
      look.everyLabel ||
      (focus.isEmpty && edges.length <= 24);
    return level === LIT || (isShown && !quiet) ? flowLabel(amount, capacity) : "";
  }

  /**
   * How many of its places an agent that receives offers has filled, unless it has just one.
   * @param {number} v
   */
  #places(v) {
    const { picture, look } = this.projection;
    const [e] = picture.nodes[v].customers;
    const edge = picture.edges[e];
    // A badge says the same, and counts the proposals that still wait.
    if (look.badges?.has(v)) return "";
    const isShown = edge && picture.nodes[edge.to].role === "sink" && edge.capacity !== "1";
    return isShown ? flowLabel(look.flow[e][0], edge.capacity) : "";
  }

  /**
   * @param {number} v
   * @param {Note["kind"]} kind
   * @param {string | undefined} text
   * @param {number} size
   */
  #byVertex(v, kind, text, size) {
    if (!text) return null;
    const { outlines, focus, drawing, picture } = this.projection;
    const level = focus.ofVertex(v);
    const note = { kind, text, size: level === LIT ? size : 0.9 * size };
    const places = around(outlines[v], noteSize(note));
    // Between two agents of one side a note could be either's, so it stands outside. Inside
    // it would cover the agent's edges, which only a label may do.
    const { across } = drawing;
    const outward = picture.nodes[v].side === "proposer" ? -1 : 1;
    const lines =
      across &&
      (kind === "excess" ? [outward] : [outward, -outward]).map((way) =>
        next(outlines[v], noteSize(note), way * across.x, way * across.y),
      );
    // A badge that is too wide for a column's margin stands on its agent's outer shoulder.
    if (across?.x && kind === "excess")
      lines?.push(...[-1, 1].map((down) => next(outlines[v], noteSize(note), 0.6 * outward, down)));
    const about =
      kind === "excess" ? { key: badgeKey(v), tiedTo: outlines[v] } : { key: `bounds ${v}` };
    return this.#put(note, lines ?? places, Math.max(level, NEAR), { ...about, vertex: v });
  }

  /**
   * @param {Note} note
   * @param {Point[]} places
   * @param {number} level
   * @param {About} about
   * @param {Price} [price]
   */
  #put(note, places, level, about, price) {
    const box = this.placement.take(places, noteSize(note), about.edge ?? -1, price);
    if (box) this.#add(note, box, level, about);
    return box;
  }

  /**
   * @param {Note} note
   * @param {Box} box
   * @param {number} level
   * @param {About} about
   */
  #add(note, box, level, about) {
    // A pointer's letter has no ink of its own to keep it legible, so the whole of it fades less.
    const share = note.kind === "active" || note.kind === "critical" ? 0.7 : 1;
    const fade = share * this.projection.focus.fades[level];
    this.placed.push({ ...note, ...about, box, level, fade });
  }
}

/**
 * @param {Point[]} points
 * @param {Point} to
 */
function nearestOf(points, to) {
  return points.reduce((best, point) => (distance(point, to) < distance(best, to) ? point : best));
}

/** @param {Vertex} vertex */
function stockOf({ mayDraw, mayKeep }) {
  const parts = [
    mayDraw !== "0" && `β = ${brief(mayDraw)}`,
    mayKeep !== "0" && `γ = ${brief(mayKeep)}`,
  ];
  return parts.filter(Boolean).join(", ");
}
