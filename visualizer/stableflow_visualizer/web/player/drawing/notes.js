/**
 * The small texts of a picture: labels, tags, ranks, pointers and badges.
 *
 * What belongs to a seller (a customer's rank, ẽ) is round and filled. What belongs to a buyer
 * (a supplier's rank, ê) is angular and hollow. So the two differ without their colours.
 */

import { LIT } from "./frame.js";
import { boxPath, clamp, pointedPath } from "./geometry.js";
import { ON_EXCESS } from "./palette.js";
import { textWidth } from "./text.js";

/** @import { FrameNote } from "./frame.js" */
/** @import { Palette } from "./palette.js" */
/** @import { Box, Point, Surface } from "./types.js" */
/** @typedef {{kind: keyof typeof KINDS, text: string, size: number}} Note */
/**
 * @typedef {object} Kind
 * @property {"round" | "square" | "pointed"} shape
 * @property {keyof Palette} [fill] without one, the text stands bare
 * @property {keyof Palette} [ink]
 * @property {keyof Palette} [border]
 * @property {number} [weight] of the border
 * @property {number} [high] half its height, in em
 * @property {number} [padding] at either end, in em
 */

export const MARKS = { active: "ẽ", critical: "ê", closed: "×" };

/** @satisfies {Record<string, Kind>} */
const KINDS = {
  label: { shape: "round", fill: "paper", ink: "ink", high: 0.6, padding: 0.16 },
  lit: { shape: "round", fill: "paper", ink: "ink", border: "wall", weight: 1.2, padding: 0.36 },
  now: { shape: "round", fill: "now", ink: "ink", border: "ink", weight: 1.2, padding: 0.36 },
  rises: { shape: "square", fill: "ink", ink: "paper", border: "ink" },
  falls: { shape: "square", fill: "paper", ink: "ink", border: "critical", weight: 2.2 },
  tag: { shape: "round", fill: "ink", ink: "paper" },
  excess: { shape: "round", fill: "excess", padding: 0.42 },
  drop: { shape: "round", fill: "excess", border: "ink", padding: 0.42 },
  held: { shape: "round", fill: "excess", border: "paper", weight: 1, high: 0.54, padding: 0.22 },
  bottleneck: { shape: "square", fill: "ink", ink: "paper", high: 0.6, padding: 0.25 },
  push: { shape: "round", ink: "active", high: 0.45, padding: 0 },
  back: { shape: "round", ink: "critical", high: 0.45, padding: 0 },
  stock: { shape: "round", fill: "paper", ink: "added" },
  customer: { shape: "round", fill: "terminal", ink: "paper", border: "paper" },
  supplier: { shape: "square", fill: "paper", ink: "ink", border: "terminal", weight: 1.8 },
  active: { shape: "round", fill: "active", ink: "paper", border: "paper" },
  critical: {
    shape: "pointed",
    fill: "paper",
    ink: "critical",
    border: "critical",
    weight: 2.4,
    padding: 0.6,
  },
};

/**
 * @param {Note} note
 * @returns {{w: number, h: number}} halves
 */
export function noteSize({ kind, text, size }) {
  const { high = 0.72, padding = 0.3 } = /** @type {Kind} */ (KINDS[kind]);
  return { w: Math.max(high * size, textWidth(text, size) / 2 + padding * size), h: high * size };
}

/**
 * The name of a vertex that is out of sight, or partly so, brought in to the border.
 * @param {number} v
 * @param {string} text
 * @param {Point} at the vertex
 * @param {{w: number, h: number}} sight half of what is seen
 * @returns {FrameNote}
 */
export function nameAtBorder(v, text, { x, y }, sight) {
  /** @type {Note} */
  const name = { kind: "lit", text, size: 15 };
  const { w, h } = noteSize(name);
  const box = { x: clamp(x, w, 2 * sight.w - w), y: clamp(y, h, 2 * sight.h - h), w, h };
  return { ...name, key: `name ${v}`, box, vertex: v, level: LIT, fade: 0 };
}

/**
 * @param {Surface} surface
 * @param {Note} note
 * @param {Point} at
 * @param {Palette} palette
 */
export function paintNote(surface, note, { x, y }, palette) {
  /** @type {Kind} */
  const { shape, fill, ink, border, weight = 1.5 } = KINDS[note.kind];
  /** @type {Box} */
  const box = { x, y, ...noteSize(note) };
  const path = shape === "pointed" ? pointedPath(box) : boxPath(box, shape === "round" ? box.h : 2);
  if (fill)
    surface.path(path, { fill: palette[fill], stroke: border && palette[border], width: weight });
  surface.text(note.text, box, { size: note.size, fill: ink ? palette[ink] : ON_EXCESS });
}
