/** How a market's two sides look at one step of a run. */

import { t } from "../ui/words.js";
import { joinsAgents, proposes } from "./board/content.js";
import { lastEvent } from "./looks.js";
import { brief, flowLabel } from "./names.js";
import { compareNumbers, sumOf } from "./numbers.js";
import { subjectOf } from "./subject.js";

/** @import { BoardLook } from "./board/content.js" */
/** @import { Picture } from "./drawing/types.js" */
/** @import { Run } from "./run.js" */
/** @import { Subject } from "./subject.js" */
/** @import { State } from "./types.js" */

/**
 * A look on a market's network, carried to its two sides. What happens at a terminal is shown at the
 * agent beside it, and on the pairs that this agent is in.
 * @template {BoardLook} L
 * @param {Run} run
 * @param {L} look
 * @param {Subject} [subject]
 * @returns {L}
 */
export function onTwoSides(run, look, subject = subjectOf(run.scene, lastEvent(run))) {
  const [{ picture, final }, { state, atEnd }, { step }] = [run.scene, run, subject];
  // The tables keep their rejections to the end, since those explain the matching.
  if (atEnd && final) return look;
  if (atEnd)
    return {
      ...look,
      struck: state.closed,
      badges: unmatched(picture, state),
      rowBadges: new Map(),
    };
  const { nodes } = picture;
  const { rings = [] } = look;
  const halo = new Map(
    [...(look.halo ?? [])].filter(([e, kind]) => kind !== "path" && joinsAgents(picture, e)),
  );
  if (!subject.edges.some((e) => joinsAgents(picture, e))) {
    for (const e of rings.flatMap((v) => nodes[v].suppliers))
      if (state.flow[e][1] && joinsAgents(picture, e)) halo.set(e, "now");
  }
  // A lit edge would look like a proposal. Who is next to be asked gets a fainter mark, and only the
  // ranking shows who is ruled out without having asked.
  const isListed = step.kind === "close" || step.kind === "active_shift";
  const unasked = step.edges.filter((e) => isListed && halo.has(e) && !state.flow[e][1]);
  for (const e of unasked) step.kind === "close" ? halo.delete(e) : halo.set(e, "path");
  const labels = new Map();
  for (const [e, kind] of isListed ? halo : []) {
    if (kind === "path") labels.set(e, t("label.market.next"));
    else if (kind === "now" && state.closed[e]) labels.set(e, t("label.market.closed"));
  }
  const waiting = [...(look.badges?.keys() ?? [])];
  const rowBadges = new Map(waiting.map((v) => [v, marketBadge(picture, state, v)]));
  const badges = new Map([...rowBadges, ...unmatched(picture, state)]);
  if (step.kind === "active_shift" && !proposes(picture, rings[0]))
    badges.set(rings[0], t("label.saturated"));
  return {
    ...look,
    // Only one of an agent's two rankings is drawn.
    choosing: look.choosing?.length ? ["suppliers", "customers"] : [],
    halo,
    cells: unasked.length ? unasked.map((e) => [rings[0], e, "now"]) : look.cells,
    badges,
    rowBadges,
    // A whole proposal, or a whole rejection, needs no number.
    tags: new Map([...subject.tags].filter(([, tag]) => !/^[+−]1( |$)/.test(tag))),
    labels,
  };
}

/**
 * A badge for each proposer that has given up with nothing.
 * @param {Picture} picture
 * @param {State} state
 */
function unmatched(picture, { flow }) {
  const left = picture.nodes.filter(
    ({ id, role, suppliers: [e] }) => role === "internal" && proposes(picture, id) && !flow[e][1],
  );
  return new Map(left.map(({ id }) => [id, t("result.market.none")]));
}

/**
 * What an agent with excess shows: a proposer its free places, and a receiver that it has a
 * new proposal or, if they are too many, its proposals over its quota.
 * @param {Picture} picture
 * @param {State} state
 * @param {number} v
 */
function marketBadge(picture, { excess, flow }, v) {
  if (proposes(picture, v))
    return t(excess[v] === "1" ? "badge.free" : "badge.free.some", { amount: brief(excess[v]) });
  const [e] = picture.nodes[v].customers;
  const [total, { capacity }] = [sumOf(flow[e][0], excess[v]), picture.edges[e]];
  return compareNumbers(total, capacity) === 1 ? flowLabel(total, capacity) : t("badge.new");
}
