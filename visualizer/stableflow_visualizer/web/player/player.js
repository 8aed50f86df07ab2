/** The screen that plays a run. The app and an exported page show the same one. */

import { button, iconButton, segments } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { indexIn } from "../ui/screen.js";
import { emphasized, say, t } from "../ui/words.js";
import { Display } from "./display.js";
import { Minimap } from "./drawing/minimap.js";
import { evidence, onOriginal, runLook } from "./looks.js";
import { onTwoSides } from "./market_looks.js";
import { inOriginalNames, shortNames, worded } from "./names.js";
import { Details } from "./panels/details.js";
import { frame, narration } from "./panels/frame.js";
import { marksOfRun } from "./panels/legend.js";
import { gammaPanel, status } from "./panels/status.js";
import { playbackActions, transport } from "./panels/transport.js";
import { Playback } from "./playback.js";
import { Quiz } from "./predict/quiz.js";
import { total, withScore } from "./predict/scores.js";
import { tell } from "./story/narration.js";
import { answerLook, momentOf, whyNoPair, whyNot } from "./why_not.js";

/** @import { Content } from "../ui/dom.js" */
/** @import { BoardLook } from "./board/content.js" */
/** @import { Choice } from "./board/view.js" */
/** @import { Picture } from "./drawing/types.js" */
/** @import { Run } from "./run.js" */
/** @import { Shell } from "../ui/shell.js" */
/** @import { Place } from "../ui/screen.js" */
/** @import { Phrase } from "../ui/words.js" */
/** @import { Scores } from "./predict/scores.js" */
/** @import { Scene } from "./types.js" */

/** @type {Choice} */
const NOTHING = { vertex: null, edge: null };
/** Letters to a name in an answer to "why not?", on a phone and elsewhere. */
const IN_ANSWERS = { small: 22, large: 30 };

export class Player {
  predicting = false;
  /** @type {Quiz | null} there while this screen is on and predicting */
  quiz = null;
  /** @type {Scores} */
  scores = {};
  /** For a quasi-flow: whether the user's network is shown in place of the extended one. */
  showsOriginal = false;
  /** @type {() => Content} what the page offers beside "Stop predicting" */
  predictTools = () => null;
  #gamma;
  /** What was clicked, until the next move. */
  #picked = NOTHING;
  #scene;

