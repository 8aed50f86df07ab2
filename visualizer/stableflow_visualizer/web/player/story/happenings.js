/** What happened in a step of any size, as facts. The words for them are chosen elsewhere. */

import { otherEnd } from "../names.js";
import { sumOf } from "../numbers.js";

/** @import { Picture } from "../drawing/types.js" */
/** @import { Run } from "../run.js" */
/** @import { State, Step } from "../types.js" */
/**
 * All that `v` sent to `w` along one edge.
 * @typedef {{v: number, w: number, edge: number, amount: string, forward: boolean}} Move
 */
/**
 * What became of an edge. An edge that is `filled` is saturated, and still in Γ for one more event.
 * @typedef {"filled" | "saturated" | "freed" | "closed_freed" | "closed_critical" | "critical"
 *   | "closed_active" | "closed" | "active"} Fate
 */
/**
 * @typedef {object} Happenings
 * @property {Move[]} moves pushes and returns, in the order in which their edges were first used
 * @property {number} moveCount more than there are `moves`, if excess went round in laps
 * @property {Move[]} eliminations the moves that empty the trees, which come last
 * @property {{kind: string, way: number[]} | null} tree a path that, at last, began or joined one
 * @property {{way: number[], isNew: boolean, amount?: string, falling: number[]} | null} cycle with
 *   a rotation's amount, and the edges that lose it
 * @property {number | null} actor the vertex whose turn it is, if the step lies within one turn
 * @property {"new" | "old" | null} list from which the actor has just been taken
 * @property {string | null} stuckWith the excess with which the actor moved to Old
 * @property {number[]} stuck all who moved to Old
 * @property {Map<Fate, number[]>} fates
 * @property {number[]} leftWithoutWay vertices that have lost their last active edge
 */

/** @type {Fate[]} causes before their effects */
const FATES = [
  "filled",
  "saturated",
  "freed",
  "closed_freed",
  "closed_critical",
  "critical",
  "closed_active",
  "closed",
  "active",
];

/**
 * @param {Run} run at the step's last event
 * @param {number} from the event before its first
 * @returns {Happenings}
 */
export function happenings(run, from) {
  const { picture, steps } = run.scene;
  const events = steps.slice(from + 1, run.position + 1);
  /** @type {(...kinds: string[]) => Step[]} */
  const only = (...kinds) => events.filter(({ kind }) => kinds.includes(kind));
  const moving = only("push", "balance");
  const [found, rotation] = [only("cycle")[0], only("rotation")[0]];
  const circling = found ?? rotation;
  const turn = only("push", "balance", "stuck", "tree_elimination");
  const isOneTurn = turn.length > 0 && turn[0].operation === turn.at(-1)?.operation;
  return {
    moves: totals(picture, moving),
    moveCount: moving.length,
    eliminations: totals(picture, only("tree_elimination")),
    tree: joining(picture, run.step),
    cycle: circling && {
      falling: rotation?.edges.filter((_, i) => !rotation.rises?.[i]) ?? [],
      way: wayFrom(picture, Number(circling.vertex), circling.edges),
      isNew: Boolean(found),
      amount: rotation?.amount,
    },
    actor: isOneTurn ? Number(turn[0].vertex) : null,
    list: isOneTurn ? listServed(run, from, turn[0]) : null,
    stuckWith: isOneTurn ? stuckWith(run.state, turn) : null,
    stuck: only("stuck").map(({ vertex }) => Number(vertex)),
    fates: fates(run.state, events),
    leftWithoutWay: only("active_shift").flatMap(({ vertex, edges }) =>
      edges.length ? [] : Number(vertex),
    ),
  };
}

/**
 * @param {Picture} picture
 * @param {Step[]} events each of which moves flow on one edge
 * @returns {Move[]}
 */
function totals(picture, events) {
  /** @type {Map<string, Move>} */
  const moves = new Map();
  for (const { vertex, edges, amount = "0", rises } of events) {
    const [v, edge] = [Number(vertex), edges[0]];
    const key = `${v} ${edge}`;
    const earlier = moves.get(key);
    if (earlier) earlier.amount = sumOf(earlier.amount, amount);
    else {
      const w = otherEnd(picture, edge, v).id;
      moves.set(key, { v, w, edge, amount, forward: Boolean(rises?.[0]) });
    }
  }
  return [...moves.values()];
}

/**
 * @param {Picture} picture
 * @param {Step} event
 * @returns {Happenings["tree"]}
 */
function joining(picture, { kind, vertex, edges }) {
  if (kind !== "tree_built" && kind !== "tree_merge") return null;
  return { kind, way: wayFrom(picture, Number(vertex), edges.toReversed()).reverse() };
}

/**
 * The vertices that one passes from `start`, taking each edge in either direction.
 * @param {Picture} picture
 * @param {number} start
 * @param {number[]} edges
 */
function wayFrom(picture, start, edges) {
  const way = [start];
  for (const e of edges) way.push(otherEnd(picture, e, way[way.length - 1]).id);
  return way;
}

/**
 * The list is worth naming where the turn does not simply follow from the last one: Basic works
 * through New until it is empty, and Modified follows the excess until a path or Γ comes to an end.
 * @param {Run} run
 * @param {number} from
 * @param {Step} first the turn's first move, or its move to Old
 * @returns {Happenings["list"]}
 */
function listServed({ scene: { steps, algorithm } }, from, first) {
  const before = steps[from];
  if (before.operation === first.operation || first.kind === "tree_elimination") return null;
  const list = first.kind === "balance" ? "old" : "new";
  if (algorithm === "basic") return list === "old" ? list : null;
  const isFollowed = before.iteration === first.iteration && before.phase !== "trees";
  return isFollowed ? null : list;
}

/**
 * @param {State} state after the turn
 * @param {Step[]} turn its moves, and its move to Old
 */
function stuckWith(state, turn) {
  const at = turn.findIndex(({ kind }) => kind === "stuck");
  if (at < 0) return null;
  const v = Number(turn[at].vertex);
  const nextChange = turn[at + 1]?.patch.excess?.find(([u]) => u === v);
  return nextChange ? nextChange[1] : state.excess[v];
}

/**
 * @param {State} state after the events
 * @param {Step[]} events
 * @returns {Map<Fate, number[]>}
 */
function fates(state, events) {
  /** @type {(part: keyof State) => Set<number>} */
  const changed = (part) =>
    new Set(events.flatMap(({ patch }) => patch[part] ?? []).map(([e]) => e));
  const [moved, closed, inGamma] = [changed("flow"), changed("closed"), changed("gamma")];
  /** @type {(e: number) => Fate | null} */
  const fateOf = (e) => {
    if (!inGamma.has(e)) return closed.has(e) ? "closed" : state.flow[e][1] === 1 ? "filled" : null;
    if (state.gamma[e] > 0) return "active";
    if (state.gamma[e] < 0) return closed.has(e) ? "closed_critical" : "critical";
    if (!state.closed[e]) return "saturated";
    if (moved.has(e) && !state.flow[e][1]) return closed.has(e) ? "closed_freed" : "freed";
    return "closed_active";
  };
  const edges = [...new Set([...inGamma, ...closed, ...moved])];
  const groups = FATES.map(
    (fate) => /** @type {const} */ ([fate, edges.filter((e) => fateOf(e) === fate)]),
  );
  return new Map(groups.filter(([, own]) => own.length));
}
