/** The preference board on a figure: how much of it fits, and how large. Lengths are in em. */

import { abridgedRow, capacitiesOf, LETTERS, USUAL_LETTERS } from "../board/content.js";
import { extent, layOutTable, widest } from "../board/sizing.js";
import { flowLabel } from "../names.js";
import { AMOUNT, EM, paintTable, rowsWithin } from "./rankings.js";

/** @import { Board, Letters, Table } from "../board/content.js" */
/** @import { Layout } from "../board/sizing.js" */
/** @import { Palette } from "../drawing/palette.js" */
/** @import { Picture, Size, Surface } from "../drawing/types.js" */
/** @typedef {{letters: Letters, amounts: boolean}} Detail */

/** The height of a cell. */
const LINE = 1.4;
/** The type's size in pixels. A board that does not fit at the smaller is cut round the action. */
const [SMALLEST, LARGEST] = [11, 20];
/** Whole rankings matter more than whole names, and the picture has the amounts. */
const DETAILS = [
  ...LETTERS.filter(({ cell }) => cell >= USUAL_LETTERS).map((letters) => ({
    letters,
    amounts: true,
  })),
  ...[12, 10].map((cell) => ({ letters: { cell, header: 12 }, amounts: false })),
];

export class BoardFigure {
  /**
   * Settle the board's size. It depends on the network alone, so no cell moves from page to page.
   * @param {Picture} picture
   * @param {Board} board
   * @param {Size} room in pixels
   */
  constructor(picture, board, room) {
    const [width, height] = [room.width / SMALLEST, room.height / SMALLEST];
    const options = DETAILS.map((detail) => {
      const [stacked, beside] = [false, true].map((isBeside) => {
        const most = isBeside ? width / board.length : width;
        const layouts = board.map((table) => layOut(picture, table, detail, most));
        const size = extent(layouts, isBeside);
        const em = Math.min(room.width / size.width, room.height / size.height, LARGEST);
        return { detail, isBeside, layouts, em };
      });
      return beside.em > stacked.em ? beside : stacked;
    });
    const whole = options.find(({ em }) => em >= SMALLEST);
    const unwrapped = options.find(({ layouts }) =>
      layouts.every(({ rows }) => Math.max(...rows) < 2 * LINE),
    );
    const { detail, isBeside, layouts, em } = whole ?? unwrapped ?? options[options.length - 1];
    this.picture = picture;
    this.detail = detail;
    this.isBeside = isBeside;
    this.isCut = !whole;
    this.em = Math.max(em, SMALLEST);
    const share = isBeside ? height : height / board.length;
    this.layouts = whole ? layouts : layouts.map((own) => rowsWithin(own, share));
    const size = extent(this.layouts, isBeside);
    this.size = { width: size.width * this.em, height: size.height * this.em };
  }

  /**
   * @param {Surface} surface
   * @param {Board} board
   * @param {Palette} palette
   */
  paint(surface, board, palette) {
    const corner = { x: 0, y: 0 };
    for (const [i, table] of board.entries()) {
      const own = this.layouts[i];
      surface.within(corner, this.em / EM, null, () =>
        paintTable(surface, abridged(this.picture, table, this.detail), own, palette),
      );
      if (this.isBeside) corner.x += own.width * this.em;
      else corner.y += own.height * this.em;
    }
  }
}

/**
 * As on the screen, but a cell has its amount beside its name: a page has more width than height.
 * @param {Picture} picture
 * @param {Table} table
 * @param {Detail} detail
 * @param {number} most the width beyond which its lists wrap
 * @returns {Layout}
 */
function layOut(picture, table, detail, most) {
  const short = abridged(picture, table, detail);
  const lists = short.rows.flatMap((row) => row.lists);
  const entries = lists.flatMap((list) => list.entries);
  const capacities = capacitiesOf(picture, entries);
  const isPlain = picture.twoSided && capacities.every((capacity) => capacity === "1");
  const changes = entries.map(({ amount }) => amount).filter((amount) => amount.includes("→"));
  const amounts = [...capacities.map((c) => flowLabel(c, c)), ...changes];
  const amount = isPlain || !detail.amounts ? 0 : 0.25 + AMOUNT * widest(amounts);
  const cell = widest(entries.map((entry) => entry.short)) + amount + 0.9;
  const notes = AMOUNT * widest(short.rows.map((row) => row.note));
  const name = widest(short.rows.map((row) => row.short)) + notes + 1.3;
  const withTrends = lists.some((list) => list.trend);
  const measures = { cell, count: cell, line: LINE, name, withTrends, unwrapped: 1 };
  return layOutTable(picture, short, measures, most);
}

/**
 * @param {Picture} picture
 * @param {Table} table
 * @param {Detail} detail
 * @returns {Table}
 */
function abridged(picture, { headings, rows }, { letters, amounts }) {
  const short = rows.map((row) => abridgedRow(picture, row, letters));
  if (!amounts)
    for (const list of short.flatMap((row) => row.lists))
      for (const entry of list.entries) entry.amount = "";
  return { headings, rows: short };
}
