/** The entry of the app. It joins the workspace, the screens and the lessons, and starts them. */

import { Shell } from "../ui/shell.js";
import { beforeLeaving } from "../ui/storage.js";
import { appActions } from "./actions.js";
import { bar } from "./bar.js";
import { openDropsAndPastes } from "./dialogs/files.js";
import { Homework, homeworkIn } from "./homework/doing.js";
import { Marking } from "./homework/marking.js";
import { statusLine } from "./host.js";
import { lastVisit, rememberVisit } from "./last_visit.js";
import { Lessons } from "./lessons.js";
import { Navigation } from "./navigation.js";
import { Requests } from "./requests.js";
import { SavedNetworks } from "./saved_networks.js";
import { unsavedStrip } from "./unsaved.js";
import { Welcome } from "./welcome.js";
import { Workspace } from "./workspace.js";

/** @import { Place } from "../ui/screen.js" */
/** @import { Phrase } from "../ui/words.js" */
/** @import { Host } from "./host.js" */
/** @import { Visit } from "./last_visit.js" */
/** @import { Lesson } from "./lessons.js" */
/** @import { Cause } from "./workspace.js" */
/**
 * @typedef {object} Boot
 * @property {[string, string][]} course a course's own samples, each with its title
 * @property {[string, string | null][]} samples each with the algorithm that it needs
 * @property {Lesson[]} lessons
 * @property {string[]} generators
 * @property {{document: string, notes: Phrase[]} | null} file
 */

class App {
  /** Until then, the last visit is still being restored and must not be written over. */
  #begun = false;

  /**
   * @param {Shell} shell
   * @param {Boot} boot
   * @param {Host} host
   */
  constructor(shell, boot, host) {
    this.shell = shell;
    this.boot = boot;
    const requests = new Requests(shell, host);
    const workspace = new Workspace(requests.call, new SavedNetworks(), {
      leaving: () => this.navigation.editor && shell.finishTyping(),
      settled: (edit, accepted) => this.navigation.editor?.settled(edit, accepted),
      shown: (cause, notes, errors) => this.#shown(cause, notes, errors),
      completed: (scene) => this.navigation.completed(scene),
      changed: (notes, errors) => {
        this.#remember();
        if (notes.length || errors.length) shell.notify([...errors, ...notes], errors.length > 0);
        else shell.render();
      },
    });
    this.workspace = workspace;
    /** @type {Navigation} */
    this.navigation = new Navigation(shell, workspace, () => this.homework.tools());
    /** @type {Homework} */
    this.homework = new Homework(shell, workspace, this.navigation);
    this.lessons = new Lessons(shell, workspace, this.navigation, boot.lessons);
    const { navigation, lessons } = this;
    const status = () => statusLine(shell, requests.status);
    const marking = new Marking(shell, workspace, navigation, status);
    openDropsAndPastes(shell, workspace, marking);
    const parts = { shell, workspace, navigation, lessons, marking, generators: boot.generators };
    const welcome = new Welcome(shell, () => lessons.begin(boot.lessons[0]));
    shell.page = {
      actions: () => (workspace.shown.document ? appActions(parts) : []),
      bar: (actions) => [
        bar(shell, workspace, boot, actions, requests.slow),
        workspace.shown.scene &&
          !navigation.editor &&
          welcome.view(workspace.version.document, this.#place()),
      ],
      top: () => lessons.view(),
      status: () => [unsavedStrip(parts, this.homework), shell.dialog !== marking && status()],
    };
  }

  async begin() {
    const { shell, workspace, boot } = this;
    const [load] = /** @type {PerformanceNavigationTiming[]} */ (
      performance.getEntriesByType("navigation")
    );
    const [last, link] = [lastVisit(), linkInAddress()];
    if (link && link !== last?.source?.link) await this.#openLink(link);
    await this.homework.openAddress();
    let trouble = shell.notice;
    if (!workspace.shown.document && boot.file && load?.type !== "reload") {
      await shell.attempt(workspace.open({ document: boot.file.document }, { save: "new" }));
      workspace.version.network.notes = boot.file.notes;
      if (boot.file.notes.length) shell.notify(boot.file.notes);
    }
    if (!workspace.shown.document && last) await this.#resume(last);
    trouble ??= shell.notice;
    if (!workspace.shown.document) {
      const [[sample]] = [...boot.course, ...boot.samples];
      await shell.attempt(workspace.open({ sample }));
    }
    if (trouble) shell.notify(trouble.phrases, trouble.isError, trouble.action);
    this.#begun = true;
    this.#remember();
    beforeLeaving(() => this.#remember());
    window.addEventListener("hashchange", () => {
      void this.#openLink(linkInAddress());
      void this.homework.openAddress();
    });
    window.addEventListener("storage", (event) => this.#heardFromAnotherTab(event));
  }

  /** @param {Visit} visit */
  async #resume({ slot, source, view, place }) {
    const { shell, workspace } = this;
    const open = async (/** @type {Visit["view"]} */ own) => {
      if (slot && workspace.saved.entry(slot)) return workspace.openSaved(slot, own);
      return source ? workspace.open(source, { view: own }) : null;
    };
    // Another tab may have changed the network, so that the run's start no longer fits it.
    const opening = view.start
      ? open(view).catch(() => open({ algorithm: view.algorithm }))
      : open(view);
    if (!(await shell.attempt(opening))) return;
    // A link opens with the view that it was made with.
    if (source?.link && !slot) await shell.attempt(workspace.setView(view));
    await workspace.idle();
    await this.#go(place);
  }

  /** @param {string | null} link */
  async #openLink(link) {
    const opened = link && (await this.shell.attempt(this.workspace.open({ link })));
    if (opened) await this.#go({ ...opened.value, scores: undefined });
  }

  /** @param {Place} place */
  async #go(place) {
    if (await this.navigation.go(place)) this.lessons.restore(place);
  }

