/** Where the user stands among all stable flows, and how a choice moves that. It needs no page. */

import { indexIn, textsFor } from "../../ui/screen.js";

/** @import { Standing } from "../../player/board/content.js" */
/** @import { Cell } from "../../player/drawing/types.js" */
/** @import { Place } from "../../ui/screen.js" */
/** @import { Compared } from "./comparison.js" */
/** @import { Bounds, Choice, Fairest, Goal, Overview, Reached, Shown } from "./lattice_types.js" */

/** @type {Goal[]} */
export const GOALS = ["sellers", "fairest", "buyers"];

export class StableFlows {
  /** @type {Bounds} */
  bounds = { required: [], forbidden: [] };
  /** @type {Compared | null} of the two flows that are chosen, if two are */
  compared = null;

  /**
   * @param {Overview} overview
   * @param {(op: string, args: object) => Promise<any>} ask the service
   */
  constructor(overview, ask) {
    const { sellers } = overview;
    this.overview = overview;
    this.ask = ask;
    /** @type {Fairest} */
    this.fairest = overview.fairest;
    /** @type {Shown} */
    this.shown = { choice: { goal: "sellers" }, reached: sellers, before: sellers.flow };
  }

  /** @returns {Place} */
  place() {
    return { ...this.shown.choice, ...this.bounds };
  }

  /** @param {Place} place */
  async restore(place) {
    const { ranges, rotations, lattice } = this.overview;
    const bounds = {
      required: indicesIn(ranges, place.required),
      forbidden: indicesIn(ranges, place.forbidden),
    };
    if (bounds.required.length || bounds.forbidden.length) await this.bind(bounds);
    const [rotation, applied] = [
      indexIn(rotations, place.rotation),
      textsFor(rotations, place.applied),
    ];
    const cover = lattice?.covers.find((own) => String(own) === String(place.cover));
    const flows = indicesIn(lattice?.flows ?? [], place.flows).slice(0, 2);
    if (rotation !== null && applied) await this.choose({ rotation, applied });
    else if (cover) await this.choose({ cover });
    else if (flows.length) await this.choose({ flows });
    else await this.choose({ goal: GOALS.includes(place.goal) ? place.goal : "sellers" });
  }

  /** @param {Choice} choice */
  async choose(choice) {
    const { flows = [] } = choice;
    const compared = flows.length > 1 ? await this.#compare(flows) : null;
    this.shown = { choice, ...(await this.#outcome(choice)) };
    this.compared = compared;
  }

  /** @param {Bounds} bounds within which the fairest flow is then chosen */
  async bind(bounds) {
    this.fairest = await this.ask("fairest", bounds);
    this.bounds = bounds;
    await this.choose({ goal: "fairest" });
  }

  /**
   * Set a bound on an edge in place of its other one, or lift it if it is set.
   * @param {keyof Bounds} kind
   * @param {number} edge
   */
  toggle(kind, edge) {
    const without = (/** @type {number[]} */ edges) => edges.filter((e) => e !== edge);
    const { required, forbidden } = this.bounds;
    const bounds = { required: without(required), forbidden: without(forbidden) };
    if (!this.bounds[kind].includes(edge)) bounds[kind].push(edge);
    return this.bind(bounds);
  }

  get isBound() {
    return this.bounds.required.length + this.bounds.forbidden.length > 0;
  }

  /** The bounds that conflict, while the user is asking for the fairest flow within them. */
  get conflict() {
    return this.shown.choice.goal === "fairest" ? this.fairest.conflict : undefined;
  }

  /**
   * @param {Goal} goal
   * @returns {Reached | undefined}
   */
  best(goal) {
    return goal === "fairest" ? this.fairest.reached : this.overview[goal];
  }

  /** The flows of the lattice that are on show. */
  get picked() {
    const { choice, reached } = this.shown;
    return choice.flows ?? [this.numberOf(reached.flow)].filter((flow) => flow >= 0);
  }

  /**
   * @param {Cell[]} flow
   * @returns {number} its index in the lattice, or -1
   */
  numberOf(flow) {
    return (this.overview.lattice?.flows ?? []).findIndex((other) => areEqual(flow, other));
  }

  /** @returns {(Standing | null)[]} for each edge, the user's bound, or else what always holds */
  standings() {
    const { required, forbidden } = this.bounds;
    return this.overview.ranges.map(([least, most], e) => {
      if (required.includes(e)) return "required";
      if (forbidden.includes(e)) return "forbidden";
      if (most === "0") return "never";
      return least === "0" ? null : "always";
    });
  }

  /**
   * @param {Choice} choice
   * @returns {Promise<Omit<Shown, "choice">>}
   */
  async #outcome({ goal, flows = [], cover, rotation, applied }) {
    const top = this.overview.sellers.flow;
    if (goal) {
      const best = this.best(goal);
      if (best) return { reached: best, before: top };
      // Where no flow fits, the one on show stays.
      return { reached: this.shown.reached, before: this.shown.reached.flow };
    }
    if (rotation !== undefined) return this.ask("turn", { applied, rotation });
    const amounts = this.#amounts(cover?.[1] ?? flows[0]);
    const reached = await this.ask("locate", { amounts });
    if (!cover) return { reached, before: top };
    const cycles = (await this.#compare(cover)).components.flatMap((own) => own.cycles);
    return { reached, before: this.#flow(cover[0]), cycles };
  }

  /**
   * @param {number[]} pair
   * @returns {Promise<Compared>}
   */
  #compare([first, second]) {
    return this.ask("compare", { first: this.#amounts(first), second: this.#amounts(second) });
  }

  /** @param {number} index in the lattice */
  #flow(index) {
    return this.overview.lattice?.flows[index] ?? [];
  }

  /** @param {number} index in the lattice */
  #amounts(index) {
    return this.#flow(index).map(([amount]) => amount);
  }
}

/**
 * @param {Cell[]} f
 * @param {Cell[]} g
 */
export function areEqual(f, g) {
  return f.every(([amount], e) => amount === g[e][0]);
}

/**
 * @param {{length: number}} list
 * @param {unknown} values from a place
 */
function indicesIn(list, values) {
  return [values].flat().flatMap((value) => indexIn(list, value) ?? []);
}
