/** One table of the board. In a long one, only the rows in view have their cells. */

import { h, patch } from "../../ui/dom.js";
import { abridgedRow, rowOf } from "./content.js";
import { emptyRowView, rowView } from "./rows.js";

/** @import { Tag } from "../../ui/dom.js" */
/** @import { Picture } from "../drawing/types.js" */
/** @import { BoardLook, Plan } from "./content.js" */
/** @import { TableSize } from "./sizing.js" */
/** @typedef {{pitch: number, trim: number}} Spacing a row's height, and what each padding gives up */

const MOST_CELLS = 300;
const SCREENFUL = 100;
const SCROLL_MARGIN = 8;
const MOST_STRETCH = 1.4;
const MARKED = ".now, .wrong, .more, .less";

export class TableView {
  /** @type {HTMLElement} */
  #grid;
  /** @type {BoardLook} */
  #look = { flow: [] };
  /** The places of the first and the last row that have their cells. */
  #first = 0;
  #last = Infinity;
  /** @type {number | null} the place of a row whose neighbours have yet to get their cells */
  #jumpedTo = null;
  /** @type {Map<number, {said: string, tag: Tag}>} by place; a row that says the same is left alone */
  #drawn = new Map();
  #picture;
  #plan;
  #places;
  /** @type {Tag[]} */
  #empty;
  #isLong;
  #size;

