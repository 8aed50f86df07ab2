/** Judging answers again from their texts alone, by the rules that predict mode judged them by. */

import { edgeAsTyped } from "../names.js";
import { compareNumbers } from "../numbers.js";
import { Run } from "../run.js";
import { faultOfAmount, faultOfEdges, questionsOf, TRIES } from "./questions.js";

/** @import { Picture } from "../drawing/types.js" */
/** @import { Scene } from "../types.js" */
/** @import { Fault, Question } from "./questions.js" */
/** @import { Answer } from "./scores.js" */
/** @typedef {Record<string, string[]>} Given the tries at each question, by its id */
/**
 * `fault` is that of the first try. `run` stands just before the question, until the next is taken.
 * @typedef {{question: Question, run: Run, answer: Answer, fault: Fault | null}} Judged
 */

/** @type {Fault} */
const NO_ANSWER = ["wrong.no_answer", {}];
/** @type {WeakMap<Picture, {byName: Map<string, number>, longest: number}>} */
const knownNames = new WeakMap();

/**
 * Every question of a run, with what its tries come to.
 * @param {Scene} scene
 * @param {string[]} topics
 * @param {Given} given
 * @returns {Generator<Judged>}
 */
export function* judged(scene, topics, given) {
  const run = new Run(scene);
  for (const question of questionsOf(scene, topics)) {
    run.seek(question.at - 1);
    const tries = (given[question.id] ?? []).slice(0, TRIES);
    const faults = tries.map((text) => faultOfText(run, question, text));
    const right = faults.indexOf(null);
    const answer =
      right < 0
        ? { given: tries, misses: tries.length, settled: tries.length === TRIES }
        : { given: tries.slice(0, right + 1), misses: right, settled: true };
    yield { question, run, answer, fault: faults[0] ?? null };
  }
}

/**
 * @param {Run} run
 * @param {Question} question
 * @param {string} text a number, or edges as predict mode records them
 * @returns {Fault | null}
 */
function faultOfText(run, question, text) {
  if (!question.choices.length && compareNumbers(text, "0") !== null)
    return faultOfAmount(run, question, text);
  const edges = edgesIn(run.scene.picture, question, text);
  const most = question.topic === "amount" ? 0 : question.topic === "close" ? Infinity : 1;
  return edges && edges.length <= most ? faultOfEdges(run, question, edges) : NO_ANSWER;
}

/**
 * The edges of "a→b, c→b". A name may hold a comma or an arrow itself.
 * @param {Picture} picture
 * @param {Question} question
 * @param {string} text
 * @returns {number[] | null} null unless all of the text names edges
 */
export function edgesIn(picture, { choices }, text) {
  const { byName, longest } = edgeNames(picture);
  const offered = new Map(choices.map((e) => [edgeAsTyped(picture, e), e]));
  const parts = text.split(", ");
  /** @type {(number[] | undefined)[]} how the first so many parts can be read */
  const readings = [[]];
  for (let from = 0; from < parts.length; from++) {
    const before = readings[from];
    for (let to = from + 1; before && to <= parts.length; to++) {
      const name = parts.slice(from, to).join(", ");
      if (name.length > longest) break;
      const e = offered.get(name) ?? byName.get(name);
      if (e !== undefined) readings[to] ??= before.includes(e) ? before : [...before, e];
    }
  }
  return readings[parts.length] ?? null;
}

/** @param {Picture} picture */
function edgeNames(picture) {
  let known = knownNames.get(picture);
  if (!known) {
    const names = picture.edges.map((_, e) => edgeAsTyped(picture, e));
    const longest = Math.max(...names.map((name) => name.length));
    known = { byName: new Map(names.map((name, e) => [name, e])), longest };
    knownNames.set(picture, known);
  }
  return known;
}
