/** The dialog that marks a class's files. It holds them until others are chosen or the page closes. */

import { button, field, labelled, scroller, table } from "../../ui/controls.js";
import { h } from "../../ui/dom.js";
import { capitalized, emphasized, say, t } from "../../ui/words.js";
import { filesButton, upload } from "../dialogs/choosing.js";
import { saveReply } from "../dialogs/downloads.js";
import { homeworkIn } from "./doing.js";
import { gradebook, likeliestTask, markClass, tasksAnswered, topicsOf } from "./marks.js";
import { linksSet } from "./setting.js";

/** @import { Content } from "../../ui/dom.js" */
/** @import { Shell } from "../../ui/shell.js" */
/** @import { Upload } from "../dialogs/choosing.js" */
/** @import { Navigation } from "../navigation.js" */
/** @import { Workspace } from "../workspace.js" */
/** @import { Batch, Mark, Marks, Paper, Refusal, Tally, Task } from "./marks.js" */
/** @import { Mistake } from "./troubles.js" */

/** Of the files that are sent at once. service/hand_ins.py holds what they unpack to the same. */
const MAX_MEGABYTES = 50;
const MAX_TROUBLES = 10;
/** How much of a file is looked at, to tell whether it holds answers. */
const SNIFFED_BYTES = 2 ** 20;
/** @type {Batch} */
const NO_FILES = { papers: [], refused: [], runs: {} };

export class Marking {
  #batch = NO_FILES;
  /** @type {Marks | null} */
  #marked = null;
  /** The homework's link, as the lecturer has pasted it. */
  #address = "";
  /** @type {"pasted" | "set" | "guessed"} how we know what was set */
  #basis = "guessed";
  #working = 0;

  /**
   * @param {Shell} shell
   * @param {Workspace} workspace
   * @param {Navigation} navigation
   * @param {() => Content} status the host's, which the dialog would hide
   */
  constructor(shell, workspace, navigation, status) {
    this.shell = shell;
    this.workspace = workspace;
    this.navigation = navigation;
    this.status = status;
  }

  get wide() {
    return this.#marked !== null;
  }

  title() {
    return t("marks.title");
  }

  open() {
    this.shell.open(this);
  }

  /**
   * Mark files that were dropped or opened as networks, if they are for us.
   * @param {File[]} files
   * @returns {Promise<boolean>} whether they were
   */
  async claim(files) {
    if (!(await Promise.all(files.map(holdsAnswers))).includes(true)) return false;
    this.open();
    void this.#take(files, false);
    return true;
  }

  /** @param {File[]} files */
  add(files) {
    return this.#take(files, true);
  }

