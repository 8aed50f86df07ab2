/** A step on a network, in the paper's terms. */

import { edgeAsTyped } from "../names.js";
import { sumOf } from "../numbers.js";
import { circling, doing, eliminating, inTurn, listOf, stretches, wayName } from "./phrasing.js";

/** @import { Phrase } from "../../ui/words.js" */
/** @import { Run } from "../run.js" */
/** @import { Happenings, Move } from "./happenings.js" */

/** Moves that would take more clauses than this are summed up. */
const MOST_CLAUSES = 4;
/** The first ranks have words of their own. */
const ORDINALS = ["first", "second", "third"];

export class NetworkVoice {
  /** @param {Run} run */
  constructor({ scene, state }) {
    this.scene = scene;
    this.picture = scene.picture;
    this.state = state;
  }

  /**
   * Who moved how much, and by which way.
   * @param {Happenings} told
   * @returns {Phrase[]}
   */
  acts(told) {
    const { eliminations, tree, cycle, actor } = told;
    const clauses = actor === null || eliminations.length ? this.#moves(told) : [this.#turn(told)];
    if (tree) clauses.push([`say.${tree.kind}`, { way: wayName(this.picture, tree.way) }]);
    if (cycle) clauses.push(circling(cycle, wayName(this.picture, cycle.way), false));
    // A way is written as excess goes, which does not show that it runs against some edges.
    if (cycle?.falling.length) clauses.push(["say.rotation.falls", this.#edges(cycle.falling)]);
    if (eliminations.length) clauses.push(eliminating(this.#legs(eliminations), clauses));
    return clauses;
  }

  /**
   * What changed in Γ.
   * @param {Happenings} told
   * @returns {Phrase[]}
   */
  changes({ fates, leftWithoutWay, stuckWith }) {
    /** @type {Phrase[]} */
    const clauses = [...fates].map(([fate, edges]) => [`say.edges.${fate}`, this.#edges(edges)]);
    if (leftWithoutWay.length === 1 && !stuckWith)
      clauses.push(["say.no_way", { v: this.#name(leftWithoutWay[0]) }]);
    return clauses;
  }

  /**
   * All that one vertex does in its turn.
   * @param {Happenings} told
   */
  #turn({ moves, actor, list, stuckWith }) {
    const groups = stretches(moves, ([first], next) => this.#verb(first) === this.#verb(next));
    const deeds = groups.map((group) => this.#deed(group, moves.length === 1));
    /** @type {Phrase[]} */
    const stuck = stuckWith
      ? [
          ["say.stuck", { held: stuckWith }],
          ["say.to_old", {}],
        ]
      : [];
    const inOrder = moves[0]?.forward ? [...deeds, ...stuck] : [...stuck, ...deeds];
    return doing(this.#name(Number(actor)), inOrder, list);
  }

  /**
   * The moves of several vertices, in as much detail as fits.
   * @param {Happenings} told
   * @returns {Phrase[]}
   */
  #moves({ moves, moveCount }) {
    const legs = this.#legs(moves);
    if (legs.length <= MOST_CLAUSES) {
      if (moveCount === moves.length) return legs;
      return [["say.in_all", { moves: inTurn(legs), count: moveCount }]];
    }
    const walks = stretches(moves, (walk, next) => next.v === walk.at(-1)?.w);
    if (walks.length < MOST_CLAUSES && moveCount === moves.length)
      return walks.map((walk) => (walk.length > 1 ? this.#walk(walk) : this.#legs(walk)[0]));
    // An iteration of the basic algorithm is known by the balancing with which it begins.
    if (moves[0].forward) return [this.#summary(moves, moveCount)];
    const pushes = moves.filter(({ v, forward }) => forward || v !== moves[0].v);
    return [legs[0], this.#summary(pushes, moveCount)];
  }

  /**
   * A clause for each vertex, or for several that hand one amount on.
   * @param {Move[]} moves
   */
  #legs(moves) {
    const legs = stretches(moves, (leg, next) => {
      const [first, last] = [leg[0], leg[leg.length - 1]];
      if (this.#verb(first) !== this.#verb(next)) return false;
      if (next.v === first.v) return last.v === first.v;
      const isChain = leg.length === 1 || last.v !== first.v;
      return isChain && next.v === last.w && next.amount === first.amount;
    });
    return legs.map((leg) => {
      const [first] = leg;
      if (leg.every(({ v }) => v === first.v)) return doing(this.#name(first.v), [this.#deed(leg)]);
      const values = { amount: first.amount, way: this.#way(leg) };
      return doing(this.#name(first.v), [[`say.${this.#verb(first)}.along`, values]]);
    });
  }

  /**
   * @param {Move[]} moves of one vertex, with one verb
   * @param {boolean} [withReason] for the choice of its partner
   * @returns {Phrase}
   */
  #deed(moves, withReason = false) {
    /** @type {Phrase[]} */
    const shares = moves.map((move) => {
      const { v, w, edge, amount } = move;
      const rank = this.picture.nodes[v].customers.indexOf(edge) + 1;
      const reason = withReason && this.#reason(move, rank);
      return [reason ? `say.share.${reason}` : "say.share", { amount, w: this.#name(w), rank }];
    });
    return [`say.${this.#verb(moves[0])}`, { shares: listOf(shares), amount: moves[0].amount }];
  }

  /**
   * Why a move went where it did, if there was a choice.
   * @param {Move} move
   * @param {number} rank of its edge among the seller's
   */
  #reason({ v, edge, forward }, rank) {
    const { customers, suppliers } = this.picture.nodes[v];
    if (forward) return customers.length > 1 && (ORDINALS[rank - 1] ?? "ranked");
    return suppliers.some((e) => e !== edge && this.state.flow[e][1]) && "worst";
  }

  /**
   * @param {Move[]} walk each of which goes on from the last, with whatever excess it found there
   * @returns {Phrase}
   */
  #walk(walk) {
    const [{ v, amount }, { amount: arriving }] = [walk[0], walk[walk.length - 1]];
    const key = arriving === amount ? "say.walk" : "say.walk.changed";
    return [key, { v: this.#name(v), amount, way: this.#way(walk), arriving }];
  }

  /**
   * Who passed excess on, and where it all came to rest.
   * @param {Move[]} moves
   * @param {number} count
   * @returns {Phrase}
   */
  #summary(moves, count) {
    const movers = new Set(moves.map(({ v }) => v));
    /** @type {Map<number, string>} */
    const delivered = new Map();
    /** @type {Map<number, string>} */
    const held = new Map();
    for (const { w, amount } of moves) {
      if (this.picture.nodes[w].role !== "internal")
        delivered.set(w, sumOf(delivered.get(w) ?? "0", amount));
      else if (this.state.excess[w] !== "0") held.set(w, this.state.excess[w]);
    }
    /** @type {Phrase[]} */
    const places = [...delivered, ...held].map(([w, amount]) => [
      "say.place",
      { amount, w: this.#name(w) },
    ]);
    const names = listOf([...movers].map((v) => this.#name(v)));
    return ["say.summary", { names, movers: movers.size, count, places: listOf(places, 5) }];
  }

  /** @param {Move} move */
  #verb({ edge, forward }) {
    const stocks = forward ? this.scene.keeps : this.scene.draws;
    if (stocks.some(([, e]) => e === edge)) return forward ? "keeps" : "undraws";
    return forward ? "pushes" : "returns";
  }

  /** @param {number[]} edges */
  #edges(edges) {
    return { edges: listOf(edges.map((e) => edgeAsTyped(this.picture, e))), count: edges.length };
  }

  /** @param {Move[]} walk */
  #way(walk) {
    return wayName(this.picture, [walk[0].v, ...walk.map(({ w }) => w)]);
  }

  /** @param {number} v */
  #name(v) {
    return this.picture.nodes[v].label;
  }
}
