/** What the screen of all stable flows says of the flow on show, and of an edge. */

import { brief, edgeName, listed } from "../../player/names.js";
import { capitalized, say, t } from "../../ui/words.js";
import { cycleName } from "./comparison.js";
import { sentence, whoGains } from "./flow_frame.js";
import { areEqual } from "./lattice_choices.js";

/** @import { Context } from "./context.js" */
/** @import { StableFlows } from "./lattice_choices.js" */

const MOST_LISTED = 6;

/**
 * @param {Context} context
 * @param {StableFlows} flows
 */
export function aboutFlow(context, flows) {
  const { choice, reached, before } = flows.shown;
  if (flows.conflict) return `${capitalized(say(flows.conflict.text))}.`;
  if (!flows.overview.rotations.length) return sentence(context, "lattice.say.only");
  const gains = (/** @type {string} */ other) =>
    whoGains(context, { flow: reached.flow, before }, other);
  if (choice.rotation !== undefined)
    return (
      aboutRotation(context, flows, choice.rotation) +
      gains(sentence(context, "change.from.before"))
    );
  if (choice.goal === "fairest" && flows.isBound) return aboutBounds(context, flows);
  if (choice.goal)
    return (
      sentence(context, `goal.say.${choice.goal}`, reached.sums) +
      gains(sentence(context, "change.from.best"))
    );
  const number = (choice.cover?.[0] ?? 0) + 1;
  return aboutPicked(context, flows) + gains(sentence(context, "change.from.flow", { number }));
}

/**
 * What an edge carries over all stable flows.
 * @param {Context} context
 * @param {StableFlows} flows
 * @param {number} e
 */
export function aboutEdge(context, { overview }, e) {
  const [least, most] = overview.ranges[e];
  const values = { edge: edgeName(context.picture, e), least: brief(least), most: brief(most) };
  if (most === "0") return sentence(context, "range.never", values);
  const isAllOrNothing = context.picture.edges[e].quiet && most === "1" && /^[01]$/.test(least);
  const kind = least === most ? "fixed" : "varies";
  return t(isAllOrNothing ? `range.pair.${kind}` : `range.${kind}`, values);
}

/**
 * @param {Context} context
 * @param {StableFlows} flows
 */
function aboutBounds(context, { shown, bounds }) {
  const { sums } = shown.reached;
  const demands = Object.entries(bounds).flatMap(([kind, edges]) => {
    const names = edges.map((e) => edgeName(context.picture, e));
    return names.length ? t(`bounds.${kind}`, { edges: listed(names, MOST_LISTED) }) : [];
  });
  return sentence(context, "goal.say.within", { ...sums, bounds: demands.join("; ") });
}

/**
 * @param {Context} context
 * @param {StableFlows} flows
 * @param {number} rotation
 */
function aboutRotation(context, { overview, shown }, rotation) {
  const { choice, reached, before } = shown;
  const others = reached.applied.flatMap((amount, index) =>
    index !== rotation && amount !== choice.applied?.[index] ? `${index + 1}` : [],
  );
  const verb = reached.applied[rotation] === "0" ? "undone" : "applied";
  const cycle = overview.rotations[rotation];
  const told = t(others.length ? `rotation.${verb}.with` : `rotation.${verb}`, {
    number: rotation + 1,
    others: listed(others, MOST_LISTED),
  });
  if (areEqual(reached.flow, before)) return `${told} ${t("rotation.cancel")}`;
  if (others.length) return told;
  const moved = { cycle: cycleName(context.picture, cycle), amount: brief(cycle.amount) };
  return `${told} ${sentence(context, "rotation.moves", moved)}`;
}

/**
 * @param {Context} context
 * @param {StableFlows} flows
 */
function aboutPicked(context, { overview: { lattice, count }, shown: { choice, cycles }, picked }) {
  const number = picked[0] + 1;
  if (choice.cover && cycles) {
    return sentence(context, "lattice.say.rotation", {
      upper: choice.cover[0] + 1,
      lower: number,
      cycle: cycles.map((own) => cycleName(context.picture, own)).join("; "),
      amount: cycles[0].amount,
    });
  }
  if (number === 1) return sentence(context, "lattice.say.top", { number });
  const isBottom = count && !lattice?.covers.some(([upper]) => upper === picked[0]);
  return sentence(context, isBottom ? "lattice.say.bottom" : "lattice.say.flow", { number });
}
