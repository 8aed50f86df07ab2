/** The two Hasse diagrams, whose parts are buttons: the order of rotations, and that of flows. */

import { h } from "../../ui/dom.js";
import { t } from "../../ui/words.js";

/** @import { Point } from "../../player/drawing/types.js" */
/** @import { Content } from "../../ui/dom.js" */
/** @import { Order } from "./lattice_types.js" */

const RADIUS = 12;
/** From centre to centre. A small diagram gets the roomy measures. */
const [COLUMN, ROW] = [
  { tight: 36, roomy: 56 },
  { tight: 37, roomy: 60 },
];
/** Beside the outermost circles, for a tag such as "g = meet". */
const TAG_ROOM = 56;
const PIXELS_IN_EM = { small: 12, large: 15 };

/**
 * @param {Order} order
 * @param {{name: string, about: string, pressed: boolean | "mixed"}[]} rotations
 * @param {number | undefined} chosen to bring into view
 * @param {(rotation: number) => void} turn
 */
export function rotationDiagram(order, rotations, chosen, turn) {
  const layout = lay(order, RADIUS);
  const lines = order.covers.map(([earlier, later]) =>
    h("path.needs", { d: bowedLine(layout.points[earlier], layout.points[later], layout.row) }),
  );
  const squares = layout.points.map(({ x, y }, index) => {
    const { name, about, pressed } = rotations[index];
    const half = halfWidth(index);
    return h(
      "g",
      pressable("member", name, pressed, () => turn(index)),
      h("title", {}, about),
      h("rect", {
        x: x - half,
        y: y - RADIUS,
        width: 2 * half,
        height: 2 * RADIUS,
        rx: 4,
        ...(index === chosen && { key: "chosen", mounted: reveal }),
      }),
      h("text", { x, y }, index + 1),
    );
  });
  return drawing(order, layout, lines, squares);
}

/**
 * @param {Order} order
 * @param {{picked: number[], cover?: number[], tags: Map<number, string>}} marks
 * @param {(flow: number) => void} pick
 * @param {(cover: [number, number]) => void} follow
 */
export function flowDiagram(order, { picked, cover, tags }, pick, follow) {
  const layout = lay(order, TAG_ROOM);
  const { points, width } = layout;
  const lines = order.covers.map(([upper, lower]) => {
    const [from, to] = [points[upper], points[lower]];
    const ends = { x1: from.x, y1: from.y, x2: to.x, y2: to.y };
    const middle = { cx: (from.x + to.x) / 2, cy: (from.y + to.y) / 2, r: 8, fill: "transparent" };
    const name = t("lattice.cover", { upper: upper + 1, lower: lower + 1 });
    const pressed = cover?.[0] === upper && cover[1] === lower;
    const props = pressable("cover", name, pressed, () => follow([upper, lower]));
    return h("g", props, h("line", ends), h("circle", middle), h("line", ends));
  });
  const circles = points.map(({ x, y }, flow) => {
    const name = t("lattice.flow", { number: flow + 1 });
    // A tag points away from the middle, where it would cover a neighbour.
    const side = x < width / 2 ? -1 : 1;
    const tag = { x: x + side * (RADIUS + 4), y, "text-anchor": side < 0 ? "end" : "start" };
    return h(
      "g",
      pressable("member", name, picked.includes(flow), () => pick(flow)),
      h("circle", {
        cx: x,
        cy: y,
        r: halfWidth(flow),
        ...(flow === picked.at(-1) && { key: "chosen", mounted: reveal }),
      }),
      h("text", { x, y }, flow + 1),
      tags.has(flow) && h("text.tag", tag, tags.get(flow)),
    );
  });
  return drawing(order, layout, lines, circles);
}

/** @param {number} index whose number may have three digits */
function halfWidth(index) {
  return index < 99 ? RADIUS : RADIUS + 3;
}

/**
 * @param {Order} order
 * @param {number} margin beside the outermost members
 */
function lay({ rows }, margin) {
  const widest = Math.max(...rows.map(({ length }) => length));
  const column = widest > 2 ? COLUMN.tight : COLUMN.roomy;
  const row = rows.length > 4 ? ROW.tight : ROW.roomy;
  const width = (widest - 1) * column + 2 * (RADIUS + margin);
  /** @type {Point[]} */
  const points = [];
  for (const [depth, members] of rows.entries()) {
    for (const [i, member] of members.entries()) {
      const x = width / 2 + (i - (members.length - 1) / 2) * column;
      points[member] = { x, y: RADIUS + 4 + depth * row };
    }
  }
  return { points, width, height: (rows.length - 1) * row + 2 * (RADIUS + 4), row, widest };
}

/**
 * A line that skips a row bows, so that it does not seem to end at what stands there.
 * @param {Point} from
 * @param {Point} to
 * @param {number} row
 */
function bowedLine(from, to, row) {
  const bow = to.y - from.y > row ? COLUMN.tight : 0;
  return `M${from.x} ${from.y}Q${(from.x + to.x) / 2 + bow} ${(from.y + to.y) / 2} ${to.x} ${to.y}`;
}

/**
 * A small diagram shrinks to stay whole, and a large one scrolls.
 * @param {Order} order
 * @param {ReturnType<typeof lay>} layout
 * @param {Content[]} parts
 */
function drawing({ rows }, { width, height, widest }, ...parts) {
  const isSmall = rows.length <= 8 && widest <= 4;
  const props = {
    viewBox: `0 0 ${width} ${height}`,
    style: `width: ${width / PIXELS_IN_EM[isSmall ? "small" : "large"]}em`,
    class: isSmall && "whole",
  };
  return h("svg", props, parts);
}

/**
 * @param {string} kind
 * @param {string} name
 * @param {boolean | "mixed"} pressed
 * @param {() => void} action
 */
function pressable(kind, name, pressed, action) {
  /** @param {KeyboardEvent} event */
  const onkeydown = (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    action();
  };
  return {
    class: kind,
    role: "button",
    tabindex: 0,
    "aria-label": name,
    "aria-pressed": pressed,
    onclick: action,
    onkeydown,
  };
}

/**
 * Bring a member into view, and scroll nothing but its diagram.
 * @param {Element} shape
 */
function reveal(shape) {
  const scroller = shape.closest(".scroller");
  if (!scroller) return;
  const [own, room] = [shape, scroller].map((element) => element.getBoundingClientRect());
  if (own.top < room.top || own.bottom > room.bottom)
    scroller.scrollTop += own.top - room.top - room.height / 2;
  if (own.left < room.left || own.right > room.right)
    scroller.scrollLeft += own.left - room.left - room.width / 2;
}
