/** Homework as a student has it: opened by its link, kept in the browser, and handed in. */

import { answersButton, handIn } from "../../player/predict/answers.js";
import { judged } from "../../player/predict/given.js";
import { total } from "../../player/predict/scores.js";
import { button } from "../../ui/controls.js";
import { h } from "../../ui/dom.js";
import { addressOf, isFramed, newTabLink } from "../../ui/links.js";
import { recall, remember } from "../../ui/storage.js";
import { t } from "../../ui/words.js";

/** @import { Given } from "../../player/predict/given.js" */
/** @import { Practice, Score } from "../../player/predict/scores.js" */
/** @import { Shell } from "../../ui/shell.js" */
/** @import { Navigation } from "../navigation.js" */
/** @import { Workspace } from "../workspace.js" */
/**
 * Version 1 of a student's work, under "stableflow:homework" by its link, the latest last.
 * `seed` was drawn for this student, and is used only if the link asks for that.
 * @typedef {{seed: string, given: Given}} Work
 */
/** @typedef {{link: string, seed: string, score: Score, count: number}} Sitting */

const KEY = "homework";
const MAX_KEPT = 12;

export class Homework {
  /** @type {Sitting | null} */
  #sitting = null;
  /** The work as it was last kept. */
  #kept = "";

  /**
   * @param {Shell} shell
   * @param {Workspace} workspace
   * @param {Navigation} navigation
   */
  constructor(shell, workspace, navigation) {
    this.shell = shell;
    this.workspace = workspace;
    this.navigation = navigation;
  }

  /** Open the homework that the address names, if it names one. */
  async openAddress() {
    const { link, brought } = homeworkIn(location.hash);
    if (link === null) return;
    const own = recall(KEY)?.[link];
    await this.#open(link, brought && tries(brought) >= tries(own) ? brought : own);
  }

  /** What the app adds to predict mode. It is asked for after every answer, and so keeps each. */
  tools() {
    const { workspace } = this;
    const { player } = this.navigation;
    const { document, view } = workspace.shown;
    const { homework: link, practice: seed } = workspace.version.source ?? {};
    const origin = { document, optimal: view.optimal, seed };
    if (!link) return answersButton(player, origin);
    const sitting = this.#sitting;
    if (!sitting || sitting.score !== player.quiz?.score) {
      const comeBack = () => this.#open(link, recall(KEY)?.[link]);
      return button(t("homework.return"), comeBack, { class: "homework" });
    }
    this.#keep(sitting);
    const { asked } = total(sitting.score);
    const isDone = asked === sitting.count;
    const advice = () => isFramed() && h("p", {}, t("homework.no_file"), " ", this.newTabLink());
    return [
      h("b.progress", {}, t("homework.progress", { asked, count: sitting.count })),
      !isDone &&
        !player.quiz.question &&
        button(t("homework.next"), () => player.playback.go(player.run.last), {
          key: "next",
          class: "primary",
          mounted: (/** @type {HTMLElement} */ own) => own.focus({ preventScroll: true }),
        }),
      button(t("answers.hand_in"), handIn(player, origin, advice), {
        key: "hand in",
        class: isDone ? "homework primary" : "homework",
      }),
    ];
  }

  /** Takes the homework on screen, with its answers, to a tab that shares no storage with us. */
  newTabLink() {
    const sitting = this.#sitting;
    if (!sitting || sitting.link !== this.workspace.version.source?.homework) return null;
    const work = encodeURIComponent(JSON.stringify(workOf(sitting)));
    return newTabLink(this.shell, addressOf(`homework=${sitting.link}&work=${work}`));
  }

  /**
   * @param {string} link
   * @param {Work} [work]
   */
  async #open(link, { seed, given } = { seed: drawnSeed(), given: {} }) {
    const { shell, workspace, navigation } = this;
    const opened = await shell.attempt(workspace.open({ homework: link, seed }));
    if (!opened) return;
    await workspace.whole();
    const { scene } = workspace.shown;
    if (!scene || workspace.version.source?.homework !== link) return;
    shell.close();
    // A refresh then comes back to the homework, with the answers that have been kept since.
    history.replaceState(history.state, "", `#homework=${link}`);
    const practice = /** @type {Practice} */ (opened.value);
    const all = [...judged(scene, practice.topics, given)];
    const open = all.find(({ answer }) => !answer.settled);
    const tried = all.filter(({ answer }) => answer.given.length);
    /** @type {Score} */
    const score = {
      practice,
      answers: Object.fromEntries(tried.map(({ question, answer }) => [question.id, answer])),
      step: (open?.question.at ?? scene.steps.length) - 1,
      asking: Boolean(open),
    };
    this.#sitting = { link, seed, score, count: all.length };
    const scores = { ...navigation.player.scores, [scene.id]: score };
    await navigation.go({ screen: "run", predicting: true, scores });
    const again = { name: "homework.again", run: () => this.#startAgain(link) };
    if (tried.length) shell.notify([["homework.resumed", {}]], false, again);
  }

  /**
   * On a shared computer, the answers that were kept may be somebody else's.
   * @param {string} link
   */
  async #startAgain(link) {
    const before = recall(KEY)?.[link];
    await this.#open(link);
    const undo = { name: "homework.undo", run: () => this.#open(link, before) };
    this.shell.notify([["homework.restarted", {}]], false, undo);
  }

  /** @param {Sitting} sitting */
  #keep(sitting) {
    const work = workOf(sitting);
    const text = sitting.link + JSON.stringify(work);
    if (text === this.#kept) return;
    this.#kept = text;
    const others = Object.entries(recall(KEY) ?? {}).filter(([link]) => link !== sitting.link);
    remember(KEY, Object.fromEntries([...others.slice(1 - MAX_KEPT), [sitting.link, work]]));
  }
}

/**
 * @param {string} address or its fragment
 * @returns {{link: string | null, brought?: Work}} the link, and any work from another tab
 */
export function homeworkIn(address) {
  const [, link, work] = /#homework=([^&]*)(?:&work=(.*))?/s.exec(address.trim()) ?? [];
  // An empty link is a damaged one.
  return { link: link === undefined ? null : link || ".", brought: readWork(work) };
}

/**
 * @param {string} [text] from anybody's link
 * @returns {Work | undefined}
 */
function readWork(text = "") {
  try {
    const { seed, given } = JSON.parse(decodeURIComponent(text));
    const lists = Object.entries(given).map(([id, own]) => [id, own.map(String)]);
    return { seed: String(seed), given: Object.fromEntries(lists) };
  } catch {
    return undefined;
  }
}

/**
 * @param {Sitting} sitting
 * @returns {Work}
 */
function workOf({ seed, score }) {
  const given = Object.entries(score.answers).map(([id, answer]) => [id, answer.given]);
  return { seed, given: Object.fromEntries(given) };
}

/** @param {Work | undefined} work */
function tries(work) {
  return Object.values(work?.given ?? {}).flat().length;
}

/** Nine digits, so that two students of a large class are unlikely to draw the same. */
function drawnSeed() {
  return String(1e8 + Math.floor(Math.random() * 9e8));
}
