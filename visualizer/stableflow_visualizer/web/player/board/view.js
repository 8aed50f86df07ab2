/** The preference board on the page. Like the stage, it is an element that paints itself. */

import { h, patch } from "../../ui/dom.js";
import { language, t } from "../../ui/words.js";
import { prefersStillness } from "../drawing/camera.js";
import { watchSize } from "../drawing/canvas.js";
import { boardOf, headingsOf, plansOf } from "./content.js";
import { cellAfter } from "./keys.js";
import {
  arrange,
  mayBeAbridged,
  measureForRoom,
  measureTable,
  wantedHeight,
  wantedRoom,
} from "./sizing.js";
import { TableView } from "./table.js";

/** @import { Picture, Vertex } from "../drawing/types.js" */
/** @import { BoardLook } from "./content.js" */
/** @import { TableSize } from "./sizing.js" */
/**
 * A vertex or an edge, with the other null. With a vertex may come a gap in its ranking.
 * @typedef {{vertex: number | null, edge: number | null, gap?: number | null}} Choice
 */

const POINTER_MS = 450;
/** In pixels, the most that the line between two tables takes. */
const DIVIDER = 4;

export class BoardView {
  element = Object.assign(document.createElement("section"), { className: "board" });
  /** @type {(choice: Choice) => void} */
  clicked = () => {};
  /** @type {(edge: number | null) => void} */
  pointed = () => {};
  #room = watchSize(this.element, () => this.#resized());
  /** @type {Picture | null} */
  #picture = null;
  /** What else the tables depend on. */
  #manner = "";
  /** @type {TableSize[]} */
  #sizes = [];
  /** @type {TableView[]} */
  #tables = [];
  /** @type {BoardLook} */
  #look = { flow: [] };
  /** @type {number[]} the vertices whose rows were last brought into view */
  #wanted = [];

