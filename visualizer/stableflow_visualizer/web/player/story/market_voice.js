/** A step in a market. It speaks of proposals and rejections, and never of the source or the sink. */

import { joinsAgents, proposes } from "../board/content.js";
import { worded } from "../names.js";
import { sumOf } from "../numbers.js";
import { circling, doing, eliminating, listOf, wayName } from "./phrasing.js";

/** @import { Phrase } from "../../ui/words.js" */
/** @import { Run } from "../run.js" */
/** @import { Fate, Happenings, Move } from "./happenings.js" */
/** @typedef {"proposes" | "holds" | "rejects" | "gives_up"} Verb */

/** A pair takes only three words, so a list of them may be long. */
const MOST_PAIRS = 8;

export class MarketVoice {
  /** @param {Run} run */
  constructor({ scene, state }) {
    this.picture = scene.picture;
    this.state = state;
  }

  /**
   * Who proposed, held, rejected or gave up.
   * @param {Happenings} told
   * @returns {Phrase[]}
   */
  acts(told) {
    const { moves, eliminations, tree, cycle, actor } = told;
    const clauses = actor === null || eliminations.length ? this.#moves(moves) : [this.#turn(told)];
    if (tree && !moves.length) {
      const key = worded(`say.${tree.kind}`, tree.kind === "tree_built");
      clauses.push([key, { way: this.#way(tree.way) }]);
    }
    if (cycle) clauses.push(circling(cycle, this.#way(cycle.way), true));
    if (eliminations.length) clauses.push(eliminating(this.#moves(eliminations, true), clauses));
    return clauses;
  }

  /**
   * Who is ruled out, and whose arrow in Γ has changed.
   * @param {Happenings} told
   * @returns {Phrase[]}
   */
  changes({ moves, fates, leftWithoutWay, stuckWith }) {
    /** @type {(...own: Fate[]) => number[]} */
    const edges = (...own) => own.flatMap((fate) => fates.get(fate) ?? []);
    const rejected = new Set(moves.map(({ edge }) => edge));
    const closed = edges("closed_critical", "closed_active", "closed");
    const spent = stuckWith ? [] : leftWithoutWay;
    return [
      ...this.#ruledOut(closed.filter((e) => !rejected.has(e))),
      ...edges("closed_critical", "critical").map((e) => this.#cutOff(e)),
      ...this.#parted(edges("freed")),
      ...this.#nextChoices(edges("active")),
      ...this.#each(
        "say.market.no_choice",
        spent.filter((v) => this.#proposes(v)),
      ),
      ...this.#each(
        "say.market.full",
        spent.filter((v) => !this.#proposes(v)),
      ),
    ];
  }

  /**
   * All that one agent does in its turn.
   * @param {Happenings} told
   */
  #turn({ moves, actor, list, stuckWith }) {
    const v = Number(actor);
    /** @type {Phrase[]} */
    const deeds = moves.length ? [this.#deed(moves)] : [];
    if (stuckWith) {
      /** @type {Phrase} */
      const toOld = ["say.to_old", {}];
      const cause = this.#proposes(v) ? "say.market.stuck.proposer" : "say.market.stuck.receiver";
      if (moves[0]?.forward) deeds.push(toOld);
      else deeds.unshift([cause, { held: stuckWith }], toOld);
    }
    return doing(this.#name(v), deeds, list);
  }

  /**
   * A clause for each verb, in the order in which they first come.
   * @param {Move[]} moves
   * @param {boolean} [counted] an amount is named even if it is 1
   * @returns {Phrase[]}
   */
  #moves(moves, counted = false) {
    const verbs = new Set(moves.map((move) => this.#verb(move)));
    return [...verbs].map((verb) => {
      const own = moves.filter((move) => this.#verb(move) === verb);
      const [first] = own;
      if (!counted && own.every(({ v }) => v === first.v))
        return doing(this.#name(first.v), [this.#deed(own, false)]);
      const names = listOf([...new Set(own.map(({ v }) => this.#name(v)))]);
      if (verb === "holds" && !counted) return ["say.market.holds.many", { names }];
      /** @type {Phrase[]} */
      const items = own.map(({ v, w, amount }, i) => {
        const values = { v: this.#name(v), w: this.#share(w, amount, counted), amount };
        return [`say.market.${verb}.${i && verb === "proposes" ? "next" : "named"}`, values];
      });
      return listOf(items, MOST_PAIRS);
    });
  }

  /**
   * @param {Move[]} moves of one agent, with one verb
   * @param {boolean} [isLatest] nothing has happened since, so the state shows what it had before it
   * @returns {Phrase}
   */
  #deed(moves, isLatest = true) {
    const [{ v, edge, amount }] = moves;
    const verb = this.#verb(moves[0]);
    const names = listOf(moves.map((move) => this.#share(move.w, move.amount)));
    if (verb === "proposes") return ["say.market.proposes", { names }];
    if (verb === "gives_up")
      return [`say.market.gives_up${this.state.flow[edge][1] ? ".part" : ""}`, { amount }];
    if (verb === "rejects" && moves.length === 1 && this.state.flow[edge][1])
      return ["say.market.rejects.part", { amount, w: this.#name(moves[0].w) }];
    if (!isLatest) return [`say.market.${verb}`, { names, amount }];
    const held = this.picture.nodes[v].suppliers.filter((e) => this.state.flow[e][1]);
    if (verb === "holds") {
      const [taken, quota] = [this.state.flow[edge][0], this.picture.edges[edge].capacity];
      const total = sumOf(taken, this.state.excess[v]);
      const key = this.state.excess[v] === "0" ? "holds.all" : "holds.over";
      return [`say.market.${key}`, { names: this.#proposers(held, true), total, quota }];
    }
    // It rejects the worst, so it prefers all the others whom it holds.
    const kept = held.filter((e) => !moves.some((move) => move.edge === e));
    if (!kept.length) return ["say.market.rejects", { names }];
    return ["say.market.rejects.for", { names, kept: this.#proposers(kept) }];
  }

  /**
   * @param {number[]} edges closed by one agent
   * @returns {Phrase[]}
   */
  #ruledOut(edges) {
    if (!edges.length) return [];
    const { to: v } = this.picture.edges[edges[0]];
    const key = this.#proposes(v) ? "say.market.retires" : "say.market.rules_out";
    return [[key, { v: this.#name(v), names: this.#proposers(edges) }]];
  }

  /**
   * @param {number} edge that has become critical
   * @returns {Phrase}
   */
  #cutOff(edge) {
    const { from: w, to: v } = this.picture.edges[edge];
    const key = this.#proposes(v) ? "say.market.turns_back" : "say.market.cut_off";
    return [key, { v: this.#name(v), w: this.#name(w) }];
  }

  /**
   * @param {number[]} edges that have lost all their flow
   * @returns {Phrase[]}
   */
  #parted(edges) {
    const pairs = edges
      .filter((e) => joinsAgents(this.picture, e))
      .map((e) => this.picture.edges[e])
      .map(({ from, to }) => `${this.#name(from)}–${this.#name(to)}`);
    return pairs.length
      ? [["say.market.parted", { pairs: listOf(pairs), count: pairs.length }]]
      : [];
  }

  /**
   * @param {number[]} edges that have become active
   * @returns {Phrase[]}
   */
  #nextChoices(edges) {
    const pairs = edges.map((e) => this.picture.edges[e]);
    if (pairs.length !== 1)
      return this.#each(
        "say.market.next.many",
        pairs.map(({ from }) => from),
      );
    return [["say.market.next", { v: this.#name(pairs[0].from), w: this.#name(pairs[0].to) }]];
  }

  /**
   * @param {string} key
   * @param {number[]} agents
   * @returns {Phrase[]}
   */
  #each(key, agents) {
    if (!agents.length) return [];
    return [[key, { names: listOf(agents.map((v) => this.#name(v))), count: agents.length }]];
  }

  /**
   * @param {number[]} edges into a receiver
   * @param {boolean} [withAmounts]
   */
  #proposers(edges, withAmounts = false) {
    const share = (/** @type {number} */ e) =>
      this.#share(this.picture.edges[e].from, withAmounts ? this.state.flow[e][0] : "1");
    return listOf(edges.map(share));
  }

  /**
   * An agent's name, with the amount that concerns it unless that is a single place.
   * @param {number} v
   * @param {string} amount
   * @param {boolean} [counted]
   */
  #share(v, amount, counted = false) {
    return amount === "1" && !counted ? this.#name(v) : `${this.#name(v)} (${amount})`;
  }

  /**
   * @param {Move} move
   * @returns {Verb}
   */
  #verb({ v, forward }) {
    if (this.#proposes(v)) return forward ? "proposes" : "gives_up";
    return forward ? "holds" : "rejects";
  }

  /** @param {number[]} way */
  #way(way) {
    return wayName(
      this.picture,
      way.filter((v) => this.#isAgent(v)),
    );
  }

  /** @param {number} v */
  #proposes(v) {
    return proposes(this.picture, v);
  }

  /** @param {number} v */
  #isAgent(v) {
    return this.picture.nodes[v].role === "internal";
  }

  /** @param {number} v */
  #name(v) {
    return this.picture.nodes[v].label;
  }
}