  body() {
    const marked = this.#marked;
    const refused = marked?.refused ?? this.#batch.refused;
    const save = async () => {
      const rows = gradebook(/** @type {Marks} */ (marked));
      const reply = await this.shell.attempt(this.workspace.call("marksFile", { rows }));
      if (reply) saveReply(reply.value, "marks", ".csv");
    };
    return h(
      "div.stack.marking",
      {},
      !marked && h("p", {}, t("marks.about", { megabytes: MAX_MEGABYTES })),
      h(
        "div.row.wrap",
        {},
        filesButton(t("marks.choose"), (files) => this.#take(files, false)),
        marked && filesButton(t("marks.add"), (files) => this.add(files)),
        h("span.spacer", { role: "status" }, marked && summary(marked)),
        marked && button(t("marks.download"), save, { class: "primary" }),
      ),
      this.#working > 0 && (this.status() ?? h("progress", { "aria-label": t("app.working") })),
      marked && [this.#comparison(marked.task), marksTable(marked), this.#troubles(marked)],
      refused.length > 0 && refusals(refused),
      h("p.muted", {}, t("homework.honesty")),
    );
  }

  /**
   * @param {File[]} files
   * @param {boolean} beside those that are marked already
   */
  #take(files, beside) {
    if (!beside) [this.#batch, this.#marked] = [NO_FILES, null];
    return this.#work(async () => {
      const { sent, unsent } = await uploadsOf(files);
      /** @type {Batch} */
      const read = await this.workspace.call("answers", { files: sent });
      const before = beside ? this.#batch : NO_FILES;
      this.#batch = {
        papers: [...before.papers, ...read.papers],
        refused: [...before.refused, ...unsent, ...read.refused],
        runs: { ...before.runs, ...read.runs },
      };
    });
  }

  /** @param {() => unknown} change after which all is marked again */
  async #work(change) {
    const { shell } = this;
    this.#working++;
    shell.notify([]);
    const marking = async () => {
      await change();
      const { papers } = this.#batch;
      this.#marked = papers.length ? markClass(this.#batch, await this.#task(papers)) : null;
    };
    await shell.attempt(marking()).finally(() => shell.update(() => this.#working--));
  }

  /**
   * What was set: by the pasted link, by a link that was made here, or by what most files answer.
   * @param {Paper[]} papers
   * @returns {Promise<Task>}
   */
  async #task(papers) {
    /** @type {(link: string) => Promise<Task>} */
    const taskOf = (link) => this.workspace.call("homeworkTask", { link });
    const link = this.#address && (homeworkIn(this.#address).link ?? ".");
    const pasted = link ? (await this.shell.attempt(taskOf(link)))?.value : null;
    const set = pasted ?? likeliestTask(papers, await Promise.all(linksSet().map(taskOf)));
    this.#basis = pasted ? "pasted" : set ? "set" : "guessed";
    return set ?? /** @type {Task} */ (likeliestTask(papers, tasksAnswered(papers)));
  }

  /** @param {Task} task */
  #comparison({ network, algorithm }) {
    const title = this.#batch.papers
      .filter(({ task }) => task.network === network)
      .map(({ run }) => say(this.#batch.runs[run].scene.title))
      .find(Boolean);
    const what = network ? (title ?? t("marks.one_network")) : t("homework.kind.each");
    const run = t(`algorithm.${algorithm}`);
    const paste = (/** @type {string} */ text) => this.#work(() => (this.#address = text.trim()));
    return h(
      "details",
      {},
      h("summary", {}, t(`marks.basis.${this.#basis}`, { what, run })),
      labelled(t("marks.link"), field(t("marks.link"), this.#address, paste)),
    );
  }

  /** @param {Marks} marked */
  #troubles({ task, troubles }) {
    if (!troubles.length) return null;
    const rows = troubles
      .slice(0, MAX_TROUBLES)
      .map(({ tried, missed, mistakes: [mistake] }) => [
        button(say(mistake.question), () => this.#show(mistake)),
        t("marks.of", { part: missed, whole: tried }),
        [
          emphasized([["marks.mistake", { given: mistake.given, count: mistake.count }]]),
          h("span.muted", {}, " ", say(mistake.why)),
        ],
      ]);
    const headings = ["question", "missed", "commonest"].map((name) => t(`marks.${name}`));
    return h(
      "section.troubles",
      {},
      h("h2", {}, t("marks.troubles")),
      h("p.muted", {}, t(task.network ? "marks.troubles.shared" : "marks.troubles.each")),
      table(headings, rows, t("marks.troubles")),
    );
  }

  /** @param {Mistake} mistake */
  async #show({ paper, step, question, given, right }) {
    const { shell, workspace } = this;
    const { document } = this.#batch.runs[paper.run];
    const { algorithm, optimal } = paper.task;
    const opening = workspace.open({ document }, { view: { algorithm, optimal } });
    if (!(await shell.attempt(opening))) return;
    shell.close();
    await this.navigation.go({ screen: "run", step, original: false, predicting: false });
    const back = { name: "marks.return", run: () => this.open() };
    shell.notify([question, ["marks.shown", { given, right }]], false, back);
  }
}

/** @param {Marks} marked */
function summary({ marks, refused }) {
  const flagged = marks.filter(({ remarks }) => remarks.length).length;
  return t("marks.summary", { marked: marks.length, flagged, refused: refused.length });
}

/** @param {Marks} marked */
function marksTable(marked) {
  const topics = topicsOf(marked);
  /** @type {(part: "firstTry" | "answered", tally?: Tally) => string} */
  const share = (part, tally) => (tally?.questions ? `${tally[part]}/${tally.questions}` : "");
  /** @param {Mark} mark */
  const row = ({ paper, total, byTopic, remarks }) => [
    h("bdi", { title: paper.file }, paper.name || paper.file),
    h("b", {}, share("firstTry", total)),
    topics.map((topic) => share("firstTry", byTopic[topic])),
    share("answered", total),
    h("span.bad", {}, remarks.map(say).join(" ")),
  ];
  const headings = [
    ...[t("marks.student"), t("score.first_try")],
    ...topics.map((topic) => t(`topic.${topic}`)),
    ...[t("marks.answered"), t("marks.remarks")],
  ];
  const rows = marked.marks.map((mark) => row(mark).flat());
  return scroller(t("marks.table"), table(headings, rows, t("marks.table")));
}

/** @param {Refusal[]} refused */
function refusals(refused) {
  const lines = refused.map(({ file, cause }) =>
    h("li", {}, h("bdi", {}, file), ": ", capitalized(say(cause))),
  );
  return h(
    "section",
    {},
    h("h2.bad", {}, t("marks.refused")),
    scroller(t("marks.refused"), h("ul", {}, lines)),
  );
}

/**
 * Small files go first, so that a large stray one takes the room of none.
 * @param {File[]} files
 * @returns {Promise<{sent: Upload[], unsent: Refusal[]}>}
 */
async function uploadsOf(files) {
  let room = MAX_MEGABYTES * 2 ** 20;
  const fitting = new Set();
  for (const file of files.toSorted((a, b) => a.size - b.size)) {
    room -= file.size;
    if (room >= 0) fitting.add(file);
  }
  const tooLarge = { error: ["marks.too_large", { megabytes: MAX_MEGABYTES }] };
  const read = await Promise.allSettled(
    files.map((file) => (fitting.has(file) ? upload(file) : Promise.reject(tooLarge))),
  );
  return {
    sent: read.flatMap((own) => (own.status === "fulfilled" ? [own.value] : [])),
    unsent: read.flatMap((own, i) =>
      own.status === "rejected" ? [{ file: files[i].name, cause: own.reason.error }] : [],
    ),
  };
}

/**
 * A file of answers names its format at its start, and a zip names its files at its end.
 * @param {File} file
 */
async function holdsAnswers(file) {
  const text = (/** @type {Blob} */ part) => part.text().catch(() => "");
  const start = await text(file.slice(0, SNIFFED_BYTES));
  if (!start.startsWith("PK")) return /^\s*\{.*"format"\s*:\s*"stableflow-answers"/s.test(start);
  return /answers[^/]{0,20}\.json/.test(await text(file.slice(-SNIFFED_BYTES)));
}
