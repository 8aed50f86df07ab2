/** The legend's samples, painted by the code that paints the network. */

import { prepare } from "./canvas.js";
import { ARROWS } from "./gamma/arrows.js";
import { curveBetween } from "./geometry.js";
import { MARKS, paintNote } from "./notes.js";
import { PALETTES } from "./palette.js";
import { DASHES, paintHalo, paintPipe } from "./pipes.js";

/** @import { Note } from "./notes.js" */
/** @import { Palette } from "./palette.js" */
/** @import { Pipe } from "./pipes.js" */
/** @import { Surface } from "./types.js" */
/** @typedef {(surface: Surface, palette: Palette) => void} Swatch */

export const SWATCH = { width: 54, height: 34 };
const CURVE = curveBetween({ x: 0, y: 17 }, { x: SWATCH.width, y: 17 }, 0);

/** @type {Pipe} */
const FREE = { width: 10, line: 1.5, fill: 0, head: 15, wall: "wall", dash: DASHES.solid };

/** @type {(parts: Partial<Pipe>) => Swatch} */
const pipe = (parts) => (surface, palette) =>
  paintPipe(surface, CURVE, { ...FREE, ...parts }, palette);

/** @type {(kind: Note["kind"], text: string) => Swatch} */
const note = (kind, text) => (surface, palette) =>
  paintNote(surface, { kind, text, size: 20 }, CURVE.c, palette);

/** @type {(kind: "path" | "tree" | "entering") => Swatch} */
const halo = (kind) => (surface, palette) => paintHalo(surface, CURVE, 20, kind, palette);

/** @type {Swatch} */
const ranks = (surface, palette) => {
  paintNote(surface, { kind: "customer", text: "1", size: 18 }, { x: 13, y: 17 }, palette);
  paintNote(surface, { kind: "supplier", text: "2", size: 17 }, { x: 40, y: 17 }, palette);
};

export const SWATCHES = {
  free: pipe({}),
  middle: pipe({ fill: 0.5 }),
  saturated: pipe({ fill: 1, wall: "saturated" }),
  closed: pipe({ dash: DASHES.closed, barred: true, wall: "ink" }),
  held: pipe({ fill: 1, width: 6, head: 0, wall: "saturated" }),
  rejected: pipe({ dash: DASHES.closed, width: 0, head: 0 }),
  push: pipe({ ...ARROWS.push, line: 4.5, head: 17 }),
  back: pipe({ ...ARROWS.back, line: 4.5, head: 17 }),
  room: note("push", "3"),
  bottleneck: note("bottleneck", "1"),
  active: note("active", MARKS.active),
  critical: note("critical", MARKS.critical),
  customer: note("customer", "1"),
  supplier: note("supplier", "1"),
  rank: ranks,
  entering: halo("entering"),
  path: halo("path"),
  tree: halo("tree"),
};

/**
 * @param {HTMLCanvasElement} canvas
 * @param {keyof typeof SWATCHES} name
 * @param {"light" | "dark"} theme
 */
export function paintSwatch(canvas, name, theme) {
  SWATCHES[name](prepare(canvas, SWATCH.width, SWATCH.height, 2), PALETTES[theme]);
}
