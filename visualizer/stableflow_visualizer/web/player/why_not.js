/**
 * "Why not?": why an edge blocks nothing. Who is offered more, and by which edge, was found by the
 * checker's search; the rest is read off the two rankings.
 */

import { listed, otherEnd, worded } from "./names.js";

/** @import { Phrase } from "../ui/words.js" */
/** @import { BoardLook } from "./board/content.js" */
/** @import { Picture } from "./drawing/types.js" */
/** @import { Run } from "./run.js" */
/** @import { State } from "./types.js" */
/** @typedef {Pick<State, "flow" | "offer" | "excess" | "closed">} Moment */
/**
 * @typedef {object} Answer
 * @property {Phrase[]} say
 * @property {number[]} walk the offer that travels the edge, from its start; empty if none does
 * @property {[number, number][]} cited the cells that explain it: a vertex, and an edge that it uses
 */

const MOST_NAMES = 5;

/**
 * The state on screen. At the end of a run that was cut, that is the final flow.
 * @param {Run} run
 * @returns {Moment}
 */
export function momentOf({ scene: { final, finalOffer }, state, atEnd }) {
  if (!atEnd || !final || !finalOffer) return state;
  return {
    flow: final,
    offer: finalOffer,
    excess: finalOffer.map(() => "0"),
    closed: final.map(() => true),
  };
}

/**
 * The edges in use that a ranking puts above an edge, and those that it puts below.
 * @param {Moment} moment
 * @param {number[]} ranking
 * @param {number} e
 */
function inUse({ flow }, ranking, e) {
  const rank = ranking.indexOf(e);
  const used = (/** @type {number} */ other) => flow[other][1] > 0;
  return {
    better: ranking.slice(0, rank).filter(used),
    worse: ranking.slice(rank + 1).filter(used),
  };
}

/**
 * @param {Picture} picture
 * @param {Moment} moment
 * @param {number} e an edge with room
 */
function offerAlong(picture, moment, e) {
  const walk = [e];
  for (;;) {
    const { id, role, customers } = picture.nodes[picture.edges[walk[0]].from];
    if (role === "source" || inUse(moment, customers, walk[0]).worse.length) return walk;
    const before = moment.offer[id];
    if (before === null) return [];
    walk.unshift(before);
  }
}

/**
 * The edges on which a vertex could sell more.
 * @param {Picture} picture
 * @param {Moment} moment
 * @param {number} v
 */
function withRoom({ nodes, edges }, { flow }, v) {
  return nodes[v].customers.filter((e) => flow[e][1] < 1 && edges[e].capacity !== "0");
}

/**
 * The edges that an offer could travel after it has reached a vertex, the nearest first.
 * @param {Picture} picture
 * @param {Moment} moment
 * @param {number} v
 */
function edgesOnward(picture, moment, v) {
  const reached = new Set([v]);
  const onward = [];
  for (const u of reached) {
    for (const e of withRoom(picture, moment, u)) {
      onward.push(e);
      reached.add(picture.edges[e].to);
    }
  }
  return onward;
}

/**
 * @param {Picture} picture
 * @param {Moment} moment of a stable preflow
 * @param {number} e
 * @param {string[]} called each vertex's name. An answer repeats them, so long ones are shortened
 * @returns {Answer}
 */
