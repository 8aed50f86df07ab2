/** Predict mode: the player stops before each decision, asks, and keeps the score. */

import { button, scroller, table } from "../../ui/controls.js";
import { h, typedIn } from "../../ui/dom.js";
import { t } from "../../ui/words.js";
import { edgeAsTyped, otherEnd, worded } from "../names.js";
import { compareNumbers } from "../numbers.js";
import { tell } from "../story/narration.js";
import {
  faultOfAmount,
  faultOfEdges,
  questionsAt,
  solution,
  TOPICS,
  TRIES,
  wording,
} from "./questions.js";
import { total } from "./scores.js";

/** @import { Choice } from "../board/view.js" */
/** @import { Playback } from "../playback.js" */
/** @import { Shell } from "../../ui/shell.js" */
/** @import { BoardLook } from "../board/content.js" */
/** @import { Phrase } from "../../ui/words.js" */
/** @import { Fault, Question } from "./questions.js" */
/** @import { Score } from "./scores.js" */

export class Quiz {
  /** @type {Question | null} */
  question = null;
  /** @type {Phrase[]} */
  #feedback = [];
  #typed = "";
  /** @type {Set<number>} */
  #chosen = new Set();

  /**
   * @param {Shell} shell
   * @param {Playback} playback
   * @param {Score} score which it carries on from, and keeps up to date
   */
  constructor(shell, playback, score) {
    this.shell = shell;
    this.playback = playback;
    this.run = playback.run;
    /** @type {Score} */
    this.score = score;
    this.run.seek(score.step);
    if (score.asking) this.gate(score.step + 1);
  }

  get awaitsAnswer() {
    return this.question !== null && !this.#isShown(this.question);
  }

