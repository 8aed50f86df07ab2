/**
 * One connected part of Γ laid out, in marks. Excess moves inwards: to a root, or to a ring.
 *
 * Every subtree has rows of its own, and children stand in one column beside their parent. So no
 * two arrows cross. A chain that is too long for the width turns down.
 */

/** @import { Forest } from "./forest.js" */
/**
 * @typedef {object} Place
 * @property {number} v
 * @property {number} x
 * @property {number} y
 * @property {-1 | 1} side of the core, on which it stands
 * @property {"across" | "up" | "round"} arrow how its own arrow runs
 */
/** @typedef {{places: Place[], width: number, height: number}} Part from its top left corner */
/** @typedef {{half: number[], label: number[]}} Widths half of each vertex, and all of its arrow's number */

/** A row holds a vertex, and above it its excess. */
export const [ROW, HALF_HEIGHT, ABOVE] = [35, 11, 12];
/** What an arrow between two rows needs beyond them: in a tree, and in a ring. */
const [DOWN, ROUND] = [18, 44];
/** The least length of an arrow across, and what its head adds to its number. */
const [ACROSS, HEAD] = [27, 16];
/** The more rows a vertex's arrows come from, the wider their fan. */
const FAN = { row: 5, most: 40 };
/** What a ring's arrows and their numbers need above it and below. */
const RIM = 20;
/** By how much the middle of a ring's side bulges beyond its ends. */
const BULGE = 26;

export class Trees {
  /** @type {number[]} between a vertex and its children */
  #gap = [];
  /** @type {number[]} the width of a vertex's subtree, if no chain turns down */
  #most = [];
  /** @type {number[]} and if every chain does */
  #least = [];
  /** @type {number[]} */
  #leaves = [];
  #children;
  #widths;

  /**
   * @param {Forest} forest
   * @param {Widths} widths
   */
  constructor({ children, cores }, widths) {
    this.#children = children;
    this.#widths = widths;
    for (const core of cores) for (const v of core) this.#measure(v, core.length > 1);
  }

