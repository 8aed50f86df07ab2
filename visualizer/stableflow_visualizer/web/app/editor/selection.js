/** What is selected in Edit. It goes by name, so it outlasts any edit that leaves the name. */

import { edgeNamed, endsOf, endsOfChoice, vertexNamed } from "./naming.js";

/** @import { Picture } from "../../player/drawing/types.js" */
/** @import { Edit } from "../workspace.js" */
/** @import { Choice, Ends } from "./naming.js" */
/** @typedef {{name: string} | Ends | Choice} Target a vertex, an edge, or a cell of the board */

/** @type {(a: Target, b: Target) => boolean} */
export const isSame = (a, b) => JSON.stringify(a) === JSON.stringify(b);

export class Selection {
  /** @param {Target[]} [targets] */
  constructor(targets = []) {
    this.targets = targets;
  }

  /** The target, if there is just one. */
  get only() {
    return this.targets.length === 1 ? this.targets[0] : null;
  }

  /** The cell, if that is all. */
  get choice() {
    const { only } = this;
    return only && "other" in only ? /** @type {Choice} */ (only) : null;
  }

  /** The names of the vertices. */
  get names() {
    return this.targets.flatMap((own) => ("name" in own && !("other" in own) ? own.name : []));
  }

  /** @param {Target} target */
  toggled(target) {
    const others = this.targets.filter((own) => !isSame(own, target));
    return new Selection(others.length < this.targets.length ? others : [...others, target]);
  }

  /** @param {Picture} picture */
  vertices(picture) {
    return this.names.flatMap((name) => vertexNamed(picture, name) ?? []);
  }

  /**
   * A cell stands for its edge, if it has one.
   * @param {Picture} picture
   */
  edges(picture) {
    const edges = this.targets.flatMap((target) => {
      const ends = "other" in target ? endsOfChoice(target) : "tail" in target ? target : null;
      return (ends && edgeNamed(picture, ends)) ?? [];
    });
    return [...new Set(edges)];
  }

  /**
   * The edits that delete it all. In a market, a cell is one agent's choice and not the pair.
   * @param {Picture} picture
   * @returns {Edit[]}
   */
  deletions(picture) {
    const { choice } = this;
    if (choice && picture.twoSided)
      return [{ op: "drop_choice", name: choice.name, other: choice.other }];
    return [
      ...this.edges(picture).map((e) => ({ op: "delete_edge", ...endsOf(picture, e) })),
      ...this.names.map((name) => ({ op: "delete_vertex", name })),
    ];
  }
}