  /**
   * How far the player may go toward `target`: to just before the first open question.
   * @param {number} target
   */
  gate(target) {
    const before = this.question;
    // Once the answer has been shown, any move forward does what Continue does.
    if (before && this.#isShown(before) && target >= before.at)
      this.score.answers[before.id].settled = true;
    this.question = null;
    for (
      let at = this.run.position + 1;
      at <= Math.min(target, this.run.last) && !this.question;
      at++
    ) {
      this.question =
        questionsAt(this.run.scene, at, this.score.practice?.topics).find(
          ({ id }) => !this.score.answers[id]?.settled,
        ) ?? null;
    }
    if (this.question?.id !== before?.id || !before) {
      [this.#typed, this.#chosen] = ["", new Set()];
      const justAnswered =
        before && this.score.answers[before.id]?.settled && !this.#isShown(before);
      this.#feedback = justAnswered ? [["predict.right", {}]] : [];
    }
    this.score.asking = Boolean(this.question);
    this.score.step = this.question ? this.question.at - 1 : Math.min(target, this.run.last);
    return this.score.step;
  }

  /** @returns {Phrase[]} */
  words() {
    const { question, run } = this;
    const feedback = this.#feedback;
    if (question) return this.#isShown(question) ? feedback : [...feedback, wording(run, question)];
    const { kind, vertex = 0 } = run.step;
    const phrases = tell(run, this.playback.from, false);
    if (run.atEnd) return [this.#total(), ...phrases];
    // Saying where the active edge went would answer the next question.
    if (kind === "active_shift" && this.playback.from === run.position - 1)
      return [[this.#worded("predict.shift"), { v: run.scene.picture.nodes[vertex].label }]];
    return [...feedback, ...phrases];
  }

  /** @returns {Partial<BoardLook>} */
  look() {
    const { question } = this;
    if (!question) return {};
    const given = !question.choices.length || this.#isShown(question);
    const lit = given ? question.step.edges : [...this.#chosen];
    return {
      halo: new Map(lit.map((e) => [e, "now"])),
      tags: new Map(),
      motion: new Map(),
      rings: [question.vertex],
      acting: [question.vertex],
      ranksOf: question.vertex,
    };
  }

  form() {
    const { question } = this;
    if (!question) return null;
    const focus = (/** @type {HTMLElement} */ element) => element.focus({ preventScroll: true });
    if (this.#isShown(question)) {
      return button(t("predict.continue"), () => this.#settle(question), {
        key: "go",
        class: "primary",
        mounted: focus,
      });
    }
    const wanted = !question.choices.length
      ? "predict.type.number"
      : question.topic === "close"
        ? "predict.type.names"
        : this.#worded("predict.type.name");
    // A frame may bar forms, and then no `submit` is fired. Enter still clicks the button.
    const onclick = (/** @type {Event} */ event) => {
      event.preventDefault();
      this.#submit(question);
    };
    return h(
      "form.row",
      { key: question.id },
      h("input", {
        type: "text",
        "aria-label": t("predict.answer"),
        placeholder: t(wanted),
        autocomplete: "off",
        autocapitalize: "off",
        value: this.#typed,
        oninput: (/** @type {Event} */ event) =>
          this.shell.update(() => (this.#typed = typedIn(event))),
        mounted: matchMedia("(pointer: coarse)").matches ? undefined : focus,
      }),
      h("button.primary", { type: "submit", onclick }, t("predict.check")),
    );
  }

  scoreboard() {
    const settled = Object.entries(this.score.answers).filter(([, answer]) => answer.settled);
    const rows = TOPICS.flatMap((topic) => {
      const own = settled.filter(([id]) => id.endsWith(` ${topic}`));
      const counts = [0, 1, 2].map(
        (misses) => own.filter(([, answer]) => answer.misses === misses).length,
      );
      return own.length ? [[t(this.#worded(`topic.${topic}`)), ...counts]] : [];
    });
    const headings = ["topic", "first_try", "second_try", "shown"].map((name) =>
      t(`score.${name}`),
    );
    const open = () =>
      this.shell.open({
        title: () => t("score.title"),
        body: () => [h("p", {}, this.#total()), table(headings, rows)],
      });
    return h(
      "section.score",
      { "aria-label": t("score.title") },
      scroller(
        t("score.title"),
        h("h2", {}, this.#total()),
        rows.length > 0 && button(t("score.by_topic"), open),
      ),
    );
  }

  /**
   * An answer given on the picture or the board: an edge, or the vertex at its other end.
   * @param {Choice} choice
   */
  point({ edge, vertex }) {
    const { question } = this;
    if (!question || question.topic === "amount" || this.#isShown(question)) return;
    const { picture } = this.run.scene;
    const e =
      edge ?? question.choices.find((own) => otherEnd(picture, own, question.vertex).id === vertex);
    if (e === undefined) return;
    if (question.topic === "close")
      this.shell.update(() => this.#chosen.delete(e) || this.#chosen.add(e));
    else this.#judge(question, faultOfEdges(this.run, question, [e]), edgeAsTyped(picture, e));
  }

  /** @param {Question} question */
  #submit(question) {
    const typed = this.#typed.trim();
    if (!question.choices.length) {
      if (compareNumbers(typed, "0") === null) this.#tell([["predict.not_a_number", {}]]);
      else this.#judge(question, faultOfAmount(this.run, question, typed), typed);
      return;
    }
    const whole = this.#edgeAsTypedd(question, typed);
    const parts =
      question.topic === "close"
        ? typed.split(typed.includes(",") ? "," : " ").filter((part) => part.trim())
        : [typed];
    const named =
      whole === undefined
        ? parts.map((part) => this.#edgeAsTypedd(question, part.trim()))
        : [whole];
    const edges = [...this.#chosen, ...named.filter((e) => e !== undefined)];
    const { picture } = this.run.scene;
    const given = edges.map((e) => edgeAsTyped(picture, e)).join(", ");
    if (named.includes(undefined) || !edges.length) {
      const names = question.choices
        .slice(0, 12)
        .map((e) => otherEnd(picture, e, question.vertex).label);
      this.#tell([[this.#worded("predict.not_an_edge"), { names: names.join(", ") }]]);
    } else this.#judge(question, faultOfEdges(this.run, question, edges), given);
  }

  /**
   * "w", "u→w", "u->w" and "uw" all name the edge from u to w.
   * @param {Question} question
   * @param {string} text
   */
  #edgeAsTypedd({ choices, vertex }, text) {
    const { picture } = this.run.scene;
    const spelled = text.replace(/\s*(→|->|>)\s*/, "→");
    const tests = [
      (/** @type {number} */ e) => otherEnd(picture, e, vertex).label === text,
      (/** @type {number} */ e) =>
        [edgeAsTyped(picture, e), edgeAsTyped(picture, e).replace("→", "")].includes(spelled),
      (/** @type {number} */ e) =>
        otherEnd(picture, e, vertex)
          .label.toLowerCase()
          .replace(/[′″]+$/, "") === text.toLowerCase(),
    ];
    return tests.map((test) => choices.find(test)).find((e) => e !== undefined);
  }

  /**
   * @param {Question} question
   * @param {Fault | null} fault
   * @param {string} given
   */
  #judge(question, fault, given) {
    this.score.answers[question.id] ??= { given: [], misses: 0, settled: false };
    const answer = this.score.answers[question.id];
    answer.given.push(given);
    if (!fault) return this.#settle(question);
    answer.misses++;
    this.#chosen.clear();
    this.#typed = "";
    const shown = /** @type {Phrase} */ ([
      "predict.shown",
      { answer: solution(this.run, question) },
    ]);
    this.#tell([
      ["predict.wrong", {}],
      [this.#worded(fault[0]), fault[1]],
      this.#isShown(question) ? shown : ["predict.again", {}],
    ]);
  }

  /** @param {Question} question */
  #settle({ id, at }) {
    this.score.answers[id].settled = true;
    this.playback.go(at);
  }

  /** @param {Phrase[]} feedback */
  #tell(feedback) {
    this.shell.update(() => (this.#feedback = feedback));
  }

  /** @param {Question} question */
  #isShown({ id }) {
    return (this.score.answers[id]?.misses ?? 0) >= TRIES;
  }

  /** @param {string} key */
  #worded(key) {
    return worded(key, this.run.scene.isMarket);
  }

  #total() {
    return t("score.total", total(this.score));
  }
}