  /**
   * @param {number[]} core
   * @param {number} width that it should keep to, if it can
   * @param {boolean} spread whether a root's children may stand on both its sides
   * @returns {Part}
   */
  part(core, width, spread) {
    const [root] = core;
    if (core.length > 1) return this.#boxed(this.#ring(core, width));
    if (spread && this.#children[root].length > 1) return this.#boxed(this.#spread(root, width));
    return this.#boxed(this.#wing([root], -1, width, 0));
  }

  /**
   * @param {number} v
   * @param {boolean} isOnRing
   */
  #measure(v, isOnRing = false) {
    const children = this.#children[v];
    for (const child of children) this.#measure(child);
    const widest = (/** @type {number[]} */ widths) =>
      children.reduce((most, child) => Math.max(most, widths[child]), 0);
    this.#leaves[v] = children.reduce((sum, child) => sum + this.#leaves[child], 0) || 1;
    const fan = children.length > 1 ? Math.min(FAN.row * (this.#leaves[v] - 1), FAN.most) : 0;
    const gap = Math.max(ACROSS, widest(this.#widths.label) + HEAD) + fan;
    this.#gap[v] = children.length ? gap : 0;
    const own = 2 * this.#widths.half[v];
    this.#most[v] = own + this.#gap[v] + widest(this.#most);
    this.#least[v] =
      children.length === 1 && !isOnRing
        ? Math.max(own, widest(this.#least))
        : own + this.#gap[v] + widest(this.#least);
  }

  /**
   * Subtrees under each other, with their roots' inner ends at x = 0, centred on y = 0.
   * @param {number[]} roots
   * @param {-1 | 1} side
   * @param {number} width
   * @param {number} apart the room between two subtrees
   */
  #wing(roots, side, width, apart) {
    /** @type {Place[]} */
    const places = [];
    /** @type {(v: number, inner: number, top: number, arrow: Place["arrow"]) => {y: number, bottom: number}} */
    const hang = (v, inner, top, arrow) => {
      const [children, half] = [this.#children[v], this.#widths.half[v]];
      const outer = inner + 2 * half + this.#gap[v];
      let [y, bottom] = [top + ROW / 2, top + ROW];
      if (children.length === 1 && arrow !== "round" && outer + this.#least[children[0]] > limit)
        bottom = hang(children[0], inner, bottom + DOWN, "up").bottom;
      else if (children.length) {
        bottom = top;
        const rows = children.map((child) => {
          const hung = hang(child, outer, bottom, "across");
          bottom = hung.bottom;
          return hung.y;
        });
        y = arrow === "up" ? rows[0] : (rows[0] + rows[rows.length - 1]) / 2;
      }
      places.push({ v, x: side * (inner + half), y, side, arrow });
      return { y, bottom };
    };
    const limit = Math.max(width, ...roots.map((v) => this.#least[v]));
    let top = 0;
    const rows = roots.map((v) => {
      const { y, bottom } = hang(v, 0, top, apart ? "round" : "across");
      // Subtrees of several rows hold their roots apart by themselves.
      top = Math.max(bottom, y + ROW / 2 + apart);
      return y;
    });
    return shifted(places, 0, -(rows[0] + rows[rows.length - 1]) / 2);
  }

  /**
   * Two wings that share a width, each with at least what it needs.
   * @param {number[][]} sides the roots on the left, and on the right
   * @param {number} width
   * @param {number} apart
   */
  #wings(sides, width, apart) {
    const [least, most] = [this.#least, this.#most].map((widths) =>
      sides.map((roots) => Math.max(...roots.map((v) => widths[v]))),
    );
    const right = Math.max(least[1], width - most[0], Math.min(width / 2, width - least[0]));
    const left = width - Math.min(right, most[1]);
    return [this.#wing(sides[0], -1, left, apart), this.#wing(sides[1], 1, right, apart)];
  }

  /**
   * A root between two wings of about as many rows.
   * @param {number} root
   * @param {number} width
   * @returns {Place[]}
   */
  #spread(root, width) {
    const children = this.#children[root];
    let [count, rows] = [1, this.#leaves[children[0]]];
    while (
      count < children.length - 1 &&
      2 * rows + this.#leaves[children[count]] <= this.#leaves[root]
    )
      rows += this.#leaves[children[count++]];
    const inner = this.#widths.half[root] + this.#gap[root];
    const sides = [children.slice(0, count), children.slice(count)];
    const [left, right] = this.#wings(sides, width - 2 * inner, 0);
    /** @type {Place} */
    const centre = { v: root, x: 0, y: 0, side: -1, arrow: "across" };
    return [...shifted(left, -inner, 0), centre, ...shifted(right, inner, 0)];
  }

  /**
   * A cycle runs clockwise, up the left of its ring and down the right.
   * @param {number[]} cycle
   * @param {number} width
   */
  #ring(cycle, width) {
    const onLeft = Math.ceil(cycle.length / 2);
    const sides = [cycle.slice(0, onLeft).reverse(), cycle.slice(onLeft)];
    const label = Math.max(...cycle.map((v) => this.#widths.label[v]));
    const narrowest = (Math.max(ACROSS, label + HEAD) + HEAD) / 2;
    const widest = cycle.length > 4 ? narrowest + BULGE : narrowest;
    const wings = this.#wings(sides, width - 2 * widest, ROUND);
    const reach = Math.max(
      ...wings.flat().map(({ y, arrow }) => (arrow === "round" ? Math.abs(y) : 0)),
    );
    return wings.flatMap((places) => {
      // A subtree's places come before its root's, and move with it.
      let inner = 0;
      return places.reverse().map((place) => {
        const fromEnd = 1 - (place.y / (reach || 1)) ** 2;
        if (place.arrow === "round") inner = narrowest + (widest - narrowest) * fromEnd;
        return { ...place, x: place.x + place.side * inner };
      });
    });
  }

  /**
   * @param {Place[]} places
   * @returns {Part}
   */
  #boxed(places) {
    const { half } = this.#widths;
    let [left, right, top, bottom] = [Infinity, -Infinity, Infinity, -Infinity];
    for (const { v, x, y, arrow } of places) {
      const rim = arrow === "round" ? RIM : 0;
      left = Math.min(left, x - half[v]);
      right = Math.max(right, x + half[v]);
      top = Math.min(top, y - HALF_HEIGHT - Math.max(ABOVE, rim));
      bottom = Math.max(bottom, y + HALF_HEIGHT + 1 + rim);
    }
    return { places: shifted(places, -left, -top), width: right - left, height: bottom - top };
  }
}

/**
 * @param {Place[]} places
 * @param {number} dx
 * @param {number} dy
 * @returns {Place[]}
 */
export function shifted(places, dx, dy) {
  return places.map((place) => ({ ...place, x: place.x + dx, y: place.y + dy }));
}
