/** History on the stage. The canvas keeps the size of its box, and the browser does the scrolling. */

import { language, t } from "../../ui/words.js";
import { prepare, watchSize } from "../drawing/canvas.js";
import { PALETTES } from "../drawing/palette.js";
import { textWidth } from "../drawing/text.js";
import { Chart, countsOf } from "./chart.js";
import { paintHistory } from "./painter.js";
import { historyOf } from "./rows.js";

/** @import { Choice } from "../board/view.js" */
/** @import { Palette } from "../drawing/palette.js" */
/** @import { Size, Surface } from "../drawing/types.js" */
/** @import { Run } from "../run.js" */
/** @import { Scene } from "../types.js" */
/** @import { Moment } from "./painter.js" */
/** @import { History } from "./rows.js" */

/** Zooming in stops at this many pixels to an event. */
const WIDEST_EVENT = 40;
/** The chart's type, as a share of the page's. */
const TYPE = 0.85;

export class HistoryView {
  element = Object.assign(document.createElement("div"), { className: "history", tabIndex: 0 });
  /** @type {(at: number) => void} called for a click on a place in time */
  seek = () => {};
  /** @type {(edge: number) => void} called for a click on an edge's name */
  choose = () => {};
  #sheet = this.element.appendChild(document.createElement("div"));
  #canvas = this.#sheet.appendChild(document.createElement("canvas"));
  #size = watchSize(this.element, () => this.#layOut());
  /** @type {{scene: Scene, history: History, moment: Moment, palette: Palette, language: string} | null} */
  #shown = null;
  /** @type {Chart | null} */
  #chart = null;

  constructor() {
    this.#canvas.setAttribute("role", "img");
    this.element.addEventListener("scroll", () => this.#paint());
    this.#canvas.addEventListener("click", (event) => this.#click(event));
    this.#canvas.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
  }

  /**
   * @param {Run} run
   * @param {number} from the event before the step on show
   * @param {Choice} choice whose rows are marked
   * @param {"light" | "dark"} theme
   */
  show(run, from, choice, theme) {
    const { scene } = run;
    const before = this.#shown;
    const isSameRun = before?.scene.steps === scene.steps;
    const history = isSameRun ? before.history : historyOf(scene);
    const moment = momentOf(run, from, choice);
    this.#shown = { scene, history, moment, palette: PALETTES[theme], language: language() };
    if (!isSameRun) this.#chart = null;
    if (!isSameRun || before.language !== language()) this.#layOut();
    else if (before.moment.step.to !== run.position) this.#follow();
    else this.#paint();
  }

  /**
   * Stretch time, and keep one place still: the step on show, unless another is given.
   * @param {number} factor
   * @param {number} [x]
   */
  zoom(factor, x) {
    const chart = this.#chart;
    if (!chart || !this.#shown) return;
    const present = chart.x(this.#shown.moment.step.to + 0.5);
    const still = Math.max(chart.left, Math.min(x ?? present, chart.right)) - chart.left;
    const before = chart.zoom;
    chart.zoom = Math.max(1, before * Math.min(factor, WIDEST_EVENT / chart.pace));
    const scrolled = ((chart.scroll.x + still) * chart.zoom) / before - still;
    this.#stretch(chart);
    this.element.scrollLeft = scrolled;
    this.#paint();
  }

  fit() {
    this.zoom(0);
  }

  /**
   * The stretch of time that is in sight, with every row: so its height is its own.
   * @param {Size & {type: number}} least
   * @returns {{size: Size, paint: (surface: Surface) => void} | null}
   */
  figure(least) {
    if (!this.#shown || !this.#chart) return null;
    const { scene, history, moment, palette } = this.#shown;
    const { extent } = new Chart(scene, history, least, textWidth);
    const size = { width: least.width, height: Math.ceil(extent.height) + 1 };
    const chart = new Chart(scene, history, { ...size, type: least.type }, textWidth);
    chart.zoom = this.#chart.zoom;
    chart.scroll.x = (this.#chart.scroll.x / this.#chart.pace) * chart.pace;
    return { size, paint: (surface) => paintHistory(surface, chart, moment, palette) };
  }

  #layOut() {
    if (!this.#shown) return;
    const { scene, history } = this.#shown;
    const name = t("history.name", { rows: history.rows.length, events: history.length });
    this.#canvas.setAttribute("aria-label", name);
    this.#canvas.setAttribute("aria-description", countsOf(scene, history).join("; "));
    if (!this.#size.width) return;
    const type = TYPE * Number.parseFloat(getComputedStyle(this.element).fontSize);
    const chart = new Chart(scene, history, { ...this.#size, type }, textWidth);
    chart.zoom = this.#chart?.zoom ?? 1;
    this.#chart = chart;
    Object.assign(this.#canvas.style, inPixels(this.#size));
    this.#stretch(chart);
    this.#follow();
  }

  /** @param {Chart} chart */
  #stretch({ extent, box }) {
    const height = Math.max(extent.height, box.height);
    Object.assign(this.#sheet.style, inPixels({ width: extent.width, height }));
  }

  /** Bring the step on show into sight. */
  #follow() {
    if (!this.#chart || !this.#shown) return;
    const { step, lit } = this.#shown.moment;
    this.#chart.scroll = { x: this.element.scrollLeft, y: this.element.scrollTop };
    const { x, y } = this.#chart.scrollTo(step.to, [...lit].at(-1));
    this.element.scrollTo(x, y);
    this.#paint();
  }

  #paint() {
    const chart = this.#chart;
    if (!chart || !this.#shown) return;
    chart.scroll = { x: this.element.scrollLeft, y: this.element.scrollTop };
    const surface = prepare(this.#canvas, chart.box.width, chart.box.height);
    paintHistory(surface, chart, this.#shown.moment, this.#shown.palette);
  }

  /** @param {MouseEvent} event */
  #click({ offsetX: x, offsetY: y }) {
    const chart = this.#chart;
    const edge = chart?.edgeAt(y) ?? null;
    if (chart && x >= chart.left && x <= chart.right) this.seek(chart.eventAt(x));
    else if (edge !== null) this.choose(edge);
  }

  /**
   * A pinch on a touchpad arrives as the wheel with Ctrl. The wheel alone scrolls.
   * @param {WheelEvent} event
   */
  #wheel(event) {
    if (!event.ctrlKey) return;
    event.preventDefault();
    this.zoom(Math.exp(-event.deltaY / 200), event.offsetX);
  }
}

/**
 * @param {Run} run
 * @param {number} from
 * @param {Choice} choice
 * @returns {Moment}
 */
function momentOf({ scene, state, position }, from, { vertex, edge }) {
  const { suppliers = [], customers = [] } = vertex === null ? {} : scene.picture.nodes[vertex];
  const changes = scene.steps
    .slice(from + 1, position + 1)
    .flatMap(({ patch }) => patch.flow ?? []);
  return {
    step: { from, to: position },
    flow: [...state.flow],
    lit: new Set(changes.map(([e]) => e)),
    chosen: new Set(edge === null ? [...suppliers, ...customers] : [edge]),
  };
}

/** @param {Size} size */
function inPixels({ width, height }) {
  return { width: `${Math.floor(width)}px`, height: `${Math.floor(height)}px` };
}
