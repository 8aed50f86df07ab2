/** What a step is about. An event, an operation and an iteration are all a range of events. */

import { t } from "../ui/words.js";
import { brief, otherEnd } from "./names.js";
import { compareNumbers, differenceOf } from "./numbers.js";

/** @import { Picture, Side } from "./drawing/types.js" */
/** @import { Range } from "./stepping.js" */
/** @import { Scene, Step } from "./types.js" */
/**
 * @typedef {object} Subject the events of a range that move flow or, if none does, its last
 * @property {Step} step the first of them
 * @property {number | undefined} actor who begins
 * @property {Side[]} choosing the ranking that decides them, if they are one vertex's choice
 * @property {number[]} edges to light
 * @property {Map<number, boolean>} rises whether each edge's flow rises, all told
 * @property {Map<number, string>} tags by how much
 * @property {number[]} entering the edges that enter Γ in the range
 * @property {boolean} joins whether `edges` are a path that joins a tree
 */

/** @type {Record<string, Side>} the ranking by which a vertex decides each kind of event */
const DECIDED_BY = {
  push: "customers",
  active_shift: "customers",
  stuck: "customers",
  critical_shift: "suppliers",
  close: "suppliers",
  balance: "suppliers",
};
const JOINING = ["tree_built", "tree_merge"];

/**
 * @param {Scene} scene
 * @param {Range} range
 * @returns {Subject}
 */
export function subjectOf({ picture, steps }, { from, to }) {
  const events = steps.slice(from + 1, to + 1);
  const moves = events.filter(({ rises }) => rises);
  const own = moves.length ? moves : events.slice(-1);
  const [step] = own;
  const isOneChoice = own.every(({ vertex, kind }) => vertex === step.vertex && kind === step.kind);
  const changes = events.flatMap(({ kind, patch }) =>
    kind === "start" ? [] : (patch.gamma ?? []),
  );
  return {
    step,
    actor: actorOf(picture, step),
    choosing: isOneChoice ? choosing(step) : [],
    edges: [...new Set(own.flatMap(litEdges))],
    ...flowChanges(moves),
    entering: changes.flatMap(([e, , side]) => (side ? e : [])),
    joins: JOINING.includes(step.kind),
  };
}

/**
 * @param {Step} step
 * @returns {Side[]} none for a cycle or a tree, where flow only passes through
 */
function choosing({ kind, rises }) {
  const act = kind === "tree_elimination" ? (rises?.[0] ? "push" : "balance") : kind;
  return act in DECIDED_BY ? [DECIDED_BY[act]] : [];
}

/**
 * The edges of an event. A shift of ẽ also has the one that it leaves, which is its cause.
 * @param {Step} step
 * @returns {number[]}
 */
function litEdges({ kind, edges, patch }) {
  return kind === "active_shift" ? [patch.active?.[0][1], ...edges] : edges;
}

/**
 * An event's vertex or, where a path has reached a terminal, the one it set out from.
 * @param {Picture} picture
 * @param {Step} step
 */
function actorOf(picture, { vertex, edges }) {
  if (vertex === undefined || picture.nodes[vertex].role === "internal") return vertex;
  return edges.reduceRight((v, e) => otherEnd(picture, e, v).id, vertex);
}

/**
 * How each edge's flow differs after some events. Those that limit a rotation say so.
 * @param {Step[]} moves
 */
function flowChanges(moves) {
  /** @type {Map<number, [string, string]>} */
  const amounts = new Map();
  for (const { patch } of moves)
    for (const [e, [before], [after]] of patch.flow ?? [])
      amounts.set(e, [amounts.get(e)?.[0] ?? before, after]);
  const tight = new Set(moves.flatMap((step) => step.tight ?? []));
  /** @type {Pick<Subject, "rises" | "tags">} */
  const { rises, tags } = { rises: new Map(), tags: new Map() };
  for (const [e, [before, after]] of amounts) {
    if (before === after) continue;
    const isRise = compareNumbers(after, before) === 1;
    const [more, less] = isRise ? [after, before] : [before, after];
    const change = `${isRise ? "+" : "−"}${brief(differenceOf(more, less))}`;
    rises.set(e, isRise);
    tags.set(e, tight.has(e) ? t(isRise ? "tag.fills" : "tag.empties", { change }) : change);
  }
  return { rises, tags };
}
