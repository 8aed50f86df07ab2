/** Paints History on a canvas or into SVG. Only the rows in sight are painted. */

import { short } from "../drawing/geometry.js";
import { faded } from "../drawing/palette.js";
import { flowLabel } from "../names.js";

/** @import { Palette } from "../drawing/palette.js" */
/** @import { Cell, Surface } from "../drawing/types.js" */
/** @import { Range } from "../stepping.js" */
/** @import { Chart } from "./chart.js" */
/**
 * @typedef {object} Moment
 * @property {Range} step on show
 * @property {Cell[]} flow after it
 * @property {Set<number>} lit the edges of that step
 * @property {Set<number>} chosen the edges that the user has asked about
 */

/** Borders that would stand closer than this many pixels are thinned out. */
const LEAST_GAP = 5;
/** Shares of a row's height: the gap above its flow, and the line under it that shows Γ. */
const [HEADROOM, UNDERLINE] = [0.12, 0.2];

/**
 * @param {Surface} surface
 * @param {Chart} chart
 * @param {Moment} moment
 * @param {Palette} palette
 */
export function paintHistory(surface, chart, moment, palette) {
  const { box, left, right, top } = chart;
  const bottom = Math.min(box.height, chart.y(chart.history.rows.length));
  const [first, last] = chart.rowsInSight;
  const rows = Array.from({ length: last - first + 1 }, (_, i) => first + i);
  /** @type {(x: number, y: number, x2: number, paint: () => void) => void} */
  const clipped = (x, y, x2, paint) =>
    surface.within({ x, y }, 1, { width: x2 - x, height: bottom - y }, () =>
      surface.within({ x: -x, y: -y }, 1, null, paint),
    );
  surface.path(rectangle(0, 0, box.width, box.height), { fill: palette.paper });
  paintNotes(surface, chart, palette);
  clipped(0, top, box.width, () => {
    for (const i of rows) paintMargins(surface, chart, i, moment, palette);
  });
  const [begin, end] = [moment.step.from, moment.step.to].map((at) => chart.x(at + 1));
  const axis = top - 1.2 * box.type;
  clipped(left, axis, right, () => {
    surface.path(rectangle(Math.min(begin, end - 3), axis, end, bottom), {
      fill: faded(palette, 0.45).now,
    });
  });
  clipped(left, top, right, () => {
    for (const i of rows) paintRow(surface, chart, i, palette);
  });
  clipped(left, axis, right, () => {
    paintBorders(surface, chart, bottom, palette);
    surface.path(`M${short(end - 1)} ${axis}V${bottom}`, { stroke: palette.ink, width: 2 });
  });
  clipped(left, top, box.width, () => paintEndings(surface, chart, rows, palette));
}

/**
 * @param {Surface} surface
 * @param {Chart} chart
 * @param {Palette} palette
 */
function paintNotes(surface, { notes, box: { type } }, palette) {
  for (const { text, sign, x, y } of notes) {
    surface.text(text, { x, y }, { size: type, fill: palette.ink, bold: !sign, align: "start" });
    const [start, end] = [x - 1.7 * type, x - 0.35 * type];
    if (sign === "ending") paintDots(surface, [[(start + end) / 2, y]], 0.3 * type, palette);
    else if (sign === "active" || sign === "critical")
      surface.path(`M${start} ${y}H${end}`, penOf(sign, 0.28 * type, palette));
    else if (sign)
      surface.path(rectangle(start, y - 0.4 * type, end, y + 0.4 * type), {
        fill: sign === "closed" ? palette.faint : palette[sign],
      });
  }
}

/**
 * An edge's name on the left, and its flow at this step on the right.
 * @param {Surface} surface
 * @param {Chart} chart
 * @param {number} i
 * @param {Moment} moment
 * @param {Palette} palette
 */
function paintMargins(surface, chart, i, { flow, lit, chosen }, palette) {
  const { box, left, right, rowHeight } = chart;
  const { edge } = chart.history.rows[i];
  const [top, y] = [chart.y(i), chart.y(i + 0.5)];
  if (chosen.has(edge))
    surface.path(rectangle(0, top, box.width, top + rowHeight), { fill: palette.pointed });
  if (lit.has(edge))
    surface.path(rectangle(0, top, left - 2, top + rowHeight), { fill: palette.now });
  const type = { size: box.type, fill: palette.ink, bold: lit.has(edge) };
  const gap = 0.6 * box.type;
  surface.text(chart.names[i], { x: left - gap, y }, { ...type, align: "end" });
  const amount = flowLabel(flow[edge][0], chart.capacities[i]);
  surface.text(amount, { x: right + gap, y }, { ...type, align: "start" });
}

/**
 * @param {Surface} surface
 * @param {Chart} chart
 * @param {number} i
 * @param {Palette} palette
 */
