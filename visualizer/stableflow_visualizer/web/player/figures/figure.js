/** A figure's page: its title, the network, Γ and the board beside it, and the words beneath. */

import { boardOf } from "../board/content.js";
import { hasLongNames } from "../board/sizing.js";
import { linePath } from "../drawing/geometry.js";
import { textWidth } from "../drawing/text.js";
import { BoardFigure } from "./board.js";
import { paintDiagram } from "./diagrams.js";
import { Pane } from "./pane.js";
import { clipped, LEADING, wrapped } from "./paragraphs.js";
import { LISTS_HEIGHT, paintLegend, paintLists } from "./status.js";

/** @import { Palette } from "../drawing/palette.js" */
/** @import { Size, Surface } from "../drawing/types.js" */
/** @import { Content } from "./content.js" */
/**
 * @typedef {object} Format
 * @property {number} width
 * @property {number} height
 * @property {number} margin
 * @property {number} type the size of the narration
 * @property {number} words the height that they may take; longer ones are set in smaller type
 * @property {number} perPage
 */
/** @typedef {{gamma: boolean, board: boolean}} Parts */

/** @type {Format} */
export const SLIDE = { width: 1280, height: 720, margin: 28, type: 23, words: 172, perPage: 1 };
/** @type {Format[]} three, two or one to a page of A4 or Letter */
const HANDOUTS = [3, 2, 1].map((perPage) => {
  return { width: 1040, height: 1380 / perPage, margin: 6, type: 16.5, words: 88, perPage };
});

const [HEADER, LEGEND, GAP] = [30, 24, 20];

/**
 * As many figures to a page as leave the board whole. One that is cut in any case may be small.
 * @param {Parts} parts
 * @param {Content} content
 */
export function handoutFormat(parts, content) {
  const isWhole = (/** @type {Format} */ format) =>
    !shareOut(format, parts, content, format.words).board?.isCut;
  return HANDOUTS.find(isWhole) ?? HANDOUTS[0];
}

/**
 * The room between the title and the words, the share of its height that stands above the board,
 * and the board in the rest.
 * @param {Format} format
 * @param {Parts} parts
 * @param {Content} content
 * @param {number} wordsHeight
 */
function shareOut(format, parts, content, wordsHeight) {
  const { views, beside, diagram } = content;
  const width = format.width - 2 * format.margin;
  const height = format.height - 2 * format.margin - HEADER - wordsHeight - GAP / 2;
  const { picture, look } = rankedView(content);
  const tables = parts.board && views.length === 1 ? boardOf(picture, look) : [];
  const wanted = diagram ? 0.5 : parts.gamma && beside ? 0.4 : 0;
  const above = wanted && !tables.length ? 1 : wanted;
  const room = {
    width: (picture.twoSided ? (hasLongNames(picture) ? 0.55 : 0.6) : 0.42) * width,
    height: (1 - above) * height - 6,
  };
  const board = tables.length ? new BoardFigure(picture, tables, room) : null;
  return { width, height, above, board };
}

export class Figure {
  /**
   * Lay the page out once, so that nothing jumps from one page to the next.
   * @param {Format} format
   * @param {Parts} parts
   * @param {Content} content the first
   * @param {number} wordsHeight of the wordiest
   */
  constructor(format, parts, content, wordsHeight) {
    const { views, beside } = content;
    const { width, height, above, board } = shareOut(format, parts, content, wordsHeight);
    this.format = format;
    this.board = board;
    const side = Math.max(
      this.board?.size.width ?? 0,
      above && (views.length > 1 ? 0.26 : beside ? 0.42 : 0.34) * width,
    );
    const spare = height - (this.board?.size.height ?? 0) - 12;
    /** What stands above the board takes some of the room that it leaves. */
    this.above = {
      width: side,
      height: above && Math.max(above * height, Math.min(spare, 1.5 * above * height)),
    };
    this.side = format.margin + width - side;
    const own = (width - (side && side + GAP) - (views.length - 1) * GAP) / views.length;
    this.inset = parts.gamma && beside ? new Pane(beside, this.above) : null;
    /** New and Old stand above the stage, where a line is longest. */
    this.listsHeight = this.inset ? LISTS_HEIGHT : 0;
    const stage = { width: own, height: height - LEGEND - this.listsHeight };
    this.panes = views.map((view) => new Pane(view, stage));
    this.bottom = format.margin + HEADER + height;
  }

