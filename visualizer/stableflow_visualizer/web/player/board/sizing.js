/** How much room the board wants, and how it settles for the room that it gets. Lengths are in em. */

import { textWidth } from "../drawing/text.js";
import { flowLabel, widthOf } from "../names.js";
import { abridgedRow, capacitiesOf, LETTERS, USUAL_LETTERS } from "./content.js";

/** @import { Picture } from "../drawing/types.js" */
/** @import { Board, Letters, List, Table } from "./content.js" */
/**
 * @typedef {object} Measures
 * @property {number} cell the width of one
 * @property {number} count the width of a cell that only counts names
 * @property {number} line the height of a cell
 * @property {number} name the width of a row's header
 * @property {boolean} withTrends
 * @property {number} unwrapped the share of the rows whose lists should each take one line
 */
/**
 * @typedef {object} Layout of a table, on the screen or on a figure
 * @property {number} cell
 * @property {number} line
 * @property {number} name
 * @property {number[]} columns how many cells each list has to a line
 * @property {number[]} lists the width of each, beyond which it wraps
 * @property {number[]} rows the height of each
 * @property {number} width
 * @property {number} height
 */
/** @typedef {Layout & {letters: Letters, cells: number}} TableSize with how many cells it has */

/** The board asks for room for names of this length. */
const USUAL = LETTERS.findLastIndex(({ cell }) => cell >= USUAL_LETTERS);
/** These three repeat styles/board.css. */
export const GAP = 0.2;
export const HEADING = 1.9;
export const MARGINS = 0.9;
/** A cell that can be dragged is at least this wide, without its padding. */
const GRIP = 1.7;
const MOST_COLUMNS = 12;
const [SHORT_NAME, COUNT] = [3.5, 2.2];
/** The type's size, as a share of the page's. */
const SMALLEST = 0.84;
const LARGEST = 1.45;
/** The most that a laptop's screen can give the board. */
const LAPTOP = { width: 65, height: 30 };
/** Long names need room in the picture too, so their board asks for no more of the window, in %. */
const SHARE_WITH_LONG_NAMES = 55;

/** @type {(texts: string[], bold?: boolean) => number} */
export const widest = (texts, bold = true) =>
  Math.max(0, ...[...new Set(texts)].map((text) => textWidth(text, 1, bold)));
/** @type {(numbers: number[]) => number} */
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

/**
 * It depends on the network alone, so that no cell moves from one step to the next.
 * @param {Picture} picture
 * @param {Table} table
 * @param {boolean} withTrends
 * @param {Letters} [letters]
 * @param {number} [most] the width beyond which its lists wrap
 * @returns {TableSize}
 */
export function measureTable(
  picture,
  table,
  withTrends,
  letters = LETTERS[USUAL],
  most = Infinity,
) {
  const rows = table.rows.map((row) => abridgedRow(picture, row, letters));
  const entries = rows.flatMap(({ lists }) => lists.flatMap((list) => list.entries));
  const capacities = capacitiesOf(picture, entries);
  const hasAmounts = !picture.twoSided || capacities.some((capacity) => capacity !== "1");
  const amounts = hasAmounts ? 0.72 * widest(capacities.map((c) => flowLabel(c, c))) : 0;
  const names = widest(
    entries.map(({ short }) => short),
    !picture.twoSided,
  );
  const cell =
    Math.max(names, amounts, table.isEdited ? GRIP : 1.3) + (table.isEdited ? 0.7 : 0.45);
  const line = hasAmounts ? 2.15 : 1.55;
  const header = widest(rows.map((row) => row.short));
  // A badge stands beside a short name, and under a long one.
  const beside = picture.twoSided
    ? 0.8 * widest(rows.map(({ note }) => note))
    : header < SHORT_NAME
      ? 1.9
      : 0;
  const name = header + beside + 0.95;
  const measures = { cell, count: COUNT, line, name, withTrends, unwrapped: 0.9 };
  const layout = layOutTable(picture, { ...table, rows }, measures, most);
  return { ...layout, letters, cells: entries.length };
}

/**
 * @param {Picture} picture
 * @param {Table} table
 * @param {Measures} measures
 * @param {number} most the width beyond which its lists wrap
 * @returns {Layout}
 */
export function layOutTable(picture, { headings, rows }, measures, most) {
  const { cell, count, line, name, withTrends, unwrapped } = measures;
  /** @type {(list: List) => number} A count is narrower than a name. */
  const cellsIn = ({ entries }) =>
    Math.ceil(sum(entries.map(({ other }) => (other === null ? Math.min(count / cell, 1) : 1))));
  const columns = headings.map((_, i) => {
    const lengths = rows.map(({ lists }) => cellsIn(lists[i])).sort((a, b) => a - b);
    const usual = lengths[Math.min(Math.floor(unwrapped * lengths.length), lengths.length - 1)];
    return Math.max(2, Math.min(usual, MOST_COLUMNS));
  });
  while (name + sum(columns) * (cell + GAP) + MARGINS > most && Math.max(...columns) > 1)
    columns[columns.indexOf(Math.max(...columns))]--;
  const lines = rows.map(({ lists }) =>
    Math.max(1, ...lists.map((list, i) => Math.ceil(cellsIn(list) / columns[i]))),
  );
  const heights = lines.map((own) => own * (line + GAP) + GAP);
  // A market's heading stands over the names too.
  const titles = headings.map(
    (text) => 0.85 * textWidth(text, 1) + (picture.twoSided ? -name : 1.7),
  );
  const lists = columns.map((own, i) =>
    Math.max(own * (cell + GAP) + (withTrends ? 1.3 : 0), titles[i]),
  );
  return {
    cell,
    line,
    name,
    columns,
    lists,
    rows: heights,
    width: name + sum(lists) + MARGINS,
    height: HEADING + sum(heights),
  };
}

