/** A student's answers and score as a file to hand in. */

import { button, labelled } from "../../ui/controls.js";
import { h, saveFile } from "../../ui/dom.js";
import { Draft } from "../../ui/drafts.js";
import { say, t } from "../../ui/words.js";
import { Run } from "../run.js";
import { questionsOf, solution, wording } from "./questions.js";
import { total } from "./scores.js";

/** @import { Content } from "../../ui/dom.js" */
/** @import { Scene } from "../types.js" */
/** @import { Player } from "../player.js" */
/** @import { Score } from "./scores.js" */
/** @typedef {Pick<Player, "shell" | "run" | "scores">} Predicting */
/** @typedef {{document: string, optimal?: string, seed?: string}} Origin what the page knows of the run, and the scene does not */

const RESULTS = ["first try", "second try", "shown"];
const MAX_NAME = 100;

/**
 * It saves the file at once, and offers to do so again with a name.
 * @param {Predicting} player
 * @param {Origin} origin
 */
export function answersButton(player, origin) {
  const download = () => {
    save(player.run.scene, player.scores[player.run.scene.id], origin);
    const action = { name: "answers.with_name", run: handIn(player, origin) };
    player.shell.notify([["answers.honesty", {}]], false, action);
  };
  return button(t("answers.download"), download, { class: "homework" });
}

/**
 * @param {Predicting} player
 * @param {Origin} origin
 * @param {() => Content} [advice] stands under the button
 * @returns {() => void} asks for a name, and saves the answers of the run that is on now
 */
export function handIn({ shell, run: { scene }, scores }, origin, advice) {
  const score = scores[scene.id];
  return () => {
    const draft = new Draft("student", { name: "" });
    const count = questionsOf(scene, score.practice?.topics).length;
    const { right, asked } = total(score);
    const download = () => {
      const name = draft.texts.name.trim();
      if (name) save(scene, score, origin, name);
      shell.notify([name ? ["answers.saved", {}] : ["answers.no_name", {}]], !name);
    };
    const field = {
      autocomplete: "name",
      maxlength: MAX_NAME,
      onkeydown: (/** @type {KeyboardEvent} */ { key, isComposing }) =>
        void (key === "Enter" && !isComposing && download()),
    };
    shell.open({
      title: () => t("answers.hand_in.title"),
      body: () => [
        h("p", {}, t("score.total", { right, asked })),
        asked < count && h("p.bad", {}, t("answers.left", { count: count - asked })),
        labelled(t("answers.name"), draft.field("name", t("answers.name"), field)),
        button(t("answers.download"), download, { class: "primary" }),
        advice?.(),
        h("p.muted", {}, t("answers.honesty")),
      ],
    });
  };
}

/**
 * @param {Scene} scene
 * @param {Score} score
 * @param {Origin} origin
 * @param {string} [name] the student's
 */
function save(scene, score, origin, name) {
  const file = new Blob([answersFile(scene, score, origin, name)], { type: "application/json" });
  saveFile(file, `${name ?? ""} ${say(scene.title)}`, "-answers.json");
}

/**
 * Every question of the run is listed, so that one that was never reached shows as such.
 * @param {Scene} scene
 * @param {Score} score
 * @param {Origin} origin
 * @param {string} [name]
 */
export function answersFile(scene, score, { document, optimal, seed }, name) {
  const run = new Run(scene);
  const questions = questionsOf(scene, score.practice?.topics);
  const answers = questions.map((question) => {
    const { given = [], misses = 0, settled = false } = score.answers[question.id] ?? {};
    run.seek(question.at - 1);
    return {
      step: question.at,
      topic: question.topic,
      question: say(wording(run, question)),
      given,
      result: settled ? RESULTS[misses] : "not answered",
      answer: settled ? solution(run, question) : undefined,
    };
  });
  const { right, asked } = total(score);
  const content = {
    format: "stableflow-answers",
    version: 1,
    note: t("answers.honesty"),
    name,
    title: say(scene.title),
    seed: score.practice?.seed ?? seed ?? null,
    topics: score.practice?.topics ?? null,
    algorithm: scene.algorithm,
    optimal,
    score: { first_try: right, answered: asked, questions: questions.length },
    answers,
  };
  // The network goes in as the text that it is: parsing it here would round its long numbers.
  return `${JSON.stringify(content, null, 2).slice(0, -2)},\n  "network": ${document}\n}\n`;
}
