/** How the network and Γ look at one moment of a run, while a step is on show. */

import { t } from "../ui/words.js";
import { brief } from "./names.js";
import { subjectOf } from "./subject.js";

/** @import { Run } from "./run.js" */
/** @import { BoardLook } from "./board/content.js" */
/** @import { GammaLook, Look } from "./drawing/types.js" */
/** @import { Subject } from "./subject.js" */
/** @import { State } from "./types.js" */
/** @typedef {BoardLook & {gamma: GammaLook, queues: Record<"new" | "old", number[]>}} RunLook */

/** More lit edges than this would bury a vertex, so then its row on the board must tell. */
const MOST_BARRED = 4;

/**
 * The look keeps nothing that the run will change.
 * @param {Run} run
 * @param {boolean} [pointers] false in predict mode, where they would give answers away
 * @param {Subject} [subject] of the step on show, if that is more than the run's last event
 * @returns {RunLook}
 */
export function runLook(run, pointers = true, subject = subjectOf(run.scene, lastEvent(run))) {
  const { scene, state } = run;
  const queues = { new: run.queue("new"), old: run.queue("old") };
  const gamma = { ways: waysOf(state), excess: [...state.excess], halo: new Map(), rings: [] };
  if (run.atEnd) return { flow: scene.final ?? [...state.flow], gamma, queues };
  const { step, actor, choosing } = subject;
  const actors = actor === undefined ? [] : [actor];
  const closed = [...state.closed];
  // What a stuck vertex has to show is its whole list of customers.
  const tried = step.kind === "stuck" ? scene.picture.nodes[Number(actor)].customers : [];
  const isHidden = !pointers && step.kind === "active_shift";
  return {
    flow: [...state.flow],
    status: edgeStatus(state, pointers),
    closed,
    struck: closed,
    pointers: pointers
      ? { customers: new Set(state.active), suppliers: new Set(state.critical) }
      : undefined,
    halo: isHidden ? new Map() : halos(state, subject.edges),
    motion: motionOf(state, subject),
    tags: subject.tags,
    labels: isHidden ? undefined : barsOf(run, subject),
    badges: new Map(state.excess.flatMap((n, v) => (n === "0" ? [] : [[v, `+${brief(n)}`]]))),
    cells: tried.map((e) => [Number(actor), e, "now"]),
    rings: actors,
    ranksOf: choosing.length && !hasNoWay(subject) ? actor : null,
    choosing,
    acting: actors,
    joining: subject.joins ? new Set(subject.edges) : undefined,
    gamma: { ...gamma, halo: gammaHalos(state, subject), rings: actors },
    queues,
  };
}

/** @param {Run} run */
export function lastEvent({ position }) {
  return { from: position - 1, to: position };
}

/**
 * Each vertex's edge in Γ: forward along its active edge or, with none, back along its critical one.
 * @param {State} state
 */
function waysOf({ active, critical, gamma }) {
  return active.map((forward, v) => {
    const back = critical[v];
    if (forward !== null) return gamma[forward] > 0 ? forward : null;
    return back !== null && gamma[back] < 0 ? back : null;
  });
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
 * @param {State} state
 * @param {number[]} lit
 * @returns {NonNullable<Look["halo"]>}
 */
function halos({ tree, path }, lit) {
  /** @type {NonNullable<Look["halo"]>} */
  const halo = new Map();
  for (const [e, inTree] of tree.entries()) if (inTree) halo.set(e, "tree");
  for (const [e, onPath] of path.entries()) if (onPath) halo.set(e, "path");
  for (const e of lit) halo.set(e, "now");
  return halo;
}

/**
 * In Γ, the arrows that the step has made stand out too, and a path that joins a tree is that tree's.
 * @param {State} state
 * @param {Subject} subject
 */
function gammaHalos(state, { edges, entering, joins }) {
  const halo = halos(state, joins ? [] : edges);
  for (const e of entering) if (!halo.has(e)) halo.set(e, "entering");
  return halo;
}

/**
 * Which way flow moves on each edge of a step, or has moved along its cycle or its path to a tree.
 * @param {State} state
 * @param {Subject} subject
 * @returns {NonNullable<Look["motion"]>}
 */
function motionOf({ gamma }, { step, edges, joins, rises }) {
  return step.kind === "cycle" || joins ? new Map(edges.map((e) => [e, gamma[e] > 0])) : rises;
}

/** @param {Subject} subject */
function hasNoWay({ step: { kind, edges } }) {
  return kind === "stuck" || (kind === "active_shift" && !edges.length);
}

/**
 * Words in place of amounts, on the edges that a step closes or finds barred.
 * @param {Run} run
 * @param {Subject} subject
 * @returns {NonNullable<Look["labels"]>}
 */
function barsOf({ scene, state }, subject) {
  const { step, edges, actor } = subject;
  const tried = hasNoWay(subject) ? scene.picture.nodes[Number(actor)].customers : [];
  const left = step.kind === "active_shift" ? edges.slice(0, 1) : [];
  const barred =
    step.kind === "close" ? edges : tried.length && tried.length <= MOST_BARRED ? tried : left;
  return new Map(barred.map((e) => [e, t(state.closed[e] ? "label.closed" : "label.saturated")]));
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
 * @template {BoardLook} L
 * @param {Run} run
 * @param {L} look
 * @returns {L}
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
