/** The board's cells on the page: which name a cell stands for, and which cell a name. */

import { prefersStillness } from "../../player/drawing/camera.js";
import { vertexNamed } from "./naming.js";

/** @import { Picture } from "../../player/drawing/types.js" */
/** @import { Choice } from "./naming.js" */

const SLIDE = { duration: 160, easing: "ease-out" };

export class BoardCells {
  /**
   * @param {HTMLElement} board
   * @param {() => Picture} picture the one that it shows
   */
  constructor(board, picture) {
    this.board = board;
    this.picture = picture;
  }

  /**
   * @param {EventTarget | null} target a part of the board
   * @returns {Choice | {name: string} | null} its cell, or else its row
   */
  at(target) {
    const element = /** @type {Element} */ (target);
    const name = this.#name(element.closest("[data-vertex]"), "vertex");
    const other = this.#name(element.closest("[data-other]"), "other");
    if (name === undefined) return null;
    const side = element.closest(".customers") ? "customers" : "suppliers";
    return other === undefined ? { name } : { name, side, other };
  }

  /**
   * @param {Choice | {name: string}} target
   * @returns {HTMLElement | null} its cell, or its row's name
   */
  find(target) {
    const id = (/** @type {string} */ name) => vertexNamed(this.picture(), name)?.id;
    const part =
      "other" in target ? `.${target.side} [data-other="${id(target.other)}"]` : ".agent";
    return this.board.querySelector(`[data-vertex="${id(target.name)}"] ${part}`);
  }

  /**
   * The list that holds a cell, as it is on the screen.
   * @param {Choice} choice
   */
  listOf(choice) {
    const found = this.find(choice)?.parentElement?.querySelectorAll("[data-other]") ?? [];
    const cells = /** @type {HTMLElement[]} */ ([...found]);
    return { cells, names: cells.map((cell) => this.#name(cell, "other") ?? "") };
  }

  /**
   * Change the order of a list, and let each cell slide from its old place.
   * @param {Choice} choice any of the list's
   * @param {() => void} change must repaint the board
   * @param {string} [still] the name of a cell that is in hand, and so must not slide
   */
  slide(choice, change, still) {
    const before = this.listOf(choice).names;
    change();
    if (prefersStillness()) return;
    const { cells, names } = this.listOf(choice);
    for (const [place, cell] of cells.entries()) {
      const from = cells[before.indexOf(names[place])];
      for (const animation of cell.getAnimations()) animation.cancel();
      if (!from || from === cell || names[place] === still) continue;
      const [x, y] = [from.offsetLeft - cell.offsetLeft, from.offsetTop - cell.offsetTop];
      cell.animate({ translate: [`${x}px ${y}px`, "0 0"] }, SLIDE);
    }
  }

  /**
   * @param {Element | null} element
   * @param {"vertex" | "other"} part
   */
  #name(element, part) {
    return this.picture().nodes[Number(element?.getAttribute(`data-${part}`) ?? -1)]?.label;
  }
}
