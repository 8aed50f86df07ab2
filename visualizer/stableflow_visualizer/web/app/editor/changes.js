/** How the final flow of an edited network differs from the one before, and who gained by it. */

import { joinsAgents, proposes } from "../../player/board/content.js";
import { otherEnd } from "../../player/names.js";
import { compareNumbers, sumOf } from "../../player/numbers.js";
import { endsOf } from "./naming.js";

/** @import { Picture, Vertex } from "../../player/drawing/types.js" */
/** @import { Scene } from "../../player/types.js" */
/** @import { Origins } from "../history.js" */
/** @typedef {{scene: Scene, origins: Origins}} Standing a network's run, and what its vertices were first called */
/**
 * @typedef {object} Changes
 * @property {Map<number, string>} was what each edge carried, if its flow has changed; the largest change first
 * @property {{tail: string, head: string, was: string}[]} gone deleted edges that carried something
 * @property {Fortune[]} fortunes in a market, each agent whose partners have changed
 */
/** @typedef {{name: string, was: string, now: string}} Deal what an agent has of one partner */
/** @typedef {{vertex: number, trend: "gains" | "loses" | "mixed", more: Deal[], less: Deal[]}} Fortune */

/** @param {Scene} scene */
export function usersPicture(scene) {
  return scene.original ?? scene.picture;
}

/**
 * A text for each vertex and each edge, which stays the same through any edit that keeps it.
 * @param {Picture} picture
 * @param {Origins} origins
 */
export function identities({ nodes, edges }, origins) {
  /** @type {(node: Vertex) => string} */
  const identity = ({ label, halfOf }) =>
    halfOf === undefined ? (origins.get(label) ?? label) : `${identity(nodes[halfOf])}\t″`;
  const vertices = nodes.map(identity);
  return { vertices, edges: edges.map(({ from, to }) => `${vertices[from]}\n${vertices[to]}`) };
}

/**
 * @param {Standing} before
 * @param {Standing} now
 * @returns {Changes}
 */
export function changesOfFlow(before, now) {
  const [old, picture] = [usersPicture(before.scene), usersPicture(now.scene)];
  const [oldKeys, keys] = [identities(old, before.origins), identities(picture, now.origins)];
  const oldFlow = before.scene.outcome.flow;
  const left = new Map(oldKeys.edges.map((key, e) => [key, e]));
  /** @type {{e: number, amount: string, size: number}[]} */
  const changed = [];
  for (const [e, key] of keys.edges.entries()) {
    const amount = oldFlow[left.get(key) ?? -1]?.[0] ?? "0";
    left.delete(key);
    const [own] = now.scene.outcome.flow[e];
    if (amount !== own) changed.push({ e, amount, size: Math.abs(roughly(own) - roughly(amount)) });
  }
  const was = new Map(changed.sort((a, b) => b.size - a.size).map(({ e, amount }) => [e, amount]));
  const names = new Map(keys.vertices.map((key, v) => [key, picture.nodes[v].label]));
  const called = (/** @type {number} */ v) => names.get(oldKeys.vertices[v]) ?? old.nodes[v].label;
  const gone = [...left.values()]
    .filter((e) => oldFlow[e][1] && (!now.scene.isMarket || joinsAgents(old, e)))
    .map((e) => ({
      tail: called(old.edges[e].from),
      head: called(old.edges[e].to),
      was: oldFlow[e][0],
    }));
  return { was, gone, fortunes: now.scene.isMarket ? fortunes(now.scene, was, gone) : [] };
}

/** @param {string} amount */
function roughly(amount) {
  const [top, bottom = 1] = amount.split("/").map(Number);
  return top / bottom;
}

/**
 * Each agent judges by its ranking as it is now, and whom that leaves out comes last.
 * @param {Scene} scene
 * @param {Changes["was"]} was
 * @param {Changes["gone"]} gone
 * @returns {Fortune[]}
 */
function fortunes({ picture, outcome }, was, gone) {
  /** @type {Map<string, Deal[]>} */
  const dealsOf = new Map(picture.nodes.map(({ label }) => [label, []]));
  const changed = [...was]
    .filter(([e]) => joinsAgents(picture, e))
    .map(([e, amount]) => ({ ...endsOf(picture, e), was: amount, now: outcome.flow[e][0] }));
  for (const { tail, head, ...amounts } of [...changed, ...gone]) {
    dealsOf.get(tail)?.push({ now: "0", ...amounts, name: head });
    dealsOf.get(head)?.push({ now: "0", ...amounts, name: tail });
  }
  return picture.nodes.flatMap((agent) => {
    const deals = dealsOf.get(agent.label) ?? [];
    if (!deals.length) return [];
    const ranking = rankingOf(picture, agent);
    const rank = (/** @type {Deal} */ { name }) => ranking.indexOf(name) + 1 || ranking.length + 1;
    deals.sort((a, b) => rank(a) - rank(b));
    const [more, less] = [1, -1].map((sign) =>
      deals.filter((deal) => compareNumbers(deal.now, deal.was) === sign),
    );
    return { vertex: agent.id, trend: trendOf(deals), more, less };
  });
}

/**
 * @param {Picture} picture
 * @param {Vertex} agent
 */
function rankingOf(picture, { id, choices, customers, suppliers }) {
  const edges = proposes(picture, id) ? customers : suppliers;
  const chosen =
    choices?.map((v) => picture.nodes[v]) ?? edges.map((e) => otherEnd(picture, e, id));
  return chosen.map(({ label }) => label);
}

/**
 * An agent gains if, however far down its ranking one counts, it has at least as much as before.
 * @param {Deal[]} deals best first
 * @returns {Fortune["trend"]}
 */
function trendOf(deals) {
  let [was, now] = ["0", "0"];
  const signs = deals.map((deal) => {
    [was, now] = [sumOf(was, deal.was), sumOf(now, deal.now)];
    return compareNumbers(now, was);
  });
  if (!signs.includes(-1)) return "gains";
  return signs.includes(1) ? "mixed" : "loses";
}
