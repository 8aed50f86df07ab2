/** A class's marks, worked out afresh from each file's network and what was given. */

import { judged } from "../../player/predict/given.js";
import { TOPICS } from "../../player/predict/questions.js";
import { say } from "../../ui/words.js";
import { Troubles } from "./troubles.js";

/** @import { Given, Judged } from "../../player/predict/given.js" */
/** @import { Scene } from "../../player/types.js" */
/** @import { Phrase } from "../../ui/words.js" */
/** @import { Trouble } from "./troubles.js" */
/**
 * What was set, or what a file answers. With no `network`, each student has one from Practice.
 * @typedef {{network: string | null, algorithm: string, optimal: string, topics: string[]}} Task
 */
/**
 * One file of answers, as service/answers.py has read it.
 * @typedef {object} Paper
 * @property {string} file
 * @property {string} name "" if it has none
 * @property {string} seed
 * @property {Task} task
 * @property {string} run its key in `runs`
 * @property {boolean} isPractice whether its network is Practice's for its seed and topics
 * @property {Given} given
 * @property {string} digest the same for files with the same name inside, task and answers
 */
/** @typedef {{file: string, cause: Phrase}} Refusal */
/** @typedef {{papers: Paper[], refused: Refusal[], runs: Record<string, {document: string, scene: Scene}>}} Batch */
/** @typedef {{firstTry: number, secondTry: number, answered: number, questions: number}} Tally */
/** @typedef {{paper: Paper, total: Tally, byTopic: Record<string, Tally>, remarks: Phrase[]}} Mark */
/** @typedef {{task: Task, marks: Mark[], troubles: Trouble[], refused: Refusal[]}} Marks */

/**
 * @param {Batch} batch with at least one paper
 * @param {Task} task
 * @returns {Marks}
 */
export function markClass({ papers, refused, runs }, task) {
  const { originals, repeats } = withoutRepeats(papers);
  const troubles = new Troubles(task.network !== null);
  const likenesses = likenessesAmong(originals, task);
  const marks = originals.map((paper) => {
    const departure = departureOf(paper, task);
    const total = noTally();
    const byTopic = Object.fromEntries(paper.task.topics.map((topic) => [topic, noTally()]));
    let listed = 0;
    for (const one of judged(runs[paper.run].scene, paper.task.topics, paper.given)) {
      for (const tally of [total, byTopic[one.question.topic]]) count(tally, one);
      listed += Number(one.question.id in paper.given);
      if (!departure) troubles.add(paper, one);
    }
    const remarks = [...(departure ? [departure] : []), ...likenesses(paper)];
    // A run that was resumed from the student's own flow asks others, and its file does not say so.
    if (listed !== total.questions || listed !== Object.keys(paper.given).length)
      remarks.push(["marks.other_questions", {}]);
    return { paper, total, byTopic, remarks };
  });
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  marks.sort((a, b) => compare(a.paper.name || a.paper.file, b.paper.name || b.paper.file));
  return { task, marks, troubles: troubles.worstFirst(), refused: [...refused, ...repeats] };
}

/**
 * The task that fits the papers best, or null if none fits any. A task with a network for each
 * student fits every paper that one with a single seed does, so it must fit twice as many.
 * @param {Paper[]} papers
 * @param {Task[]} tasks the first of equals wins
 */
export function likeliestTask(papers, tasks) {
  const { originals } = withoutRepeats(papers);
  let [best, most] = [/** @type {Task | null} */ (null), 0];
  for (const task of tasks) {
    const fitting = originals.filter((paper) => !departureOf(paper, task)).length;
    const weight = task.network ? 2 * fitting : fitting;
    if (weight > most) [best, most] = [task, weight];
  }
  return best;
}

/**
 * @param {Paper[]} papers
 * @returns {Task[]} all that may have been set, to judge by the papers alone
 */
export function tasksAnswered(papers) {
  const forEach = papers.map(({ task }) => ({ ...task, network: null }));
  const all = [...forEach, ...papers.map(({ task }) => task)];
  return [...new Map(all.map((task) => [JSON.stringify(task), task])).values()];
}

