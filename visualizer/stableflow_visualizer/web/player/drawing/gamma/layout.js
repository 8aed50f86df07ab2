/** All of Γ in a viewport: its parts packed together, at the largest size that holds them. */

import { clamp } from "../geometry.js";
import { ROW, shifted, Trees } from "./trees.js";

/** @import { Size, Viewport } from "../types.js" */
/** @import { Forest } from "./forest.js" */
/** @import { Part, Place, Widths } from "./trees.js" */
/**
 * @typedef {object} Layout centred on the origin, in marks
 * @property {Place[]} places by vertex
 * @property {number} width
 * @property {number} height
 * @property {number} unit pixels to a mark, at which it can be read
 * @property {boolean} fits the viewport at that size
 */

/** Pixels to a mark: at which a name can just be read, and at which it is large enough. */
const UNITS = { least: 0.73, most: 2.2 };
/** Above one pixel to a mark, the size grows by this power of the room. */
const GROWTH = 0.75;
/** Each size that is tried is this share of the one before. */
const SMALLER = 0.88;
/** In marks: between two parts, and to the border. */
const [APART, BORDER] = [{ x: 22, y: 4 }, 6];
/** What a vertex and its arrow take, and how many times that most steps need, gaps and all. */
const [ARROW, SLACK] = [30, 3.7];
/** Of the width that is kept for it, a step usually takes this share. */
const USUAL_WIDTH = 0.88;
/**
 * From the steadiest to the tightest. Stacked parts stand under each other, as far as the height
 * goes. A root that is spread has children on both its sides.
 */
const MANNERS = [
  { stacked: true, spread: false },
  { stacked: false, spread: false },
  { stacked: false, spread: true },
];
/** The width of the strips in which packing keeps track of what is taken. */
const STRIP = 6;

/**
 * It depends on the step alone, so that a step looks the same however one came to it.
 * @param {Forest} forest
 * @param {Widths} widths
 * @param {Viewport} viewport
 * @returns {Layout}
 */
export function layOut(forest, widths, viewport) {
  const trees = new Trees(forest, widths);
  const least = UNITS.least * viewport.textSize;
  const area = widths.half.reduce((sum, half) => sum + (2 * half + ARROW) * ROW, 0);
  const pixels = viewport.width * viewport.height;
  /** @type {(width: number, stackTo: number, spread: boolean) => Part} */
  const packedIn = (width, stackTo, spread) => {
    const parts = forest.cores.map((core) => trees.part(core, width, spread));
    return packed(parts, width, stackTo);
  };
  // Starting from a size that nearly every step fits keeps the names from growing and shrinking.
  const filling = Math.sqrt(pixels / (SLACK * area)) / viewport.textSize;
  // Large names need their room less than a steady picture does.
  const usual =
    viewport.textSize * clamp(Math.min(filling, filling ** GROWTH), UNITS.least, UNITS.most);
  for (const unit of area * least ** 2 < pixels ? sizes(usual, least) : []) {
    const [width, height] = [viewport.width, viewport.height].map((px) => px / unit - 2 * BORDER);
    for (const { stacked, spread } of MANNERS) {
      const all = packedIn(width, stacked ? height : 0, spread);
      if (all.width <= width && all.height <= height)
        return hung(all, field(area, width, height), unit, true);
    }
  }
  // The camera will follow. It has less far to go, if it need not go sideways.
  const width = Math.max(viewport.width / least - 2 * BORDER, 1.5 * Math.sqrt(area));
  return hung(packedIn(width, 0, false), { width: 0, height: 0 }, least, false);
}

/**
 * @param {number} from
 * @param {number} to
 * @returns {number[]}
 */
function sizes(from, to) {
  return from * SMALLER > to ? [from, ...sizes(from * SMALLER, to)] : [...new Set([from, to])];
}

/**
 * The first part keeps the top right corner. Trees follow it, and lone vertices fill the gaps.
 * @param {Part[]} parts
 * @param {number} wanted width
 * @param {number} stackTo how far down a part may reach, sooner than move to the left
 * @returns {Part}
 */
function packed(parts, wanted, stackTo) {
  const isLone = (/** @type {Part} */ part) =>
    Number(part.places.length === 1 && part !== parts[0]);
  const stripsOf = (/** @type {number} */ width) => Math.ceil((width + APART.x) / STRIP);
  const count = Math.max(
    Math.floor((wanted + APART.x) / STRIP),
    ...parts.map((part) => stripsOf(part.width)),
  );
  /** How far down each strip is taken, from the right. */
  const taken = Array(count).fill(0);
  const all = { places: /** @type {Place[]} */ ([]), width: 0, height: 0 };
  for (const { places, width, height } of parts.toSorted((a, b) => isLone(a) - isLone(b))) {
    const strips = stripsOf(width);
    const { first, top } = gapIn(taken, strips, stackTo - height);
    taken.fill(top + height + APART.y, first, first + strips);
    all.places.push(...shifted(places, -first * STRIP - width, top));
    all.width = Math.max(all.width, first * STRIP + width);
    all.height = Math.max(all.height, top + height);
  }
  return { ...all, places: shifted(all.places, all.width, 0) };
}

/**
 * The first gap from the right that is high enough, or else the highest.
 * @param {number[]} taken
 * @param {number} strips
 * @param {number} enough
 */
function gapIn(taken, strips, enough) {
  let best = { first: 0, top: Infinity };
  for (let first = 0; first + strips <= taken.length && best.top > enough; first++) {
    if (first && taken[first] >= taken[first - 1]) continue;
    const top = Math.max(...taken.slice(first, first + strips));
    if (top < best.top) best = { first, top };
  }
  return best;
}

/**
 * The middle of a viewport, as much of it as a step usually takes.
 * @param {number} area
 * @param {number} width
 * @param {number} height
 * @returns {Size}
 */
function field(area, width, height) {
  const share = Math.min(1, Math.sqrt((SLACK * area) / (width * height)));
  return { width: USUAL_WIDTH * share * width, height: share * height };
}

/**
 * From the top right corner of the field, which stays where it is when a tree grows or shrinks.
 * @param {Part} all
 * @param {Size} least the field, which grows if it must
 * @param {number} unit
 * @param {boolean} fits
 * @returns {Layout}
 */
function hung(all, least, unit, fits) {
  const [width, height] = [Math.max(all.width, least.width), Math.max(all.height, least.height)];
  const places = shifted(all.places, width / 2 - all.width, -height / 2).sort((a, b) => a.v - b.v);
  return { places, width: width + 2 * BORDER, height: height + 2 * BORDER, unit, fits };
}
