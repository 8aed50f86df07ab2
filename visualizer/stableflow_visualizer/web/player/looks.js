/** How the network looks at one step of a run. */

import { t } from "../ui/words.js";
import { brief, otherEnd } from "./names.js";

/** @import { Run } from "./run.js" */
/** @import { BoardLook } from "./board/content.js" */
/** @import { Look, Picture, Side } from "./drawing/types.js" */
/** @import { State, Step } from "./types.js" */

/** @type {Record<string, Side>} the ranking by which a vertex decides each kind of step */
const DECIDED_BY = {
  push: "customers",
  active_shift: "customers",
  stuck: "customers",
  critical_shift: "suppliers",
  close: "suppliers",
  balance: "suppliers",
};

const JOINING = ["tree_built", "tree_merge"];
/** More lit edges than this would bury a vertex, so then its row on the board must tell. */
const MOST_BARRED = 4;

/**
 * @param {Step} step
 * @returns {Side[]} none for a cycle or a tree, where flow only passes through
 */
function choosing({ kind, rises }) {
  const act = kind === "tree_elimination" ? (rises?.[0] ? "push" : "balance") : kind;
  return act in DECIDED_BY ? [DECIDED_BY[act]] : [];
}

/**
 * The edges of a step. A shift of ẽ also has the one that it leaves, which is its cause.
 * @param {Step} step
 * @returns {number[]}
 */
export function litEdges({ kind, edges, patch }) {
  return kind === "active_shift" ? [patch.active?.[0][1], ...edges] : edges;
}

/**
 * @param {State} state
 * @param {boolean} pointers whether active and critical edges may be seen
 * @returns {NonNullable<Look["status"]>}
 */
function edgeStatus(state, pointers) {
  /** @type {NonNullable<Look["status"]>} */
  const status = new Map();
  if (pointers) for (const e of state.active) if (e !== null) status.set(e, "active");
  for (const [e, closed] of state.closed.entries()) if (closed) status.set(e, "closed");
  if (pointers) for (const e of state.critical) if (e !== null) status.set(e, "critical");
  return status;
}

/**
 * @param {Run} run
 * @returns {NonNullable<Look["halo"]>}
 */
function halos({ state, step }) {
  /** @type {NonNullable<Look["halo"]>} */
  const halo = new Map();
  for (const [e, inTree] of state.tree.entries()) if (inTree) halo.set(e, "tree");
  for (const [e, onPath] of state.path.entries()) if (onPath) halo.set(e, "path");
  for (const e of litEdges(step)) halo.set(e, "now");
  return halo;
}

/**
 * Whom a step is about: its vertex or, where a path has reached a terminal, the one it set out from.
 * @param {Picture} picture
 * @param {Step} step
 */
function actorOf(picture, { vertex, edges }) {
  if (vertex === undefined || picture.nodes[vertex].role === "internal") return vertex;
  return edges.reduceRight((v, e) => otherEnd(picture, e, v).id, vertex);
}

/**
 * Which way flow moves on each edge of a step, or has moved along its cycle or its path to a tree.
 * @param {Run} run
 * @returns {NonNullable<Look["motion"]>}
 */
function motionOf({ step, state }) {
  const { kind, edges, rises } = step;
  if (kind === "cycle" || JOINING.includes(kind))
    return new Map(edges.map((e) => [e, state.gamma[e] > 0]));
  return new Map(rises?.map((own, i) => [edges[i], own]));
}

/**
 * By how much each edge's flow changes. Those that limit a rotation say so.
 * @param {Step} step
 * @returns {NonNullable<Look["tags"]>}
 */
function tagsOf({ edges, rises = [], amount = "", tight }) {
  const tags = rises.map((own, i) => {
    const change = `${own ? "+" : "−"}${brief(amount)}`;
    const text = tight?.includes(edges[i])
      ? t(own ? "tag.fills" : "tag.empties", { change })
      : change;
    return /** @type {const} */ ([edges[i], text]);
  });
  return new Map(tags);
}

/** @param {Step} step */
function hasNoWay({ kind, edges }) {
  return kind === "stuck" || (kind === "active_shift" && !edges.length);
}

