/**
 * The small texts of a picture: labels, tags, ranks, pointers and badges.
 *
 * What belongs to a seller (a customer's rank, ẽ) is round and filled. What belongs to a buyer
 * (a supplier's rank, ê) is angular and hollow. So the two differ without their colours.
 */

import { boxPath, pointedPath } from "./geometry.js";
import { ON_EXCESS } from "./palette.js";
import { textWidth } from "./text.js";

/** @import { Palette } from "./palette.js" */
/** @import { Box, Point, Surface } from "./types.js" */
/** @typedef {{kind: keyof typeof KINDS, text: string, size: number}} Note */
/**
 * @typedef {object} Kind
 * @property {"round" | "square" | "pointed"} shape
 * @property {keyof Palette} fill
 * @property {keyof Palette} [ink]
 * @property {keyof Palette} [border]
 * @property {number} [weight] of the border
 */

export const MARKS = { active: "ẽ", critical: "ê", closed: "×" };

/** @satisfies {Record<string, Kind>} */
const KINDS = {
  label: { shape: "round", fill: "paper", ink: "ink" },
  lit: { shape: "round", fill: "paper", ink: "ink", border: "wall", weight: 1.2 },
  now: { shape: "round", fill: "now", ink: "ink", border: "ink", weight: 1.2 },
  rises: { shape: "square", fill: "ink", ink: "paper", border: "ink" },
  falls: { shape: "square", fill: "paper", ink: "ink", border: "critical", weight: 2.2 },
  tag: { shape: "round", fill: "ink", ink: "paper" },
  excess: { shape: "round", fill: "excess" },
  stock: { shape: "round", fill: "paper", ink: "added" },
  customer: { shape: "round", fill: "terminal", ink: "paper", border: "paper" },
  supplier: { shape: "square", fill: "paper", ink: "ink", border: "terminal", weight: 1.8 },
  active: { shape: "round", fill: "active", ink: "paper", border: "paper" },
  critical: { shape: "pointed", fill: "paper", ink: "critical", border: "critical", weight: 2.4 },
};

/**
 * @param {Note} note
 * @returns {{w: number, h: number}} halves
 */
export function noteSize({ kind, text, size }) {
  const h = size * (kind === "label" ? 0.6 : 0.72);
  const padding =
    { label: 0.16, critical: 0.6, excess: 0.42, lit: 0.36, now: 0.36 }[String(kind)] ?? 0.3;
  return { w: Math.max(h, textWidth(text, size) / 2 + padding * size), h };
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
  surface.path(path, { fill: palette[fill], stroke: border && palette[border], width: weight });
  surface.text(note.text, box, { size: note.size, fill: ink ? palette[ink] : ON_EXCESS });
}