/**
 * The gradebook's table. Its headings are the same in every language, for programs to read.
 * @param {Marks} marked
 * @returns {(string | number)[][]}
 */
export function gradebook(marked) {
  const topics = topicsOf(marked);
  const totals = ["first_try", "second_try", "answered", "questions"];
  const perTopic = topics.flatMap((topic) => [`${topic}_first_try`, `${topic}_questions`]);
  const rows = marked.marks.map(({ paper, total, byTopic, remarks }) => [
    ...[paper.file, paper.name, total.firstTry, total.secondTry, total.answered, total.questions],
    ...topics.flatMap((topic) => [byTopic[topic]?.firstTry ?? 0, byTopic[topic]?.questions ?? 0]),
    ...[paper.seed, remarks.map(say).join(" ")],
  ]);
  return [["file", "name", ...totals, ...perTopic, "seed", "remarks"], ...rows];
}

/** @param {Marks} marked */
export function topicsOf({ marks }) {
  return TOPICS.filter((topic) => marks.some(({ byTopic }) => byTopic[topic]?.questions));
}

/**
 * @param {Paper} paper
 * @param {Task} set
 * @returns {Phrase | null} how it differs from what was set
 */
function departureOf({ task, isPractice }, set) {
  if (set.network ? task.network !== set.network : !isPractice) return ["marks.other_network", {}];
  if (task.algorithm !== set.algorithm || task.optimal !== set.optimal)
    return ["marks.other_run", {}];
  return String(task.topics) === String(set.topics) ? null : ["marks.other_topics", {}];
}

/**
 * Without a name inside, two students' files may well be equal. Then only the file's name tells.
 * @param {Paper[]} papers
 */
function withoutRepeats(papers) {
  /** @type {Map<string, Paper>} */
  const originals = new Map();
  /** @type {Refusal[]} */
  const repeats = [];
  for (const paper of papers) {
    const key = paper.name ? paper.digest : paper.digest + paper.file;
    const first = originals.get(key);
    if (first) repeats.push({ file: paper.file, cause: ["marks.repeat", { file: first.file }] });
    else originals.set(key, paper);
  }
  return { originals: [...originals.values()], repeats };
}

/**
 * @param {Paper[]} papers
 * @param {Task} task
 * @returns {(paper: Paper) => Phrase[]} what a paper shares with another, and should not
 */
function likenessesAmong(papers, task) {
  /** @type {Record<string, (paper: Paper) => string>} "" is shared with nobody */
  const traits = {
    "marks.same_name": ({ name }) => name.toLowerCase(),
    "marks.same_seed": ({ seed }) => (task.network ? "" : seed),
    "marks.same_answers": ({ digest }) => digest,
  };
  /** @type {Map<string, Paper[]>} */
  const sharing = new Map();
  for (const paper of papers) {
    for (const [remark, trait] of Object.entries(traits)) {
      const key = remark + trait(paper);
      if (trait(paper)) sharing.set(key, [...(sharing.get(key) ?? []), paper].slice(0, 2));
    }
  }
  return (paper) =>
    Object.entries(traits).flatMap(([remark, trait]) => {
      const other = sharing.get(remark + trait(paper))?.find((own) => own !== paper);
      if (!other) return [];
      const isToldByName = other.name && remark !== "marks.same_name";
      return [/** @type {Phrase} */ ([remark, { other: isToldByName ? other.name : other.file }])];
    });
}

/** @returns {Tally} */
function noTally() {
  return { firstTry: 0, secondTry: 0, answered: 0, questions: 0 };
}

/**
 * @param {Tally} tally
 * @param {Judged} judged
 */
function count(tally, { answer: { settled, misses } }) {
  tally.questions++;
  tally.answered += Number(settled);
  tally.firstTry += Number(settled && misses === 0);
  tally.secondTry += Number(settled && misses === 1);
}
