/** A vertex: its name on one or two lines, in a round outline, or a square one for a terminal. */

import { shortNames } from "../names.js";
import { LIT } from "./frame.js";
import { boxPath } from "./geometry.js";
import { ON_EXCESS } from "./palette.js";
import { textWidth } from "./text.js";

/** @import { FrameVertex } from "./frame.js" */
/** @import { Palette } from "./palette.js" */
/** @import { Picture, Surface, Vertex } from "./types.js" */
/** @typedef {{lines: string[], size: number, w: number, h: number, corner: number}} Shape */

const RADIUS = 24;
const SLIM = { h: 15, size: 19 };
const [ONE_LINE, LINE_LENGTH] = [10, 15];
/** In em. A longer line is set in smaller type, to leave room for the edges. */
const LONG_LINE = 8.5;
/** Below this share of its size, a name cannot be read and is left out. */
export const SMALLEST_NAME = 0.5;

/**
 * Each vertex's name: whole if two lines hold it, and else shortened.
 * @param {Picture} picture
 * @param {number} [most] characters in a line
 * @returns {string[][]}
 */
export function nameLines(picture, most = LINE_LENGTH) {
  /** @type {(lines: string[], slack?: number) => boolean} */
  const fits = (lines, slack = 0) => lines.every((line) => [...line].length <= most + slack);
  return picture.nodes.map(({ label }, v) => {
    if (fits(broken(label))) return broken(label);
    const short = shortNames(picture, 2 * most - 6)[v];
    // A line may run a little over, rather than break inside a word.
    if (fits(broken(short), 2)) return broken(short);
    const letters = [...short];
    const half = Math.ceil(letters.length / 2);
    return [letters.slice(0, half).join(""), letters.slice(half).join("")];
  });
}

/**
 * @param {string} name
 * @returns {string[]} a long name is broken at the gap nearest its middle
 */
function broken(name) {
  if ([...name].length <= ONE_LINE) return [name];
  const gaps = [...name.matchAll(/(?<=.[\s_…-])./gu)].map(({ index }) => index);
  const [cut] = gaps.sort((a, b) => Math.abs(a - name.length / 2) - Math.abs(b - name.length / 2));
  return (cut ? [name.slice(0, cut), name.slice(cut)] : [name]).map((line) => line.trim());
}

/**
 * @param {Picture} picture
 * @param {number} [most] characters in a line
 */
export function shapesOf(picture, most) {
  return nameLines(picture, most).map((lines, v) => shapeOf(picture.nodes[v], lines));
}

/**
 * Low outlines, with one line each.
 * @param {Picture} picture
 * @param {number} [most] characters in it
 * @returns {Shape[]}
 */
export function slimShapesOf(picture, most = LINE_LENGTH) {
  const { h, size } = SLIM;
  return shortNames(picture, most).map((name) => {
    return { lines: [name], size, w: Math.max(h, textWidth(name, size) / 2 + 9), h, corner: h };
  });
}

/**
 * @param {Vertex} vertex
 * @param {string[]} lines
 * @returns {Shape}
 */
function shapeOf({ label, role }, lines) {
  const length = Math.max(...lines.map((line) => textWidth(line, 1)));
  // A short name gives up a little size to stay in a circle.
  const inCircle = (2 * RADIUS - (role === "internal" ? 7 : 16)) / length;
  const fits = inCircle >= 16.5 && lines.length === 1;
  const inBox = lines.length === 1 ? 19 : length > LONG_LINE ? 15 : 17;
  const size = fits ? Math.min(inCircle, label.length <= 2 ? 22 : 19) : inBox;
  const w = fits ? RADIUS : Math.max(RADIUS, (length * size) / 2 + 11);
  return { lines, size, w, h: RADIUS, corner: role === "internal" ? RADIUS : 6 };
}

/**
 * @param {Surface} surface
 * @param {FrameVertex} vertex
 * @param {Palette} palette
 */
export function paintVertex(surface, vertex, palette) {
  const { outline, lines, size, role, added, filled, level } = vertex;
  const dark = added ? palette.added : palette.terminal;
  const isDark = role === "source";
  surface.path(boxPath(outline, outline.corner), {
    fill: filled ? palette.excess : isDark ? dark : palette.paper,
    stroke: dark,
    width: (level === LIT ? 3.2 : 2) * Math.min(1, outline.h / SLIM.h),
    dash: added ? [5, 3] : [],
  });
  if (role === "sink")
    surface.path(boxPath(outline, outline.corner, -outline.h / 5), { stroke: dark, width: 1.4 });
  const fill = filled ? ON_EXCESS : isDark ? palette.paper : palette.ink;
  for (const [i, line] of lines.entries()) {
    const y = outline.y + (i - (lines.length - 1) / 2) * 1.08 * size;
    surface.text(line, { x: outline.x, y }, { size, fill });
  }
}
