/** Where the run of an edited network first differs from the run before, and what happens there. */

import { brief, edgeName, listed } from "../../player/names.js";
import { t } from "../../ui/words.js";
import { identities } from "./changes.js";

/** @import { Scene, Step } from "../../player/types.js" */
/** @import { Standing } from "./changes.js" */

const MOST_NAMES = 4;
/** A market has its own words for these, and others where the edge leads to its source or sink. */
const OF_TWO_AGENTS = ["push", "balance", "active_shift", "critical_shift", "close"];

/**
 * Two steps agree if the same vertex does the same, on the same edges and to the same amounts.
 * @param {Standing} before
 * @param {Standing} now
 * @param {number} [most] how many steps to look at
 * @returns {{agreed: number, parts: boolean}} how many steps are known to agree, and whether the
 *   next is known not to. Nothing is known beyond the point where either run is cut.
 */
export function agreement(before, now, most = Infinity) {
  const [old, steps] = [before.scene.steps, now.scene.steps.slice(0, most)];
  const [oldFacts, facts] = [factsOf(before), factsOf(now)];
  for (const [i, step] of steps.entries()) {
    if (step.kind === "limit" || old[i].kind === "limit") return { agreed: i, parts: false };
    if (step !== old[i] && facts(step) !== oldFacts(old[i])) return { agreed: i, parts: true };
  }
  return { agreed: steps.length, parts: false };
}

/**
 * @param {Standing} standing
 * @returns {(step: Step) => string}
 */
function factsOf({ scene, origins }) {
  const { vertices, edges } = identities(scene.picture, origins);
  return ({ kind, vertex, edges: own, patch }) => {
    const amounts = patch.flow?.map(([e, , [amount]]) => `${edges[e]}\n${amount}`) ?? [];
    const touched = own.map((e) => edges[e]);
    return [kind, vertices[vertex ?? -1], ...touched.sort(), ...amounts.sort()].join("\r");
  };
}

/**
 * @param {Standing} before
 * @param {Standing} now
 * @param {number} step at which they part
 */
export function partingSentence(before, now, step) {
  const [was, is] =
    step === 0 ? startClauses(before, now) : [before, now].map(({ scene }) => clause(scene, step));
  if (was !== is) return t("parting.sentence", { step, was, now: is });
  // The same move, on an edge that had another amount or is of another round.
  return t("parting.sentence.alike", { step, now: is });
}

/**
 * The start is told by the first offer of a source that differs.
 * @param {Standing} before
 * @param {Standing} now
 */
function startClauses(before, now) {
  const offers = [before, now].map(({ scene, origins }) => {
    const { edges } = identities(scene.picture, origins);
    const { flow = [] } = scene.steps[0].patch;
    return new Map(flow.map(([e, , [amount]]) => [edges[e], { scene, e, amount }]));
  });
  const keys = offers.flatMap((own) => [...own.keys()]);
  const key = keys.find((own) => offers[0].get(own)?.amount !== offers[1].get(own)?.amount) ?? "";
  const known = offers[1].get(key) ?? offers[0].get(key);
  if (!known) return ["", ""];
  const { nodes, edges } = known.scene.picture;
  const [u, w] = [edges[known.e].from, edges[known.e].to].map((v) => nodes[v].label);
  return offers.map((own) => {
    const amount = brief(own.get(key)?.amount ?? "0");
    return t(now.scene.isMarket ? "parting.market.start" : "parting.start", { u, w, amount });
  });
}

/**
 * A step in a few words, which can stand in quotes.
 * @param {Scene} scene
 * @param {number} position
 */
function clause({ picture, steps, isMarket }, position) {
  const { kind, vertex = -1, edges, amount = "0", rises } = steps[position];
  const others = edges.map((e) => {
    const { from, to } = picture.edges[e];
    return picture.nodes[from === vertex ? to : from];
  });
  /** @type {string} */
  let act = kind === "tree_elimination" ? (rises?.[0] ? "push" : "balance") : kind;
  if (act === "tree_merge") act = "tree_built";
  if (act.endsWith("_shift") && !edges.length) act = "stuck";
  const values = {
    v: picture.nodes[vertex]?.label ?? "",
    w: listed(
      others.map(({ label }) => label),
      MOST_NAMES,
    ),
    way: listed(
      edges.map((e) => edgeName(picture, e)),
      MOST_NAMES,
    ),
    amount: brief(amount),
  };
  if (!isMarket || !OF_TWO_AGENTS.includes(act)) return t(`parting.${act}`, values);
  const partner = others[0]?.side ? "" : ".alone";
  const counted =
    amount !== "1" && (act === "push" || act === "balance") ? ` (${values.amount})` : "";
  return t(`parting.market.${act}${partner}`, values) + counted;
}
