/** Vertices that are being dragged, or whose moves are on their way: they are shown there already. */

import { together } from "./naming.js";

/** @import { Picture, Point, Vertex } from "../../player/drawing/types.js" */
/** @import { Edit } from "../workspace.js" */

export class Carrying {
  /** @type {Vertex[] | null} as they stood when the drag began */
  #taken = null;
  /** @type {Edit[]} what letting go would do */
  #moves = [];
  /** @type {{plain: Picture, moves: string, picture: Picture} | null} */
  #last = null;

  /**
   * @param {Vertex[]} vertices
   * @param {Point} by from where the drag began
   */
  drag(vertices, by) {
    this.#taken ??= vertices;
    this.#moves = this.#taken.map(({ label: name, x, y }) => {
      return { op: "move", name, x: Math.round(x + by.x), y: Math.round(y + by.y) };
    });
  }

  drop() {
    const edit = together(this.#moves);
    [this.#taken, this.#moves] = [null, []];
    return edit;
  }

  /**
   * @param {Picture} plain
   * @param {Edit[]} waiting single edits
   * @returns {Picture} the same object for as long as nothing moves
   */
  applied(plain, waiting) {
    const all = [...waiting.filter(({ op }) => op === "move"), ...this.#moves];
    if (!all.length) return plain;
    const moves = JSON.stringify(all);
    if (this.#last?.plain !== plain || this.#last.moves !== moves) {
      const points = new Map(all.map(({ name, x, y }) => [name, { x, y }]));
      const nodes = plain.nodes.map((node) => ({ ...node, ...points.get(node.label) }));
      this.#last = { plain, moves, picture: { ...plain, nodes } };
    }
    return this.#last.picture;
  }
}
