/** The legend's samples, painted by the code that paints the network. */

import { prepare } from "./canvas.js";
import { curveBetween } from "./geometry.js";
import { MARKS, paintNote } from "./notes.js";
import { PALETTES } from "./palette.js";
import { paintHalo, paintMotion, paintPipe } from "./pipes.js";

/** @import { Note } from "./notes.js" */
/** @import { Palette } from "./palette.js" */
/** @import { Pipe } from "./pipes.js" */
/** @import { Surface } from "./types.js" */
/** @typedef {(surface: Surface, palette: Palette) => void} Swatch */

export const SWATCH = { width: 54, height: 34 };
const CURVE = curveBetween({ x: 0, y: 17 }, { x: SWATCH.width, y: 17 }, 0);

/** @type {(pipe: Partial<Pipe>, wall?: keyof Palette) => Swatch} */
const pipe =
  (parts, wall = "wall") =>
  (surface, palette) =>
    paintPipe(
      surface,
      CURVE,
      { width: 10, fill: 0, head: 15, wall: palette[wall], ...parts },
      palette,
    );

/** @type {(kind: Note["kind"], text: string) => Swatch} */
const note = (kind, text) => (surface, palette) =>
  paintNote(surface, { kind, text, size: 20 }, CURVE.c, palette);

/** @type {(kind: "path" | "tree") => Swatch} */
const halo = (kind) => (surface, palette) => paintHalo(surface, CURVE, 20, kind, palette);

/** @type {(forward: boolean) => Swatch} */
const motion = (forward) => (surface, palette) => {
  paintHalo(surface, curveBetween({ x: 13, y: 17 }, { x: 41, y: 17 }, 0), 26, "now", palette);
  paintMotion(surface, { ...CURVE, start: -0.3, end: 1.6 }, forward, palette, []);
};

/** @type {Swatch} */
const ranks = (surface, palette) => {
  paintNote(surface, { kind: "customer", text: "1", size: 18 }, { x: 13, y: 17 }, palette);
  paintNote(surface, { kind: "supplier", text: "2", size: 17 }, { x: 40, y: 17 }, palette);
};

export const SWATCHES = {
  free: pipe({}),
  middle: pipe({ fill: 0.5 }),
  saturated: pipe({ fill: 1 }, "saturated"),
  closed: pipe({ closed: true }, "ink"),
  held: pipe({ fill: 1, width: 6, head: 0 }, "saturated"),
  rejected: pipe({ closed: true, width: 0, head: 0 }),
  active: note("active", MARKS.active),
  critical: note("critical", MARKS.critical),
  customer: note("customer", "1"),
  supplier: note("supplier", "1"),
  rank: ranks,
  path: halo("path"),
  tree: halo("tree"),
  rises: motion(true),
  falls: motion(false),
};

/**
 * @param {HTMLCanvasElement} canvas
 * @param {keyof typeof SWATCHES} name
 * @param {"light" | "dark"} theme
 */
export function paintSwatch(canvas, name, theme) {
  SWATCHES[name](prepare(canvas, SWATCH.width, SWATCH.height, 2), PALETTES[theme]);
}