/**
 * Words in place of amounts, on the edges that a step closes or finds barred.
 * @param {Run} run
 * @returns {NonNullable<Look["labels"]>}
 */
function barsOf({ scene, state, step }) {
  const { kind, vertex, edges } = step;
  const tried = hasNoWay(step) ? scene.picture.nodes[Number(vertex)].customers : [];
  const left = kind === "active_shift" ? litEdges(step).slice(0, 1) : [];
  const barred =
    kind === "close" ? edges : tried.length && tried.length <= MOST_BARRED ? tried : left;
  return new Map(barred.map((e) => [e, t(state.closed[e] ? "label.closed" : "label.saturated")]));
}

/**
 * @param {Run} run
 * @param {boolean} [pointers] false in predict mode, where they would give answers away
 * @returns {BoardLook}
 */
export function runLook(run, pointers = true) {
  const { scene, state, step } = run;
  if (run.atEnd) return { flow: scene.final ?? state.flow };
  const vertex = actorOf(scene.picture, step);
  const actors = vertex === undefined ? [] : [vertex];
  const sides = choosing(step);
  // What a stuck vertex has to show is its whole list of customers.
  const tried = step.kind === "stuck" ? scene.picture.nodes[Number(vertex)].customers : [];
  const isHidden = !pointers && step.kind === "active_shift";
  return {
    flow: state.flow,
    status: edgeStatus(state, pointers),
    closed: state.closed,
    struck: state.closed,
    pointers: pointers
      ? { customers: new Set(state.active), suppliers: new Set(state.critical) }
      : undefined,
    halo: isHidden ? new Map() : halos(run),
    motion: motionOf(run),
    tags: tagsOf(step),
    labels: isHidden ? undefined : barsOf(run),
    badges: new Map(state.excess.flatMap((n, v) => (n === "0" ? [] : [[v, `+${brief(n)}`]]))),
    cells: tried.map((e) => [Number(vertex), e, "now"]),
    rings: actors,
    ranksOf: sides.length && !hasNoWay(step) ? vertex : null,
    choosing: sides,
    acting: actors,
    joining: JOINING.includes(step.kind) ? new Set(step.edges) : undefined,
  };
}

/**
 * At the end, the closed edges are why the flow is stable. A figure or the editor wants it bare.
 * @param {Run} run
 * @returns {Partial<BoardLook>}
 */
export function evidence({ atEnd, scene, state }) {
  return atEnd && !scene.final ? { closed: state.closed, struck: state.closed } : {};
}

/**
 * A look on the extended network, carried to the original one: the added edges become badges.
 * @param {Run} run
 * @param {BoardLook} look
 * @returns {BoardLook}
 */
export function onOriginal({ scene }, look) {
  const badges = new Map(look.badges);
  /** @type {(v: number, text: string) => void} */
  const add = (v, text) => void badges.set(v, [badges.get(v), text].filter(Boolean).join(", "));
  const halves = new Map(scene.halves);
  /** @type {(v: number) => number} A second half stands for the vertex that was split. */
  const own = (v) => halves.get(v) ?? v;
  for (const [v, text] of look.badges ?? []) if (own(v) !== v) add(own(v), text);
  const rowBadges = new Map(badges);
  for (const [key, pairs] of /** @type {const} */ ([
    ["badge.keeps", scene.keeps],
    ["badge.draws", scene.draws],
  ])) {
    for (const [v, e] of pairs) {
      const [amount] = look.flow[e];
      if (amount !== "0") add(v, t(key, { amount: brief(amount) }));
    }
  }
  const isShown = (/** @type {number} */ v) => v < (scene.original ?? scene.picture).nodes.length;
  const [ranksOf = null] = [look.ranksOf ?? []].flat().map(own).filter(isShown);
  return {
    ...look,
    badges,
    rowBadges,
    ranksOf,
    rings: look.rings?.map(own).filter(isShown),
    acting: look.acting?.map(own),
    cells: look.cells?.map(([v, e, mark]) => [own(v), e, mark]),
  };
}
