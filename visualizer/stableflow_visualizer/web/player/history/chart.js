/** Where everything stands in History: a heading, and under it a row for each edge, with time across. */

import { t } from "../../ui/words.js";
import { flowLabel, shortNames } from "../names.js";

/** @import { Size } from "../drawing/types.js" */
/** @import { Scene } from "../types.js" */
/** @import { History } from "./rows.js" */
/** @typedef {(text: string, size: number, bold?: boolean) => number} Ruler */
/** @typedef {"flow" | "saturated" | "active" | "critical" | "closed" | "ending"} Sign */
/** @typedef {{text: string, sign?: Sign, x: number, y: number}} Note a count, or an entry of the key */

/** In units of the type's size. */
const [MARGIN, LINE, AXIS, SIGN] = [0.6, 1.45, 1.4, 1.7];
const ROW = { least: 1.25, most: 5 };
/** Letters to a vertex's name, for each 100 pixels of the width. */
const LETTERS = 1.5;

export class Chart {
  /** How far the rows and the time have been scrolled, in pixels. */
  scroll = { x: 0, y: 0 };

  /**
   * @param {Scene} scene
   * @param {History} history
   * @param {Size & {type: number}} box `type` is the size of its text
   * @param {Ruler} ruler
   */
  constructor(scene, history, box, ruler) {
    const { type, width, height } = box;
    const { edges } = scene.picture;
    this.history = history;
    this.box = box;
    this.ruler = ruler;
    const names = shortNames(scene.picture, Math.max(5, Math.round((LETTERS * width) / 100)));
    this.names = history.rows.map(
      ({ edge }) => `${names[edges[edge].from]}→${names[edges[edge].to]}`,
    );
    this.capacities = history.rows.map(({ edge }) => edges[edge].capacity);
    /** @type {(texts: string[]) => number} */
    const widest = (texts) => Math.max(0, ...texts.map((text) => ruler(text, type)));
    const amounts = history.rows.map(({ longest }, i) => flowLabel(longest, this.capacities[i]));
    this.notes = flowed(notesOn(scene, history), box, ruler);
    this.left = widest(this.names) + 2 * MARGIN * type;
    this.right = width - widest(amounts) - 2 * MARGIN * type;
    this.top = this.notes[this.notes.length - 1].y + (LINE / 2 + AXIS) * type;
    const share = (height - this.top - 1) / history.rows.length;
    this.rowHeight = Math.max(ROW.least * type, Math.min(share, ROW.most * type));
    /** 1 if the whole run is in sight. */
    this.zoom = 1;
  }

  /** Pixels to an event. */
  get pace() {
    return (this.zoom * (this.right - this.left)) / this.history.length;
  }

  /** What would have to be in sight for nothing to scroll. */
  get extent() {
    return {
      width: this.box.width + (this.zoom - 1) * (this.right - this.left),
      height: this.top + this.history.rows.length * this.rowHeight,
    };
  }

  /** The first and the last row in sight. */
  get rowsInSight() {
    const last = this.#rowAt(this.box.height);
    return [this.#rowAt(this.top), Math.min(last, this.history.rows.length - 1)];
  }

  /**
   * Where an event's column begins.
   * @param {number} at
   */
  x(at) {
    return this.left + at * this.pace - this.scroll.x;
  }

  /**
   * Where a row begins.
   * @param {number} row
   */
  y(row) {
    return this.top + row * this.rowHeight - this.scroll.y;
  }

  /** @param {number} x */
  eventAt(x) {
    const at = Math.floor((x - this.left + this.scroll.x) / this.pace);
    return Math.max(0, Math.min(at, this.history.length - 1));
  }

  /**
   * The edge whose row is at a height, or null.
   * @param {number} y
   */
  edgeAt(y) {
    return y < this.top ? null : (this.history.rows[this.#rowAt(y)]?.edge ?? null);
  }

  /**
   * The scroll that has an event and an edge in sight: the present one, if that does.
   * @param {number} at
   * @param {number | undefined} edge
   */
  scrollTo(at, edge) {
    const { left, right, top, box, scroll } = this;
    const row = this.history.rows.findIndex((own) => own.edge === edge);
    const [x, y] = [this.x(at + 0.5), this.y(row)];
    const isRowHidden = row >= 0 && (y < top || y + this.rowHeight > box.height);
    return {
      x: x < left || x > right ? scroll.x + x - (left + right) / 2 : scroll.x,
      y: isRowHidden ? scroll.y + y - (top + box.height) / 2 : scroll.y,
    };
  }

  /** @param {number} y */
  #rowAt(y) {
    return Math.floor((y - this.top + this.scroll.y) / this.rowHeight);
  }
}

/**
 * The counts of the paper's argument, beside n and m.
 * @param {Scene} scene
 * @param {History} history
 */
export function countsOf({ picture, algorithm, steps }, { iterations }) {
  const [n, m] = [picture.nodes.length, picture.edges.length];
  const [, , count] = steps[steps.length - 1].counts;
  return [
    t("history.size", { n, m }),
    t(`history.iterations.${algorithm}`, { count: iterations.length }),
    t("history.changes", { count, bound: 4 * m }),
  ];
}

/**
 * @param {Scene} scene
 * @param {History} history
 * @returns {{text: string, sign?: Sign}[][]} the counts, and the key
 */
function notesOn(scene, history) {
  /** @type {Sign[]} */
  const signs = ["flow", "saturated", "active", "critical", "closed"];
  if (scene.algorithm === "modified") signs.push("ending");
  return [
    countsOf(scene, history).map((text) => ({ text })),
    signs.map((sign) => ({ sign, text: t(`history.sign.${sign}`) })),
  ];
}

/**
 * Each paragraph begins a line, and wraps as needed.
 * @param {{text: string, sign?: Sign}[][]} paragraphs
 * @param {Size & {type: number}} box
 * @param {Ruler} ruler
 * @returns {Note[]} `x` is where the text begins, after its sign
 */
function flowed(paragraphs, { width, type }, ruler) {
  const margin = MARGIN * type;
  let [x, y] = [margin, margin - (LINE * type) / 2];
  return paragraphs.flatMap((notes) =>
    notes.map((note, i) => {
      const indent = note.sign ? SIGN * type : 0;
      const own = indent + ruler(note.text, type, !note.sign);
      if (!i || x + own > width - margin) [x, y] = [margin, y + LINE * type];
      const placed = { ...note, x: x + indent, y };
      x += own + 1.2 * type;
      return placed;
    }),
  );
}
