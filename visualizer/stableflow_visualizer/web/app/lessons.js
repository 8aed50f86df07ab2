/** Guided lessons: a path through places in the samples, with words for each, and a last question. */

import { button, iconButton } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { indexIn } from "../ui/screen.js";
import { recall, remember } from "../ui/storage.js";
import { emphasized, t } from "../ui/words.js";

/** @import { Action } from "../ui/actions.js" */
/** @import { Place } from "../ui/screen.js" */
/** @import { Shell } from "../ui/shell.js" */
/** @import { Navigation } from "./navigation.js" */
/** @import { Workspace } from "./workspace.js" */
/** @typedef {{sample: string, algorithm?: string, place: Place}} Stop */
/** @typedef {{name: string, stops: Stop[], right: number}} Lesson its last stop asks, and `right` is the answer */
/** @typedef {{lesson: Lesson, index: number, choice?: number}} Progress */

const CHOICES = [1, 2, 3];
/** What a stop's words count on, unless the stop says otherwise. */
const PLAIN_VIEW = {
  original: false,
  reduced: false,
  predicting: false,
  tab: "network",
  folded: false,
};
const DONE = "lessons done";

export class Lessons {
  /** @type {Progress | null} the stop that was last gone to */
  #at = null;
  /** While the lesson opens its own next sample, it stays on screen. */
  #opening = false;
  /**
   * A phone has room for the lesson's words and buttons, or for the screen's own. The lesson's
   * stay for as long as the screen shows this, and give way once the student tries something.
   */
  #toldAbout = "";

  /**
   * @param {Shell} shell
   * @param {Workspace} workspace
   * @param {Navigation} navigation
   * @param {Lesson[]} lessons
   */
  constructor(shell, workspace, navigation, lessons) {
    this.shell = shell;
    this.workspace = workspace;
    this.navigation = navigation;
    this.lessons = lessons;
  }

  choose() {
    const { shell } = this;
    const done = lessonsDone();
    const entries = () =>
      this.lessons.map((lesson, i) => {
        const isDone = done.includes(lesson.name);
        return h(
          "div.row",
          {},
          button(`${i + 1}. ${t(`lesson.${lesson.name}`)}`, () => this.begin(lesson), {
            "aria-description": isDone ? t("lessons.done") : undefined,
          }),
          isDone && h("span.good", { "aria-hidden": true }, `✓ ${t("lessons.done")}`),
        );
      });
    shell.open({
      title: () => t("lessons.title"),
      body: () => [h("p.muted", {}, t("lessons.about")), h("div.stack.lessons", {}, entries())],
    });
  }

  /** @param {Lesson} lesson */
  begin(lesson) {
    this.shell.close();
    return this.#go(lesson, 0);
  }

