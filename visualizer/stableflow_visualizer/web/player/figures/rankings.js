/** One table of the preference board, painted on a figure. */

import { t } from "../../ui/words.js";
import { GAP, HEADING, MARGINS } from "../board/sizing.js";
import { boxPath, clamp, linePath, pointedPath } from "../drawing/geometry.js";
import { faded, ON_EXCESS } from "../drawing/palette.js";
import { textWidth } from "../drawing/text.js";

/** @import { Entry, List, Row, Table } from "../board/content.js" */
/** @import { Palette } from "../drawing/palette.js" */
/** @import { Box, Point, Surface } from "../drawing/types.js" */
/** @import { Layout } from "../board/sizing.js" */

/** The type of an amount, as a share of a name's. */
export const AMOUNT = 0.8;
/** A table is painted at this size of type, and scaled as a whole. */
export const EM = 16;
const TRENDS = { gains: "▲", loses: "▼" };

/**
 * As many items as there is room for, round the first that passes the first test that any passes.
 * @template T
 * @param {T[]} items
 * @param {number} count
 * @param {((item: T) => unknown)[]} tests
 */
function around(items, count, ...tests) {
  const centre = tests.map((test) => items.findIndex(test)).find((i) => i >= 0) ?? 0;
  const first = clamp(centre - Math.floor(count / 2), 0, Math.max(items.length - count, 0));
  return {
    shown: items.slice(first, first + count),
    before: first,
    after: Math.max(items.length - first - count, 0),
  };
}

/**
 * A table cut to a height. Every row gets one line, so that any of them can stand anywhere.
 * @param {Layout} layout
 * @param {number} height
 * @returns {Layout}
 */
export function rowsWithin(layout, height) {
  const row = layout.line + 2 * GAP;
  const count = clamp(Math.floor((height - HEADING) / row), 2, layout.rows.length);
  return { ...layout, rows: Array(count).fill(row), height: HEADING + count * row };
}

/**
 * @param {Surface} surface
 * @param {Table} table
 * @param {Layout} own
 * @param {Palette} palette
 */
export function paintTable(surface, { headings, rows }, own, palette) {
  const hasTwo = headings.length > 1;
  const lefts = hasTwo ? [0, own.lists[0] + own.name] : [own.name];
  /** @type {(text: string, x: number, y: number) => void} */
  const remark = (text, x, y) =>
    surface.text(
      text,
      { x: (x + 0.3) * EM, y: y * EM },
      { size: 0.82 * EM, fill: palette.closed, align: "start" },
    );
  for (const [i, heading] of headings.entries())
    remark(heading, hasTwo ? lefts[i] : 0, 0.6 * HEADING);
  const isCut = rows.length > own.rows.length;
  const isMarked = (/** @type {Row} */ row) =>
    row.lists.some(({ entries }) => entries.some(({ mark }) => mark));
  const { shown } = around(rows, own.rows.length - +isCut, (row) => row.acting, isMarked);
  const [width, firstLine] = [(own.width - MARGINS) * EM, GAP + own.line / 2];
  let top = HEADING;
  for (const [r, row] of shown.entries()) {
    const h = (own.rows[r] / 2) * EM;
    const frame = { x: width / 2, y: top * EM + h, w: width / 2, h };
    if (row.acting) surface.path(boxPath(frame, 5), { stroke: palette.ink, width: 1.6 });
    else if (!shown[r - 1]?.acting)
      surface.path(linePath({ x: 0, y: top * EM }, { x: width, y: top * EM }), {
        stroke: palette.faint,
      });
    const [x, y] = [((hasTwo ? own.lists[0] : 0) + own.name / 2) * EM, (top + firstLine) * EM];
    paintName(surface, row, { x, y, w: (own.name / 2 - 0.25) * EM, h: 0.7 * EM }, palette);
    const lines = Math.round((own.rows[r] - GAP) / (own.line + GAP));
    for (const [i, list] of row.lists.entries()) {
      const grid = { columns: own.columns[i], lines, cell: own.cell, line: own.line };
      paintList(surface, list, { x: lefts[i] * EM, y }, grid, palette);
    }
    top += own.rows[r];
  }
  if (isCut) remark(t("list.more", { count: rows.length - shown.length }), 0, top + firstLine);
}