function paintRow(surface, chart, i, palette) {
  const { levels, stays, closedAt } = chart.history.rows[i];
  const [roof, floor] = [chart.y(i + HEADROOM), chart.y(i + 1 - UNDERLINE)];
  /** @type {(at: number) => number} A zoomed run may be a million pixels wide. */
  const x = (at) => Math.max(chart.left - 10, Math.min(chart.x(at), chart.right + 10));
  const end = x(chart.history.length);
  if (closedAt !== null)
    surface.path(rectangle(x(closedAt), roof, end, floor), { fill: palette.faint });
  const heights = levels.map(({ at, share }) => {
    const height = share && Math.max(share * (floor - roof), 1);
    return `H${short(x(at))}V${short(floor - height)}`;
  });
  const area = `M${short(x(0))} ${short(floor)}${heights.join("")}H${short(end)}V${short(floor)}Z`;
  surface.path(area, { fill: palette.flow });
  // An edge's flow has one peak, so it is saturated once at most.
  const full = levels.findIndex(({ isSaturated }) => isSaturated);
  if (full >= 0) {
    const [begin, until] = [
      x(levels[full].at),
      full + 1 < levels.length ? x(levels[full + 1].at) : end,
    ];
    surface.path(rectangle(begin, roof, until, floor), { fill: palette.saturated });
  }
  const [y, width] = [chart.y(i + 1 - UNDERLINE / 2), 0.8 * UNDERLINE * chart.rowHeight];
  for (const stay of stays) {
    const [begin, until] = [x(stay.first), Math.max(x(stay.end), x(stay.first) + 2)];
    surface.path(`M${short(begin)} ${short(y)}H${short(until)}`, penOf(stay.kind, width, palette));
  }
}

/**
 * The iterations' borders and numbers, or as many of them as can be told apart.
 * @param {Surface} surface
 * @param {Chart} chart
 * @param {number} bottom
 * @param {Palette} palette
 */
function paintBorders(surface, chart, bottom, palette) {
  const { history, box, left, right, top, ruler } = chart;
  const { iterations } = history;
  const size = 0.85 * box.type;
  const meanWidth = (chart.pace * history.length) / iterations.length;
  const stride = roundedUp((ruler(`${iterations.length}`, size, false) + size) / meanWidth);
  const lines = [];
  let taken = left;
  for (let i = 0; i < iterations.length; i++) {
    const { number, end } = iterations[i];
    const isRound = number % stride === 0 || number === 1;
    if (meanWidth < LEAST_GAP && !isRound) continue;
    const [begin, x] = [chart.x(iterations[i - 1]?.end ?? 1), chart.x(end)];
    if (x < left || begin > right) continue;
    lines.push(`M${short(x)} ${short(top - 3)}V${short(bottom)}`);
    const half = ruler(`${number}`, size, false) / 2;
    const middle = Math.max((Math.max(begin, left) + Math.min(x, right)) / 2, left + half);
    if (!isRound || middle - half < taken || middle + half > right) continue;
    const at = { x: middle, y: top - 0.6 * box.type };
    surface.text(`${number}`, at, { size, fill: palette.ink, bold: false });
    taken = middle + half + size / 2;
  }
  surface.path(lines.join(""), { stroke: palette.faint, width: 1 });
}

/**
 * The first of 1, 2, 5, 10, 20, 50… that is not less.
 * @param {number} number
 */
function roundedUp(number) {
  const power = 10 ** Math.floor(Math.log10(Math.max(number, 1)));
  return power * ([1, 2, 5].find((factor) => factor * power >= number) ?? 10);
}

/**
 * A dot where a big iteration's border meets the edge that ended it.
 * @param {Surface} surface
 * @param {Chart} chart
 * @param {number[]} rows in sight
 * @param {Palette} palette
 */
function paintEndings(surface, chart, rows, palette) {
  const { history, left, right, rowHeight } = chart;
  const heights = new Map(rows.map((i) => [history.rows[i].edge, chart.y(i + 0.5)]));
  const dots = history.iterations.flatMap(({ edge, end }) => {
    const [x, y] = [chart.x(end), edge === null ? undefined : heights.get(edge)];
    return y === undefined || x < left || x > right ? [] : [[x, y]];
  });
  paintDots(surface, dots, Math.min(0.24 * rowHeight, 0.35 * chart.box.type), palette);
}

/**
 * @param {Surface} surface
 * @param {number[][]} centres
 * @param {number} radius
 * @param {Palette} palette
 */
function paintDots(surface, centres, radius, palette) {
  const r = short(radius);
  const circles = centres.map(
    ([x, y]) =>
      `M${short(x - radius)} ${short(y)}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`,
  );
  surface.path(circles.join(""), { fill: palette.ink, stroke: palette.paper, width: 1.2 });
}

/**
 * A critical edge is dashed, as in Γ.
 * @param {"active" | "critical"} kind
 * @param {number} width
 * @param {Palette} palette
 */
function penOf(kind, width, palette) {
  return { stroke: palette[kind], width, dash: kind === "critical" ? [6, 2] : [] };
}

/**
 * @param {number} left
 * @param {number} top
 * @param {number} right
 * @param {number} bottom
 */
function rectangle(left, top, right, bottom) {
  return `M${short(left)} ${short(top)}H${short(right)}V${short(bottom)}H${short(left)}Z`;
}