  /**
   * @param {Shell} shell
   * @param {Scene} scene
   */
  constructor(shell, scene) {
    this.shell = shell;
    this.display = new Display(shell);
    this.stage = this.display.stage;
    this.#gamma = new Minimap(this.stage);
    this.#scene = scene;
    this.playback = new Playback(scene, (advanced) => this.#show(advanced));
    this.details = new Details(shell, this.playback);
  }

  get run() {
    return this.playback.run;
  }

  /** @param {AbortSignal} signal */
  enter(signal) {
    this.display.listen((choice) => this.#click(choice), signal);
    this.#setQuiz(this.predicting);
  }

  leave() {
    // The editor shows this screen's narration, and must not show an answer in its place.
    this.#picked = { vertex: this.#picked.vertex, edge: null };
    this.playback.pause();
    this.#setQuiz(false);
  }

  actions() {
    const back = {
      name: "why.close",
      keys: ["Escape"],
      disabled: !this.#reply(),
      run: () => this.#pick(NOTHING),
    };
    return [...playbackActions(this.playback), back, ...this.details.actions(this.predicting)];
  }

  /** @returns {Place} */
  place() {
    const { run, showsOriginal: original, predicting, scores } = this;
    return {
      screen: "run",
      step: run.position,
      vertex: this.#picked.vertex,
      edge: this.#picked.edge,
      original,
      reduced: this.display.reduced,
      predicting,
      scores,
    };
  }

  /**
   * Call it while this screen is off. What the place leaves unsaid stays as it is.
   * @param {Place} place
   */
  restore({ step, vertex, edge, original, reduced, predicting, scores }) {
    if (Number.isInteger(step)) this.run.seek(step);
    const { nodes, edges } = this.run.scene.picture;
    this.#picked = { vertex: indexIn(nodes, vertex), edge: indexIn(edges, edge) };
    this.display.reduced = Boolean(reduced ?? this.display.reduced);
    this.showsOriginal = Boolean(original ?? this.showsOriginal);
    this.predicting = Boolean(predicting ?? this.predicting);
    this.scores = scores ?? this.scores;
  }

  /**
   * Call it while this screen is off.
   * @param {Scene} scene
   * @param {number} position
   */
  load(scene, position) {
    this.#scene = scene;
    this.#picked = NOTHING;
    this.playback.load(scene);
    this.run.seek(position);
  }

  /**
   * Let steps stand in for the captions: they show on the timeline, and Play waits at each.
   * @param {number[] | null} steps null brings the captions back
   */
  markSteps(steps) {
    const captions = steps?.map((step) => /** @type {[number, Phrase]} */ ([step, ""]));
    this.run.scene = captions ? { ...this.#scene, captions } : this.#scene;
  }

  /**
   * Turning it on carries on with this run's score, and only turning it off ends that score.
   * @param {boolean} on
   */
  predict(on) {
    if (!on) delete this.scores[this.#scene.id];
    this.predicting = on;
    this.playback.pause();
    this.#setQuiz(on);
    this.#show(false);
  }

  /**
   * @param {Scene} next
   * @returns {Phrase[]} what to tell a student whose score would go out of sight with this run
   */
  scoreLeftBy(next) {
    const score = total(this.scores[this.#scene.id]);
    return this.predicting && next.id !== this.#scene.id && score.asked
      ? [["score.kept", score]]
      : [];
  }

  /** Let the step's flow travel along its edges. */
  animateStep() {
    const duration = (this.run.step.kind === "rotation" ? 3200 : 1000) / this.playback.speed;
    const motion = this.run.step.rises && this.stage.look.motion;
    this.stage.animate(motion ?? new Map(), duration);
  }

  /** @param {Content} [top] in place of the network's description */
  view(top) {
    const { display, quiz, run } = this;
    const { picture, original } = run.scene;
    const { twoSided } = display.form(picture);
    const hidden = quiz ? ["active", "critical"] : [];
    const marks = marksOfRun(run.scene).filter((name) => !hidden.includes(name));
    return frame(this.shell, {
      top: top ?? [
        this.#topLine(twoSided),
        quiz && [this.predictTools(), button(t("predict.leave"), () => this.predict(false))],
      ],
      stage: this.stage,
      twoSided,
      marks,
      tools: original ? !quiz && this.#networkSwitch() : display.marketSwitch(picture),
      drawer: this.details.view(Boolean(quiz)),
      side: [
        status(run, quiz?.scoreboard() ?? gammaPanel(this.#gamma.element), twoSided),
        display.board.element,
      ],
      footer: this.footer(),
    });
  }

  footer() {
    const answer = this.#reply();
    const words = answer ?? this.quiz?.words() ?? tell(this.run, this.playback.from);
    return [
      h(
        "div.row.told",
        { class: answer ? "answering" : this.quiz && "predicting" },
        narration(emphasized(this.showsOriginal ? inOriginalNames(this.run.scene, words) : words)),
        answer && iconButton("close", t("why.close"), () => this.#pick(NOTHING)),
        this.quiz?.form(),
      ),
      transport(this.shell, this.playback, Boolean(this.quiz), this.quiz?.awaitsAnswer),
    ];
  }

  paint() {
    const { picture, look } = this.shown(this.run, {
      ...evidence(this.run),
      ...this.#pickedLook(),
      ...this.quiz?.look(),
    });
    this.display.show(picture, look);
    if (!this.quiz) this.#gamma.show(this.run, this.shell.theme);
  }

  /**
   * What the picture and the board show at a run's step, in the form that the viewer has chosen.
   * @param {Run} run of this scene
   * @param {Partial<BoardLook>} [marks] in place of the step's own
   * @returns {{picture: Picture, look: BoardLook}}
   */
  shown(run, marks = {}) {
    const picture = this.display.form(run.scene.picture);
    const own = runLook(run, !this.quiz);
    const look = { ...(picture.twoSided ? onTwoSides(run, own) : own), ...marks };
    // What lights edges in the step's place puts out its cells, its words and its tree too.
    if (marks.halo)
      Object.assign(look, { cells: marks.cells, labels: undefined, joining: undefined });
    if ("ranksOf" in marks) look.choosing = undefined;
    const original = this.showsOriginal && run.scene.original;
    return original ? { picture: original, look: onOriginal(run, look) } : { picture, look };
  }

  /** @param {boolean | undefined} twoSided */
  #topLine(twoSided) {
    const { quiz, run } = this;
    const captions = run.scene.captions.filter(([at]) => at === run.position && !quiz?.question);
    if (captions.length) return h("p.caption", {}, captions.map(([, text]) => say(text)).join(" "));
    if (quiz) return h("p.description", {}, t(worded("predict.banner", twoSided)));
    const description = say(run.scene.description);
    const hint = run.scene.picture.edges.length ? t(worded("why.hint", twoSided)) : "";
    return h("p.description", {}, description, (run.atEnd || !description) && ` ${hint}`);
  }

  /** Why the edge that was clicked blocks nothing. */
  #answer() {
    const { run } = this;
    const { edge } = this.#picked;
    if (edge === null) return null;
    const picture = this.display.form(run.scene.picture);
    const called = shortNames(picture, IN_ANSWERS[this.shell.isSmall ? "small" : "large"]);
    return whyNot(picture, momentOf(run), edge, called);
  }

  /** What is said about the edge or the gap that was clicked. */
  #reply() {
    const { vertex, gap = null } = this.#picked;
    if (vertex !== null && gap !== null) return whyNoPair(this.run.scene.picture, vertex, gap);
    return this.#answer()?.say;
  }

  /** @returns {Partial<BoardLook>} */
  #pickedLook() {
    const { vertex, edge, gap } = this.#picked;
    const answer = this.#answer();
    if (answer && edge !== null) return answerLook(this.run.scene.picture, edge, answer);
    return vertex === null ? {} : { ranksOf: vertex, acting: [vertex], gap: gap ?? undefined };
  }

  #networkSwitch() {
    /** @type {[string, string][]} */
    const options = ["extended", "original"].map((name) => [name, t(`quasi.${name}`)]);
    const choose = (/** @type {string} */ name) =>
      this.shell.update(() => (this.showsOriginal = name === "original"));
    return segments(
      t("quasi.shown"),
      options,
      this.showsOriginal ? "original" : "extended",
      choose,
    );
  }

  /** @param {boolean} on */
  #setQuiz(on) {
    const { id } = this.#scene;
    if (on) {
      this.scores = withScore(this.scores, id);
      this.showsOriginal = false;
    }
    const quiz = on ? new Quiz(this.shell, this.playback, this.scores[id]) : null;
    this.quiz = quiz;
    this.playback.gate = quiz && ((target) => quiz.gate(target));
  }

  /** @param {Choice} choice */
  #click(choice) {
    if (this.quiz?.question) this.quiz.point(choice);
    else this.#pick(choice.edge !== null && choice.edge === this.#picked.edge ? NOTHING : choice);
  }

  /** @param {Choice} choice */
  #pick({ vertex, edge, gap }) {
    this.stage.stop();
    this.shell.update(() => (this.#picked = { vertex, edge, gap }));
  }

  /** @param {boolean} advanced */
  #show(advanced) {
    this.#picked = NOTHING;
    if (advanced) this.shell.expireNotice();
    this.shell.render();
    if (advanced) this.animateStep();
    else this.stage.stop();
  }
}
