/** The screen that plays a run. The app and an exported page show the same one. */

import { button, iconButton, segments } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { indexIn } from "../ui/screen.js";
import { emphasized, say, t } from "../ui/words.js";
import { Display } from "./display.js";
import { prefersStillness } from "./drawing/camera.js";
import { filmOf } from "./film.js";
import { NOTHING, replyTo } from "./inquiry.js";
import { evidence, onOriginal, runLook } from "./looks.js";
import { onTwoSides } from "./market_looks.js";
import { inOriginalNames, worded } from "./names.js";
import { Details } from "./panels/details.js";
import { frame, narration } from "./panels/frame.js";
import { marksOfRun } from "./panels/legend.js";
import { playbackActions, transport } from "./panels/transport.js";
import { Playback } from "./playback.js";
import { Quiz } from "./predict/quiz.js";
import { total, withScore } from "./predict/scores.js";
import { tell } from "./story/narration.js";
import { subjectOf } from "./subject.js";
import { Views } from "./views.js";

/** @import { Content } from "../ui/dom.js" */
/** @import { BoardLook } from "./board/content.js" */
/** @import { Choice } from "./board/view.js" */
/** @import { Picture } from "./drawing/types.js" */
/** @import { RunLook } from "./looks.js" */
/** @import { Range } from "./stepping.js" */
/** @import { Subject } from "./subject.js" */
/** @import { Run } from "./run.js" */
/** @import { Shell } from "../ui/shell.js" */
/** @import { Place } from "../ui/screen.js" */
/** @import { Phrase } from "../ui/words.js" */
/** @import { Scores } from "./predict/scores.js" */
/** @import { Scene } from "./types.js" */
/** @typedef {{line: Content, marks: Partial<BoardLook>, legend: string[]}} Comparison */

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
  /** @type {() => Comparison | null} after an edit, what the app says of the run before */
  comparison = () => null;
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
    this.views = new Views(this.display);
    this.#scene = scene;
    this.playback = new Playback(scene, (advanced, crossed) => this.#show(advanced, crossed));
    this.playback.busyFor = () => this.views.reel.length;
    this.views.history.seek = (at) => this.playback.go(at);
    this.views.history.choose = (edge) => this.#click({ vertex: null, edge });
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
    this.views.leave();
    this.#setQuiz(false);
  }

  actions() {
    const back = {
      name: "why.close",
      keys: ["Escape"],
      disabled:
        !this.#reply().say && (this.playback.chosen.vertex ?? this.playback.chosen.edge) === null,
      run: () => this.#pick(NOTHING),
    };
    return [
      ...playbackActions(this.playback),
      ...(this.predicting ? [] : this.views.actions()),
      back,
      ...this.details.actions(this.predicting),
    ];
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
      tab: this.views.tab,
      folded: this.views.folded,
      predicting,
      scores,
    };
  }

  /**
   * Call it while this screen is off. What the place leaves unsaid stays as it is.
   * @param {Place} place
   */
  restore({ step, vertex, edge, original, reduced, tab, folded, predicting, scores }) {
    if (Number.isInteger(step)) this.run.seek(step);
    const { nodes, edges } = this.run.scene.picture;
    this.#picked = { vertex: indexIn(nodes, vertex), edge: indexIn(edges, edge) };
    this.playback.chosen = this.#picked;
    this.display.reduced = Boolean(reduced ?? this.display.reduced);
    this.views.restore({ tab, folded });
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

  /** Play the step that is on show, from its start. */
  animateStep() {
    this.#play(this.#range, true);
    this.paint();
  }

  /** @param {Content} [top] in place of the network's description */
  view(top) {
    const { display, quiz, run } = this;
    const { picture, original } = run.scene;
    const { twoSided } = display.form(picture);
    const hidden = quiz ? ["active", "critical"] : [];
    const marks = marksOfRun(run.scene).filter((name) => !hidden.includes(name));
    const compared = quiz ? null : this.comparison();
    const isHistory = !quiz && this.views.tab === "history";
    return frame(this.shell, {
      top: top ?? [
        this.#caption() ?? (!compared && this.#introduction(twoSided)),
        compared?.line,
        quiz && [this.predictTools(), button(t("predict.leave"), () => this.predict(false))],
      ],
      stage: isHistory ? this.views.history : this.stage,
      twoSided,
      isGamma: !quiz && this.views.tab === "gamma",
      tabs: !quiz && this.views.tabs(),
      // History has a key of its own.
      marks: isHistory ? [] : [...marks, ...(compared?.legend ?? [])],
      tools: original ? !quiz && this.#networkSwitch() : display.marketSwitch(picture),
      drawer: this.details.view(Boolean(quiz)),
      side: this.views.side(run, quiz?.scoreboard()),
      footer: this.footer(),
    });
  }

  footer() {
    const answer = this.#reply().say;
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
    const { picture, look } = this.onScreen();
    this.views.paint(this.playback, picture, look, Boolean(this.quiz));
  }

  /** The step on show once all has come to rest, with whatever was clicked or is asked. */
  onScreen() {
    return this.shown(this.run, subjectOf(this.run.scene, this.#range), {
      animated: !prefersStillness(),
      ...evidence(this.run),
      ...(!this.quiz && this.comparison()?.marks),
      ...this.#reply().look,
      ...this.quiz?.look(),
    });
  }

  /**
   * What the pictures and the board show at a run's position, in the form that the viewer has chosen.
   * @param {Run} run of this scene
   * @param {Subject} subject of the step
   * @param {Partial<BoardLook>} [marks] in place of the step's own
   * @returns {{picture: Picture, look: RunLook}}
   */
  shown(run, subject, marks = {}) {
    const picture = this.display.form(run.scene.picture);
    const own = runLook(run, !this.quiz, subject);
    const look = { ...(picture.twoSided ? onTwoSides(run, own, subject) : own), ...marks };
    // What lights edges in the step's place puts out its cells, its words and its tree too.
    if (marks.halo)
      Object.assign(look, { cells: marks.cells, labels: undefined, joining: undefined });
    if ("ranksOf" in marks) look.choosing = undefined;
    const { halo = own.gamma.halo, acting: rings = own.gamma.rings } = marks;
    look.gamma = { ...own.gamma, halo, rings };
    const original = this.showsOriginal && run.scene.original;
    return original ? { picture: original, look: onOriginal(run, look) } : { picture, look };
  }

  /** @returns {Range} the events of the step on show */
  get #range() {
    return { from: this.playback.from, to: this.run.position };
  }

  /**
   * @param {Range | undefined} range none ends the film that is on
   * @param {boolean} forward
   */
  #play(range, forward) {
    const { run, playback, views } = this;
    views.reel.stop();
    // The start and the end of a run are states, and no moves lead to them.
    if (!range || range.from < 0 || range.to === run.last || this.quiz?.question) return;
    const subject = subjectOf(run.scene, range);
    const lookNow = () => this.shown(run, subject, { animated: true }).look;
    views.reel.play(() => filmOf(run, range, lookNow), forward, playback.speed);
  }

  #caption() {
    const { quiz, run } = this;
    const captions = run.scene.captions.filter(([at]) => at === run.position && !quiz?.question);
    const words = captions.map(([, text]) => say(text)).join(" ");
    return captions.length ? h("p.caption", {}, words) : null;
  }

  /** @param {boolean | undefined} twoSided */
  #introduction(twoSided) {
    const { quiz, run } = this;
    if (quiz) return h("p.description", {}, t(worded("predict.banner", twoSided)));
    // It goes once the user steps.
    const description = run.position === 0 && say(run.scene.description);
    const isAtRest = (run.position === 0 || run.atEnd) && run.scene.picture.edges.length > 0;
    const text = description || (isAtRest && t(worded("why.hint", twoSided)));
    return text && h("p.description", {}, text);
  }

  #reply() {
    const { run, display, shell } = this;
    return replyTo(this.#picked, run, display.form(run.scene.picture), shell.isSmall);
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
    this.views.reel.stop();
    this.playback.chosen = { vertex, edge };
    this.shell.update(() => (this.#picked = { vertex, edge, gap }));
  }

  /**
   * @param {boolean} advanced
   * @param {Range} [crossed] the events of a step forward or back
   */
  #show(advanced, crossed) {
    this.#picked = NOTHING;
    if (advanced) this.shell.expireNotice();
    this.#play(crossed, advanced);
    this.shell.render();
  }
}
