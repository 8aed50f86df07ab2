/** The small parts of a figure: the lists New and Old, and the legend. */

import { t } from "../../ui/words.js";
import { SWATCH, SWATCHES } from "../drawing/swatches.js";
import { textWidth } from "../drawing/text.js";
import { LEADING, wrapped } from "./paragraphs.js";

/** @import { Palette } from "../drawing/palette.js" */
/** @import { Surface } from "../drawing/types.js" */
/** @import { Content, View } from "./content.js" */

export const LISTS_HEIGHT = 48;
const LIST_SIZES = [14, 12, 10.5, 9];
/** What any flow shows, and what a run adds. */
const LEGENDS = {
  network: {
    flow: { middle: "legend.middle", saturated: "legend.saturated" },
    run: {
      closed: "legend.closed",
      active: "legend.active",
      critical: "legend.critical",
      customer: "figure.customer",
      supplier: "figure.supplier",
    },
  },
  gamma: {
    flow: { push: "legend.push", back: "legend.back", room: "legend.room" },
    run: { bottleneck: "legend.bottleneck" },
  },
  market: {
    flow: { held: "legend.market.held" },
    run: {
      rejected: "legend.market.closed",
      customer: "figure.market.customer",
      supplier: "figure.market.supplier",
    },
  },
};

/**
 * Each list in type small enough for all its names, as far as that can be read.
 * @param {Surface} surface
 * @param {Content["lists"]} lists
 * @param {number} width
 * @param {Palette} palette
 */
export function paintLists(surface, lists, width, palette) {
  for (const [i, { name, members }] of lists.entries()) {
    const spans = [
      { text: `${name}: `, bold: true },
      { text: members.join(", ") || t("queue.empty"), bold: false },
    ];
    const linesAt = (/** @type {number} */ size) => wrapped(spans, width / size);
    const room = LISTS_HEIGHT / lists.length;
    const fits = (/** @type {number} */ size) => linesAt(size).length * LEADING * size <= room;
    const size = LIST_SIZES.find(fits) ?? LIST_SIZES[LIST_SIZES.length - 1];
    const [lines, most] = [linesAt(size), Math.floor(room / LEADING / size)];
    if (lines.length > most) lines[most - 1].push({ text: " …", bold: false });
    for (const [line, own] of lines.slice(0, most).entries()) {
      const y = i * room + (line + 0.5) * LEADING * size;
      surface.text(own, { x: 0, y }, { size, fill: palette.ink });
    }
  }
}

/**
 * One line, made smaller if it would be wider than `width`.
 * @param {Surface} surface
 * @param {View} view
 * @param {number} width
 * @param {Palette} palette
 */
export function paintLegend(surface, view, width, palette) {
  const share = 0.62;
  const entries = legendOf(view);
  const texts = entries.map(([, key]) => t(key));
  const widths = texts.map((text) => share * SWATCH.width + textWidth(text, 13, false) + 17);
  const scale = Math.min(1, width / widths.reduce((a, b) => a + b, 0));
  surface.within({ x: 0, y: 0 }, scale, null, () => {
    let x = 0;
    for (const [i, [name]] of entries.entries()) {
      surface.within({ x, y: 0 }, share, null, () => SWATCHES[name](surface, palette));
      const at = { x: x + share * SWATCH.width + 4, y: (share * SWATCH.height) / 2 };
      surface.text(texts[i], at, { size: 13, fill: palette.closed, bold: false, align: "start" });
      x += widths[i];
    }
  });
}

/**
 * @param {View} view
 * @returns {[keyof typeof SWATCHES, string][]} each swatch with the key of its meaning
 */
function legendOf({ picture, look }) {
  const { flow, run } =
    LEGENDS[picture.isGamma ? "gamma" : picture.twoSided ? "market" : "network"];
  const meanings = { ...flow, ...(look.status && run) };
  return /** @type {[keyof typeof SWATCHES, string][]} */ (Object.entries(meanings));
}
