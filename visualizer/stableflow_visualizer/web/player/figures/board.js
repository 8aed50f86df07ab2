/** The preference board on a figure: how much of it fits, and how large. Lengths are in em. */

import { abridgedRow, capacitiesOf, LETTERS, USUAL_LETTERS } from "../board/content.js";
import { textWidth } from "../drawing/text.js";
import { flowLabel } from "../names.js";
import { AMOUNT, EM, HEADING, LINE, paintTable, TREND } from "./rankings.js";

/** @import { Board, Letters, Table } from "../board/content.js" */
/** @import { Palette } from "../drawing/palette.js" */
/** @import { Picture, Size, Surface } from "../drawing/types.js" */
/** @import { Plan } from "./rankings.js" */
/** @typedef {{letters: Letters, amounts: boolean}} Detail */

const BETWEEN = 0.8;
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

/** @type {(texts: string[]) => number} */
const widest = (texts) => Math.max(0, ...[...new Set(texts)].map((text) => textWidth(text, 1)));
/** @type {(numbers: number[]) => number} */
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

export class BoardFigure {
  /**
   * Settle the board's size. It depends on the network alone, so no cell moves from page to page.
   * @param {Picture} picture
   * @param {Board} board
   * @param {Size} room in pixels
   */
  constructor(picture, board, room) {
    /** @type {(table: Table, detail: Detail) => Plan} */
    const uncut = (table, detail) => plan(picture, table, detail, Infinity, Infinity);
    this.picture = picture;
    this.details = board.map(
      (table) =>
        DETAILS.find((own) => uncut(table, own).width * SMALLEST <= room.width) ??
        DETAILS[DETAILS.length - 1],
    );
    const whole = board.map((table, i) => uncut(table, this.details[i]));
    const [stacked, beside] = [false, true].map((isBeside) => {
      const { width, height } = extent(whole, isBeside);
      return Math.min(room.width / width, room.height / height, LARGEST);
    });
    this.isBeside = beside > stacked;
    this.em = Math.max(stacked, beside, SMALLEST);
    const [across, down] = this.isBeside ? [board.length, 1] : [1, board.length];
    const share = (/** @type {number} */ length, /** @type {number} */ parts) =>
      (length / this.em - (parts - 1) * BETWEEN) / parts;
    this.plans =
      Math.max(stacked, beside) >= SMALLEST
        ? whole
        : board.map((table, i) =>
            plan(
              picture,
              table,
              this.details[i],
              share(room.width, across),
              share(room.height, down),
            ),
          );
    const { width, height } = extent(this.plans, this.isBeside);
    this.size = { width: width * this.em, height: height * this.em };
  }

  /**
   * @param {Surface} surface
   * @param {Board} board
   * @param {Palette} palette
   */
  paint(surface, board, palette) {
    const corner = { x: 0, y: 0 };
    for (const [i, table] of board.entries()) {
      const own = this.plans[i];
      surface.within(corner, this.em / EM, null, () =>
        paintTable(surface, abridged(this.picture, table, this.details[i]), own, palette),
      );
      if (this.isBeside) corner.x += (own.width + BETWEEN) * this.em;
      else corner.y += (heightOf(own) + BETWEEN) * this.em;
    }
  }
}

/**
 * @param {Picture} picture
 * @param {Table} table
 * @param {Detail} detail
 * @param {number} width the most
 * @param {number} height
 * @returns {Plan}
 */
function plan(picture, table, detail, width, height) {
  const { headings, rows } = abridged(picture, table, detail);
  const lists = rows.flatMap((row) => row.lists);
  const entries = lists.flatMap((list) => list.entries);
  const capacities = capacitiesOf(picture, entries);
  const isPlain = picture.twoSided && capacities.every((capacity) => capacity === "1");
  const changes = entries.map(({ amount }) => amount).filter((amount) => amount.includes("→"));
  const amount =
    isPlain || !detail.amounts
      ? 0
      : 0.25 + AMOUNT * widest([...capacities.map((c) => flowLabel(c, c)), ...changes]);
  const cell = widest(entries.map((entry) => entry.short)) + amount + 1.15;
  const name =
    widest(rows.map((row) => row.short)) + AMOUNT * widest(rows.map((row) => row.note)) + 1.3;
  const trend = lists.some((list) => list.trend) ? TREND : 0;
  const counts = headings.map((_, i) =>
    Math.max(1, ...rows.map((row) => row.lists[i].entries.length)),
  );
  const widths = () =>
    counts.map((count, i) => Math.max(count * cell + trend, 0.85 * textWidth(headings[i], 1)));
  while (name + sum(widths()) > width && Math.max(...counts) > 1)
    counts[counts.indexOf(Math.max(...counts))]--;
  const most = Math.max(2, Math.floor((height - HEADING) / LINE));
  return {
    cell,
    name,
    counts,
    lists: widths(),
    width: name + sum(widths()),
    rows: Math.min(rows.length, most),
  };
}

/** @param {Plan} own */
function heightOf({ rows }) {
  return HEADING + rows * LINE;
}

/**
 * @param {Plan[]} plans
 * @param {boolean} isBeside
 */
function extent(plans, isBeside) {
  const [widths, heights] = [plans.map(({ width }) => width), plans.map(heightOf)];
  const gaps = (plans.length - 1) * BETWEEN;
  return isBeside
    ? { width: sum(widths) + gaps, height: Math.max(...heights) }
    : { width: Math.max(...widths), height: sum(heights) + gaps };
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