/** @param {Picture} picture */
export function hasLongNames({ nodes }) {
  return nodes.some(({ label }) => widthOf(label) > LETTERS[USUAL].cell);
}

/** @param {Picture} picture */
export function mayBeAbridged({ nodes }) {
  return nodes.some(({ label }) => widthOf(label) > LETTERS[LETTERS.length - 1].cell);
}

/**
 * A table with names of the usual length, or with shorter ones if only those leave a row whole.
 * @param {Picture} picture
 * @param {Table} table
 * @param {boolean} withTrends
 * @param {{width: number, height: number}} room
 */
function measureTight(picture, table, withTrends, { width, height }) {
  const sizes = [];
  for (const letters of LETTERS.slice(USUAL)) {
    const size = measureTable(picture, table, withTrends, letters, width);
    if (size.width <= width && Math.max(...size.rows) <= height) return size;
    sizes.push(size);
  }
  const narrow = sizes.filter((size) => size.width <= width);
  const tallest = (/** @type {TableSize} */ size) => Math.max(...size.rows);
  // A row that scrolls anyway may as well be read with ease.
  const isHopeless = tallest(sizes[sizes.length - 1]) > 4 * height;
  return (isHopeless && narrow[0]) || sizes[sizes.length - 1];
}

/**
 * Each table with the longest names that put no more of the board out of sight.
 * @param {Picture} picture
 * @param {Board} board
 * @param {boolean} withTrends
 * @param {{width: number, height: number}} room
 */
export function measureForRoom(picture, board, withTrends, room) {
  const [width, height] = [room.width / SMALLEST, room.height / SMALLEST].map((own) => 0.98 * own);
  const share = { width, height: height / board.length - (picture.twoSided ? 0 : HEADING) };
  const sizes = board.map((table) => measureTight(picture, table, withTrends, share));
  const tallest = Math.max(height, extent(sizes, false).height);
  // The tables grow in turn, so that the first does not take all the room.
  for (const letters of LETTERS.slice(0, USUAL).reverse()) {
    for (const [i, table] of board.entries()) {
      const size = measureTable(picture, table, withTrends, letters, width);
      const grown = extent(sizes, false).height + size.height - sizes[i].height;
      const isNoTaller = Math.max(...size.rows) <= Math.max(share.height, ...sizes[i].rows);
      if (size.width <= width && isNoTaller && grown <= tallest + 0.01) sizes[i] = size;
    }
  }
  return sizes;
}

/**
 * @param {Layout[]} tables
 * @param {boolean} beside
 */
export function extent(tables, beside) {
  const [widths, heights] = [tables.map((own) => own.width), tables.map((own) => own.height)];
  return beside
    ? { width: sum(widths), height: Math.max(0, ...heights) }
    : { width: Math.max(0, ...widths), height: sum(heights) };
}

/**
 * The room that the board asks for. A short board asks for larger type.
 * @param {TableSize[]} tables
 * @param {Picture} picture
 */
export function wantedRoom(tables, picture) {
  const { width, height } = extent(tables, extent(tables, true).width * SMALLEST <= LAPTOP.width);
  const scale = Math.max(0.95, Math.min(LAPTOP.height / height, 1.2));
  const share = hasLongNames(picture) ? SHARE_WITH_LONG_NAMES : 100;
  return { width: width * scale, height: height * scale, share };
}

/**
 * The height that the board needs in a width where its lists may have to wrap.
 * @param {Picture} picture
 * @param {Board} board
 * @param {number} width
 */
export function wantedHeight(picture, board, width) {
  const sizes = board.map((table) =>
    measureTable(picture, table, false, LETTERS[USUAL], width / SMALLEST),
  );
  return SMALLEST * extent(sizes, extent(sizes, true).width * SMALLEST <= width).height;
}

/**
 * The largest type in which all of the board is in sight. If there is none, it scrolls.
 * @param {TableSize[]} tables
 * @param {{width: number, height: number}} room
 * @returns {{beside: boolean, scale: number}}
 */
export function arrange(tables, room) {
  const [stacked, beside] = [false, true].map((beside) => {
    const { width, height } = extent(tables, beside);
    return {
      beside,
      across: room.width / width,
      whole: Math.min(room.width / width, room.height / height),
    };
  });
  const best = beside.whole > stacked.whole ? beside : stacked;
  if (best.whole >= SMALLEST) return { beside: best.beside, scale: Math.min(best.whole, LARGEST) };
  const chosen = beside.across >= SMALLEST ? beside : stacked;
  return { beside: chosen.beside, scale: Math.max(SMALLEST, Math.min(chosen.across, 1)) };
}