/**
 * @param {Surface} surface
 * @param {Row} row
 * @param {Box} box
 * @param {Palette} palette
 */
function paintName(surface, { short, note, acting, badge }, box, palette) {
  const fill = acting ? palette.ink : badge ? palette.excess : faded(palette, 0.45).faint;
  surface.path(boxPath(box, 4), { fill });
  paintPair(
    surface,
    short,
    note,
    box,
    true,
    acting ? palette.paper : badge ? ON_EXCESS : palette.ink,
  );
}

/**
 * @param {Surface} surface
 * @param {List} list
 * @param {Point} start halfway up its first line
 * @param {{columns: number, lines: number, cell: number, line: number}} grid in em
 * @param {Palette} palette
 */
function paintList(surface, { entries, trend }, start, { columns, lines, cell, line }, palette) {
  const { shown, before, after } = around(
    entries,
    columns * lines,
    (e) => e.mark,
    (e) => e.pointer,
    (e) => e.fill,
  );
  /** @type {(i: number, across: number) => Point} a point in the i-th cell, by its share of the width */
  const place = (i, across) => ({
    x: start.x + ((i % columns) + across) * (cell + GAP) * EM,
    y: start.y + Math.floor(i / columns) * (line + GAP) * EM,
  });
  const half = { w: (cell / 2) * EM, h: 0.68 * EM };
  for (const [i, entry] of shown.entries())
    paintEntry(surface, entry, { ...place(i, 0.5), ...half }, palette);
  const type = { size: 0.9 * EM, fill: palette.ink };
  const end = place(Math.max(shown.length - 1, 0), 1);
  if (before) surface.text("⋮", start, type);
  if (after) surface.text("⋮", end, type);
  const fill = trend === "gains" ? palette.active : palette.critical;
  if (trend) surface.text(TRENDS[trend], { ...end, x: end.x + 0.6 * EM }, { ...type, fill });
}

/**
 * ẽ is round and ê is pointed, as in the picture.
 * @param {Surface} surface
 * @param {Entry} entry
 * @param {Box} box
 * @param {Palette} palette
 */
function paintEntry(surface, { short, amount, fill, closed, pointer, mark }, box, palette) {
  const path = pointer === "critical" ? pointedPath(box) : boxPath(box, pointer ? box.h : 3);
  const isHeld = fill === 1 && !amount;
  if (mark === "now") surface.path(boxPath(box, 3, 2.6), { fill: palette.now });
  if (fill)
    surface.path(path, {
      fill: isHeld ? palette.saturated : faded(palette, fill === 1 ? 0.5 : 0.78).flow,
    });
  if (pointer) surface.path(path, { stroke: palette[pointer], width: 1.7 });
  if (mark && mark !== "now") {
    const dash = { more: [], less: [4, 3], reason: [1.5, 2], wrong: [] }[mark];
    const pen =
      mark === "wrong"
        ? { stroke: palette.critical, width: 3.4 }
        : { stroke: palette.ink, width: 1.7 };
    surface.path(boxPath(box, 3, 1), { ...pen, dash });
  }
  const ink = isHeld ? palette.paper : closed && !fill ? palette.wall : palette.ink;
  const [left, right] = paintPair(surface, short, amount, box, fill > 0, ink);
  if (closed && !isHeld)
    surface.path(linePath({ x: left - 2, y: box.y + 1 }, { x: right + 2, y: box.y + 1 }), {
      stroke: palette.critical,
      width: 1.3,
    });
}

/**
 * A name and a smaller amount, together in the middle of a box.
 * @param {Surface} surface
 * @param {string} name
 * @param {string} amount
 * @param {Box} box
 * @param {boolean} bold
 * @param {string} fill
 * @returns {[number, number]} where the name begins and ends
 */
function paintPair(surface, name, amount, { x, y }, bold, fill) {
  const own = textWidth(name, EM, bold);
  const rest = amount ? 0.25 * EM + textWidth(amount, AMOUNT * EM, false) : 0;
  const left = x - (own + rest) / 2;
  surface.text(name, { x: left + own / 2, y }, { size: EM, fill, bold });
  if (amount)
    surface.text(
      amount,
      { x: left + own + rest, y },
      { size: AMOUNT * EM, fill, bold: false, align: "end" },
    );
  return [left, left + own];
}