  /**
   * @param {Surface} surface
   * @param {Content} content
   * @param {Palette} palette
   */
  paint(surface, content, palette) {
    const { format, board, panes, inset, above } = this;
    const { views, beside, lists, diagram } = content;
    const { picture, look } = rankedView(content);
    const top = format.margin + HEADER;
    /** @type {(x: number, y: number, paint: () => void) => void} */
    const at = (x, y, paint) => surface.within({ x, y }, 1, null, paint);
    surface.path(`M0 0H${format.width}V${format.height}H0Z`, { fill: palette.paper });
    this.#paintHeader(surface, content, palette);
    for (const [i, view] of views.entries()) {
      const x = format.margin + i * (panes[i].size.width + GAP);
      at(x, top + this.listsHeight, () => panes[i].paint(surface, view, palette));
    }
    const legendWidth = this.side - format.margin - GAP / 2;
    at(format.margin, this.bottom - LEGEND + 3, () =>
      paintLegend(surface, views[0], legendWidth, palette),
    );
    if (diagram) at(this.side, top, () => paintDiagram(surface, diagram, above));
    if (inset && beside) {
      at(this.side, top, () => inset.paint(surface, beside, palette));
      at(format.margin, top, () => paintLists(surface, lists, legendWidth, palette));
    }
    if (board) {
      const spare = this.bottom - top - above.height - board.size.height;
      const x = this.side + (above.width - board.size.width) / 2;
      at(x, top + above.height + spare / 2, () =>
        board.paint(surface, boardOf(picture, look), palette),
      );
    }
    at(format.margin, this.bottom + GAP / 2, () => paintWords(surface, format, content, palette));
  }

  /**
   * @param {Surface} surface
   * @param {Content} content
   * @param {Palette} palette
   */
  #paintHeader(surface, { title, place }, palette) {
    const { width, margin, type } = this.format;
    const [y, size] = [margin + 10, Math.max(15, 0.78 * type)];
    const room = width - 2 * margin - textWidth(place, size, false) - GAP;
    surface.text(
      clipped(title, room / size),
      { x: margin, y },
      { size, fill: palette.ink, align: "start" },
    );
    surface.text(
      place,
      { x: width - margin, y },
      { size, fill: palette.closed, bold: false, align: "end" },
    );
    const rule = [margin, width - margin].map((x) => ({ x, y: margin + HEADER - 5 }));
    surface.path(linePath(...rule), { stroke: palette.wall, width: 0.8 });
  }
}

/**
 * The view whose rankings the board shows.
 * @param {Content} content
 */
function rankedView({ views: [first], beside }) {
  return first.picture.isGamma && beside ? beside : first;
}

/**
 * The caption and the narration in lines, in the largest type that keeps them to their share.
 * @param {Format} format
 * @param {Content} content
 */
export function setWords({ width, margin, type, words: most }, { caption, words }) {
  for (let size = type; ; size *= 0.92) {
    // Another machine's font may run a little wider.
    const em = (0.97 * (width - 2 * margin)) / size;
    const captioned = wrapped([{ text: caption, bold: false }], em - 0.7);
    const lines = [...captioned, ...wrapped(words, em)];
    const own = (lines.length + (captioned.length ? 0.25 : 0)) * LEADING * size;
    if (own <= most || size < 5)
      return {
        size,
        lines,
        captioned: captioned.length,
        height: Math.min(own, most),
      };
  }
}

/**
 * @param {Surface} surface
 * @param {Format} format
 * @param {Content} content
 * @param {Palette} palette
 */
function paintWords(surface, format, content, palette) {
  const { size, lines, captioned } = setWords(format, content);
  const line = LEADING * size;
  if (captioned) surface.path(`M2 0V${captioned * line}`, { stroke: palette.saturated, width: 4 });
  for (const [i, spans] of lines.entries()) {
    const at =
      i < captioned
        ? { x: 0.7 * size, y: (i + 0.5) * line }
        : { x: 0, y: (i + (captioned ? 0.75 : 0.5)) * line };
    surface.text(spans, at, { size, fill: palette.ink });
  }
}