  /**
   * @param {Picture} picture
   * @param {Plan} plan
   * @param {string[]} headings
   * @param {TableSize} size
   * @param {TableView} [before] the same table before an edit, whose scrolling and focus it takes over
   */
  constructor(picture, plan, headings, size, before) {
    const { agents, sides } = plan;
    this.#grid = before
      ? before.#grid
      : Object.assign(document.createElement("div"), { className: "rankings", tabIndex: 0 });
    this.#picture = picture;
    this.#plan = plan;
    this.#places = new Map(agents.map(({ id }, place) => [id, place]));
    this.#size = size;
    if (before && before.#size === size)
      [this.#empty, this.#drawn] = [before.#empty, before.#drawn];
    else this.#empty = agents.map((agent, place) => emptyRowView(agent, size.rows[place]));
    this.#isLong = size.cells > MOST_CELLS;
    this.#grid.setAttribute("role", "grid");
    this.#grid.setAttribute("aria-label", headings.join(", "));
    this.#grid.classList.toggle("long", this.#isLong);
    this.#grid.onscroll = () => this.#isLong && this.#fillView(SCROLL_MARGIN);
    if (this.#isLong) [this.#first, this.#last] = before ? [before.#first, before.#last] : [0, 0];
    const { cell, line, name, lists, width, height } = size;
    const style = `--cell: ${cell}em; --height: ${line}em; --name: ${name}em; --share: ${width};
      --whole: ${height}em; --left: ${lists[0]}fr; --right: ${lists[1] ?? 0}fr`;
    const titles = headings.map((text, i) => h("span", { class: sides[i] }, text));
    this.view = h(
      "div.table",
      { style, class: picture.twoSided ? "one-list" : "two-lists" },
      h("div.headings", { "aria-hidden": true }, titles),
      this.#grid,
    );
  }

  /**
   * @param {BoardLook} look
   * @param {number[]} wanted vertices whose rows should be in view, the most pressing first
   */
  show(look, wanted) {
    const place = this.#places.get(wanted.find((v) => this.#places.has(v)) ?? -1);
    this.#look = look;
    if (place !== undefined && (place < this.#first || place > this.#last))
      return this.#jump(place);
    this.#draw();
    if (place !== undefined) this.#scrollTo(this.#grid.children[place]);
    if (this.#isLong) this.#fillView(0);
  }

  /** The height at which every row that has its cells can be seen whole. */
  leastHeight() {
    const headings = /** @type {Element} */ (this.#grid.previousElementSibling);
    return Math.max(0, ...this.#heights()) + headings.clientHeight;
  }

  #heights() {
    const rows = [...this.#grid.querySelectorAll(".ranking:not(.far)")];
    return rows.map((row) => row.getBoundingClientRect().height);
  }

  /**
   * How to have a whole number of rows in view.
   * @returns {Spacing | null} null if the table does not scroll, or its rows are of many heights
   */
  evenSpacing() {
    const grid = this.#grid;
    if (grid.scrollHeight <= grid.clientHeight + 1) return null;
    const heights = this.#heights();
    const least = Math.min(...heights);
    if (!heights.length || heights.filter((own) => own > least + 1).length > heights.length / 3)
      return null;
    const { height } = grid.getBoundingClientRect();
    const padding = Number.parseFloat(getComputedStyle(grid.children[0]).paddingTop);
    const pitch = height / Math.floor(height / (least - 1.5 * padding));
    return pitch <= MOST_STRETCH * least ? { pitch, trim: Math.max(0, (least - pitch) / 2) } : null;
  }

  /**
   * The row at the top stays there.
   * @param {Spacing | null} spacing null gives the rows their own heights
   */
  space(spacing) {
    const grid = this.#grid;
    const first = grid.children[this.#placeAt(grid.getBoundingClientRect().top + 2)];
    grid.style.setProperty("--pitch", spacing && `${spacing.pitch}px`);
    grid.style.setProperty("--trim", spacing && `${spacing.trim}px`);
    grid.classList.toggle("scrolls", grid.scrollHeight > grid.clientHeight + 1);
    grid.scrollTop += first.getBoundingClientRect().top - grid.getBoundingClientRect().top;
  }

  /**
   * A screenful of new rows would hold up the step, so all but the wanted one come a frame later.
   * It does too, if it is a screenful by itself.
   * @param {number} place
   */
  #jump(place) {
    const { agents, sides } = this.#plan;
    const cells = sides.flatMap((side) => agents[place][side]).length;
    this.#first = this.#jumpedTo = place;
    this.#last = cells > SCREENFUL ? place - 1 : place;
    this.#draw();
    this.#scrollTo(this.#grid.children[place]);
    const fill = () => {
      if (this.#jumpedTo !== place || !this.#grid.children[place]) return;
      this.#jumpedTo = null;
      this.#fillView(0);
      this.#scrollTo(this.#grid.children[place]);
    };
    requestAnimationFrame(() => setTimeout(fill));
  }

  #draw() {
    const { agents, sides } = this.#plan;
    const tags = [...this.#empty];
    const before = this.#drawn;
    this.#drawn = new Map();
    const last = Math.min(this.#last, agents.length - 1);
    for (let place = Math.max(this.#first, 0); place <= last; place++) {
      const row = rowOf(this.#picture, this.#look, agents[place], sides);
      const [said, known] = [JSON.stringify(row), before.get(place)];
      tags[place] =
        known?.said === said
          ? known.tag
          : rowView(
              abridgedRow(this.#picture, row, this.#size.letters),
              Boolean(this.#picture.twoSided),
            );
      this.#drawn.set(place, { said, tag: tags[place] });
    }
    patch(this.#grid, tags);
  }

  /** @param {Element} row */
  #scrollTo(row) {
    const grid = this.#grid;
    const fits = row.clientHeight <= grid.clientHeight;
    const box = ((!fits && row.querySelector(MARKED)) || row).getBoundingClientRect();
    const { top, bottom } = grid.getBoundingClientRect();
    if (box.top >= top - 1 && box.bottom <= bottom + 1) return;
    const centred = (box.top + box.bottom - top - bottom) / 2;
    // The view begins with a whole row, where that leaves the wanted one in it.
    const first = grid.children[this.#placeAt(top + centred)].getBoundingClientRect();
    const shifts = [first.top - top, first.bottom - top]
      .filter((shift) => box.top - shift >= top - 1 && box.bottom - shift <= bottom + 1)
      .sort((a, b) => Math.abs(a - centred) - Math.abs(b - centred));
    grid.scrollTop += shifts[0] ?? centred;
  }

  /**
   * Give cells to the rows in view. That changes their heights, and may bring others into view.
   * @param {number} margin how many rows beyond them get cells too
   */
  #fillView(margin) {
    for (let round = 0; round < 3 && this.#jumpedTo === null; round++) {
      const { top, bottom } = this.#grid.getBoundingClientRect();
      const [first, last] = [this.#placeAt(top), this.#placeAt(bottom)];
      if (first >= this.#first && last <= this.#last) return;
      [this.#first, this.#last] = [first - margin, last + margin];
      this.#draw();
    }
  }

  /** @param {number} y on the screen */
  #placeAt(y) {
    const rows = this.#grid.children;
    let [low, high] = [0, rows.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (rows[middle].getBoundingClientRect().bottom > y) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