  constructor() {
    const { element } = this;
    element.addEventListener("click", ({ target }) => this.#choose(target));
    // A click leaves the arrow keys to the run.
    element.addEventListener("mousedown", (event) => {
      if (!(/** @type {Element} */ (event.target).closest("button, select")))
        event.preventDefault();
    });
    element.addEventListener("keydown", (event) => this.#press(event));
    element.addEventListener("pointerover", ({ target }) => this.#point(numberAt(target, "edge")));
    element.addEventListener("pointerleave", () => this.#point(null));
    // In Edit the focus selects, which lights the edge already.
    element.addEventListener(
      "focusin",
      ({ target }) => this.#look.revise || this.#point(numberAt(target, "edge")),
    );
    element.addEventListener("focusout", () => this.#look.revise || this.#point(null));
  }

  /**
   * @param {Picture} picture
   * @param {BoardLook} look
   */
  show(picture, look) {
    const manner = `${language()} ${hasTrends(picture, look)} ${Boolean(look.revise)}`;
    // Under the editor's hands, the rows stay where they are.
    const isEdited = Boolean(look.revise && this.#look.revise);
    const isOther = picture !== this.#picture || manner !== this.#manner;
    const staysAsLarge =
      isOther && isEdited && manner === this.#manner && haveOneSize(picture, this.#picture);
    const isNew = isOther && !staysAsLarge;
    [this.#picture, this.#manner, this.#look] = [picture, manner, look];
    if (isOther) this.light(null);
    if (!isEdited && isNew) this.#tables = [];
    if (isNew) this.#build(picture);
    else if (staysAsLarge) this.#makeTables(picture, this.#sizes);
    const slides = isNew ? [] : this.#pointersAtWork(look);
    this.#mount();
    const before = String(this.#wanted);
    this.#wanted = rowsAtWork(picture, look);
    if (isNew) this.#fit();
    // The viewer's own scrolling stands until the action moves.
    const moves = (isNew && !isEdited) || before !== String(this.#wanted);
    for (const table of this.#tables) table.show(look, moves ? this.#wanted : []);
    if (isNew) this.#evenRows(moves ? this.#wanted : []);
    for (const slide of slides) slide();
    if (!this.#hasKnownHeight())
      // A height that changes back within the frame is never reported, yet the rows were set for it.
      requestAnimationFrame(() => this.#hasKnownHeight() && this.#resized());
  }

  #hasKnownHeight() {
    return Math.abs(this.element.clientHeight - this.#room.height) <= 1;
  }

  /** @param {number | null} edge whose cells to light, since it is pointed at */
  light(edge) {
    for (const cell of this.element.querySelectorAll("[data-pointed]"))
      cell.removeAttribute("data-pointed");
    for (const cell of this.element.querySelectorAll(`[data-edge="${edge}"]`))
      cell.setAttribute("data-pointed", "");
  }

  /** @param {Picture} picture */
  #build(picture) {
    const board = boardOf(picture, this.#look);
    const sizes = board.map((table) =>
      measureTable(picture, table, hasTrends(picture, this.#look)),
    );
    this.#makeTables(picture, sizes);
    const { width, height, share } = wantedRoom(sizes, picture);
    this.element.setAttribute("aria-label", t("board.name"));
    this.element.classList.toggle("editing", Boolean(this.#look.revise));
    this.element.style.setProperty("--wanted-width", `min(${width}em, ${share}vw)`);
    this.element.style.setProperty("--wanted-height", `${height}em`);
    this.element.style.removeProperty("--wrapped-height");
  }

  /**
   * @param {Picture} picture
   * @param {TableSize[]} sizes
   */
  #makeTables(picture, sizes) {
    this.#sizes = sizes;
    this.#tables = plansOf(picture).map(
      (plan, i) =>
        new TableView(picture, plan, headingsOf(picture, plan), sizes[i], this.#tables[i]),
    );
  }

  #mount() {
    const tables = this.#tables.map((table) => table.view);
    patch(this.element, h("div.sides", { class: this.#look.pointers && "pointing" }, tables));
  }

  /**
   * Show as much of long names as there is room for.
   * @param {{width: number, height: number}} room in em
   */
  #fitNames(room) {
    const picture = this.#picture;
    if (!picture || !mayBeAbridged(picture)) return;
    const board = boardOf(picture, this.#look);
    const wrapped = wantedHeight(picture, board, room.width);
    this.element.style.setProperty("--wrapped-height", `${wrapped}em`);
    const sizes = measureForRoom(picture, board, hasTrends(picture, this.#look), room);
    if (JSON.stringify(sizes) === JSON.stringify(this.#sizes)) return;
    this.#makeTables(picture, sizes);
    this.#mount();
  }

  #fit() {
    const sides = /** @type {HTMLElement | null} */ (this.element.firstElementChild);
    if (!sides || !this.#room.width || !this.element.isConnected) return;
    const em = Number.parseFloat(getComputedStyle(this.element).fontSize);
    const room = { width: this.#room.width / em, height: this.#room.height / em };
    this.#fitNames(room);
    const { beside, scale } = arrange(this.#sizes, room);
    sides.style.fontSize = `${scale}em`;
    sides.dataset.tables = beside ? "beside" : "stacked";
  }

  #resized() {
    this.#fit();
    for (const table of this.#tables) table.show(this.#look, this.#wanted);
    this.#evenRows(this.#wanted);
  }

  /** @param {number[]} wanted */
  #evenRows(wanted) {
    // The tables share the height, so each is measured while all have their own rows.
    for (const table of this.#tables) table.space(null);
    this.#shareHeight();
    const spacings = this.#tables.map((table) => table.evenSpacing());
    for (const [i, table] of this.#tables.entries()) table.space(spacings[i]);
    for (const table of this.#tables) table.show(this.#look, wanted);
  }

  /** Of two tables above each other, each gets room for its tallest row: the shorter first. */
  #shareHeight() {
    const [first = 0, second = 0] = this.#tables.map((table) => table.leastHeight() + DIVIDER);
    // Where room is short, what stands beside the board gives way to its tallest rows.
    const isBeside = this.element.querySelector('[data-tables="beside"]');
    const least = isBeside ? Math.max(first, second) : first + second;
    this.element.style.setProperty("--least-height", `${least}px`);
    const { height } = this.#room;
    const rest = height - Math.min(first, second, height / 2);
    this.element.style.setProperty("--first", `${Math.min(first, rest)}px`);
    this.element.style.setProperty("--second", `${Math.min(second, rest)}px`);
  }

  /**
   * Note where the pointers of the acting rows stand. What is returned slides each from there to
   * the cell where it then stands.
   * @param {BoardLook} look
   */
  #pointersAtWork({ acting = [], pointers }) {
    if (!pointers || prefersStillness()) return [];
    return acting.flatMap((v) =>
      ["customers", "suppliers"].map((side) => {
        const list = this.element.querySelector(`[data-vertex="${v}"] .${side}`);
        const cellOf = () => list?.querySelector(".pointer")?.parentElement;
        // ê comes in from the end of its list.
        const from = cellOf() ?? (side === "suppliers" ? list?.lastElementChild : null);
        return () => {
          const to = cellOf();
          if (!to || !(from instanceof HTMLElement) || from === to) return;
          const shift = `translate(${from.offsetLeft - to.offsetLeft}px, ${from.offsetTop - to.offsetTop}px)`;
          to.lastElementChild?.animate(
            { transform: [shift, "none"] },
            { duration: POINTER_MS, easing: "ease-out" },
          );
        };
      }),
    );
  }

  /** @param {number | null} edge */
  #point(edge) {
    this.light(edge);
    this.pointed(edge);
  }

  /** @param {EventTarget | null} target */
  #choose(target) {
    const edge = numberAt(target, "edge");
    const vertex = edge === null ? numberAt(target, "vertex") : null;
    this.clicked({ edge, vertex, gap: numberAt(target, "gap") });
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const target = /** @type {HTMLElement} */ (event.target);
    if (event.shiftKey || target.matches("button, select")) return;
    const next = cellAfter(target, event.key);
    if (next) next.focus();
    else if (["Enter", " "].includes(event.key) && target.closest(".ranking")) this.#choose(target);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }
}

/**
 * Whether two pictures need the same room on the board, as they do if a cell or a vertex has moved.
 * @param {Picture} picture
 * @param {Picture | null} other
 */
function haveOneSize({ nodes, edges }, other) {
  if (nodes.length !== other?.nodes.length || edges.length !== other.edges.length) return false;
  const isSameRow = (/** @type {number} */ v) => outline(nodes[v]) === outline(other.nodes[v]);
  const capacities = new Set(other.edges.map(({ capacity }) => capacity));
  return (
    edges.every(({ capacity }) => capacities.has(capacity)) && [...nodes.keys()].every(isSameRow)
  );
}

/** @param {Vertex} vertex */
function outline({ label, role, suppliers, customers, choices }) {
  return `${role} ${suppliers.length} ${customers.length} ${choices?.length} ${label}`;
}

/**
 * Whether the rows need room for ▲ and ▼. A market in Edit keeps it, so that no edit moves its cells.
 * @param {Picture} picture
 * @param {BoardLook} look
 */
function hasTrends({ twoSided }, { before, revise }) {
  return Boolean(revise ? twoSided : before);
}

/**
 * The vertices that act, then those with a marked cell.
 * @param {Picture} picture
 * @param {BoardLook} look
 */
function rowsAtWork({ edges }, { acting, rings, cells = [], halo, before, flow, revise }) {
  if (revise) return acting ?? [];
  const lit = [...(halo ?? [])].filter(([, kind]) => kind === "now").map(([e]) => e);
  const changed = before?.flatMap(([amount], e) => (amount === flow[e][0] ? [] : e)) ?? [];
  const ends = [...lit, ...changed].flatMap((e) => (edges[e] ? [edges[e].from, edges[e].to] : []));
  return [...(acting ?? rings ?? []), ...cells.map(([v]) => v), ...ends];
}

/**
 * @param {EventTarget | null} target
 * @param {"edge" | "vertex" | "gap"} name
 */
function numberAt(target, name) {
  const holder = /** @type {Element} */ (target).closest(`[data-${name}]`);
  return holder && Number(holder.getAttribute(`data-${name}`));
}