  /**
   * @param {Cause} cause
   * @param {Phrase[]} notes
   * @param {Phrase[]} errors
   */
  #shown(cause, notes, errors) {
    this.lessons.leave();
    const told = [...errors, ...notes, ...this.navigation.follow(cause)];
    this.shell.notify(told, errors.length > 0);
    this.#remember();
  }

  /** @returns {Place} */
  #place() {
    return { ...this.navigation.place(), ...this.lessons.place() };
  }

  #remember() {
    if (!this.#begun) return;
    const { slot, source } = this.workspace.version;
    rememberVisit({ slot, source, view: this.workspace.shown.view, place: this.#place() });
    // A link in the address must say what is on screen, or a refresh would open it again.
    const leftShared = linkInAddress() && (slot || !source?.link);
    const leftHomework = homeworkIn(location.hash).link && (slot || !source?.homework);
    if (leftShared || leftHomework)
      history.replaceState(history.state, "", location.pathname + location.search);
  }

  /** @param {StorageEvent} event */
  #heardFromAnotherTab({ key }) {
    const { shell, workspace } = this;
    if (key && !key.includes(":network:")) return;
    const { slot } = workspace.version;
    workspace.saved.list();
    if (!slot || !key?.endsWith(slot) || !workspace.saved.changedElsewhere(slot))
      return shell.render();
    const run = () => shell.attempt(workspace.openSaved(slot));
    shell.notify([["saved.changed_elsewhere", {}]], false, { name: "saved.show_latest", run });
  }
}

function linkInAddress() {
  const [, link] = /^#share=(.*)/s.exec(location.hash) ?? [];
  // An empty link is a damaged one.
  return link === undefined ? null : link || ".";
}

/**
 * @param {HTMLElement} parent
 * @param {Boot & ConstructorParameters<typeof Shell>[1]} bundle
 * @param {Host} host
 */
export function start(parent, bundle, host) {
  const shell = new Shell(parent, bundle, navigator.language.slice(0, 2));
  void new App(shell, bundle, host).begin();
}
