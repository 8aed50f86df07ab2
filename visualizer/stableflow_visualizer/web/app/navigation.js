/** Which screen is on. It follows the workspace, and goes to any place. */

import { Player } from "../player/player.js";
import { homeworkButtons } from "./dialogs/practice.js";
import { Editor } from "./editor/editor.js";
import { CompareScreen } from "./screens/comparison.js";
import { LatticeScreen } from "./screens/lattice.js";
import { RaceScreen } from "./screens/race.js";
import { SummaryScreen } from "./screens/summary.js";
import { TrialScreen } from "./screens/trial.js";

/** @import { Scene } from "../player/types.js" */
/** @import { Place, Screen } from "../ui/screen.js" */
/** @import { Shell } from "../ui/shell.js" */
/** @import { Phrase } from "../ui/words.js" */
/** @import { Context } from "./screens/context.js" */
/** @import { Cause, Workspace } from "./workspace.js" */

/** The screens under Explore, by the names that places call them. */
export const EXPLORE_SCREENS = new Map(
  /** @type {[string, {open: (context: Context, place: Place) => Promise<Screen | null>}][]} */ ([
    ["trial", TrialScreen],
    ["compare", CompareScreen],
    ["lattice", LatticeScreen],
    ["race", RaceScreen],
  ]),
);

export class Navigation {
  /** @type {Player | null} */
  #player = null;
  /** Counts the moves, so that a screen that opens slowly yields to a later one. */
  #moves = 0;

  /**
   * @param {Shell} shell
   * @param {Workspace} workspace
   */
  constructor(shell, workspace) {
    this.shell = shell;
    this.workspace = workspace;
  }

  /** It is there whenever the workspace shows a scene. */
  get player() {
    return /** @type {Player} */ (this.#player);
  }

  get editor() {
    return this.shell.screen instanceof Editor ? this.shell.screen : null;
  }

  /** @returns {Place} the run's step and scores, whichever screen is on, and that screen's own */
  place() {
    return { ...this.#player?.place(), ...this.shell.screen.place?.() };
  }

  /**
   * Go to a screen. What the place leaves unsaid of the run stays as it is.
   * @param {Place} place
   * @returns {Promise<boolean>} whether it got there
   */
  async go(place) {
    const { shell, workspace, player } = this;
    const kind = EXPLORE_SCREENS.get(place.screen ?? "run");
    if (kind) await this.plainRun();
    if (!workspace.shown.scene) return false;
    const move = ++this.#moves;
    const screen = kind ? await kind.open(this.#context(), place) : player;
    if (!screen || move !== this.#moves) return false;
    shell.show(screen, () => player.restore(place));
    return true;
  }

  /** Come back to the sellers' run from the start, which is the one that edits and captions speak of. */
  async plainRun() {
    const { optimal, start } = this.workspace.shown.view;
    if (optimal !== "sellers" || start)
      await this.shell.attempt(this.workspace.setView({ optimal: "sellers", start: null }));
  }

  async edit() {
    await this.plainRun();
    const { scene, isMarket } = this.workspace.shown;
    this.#moves++;
    if (scene && !isMarket && !this.editor) this.shell.show(this.#newEditor());
  }

  /**
   * Show what the workspace now holds.
   * @param {Cause} cause
   * @returns {Phrase[]} what the user should be told of it
   */
  follow(cause) {
    const { shell, workspace, editor } = this;
    const { scene, summary, isMarket } = workspace.shown;
    this.#moves++;
    if (summary) shell.show(new SummaryScreen(shell, workspace, summary));
    if (!scene) return [];
    this.#player ??= Object.assign(new Player(shell, scene), {
      predictTools: () => homeworkButtons(workspace, this),
    });
    const { player } = this;
    const notes = player.scoreLeftBy(scene);
    const isAnother = cause === "opened" || cause === "returned";
    if (editor && !isAnother && !isMarket) editor.follow(scene);
    else {
      const step = cause === "edited" ? player.run.position : 0;
      shell.show(editor && !isMarket ? this.#newEditor() : player, () => {
        player.load(scene, step);
        if (cause === "opened") player.predicting = false;
        if (!isAnother) return;
        player.playback.clearBreakpoints();
        player.stage.follow();
      });
    }
    return notes;
  }

  #newEditor() {
    return new Editor(this.shell, this.workspace, this.player, () => this.go({ screen: "run" }));
  }

  /** @returns {Context} */
  #context() {
    const { shell, workspace } = this;
    const scene = /** @type {Scene} */ (workspace.shown.scene);
    const { document } = workspace.shown;
    return {
      shell,
      stage: this.player.stage,
      display: this.player.display,
      document,
      scene,
      picture: scene.original ?? scene.picture,
      ask: (op, args) => workspace.ask(op, { document, ...args }),
      go: (place) => this.go(place),
      showRun: (view) => shell.attempt(workspace.setView(view)),
    };
  }
}