export function whyNot(picture, moment, e, called) {
  const { from, to, capacity } = picture.edges[e];
  const [seller, buyer] = [picture.nodes[from], picture.nodes[to]];
  const values = { u: called[from], v: called[to], edge: `${called[from]}→${called[to]}` };
  /** @type {Answer} */
  const answer = { say: [], walk: [], cited: [] };
  /** @type {(key: string, owner?: number, edges?: number[], more?: Record<string, string>) => Answer} */
  const add = (key, owner = from, edges = [], more = {}) => {
    const names = edges.map((own) => called[otherEnd(picture, own, owner).id]);
    const phrase = worded(`why.${key}`, picture.twoSided);
    answer.say.push([phrase, { ...values, names: listed(names, MOST_NAMES), ...more }]);
    answer.cited.push(...edges.map((own) => /** @type {[number, number]} */ ([owner, own])));
    return answer;
  };
  const isDoomed = picture.twoSided && moment.closed[e] && moment.excess[to] !== "0";
  if (capacity !== "0" && moment.flow[e][1] === 1) return add(isDoomed ? "doomed" : "saturated");
  add("title");
  if (capacity === "0") return add("no_capacity");
  if (capacity === "∞" && seller.role === "source" && !moment.closed[e]) return add("unbounded");

  answer.walk = offerAlong(picture, moment, e);
  const sells = inUse(moment, seller.customers, e);
  const buys = inUse(moment, buyer.suppliers, e);
  const isOffered = answer.walk.length > 0;
  if (seller.role === "source") add("seller.source");
  else if (sells.worse.length) add("seller.would_swap", from, sells.worse.slice(-1));
  else if (isOffered) {
    const origin = called[picture.edges[answer.walk[0]].from];
    add("seller.offered", from, [], { origin });
  } else if (moment.excess[from] !== "0")
    add(moment.closed[e] ? "seller.refused" : "seller.not_yet");
  else add(sells.better.length ? "seller.prefers" : "seller.idle", from, sells.better);

  const hasRoom = withRoom(picture, moment, to).length > 0;
  const isWanted = buyer.role === "sink" || buys.worse.length > 0 || (picture.twoSided && hasRoom);
  if (isWanted) return add("buyer.would_take");
  if (buys.better.length) add("buyer.prefers", to, buys.better);
  else add(moment.flow[e][1] || picture.twoSided ? "buyer.content" : "buyer.idle");
  if (!isOffered || picture.twoSided) return answer;
  if (!hasRoom) return add("further.no_room");

  const onward = edgesOnward(picture, moment, to);
  const preferred = (/** @type {number} */ own) =>
    inUse(moment, picture.nodes[picture.edges[own].to].suppliers, own).better;
  const refused = onward.find((own) => own !== e && preferred(own).length);
  if (refused === undefined) return add("further.nobody");
  const ends = picture.edges[refused];
  const [u, v] = [called[ends.from], called[ends.to]];
  add("further.prefers", ends.to, preferred(refused), { u, v });
  return onward.length > 1 ? add("further.others") : answer;
}

/**
 * Why an agent cannot have those in a gap of its ranking.
 * @param {Picture} picture
 * @param {number} v
 * @param {number} gap
 * @returns {Phrase[]}
 */
export function whyNoPair({ nodes }, v, gap) {
  const { count = 0, first = [] } = nodes[v].gaps?.[gap] ?? {};
  const names = [...first.map((w) => nodes[w].label), ...(count > first.length ? ["…"] : [])];
  return [
    [count === 1 ? "why.gap" : "why.gap.several", { u: nodes[v].label, names: names.join(", ") }],
  ];
}

/**
 * What an answer lights, in place of the step.
 * @param {Picture} picture
 * @param {number} e
 * @param {Answer} answer
 * @returns {Partial<BoardLook>}
 */
export function answerLook(picture, e, { walk, cited }) {
  const { from, to } = picture.edges[e];
  /** @type {NonNullable<BoardLook["halo"]>} */
  const halo = new Map([...walk, ...cited.map(([, own]) => own)].map((own) => [own, "path"]));
  // Whoever refuses comes first.
  const rings = (walk.length ? [to, from] : [from, to]).filter(
    (v) => picture.nodes[v].role === "internal",
  );
  return {
    halo: halo.set(e, "now"),
    rings,
    acting: rings,
    ranksOf: rings[0] ?? null,
    cells: cited.map(([v, own]) => [v, own, "reason"]),
    motion: new Map(),
    tags: new Map(),
  };
}
