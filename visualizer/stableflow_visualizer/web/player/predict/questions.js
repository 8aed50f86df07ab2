/** The questions that a step answers, and why a wrong answer is wrong. All of it is read off the trace. */

import { edgeName, otherEnd, worded } from "../names.js";
import { compareNumbers } from "../numbers.js";

/** @import { Run } from "../run.js" */
/** @import { Phrase } from "../../ui/words.js" */
/** @import { Scene, Step } from "../types.js" */
/** @typedef {"push" | "return" | "amount" | "close" | "bottleneck"} Topic */
/** @typedef {[string, Record<string, string>]} Fault a catalogue key with its values */
/**
 * @typedef {object} Question
 * @property {string} id
 * @property {Topic} topic
 * @property {number} at the step that answers it
 * @property {Step} step
 * @property {number} vertex
 * @property {number[]} choices edges, in an order that tells nothing; none if a number is wanted
 */

/** @type {Topic[]} */
export const TOPICS = ["push", "return", "amount", "close", "bottleneck"];
/** After so many wrong tries, the answer is shown. */
export const TRIES = 2;

/**
 * @param {Scene} scene
 * @param {string[]} [topics]
 */
export function questionsOf(scene, topics) {
  return scene.steps.flatMap((_, at) => questionsAt(scene, at, topics));
}

/**
 * A choice among one edge is no question, nor is the amount of a market's single proposal.
 * @param {Scene} scene
 * @param {number} at
 * @param {string[]} [topics]
 * @returns {Question[]}
 */
export function questionsAt({ steps, picture, isMarket }, at, topics = TOPICS) {
  const step = steps[at];
  const { vertex, kind } = step;
  if (vertex === undefined) return [];
  const { suppliers, customers } = picture.nodes[vertex];
  const justChosen =
    steps[at - 1].operation === step.operation &&
    ["close", "active_closed"].includes(steps[at - 1].line);
  /** @type {Record<string, [Topic, number[]?][]>} */
  const asked = {
    push: [["push", customers], ["amount"]],
    critical_shift: [["return", suppliers]],
    close: [["close", suppliers]],
    balance: justChosen ? [["amount"]] : [["return", suppliers], ["amount"]],
    tree_elimination: [["amount"]],
    rotation: [["bottleneck"]],
  };
  const isOneSeat = isMarket && step.amount === "1";
  const byName = (/** @type {number} */ a, /** @type {number} */ b) => {
    return otherEnd(picture, a, vertex).label.localeCompare(otherEnd(picture, b, vertex).label);
  };
  return (asked[kind] ?? [])
    .filter(([topic]) => topics.includes(topic))
    .filter(([topic, edges]) => (edges ? edges.length > 1 : topic !== "amount" || !isOneSeat))
    .map(([topic, edges = []]) => ({
      id: `${at} ${topic}`,
      topic,
      at,
      step,
      vertex,
      choices: edges.toSorted(byName),
    }));
}

/**
 * @param {Run} run one step before the answer
 * @param {Question} question
 * @returns {Phrase}
 */
export function wording(
  { scene: { picture, steps, isMarket }, state },
  { topic, step, vertex, at },
) {
  const values = { v: picture.nodes[vertex].label, held: state.excess[vertex] };
  // A closing is asked about after the critical edge has been chosen.
  const [e] = (topic === "close" ? steps[at - 1] : step).edges;
  const edge = { edge: edgeName(picture, e), w: otherEnd(picture, e, vertex).label };
  const isHeld = isMarket && picture.nodes[picture.edges[e].to].role === "sink";
  const move = !step.rises?.[0] ? "return" : isHeld ? "hold" : "push";
  const key = topic === "amount" ? `amount.${move}` : topic;
  return [worded(`ask.${key}`, isMarket), { ...values, ...edge }];
}

/**
 * @param {Run} run
 * @param {Question} question
 */
export function solution({ scene: { picture, isMarket } }, { choices, step, vertex }) {
  if (!choices.length) return String(step.amount);
  return step.edges
    .map((e) => (isMarket ? otherEnd(picture, e, vertex).label : edgeName(picture, e)))
    .join(", ");
}

/**
 * @param {Run} run
 * @param {Question} question
 * @param {number[]} edges
 * @returns {Fault | null} null if the answer is right
 */
export function faultOfEdges(
  { scene: { picture }, state },
  { topic, step, vertex, choices },
  edges,
) {
  const v = picture.nodes[vertex].label;
  if (topic === "bottleneck") {
    if (step.tight?.includes(edges[0])) return null;
    return [
      step.edges.includes(edges[0]) ? "wrong.has_room" : "wrong.off_cycle",
      { edge: edgeName(picture, edges[0]) },
    ];
  }
  const e = edges.find((chosen) => !step.edges.includes(chosen));
  if (e === undefined)
    return step.edges.every((right) => edges.includes(right)) ? null : ["wrong.more_close", { v }];
  const values = { v, edge: edgeName(picture, e), w: otherEnd(picture, e, vertex).label };
  if (!choices.includes(e)) return [topic === "push" ? "wrong.not_out" : "wrong.not_in", values];
  if (topic === "close")
    return [state.closed[e] ? "wrong.closed_already" : "wrong.stays_open", values];
  if (topic === "return")
    return [state.flow[e][1] ? "wrong.worse_exists" : "wrong.no_flow", values];
  if (state.closed[e]) return ["wrong.closed", values];
  const isFull = state.flow[e][1] === 1 || picture.edges[e].capacity === "0";
  return [isFull ? "wrong.saturated" : "wrong.better_exists", values];
}

/**
 * @param {Run} run
 * @param {Question} question
 * @param {string} typed a number
 * @returns {Fault | null} null if the answer is right
 */
export function faultOfAmount({ scene: { picture }, state }, { topic, step, vertex }, typed) {
  const sign = compareNumbers(typed, String(step.amount));
  if (!sign) return null;
  const values = { v: picture.nodes[vertex].label, edge: edgeName(picture, step.edges[0]) };
  if (topic === "bottleneck") return [sign > 0 ? "wrong.overflows" : "wrong.rotates_more", values];
  if (sign < 0) return ["wrong.moves_more", values];
  if (compareNumbers(typed, state.excess[vertex]) === 1) return ["wrong.holds_less", values];
  return [step.rises?.[0] ? "wrong.no_room" : "wrong.carries_less", values];
}