  leave() {
    if (this.#opening) return;
    if (this.#at) this.navigation.player.markSteps(null);
    this.#at = null;
  }

  /** @returns {Place} */
  place() {
    return this.#at
      ? { lesson: this.#at.lesson.name, stop: this.#at.index, choice: this.#at.choice }
      : {};
  }

  /** @param {Place} place whose screen is on already */
  restore(place) {
    const lesson = this.lessons.find(({ name }) => name === place.lesson);
    const index = indexIn(lesson?.stops ?? [], place.stop);
    if (lesson && index !== null)
      this.#arrive({ lesson, index, choice: CHOICES.find((own) => own === place.choice) });
  }

  /**
   * A presenter's remote goes from stop to stop; the arrow keys still step through the run.
   * @returns {Action[]}
   */
  actions() {
    if (!this.#at) return [];
    const { lesson } = this.#at;
    const { back, next } = this.#neighbours(this.#at);
    const following = this.lessons[this.lessons.indexOf(lesson) + 1];
    /** @type {Action} */
    let onward = { name: "lessons.finish", run: () => this.#finish() };
    if (next < lesson.stops.length)
      onward = { name: "lessons.next", run: () => this.#go(lesson, next) };
    else if (following) onward = { name: "lessons.following", run: () => this.#go(following, 0) };
    return [
      { name: "lessons.back", keys: ["PageUp"], run: () => back >= 0 && this.#go(lesson, back) },
      { ...onward, keys: ["PageDown"] },
    ];
  }

  /** What stands above the picture during a lesson. */
  view() {
    if (!this.#at) return undefined;
    const { name, stops } = this.#at.lesson;
    const { back, here } = this.#neighbours(this.#at);
    const { isSmall } = this.shell;
    if (isSmall && (here === null || this.#toldAbout !== this.#onScreen()))
      return this.#wayBack(this.#at);
    const [backward, onward] = this.actions();
    const count = here === null ? "" : ` (${here + 1}/${stops.length})`;
    const caption = here === null ? "lessons.between" : `lesson.${name}.${here + 1}`;
    const asks = here === stops.length - 1;
    return h(
      "div.lesson",
      { "data-lesson": name },
      h(
        "div.lesson-text",
        {},
        h(
          "p.caption",
          { role: "status", "aria-label": t("caption.text") },
          h("strong", {}, `${t(`lesson.${name}`)}${count}. `),
          emphasized([[caption, {}]]),
          asks && reply(this.#at),
        ),
        asks && this.#choices(this.#at),
      ),
      h(
        "div.row.lesson-buttons",
        {},
        button(t(backward.name), backward.run, { class: back < 0 && "spent" }),
        button(t(onward.name), onward.run, {
          class: !asks || isRight(this.#at) ? "onward primary" : "onward",
        }),
        isSmall && button(t("lessons.try"), () => this.shell.update(() => (this.#toldAbout = ""))),
        iconButton("close", t("lessons.leave"), () => this.#finish()),
      ),
    );
  }

  /** @param {Progress} at */
  #wayBack(at) {
    const { back, here } = this.#neighbours(at);
    const comeBack = () =>
      here === null
        ? this.#go(at.lesson, Math.max(back, 0))
        : this.shell.update(() => (this.#toldAbout = this.#onScreen()));
    return h(
      "div.lesson",
      { "data-lesson": at.lesson.name },
      h("div.row.lesson-buttons", {}, button(t("lessons.return"), comeBack, { class: "onward" })),
    );
  }

  /** A vertex, a tab or a folded board is only another view of the same, and needs no words. */
  #onScreen() {
    return JSON.stringify({
      ...this.shell.screen.place?.(),
      vertex: null,
      tab: null,
      folded: null,
    });
  }

  /** @param {Progress} at */
  #choices(at) {
    const buttons = CHOICES.map((choice) => {
      const choose = () => {
        if (choice === at.lesson.right)
          remember(DONE, [...new Set([...lessonsDone(), at.lesson.name])]);
        this.shell.update(() => (this.#at = { ...at, choice }));
      };
      return button(t(`lesson.${at.lesson.name}.choice.${choice}`), choose, {
        "aria-pressed": choice === at.choice,
      });
    });
    return h("div.row.wrap", { role: "group", "aria-label": t("lessons.choices") }, buttons);
  }

  #finish() {
    this.leave();
    return this.navigation.go({ screen: "run" });
  }

  /**
   * The student may step through a run by hand, so the stop at hand follows from its position.
   * @param {Progress} at
   */
  #neighbours({ lesson: { stops }, index }) {
    const { player } = this.navigation;
    const { position } = player.run;
    const onRun = stopsOnRun(stops, index);
    // To work out an answer, the student may step without losing the question.
    const staysPut = !onRun.length || index === stops.length - 1;
    if (this.shell.screen !== player || staysPut || stops[index].place.step === position)
      return { back: index - 1, here: index, next: index + 1 };
    const here = onRun.find((i) => stops[i].place.step === position) ?? null;
    const back = onRun.findLast((i) => stops[i].place.step < position) ?? onRun[0] - 1;
    return { back, here, next: (here ?? back) + 1 };
  }

  /**
   * @param {Lesson} lesson
   * @param {number} index
   */
  async #go(lesson, index) {
    const { shell, workspace, navigation } = this;
    const { sample, algorithm, place } = lesson.stops[index];
    const before = this.#at?.lesson.stops[this.#at.index];
    const isLoaded = before?.sample === sample && before.algorithm === algorithm;
    this.#opening = !isLoaded;
    const opened =
      isLoaded || (await shell.attempt(workspace.open({ sample }, { view: { algorithm } })));
    this.#opening = false;
    if (!opened) return;
    if (!(await navigation.go({ ...PLAIN_VIEW, ...place }))) return;
    this.#arrive({ lesson, index });
    if (place.screen === "run" && place.edge === undefined) navigation.player.animateStep();
  }

  /** @param {Progress} at */
  #arrive(at) {
    const { stops } = at.lesson;
    this.navigation.player.markSteps(stopsOnRun(stops, at.index).map((i) => stops[i].place.step));
    this.#toldAbout = this.#onScreen();
    this.shell.update(() => (this.#at = at));
  }
}

/** @returns {string[]} the names of those whose question has been answered rightly */
function lessonsDone() {
  return recall(DONE) ?? [];
}

/** @param {Progress} at */
function isRight({ lesson, choice }) {
  return choice === lesson.right;
}

/** @param {Progress} at */
function reply(at) {
  if (!at.choice) return null;
  const verdict = isRight(at)
    ? h("b.good", {}, t("lessons.right"))
    : h("b.bad", {}, t("lessons.wrong"));
  return h(
    "span.reply",
    {},
    verdict,
    " ",
    emphasized([[`lesson.${at.lesson.name}.reply.${at.choice}`, {}]]),
  );
}

/**
 * The stops round `index` that are steps of one and the same run.
 * @param {Stop[]} stops
 * @param {number} index
 */
function stopsOnRun(stops, index) {
  const { sample, algorithm } = stops[index];
  const isOff = (/** @type {Stop} */ stop) =>
    stop.place.screen !== "run" || stop.sample !== sample || stop.algorithm !== algorithm;
  const between = (/** @type {number} */ i) =>
    stops.slice(Math.min(i, index), Math.max(i, index) + 1);
  return [...stops.keys()].filter((i) => !between(i).some(isOff));
}
