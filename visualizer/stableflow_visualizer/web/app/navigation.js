/** Which screen is on. It follows the workspace, and goes to any place. */

import { Player } from "../player/player.js";
import {
  comparisonLine,
  isUnchanged,
  legendOfChanges,
  marksOfChanges,
} from "./editor/comparison.js";
import { Editor } from "./editor/editor.js";
import { WhatIf } from "./editor/what_if.js";
import { CompareScreen } from "./screens/comparison.js";
import { LatticeScreen } from "./screens/lattice.js";
import { RaceScreen } from "./screens/race.js";
import { SummaryScreen } from "./screens/summary.js";
import { TrialScreen } from "./screens/trial.js";

/** @import { Scene } from "../player/types.js" */
/** @import { Content } from "../ui/dom.js" */
/** @import { Place, Screen } from "../ui/screen.js" */
/** @import { Shell } from "../ui/shell.js" */
/** @import { Phrase } from "../ui/words.js" */
/** @import { Standing } from "./editor/changes.js" */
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
  #whatIf = new WhatIf();

  /**
   * @param {Shell} shell
   * @param {Workspace} workspace
   * @param {() => Content} predictTools what the app adds to predict mode
   */
  constructor(shell, workspace, predictTools) {
    this.predictTools = predictTools;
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
    const own = { ...this.#player?.place(), ...this.shell.screen.place?.() };
    // In Edit, and until the steps of an edited run have come, the final flow is only a stand-in.
    const whatIf = this.#whatIf;
    const standsIn = whatIf.hasPlace && (!this.editor || this.player.run.atEnd);
    return standsIn ? { ...own, step: whatIf.keptStep() ?? whatIf.leftStep } : own;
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
    await workspace.whole();
    if (move !== this.#moves) return false;
    const screen = kind ? await kind.open(this.#context(), place) : player;
    if (!screen || move !== this.#moves) return false;
    shell.show(screen, () => {
      this.#returnToPlace();
      player.restore(place);
    });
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
    this.#moves++;
    if (this.workspace.shown.scene && !this.editor) this.shell.show(this.#newEditor());
  }

  /** Back to the run, without waiting for the service: its steps may still be on their way. */
  leaveEditor() {
    this.#moves++;
    this.shell.show(this.player, () => this.#returnToPlace());
  }

  /**
   * Show what the workspace now holds.
   * @param {Cause} cause
   * @returns {Phrase[]} what the user should be told of it
   */
  follow(cause) {
    const { shell, workspace, editor } = this;
    const { scene, summary } = workspace.shown;
    this.#moves++;
    if (summary) shell.show(new SummaryScreen(shell, workspace, summary));
    if (!scene) return [];
    const isAnother = !this.#player || cause === "opened" || cause === "returned";
    this.#player ??= Object.assign(new Player(shell, scene), {
      predictTools: this.predictTools,
      comparison: () => this.#comparison(),
    });
    const notes = this.player.scoreLeftBy(scene);
    const standing = { scene, origins: workspace.version.origins };
    if (isAnother) this.#showAnother(standing, cause === "opened");
    else if (editor) this.#followInEditor(standing, cause === "edited");
    else shell.show(this.player, () => this.#followInPlayer(standing, cause === "edited"));
    return notes;
  }

  /** @param {Scene} scene the one on screen, now with all its steps */
  completed(scene) {
    const { shell, player } = this;
    const load = () => {
      this.#whatIf.completed(scene);
      this.#load(scene, player.run.atEnd ? Infinity : player.run.position);
      if (!this.editor) this.#returnToPlace();
    };
    if (shell.screen === player) shell.show(player, load);
    else shell.update(load);
  }

  /**
   * @param {Standing} standing
   * @param {boolean} isOpened
   */
  #showAnother(standing, isOpened) {
    const { shell, player, editor } = this;
    shell.show(editor ? this.#newEditor() : player, () => {
      this.#whatIf.restart(standing);
      this.#load(standing.scene, 0);
      if (isOpened) player.predicting = false;
      player.playback.clearBreakpoints();
      player.stage.follow();
    });
  }

  /**
   * Edit stays at the final flow, unless the user has stepped back in it.
   * @param {Standing} standing
   * @param {boolean} isEdited
   */
  #followInEditor(standing, isEdited) {
    const { atEnd, position, scene } = this.player.run;
    if (!atEnd) this.#whatIf.keep(position);
    this.#whatIf.follow(standing, isEdited && standing.scene.runKey !== scene.runKey);
    this.#load(standing.scene, (isEdited && !atEnd ? this.#whatIf.keptStep() : null) ?? Infinity);
  }

  /**
   * @param {Standing} standing
   * @param {boolean} isEdited or else run another way, which begins at its start
   */
  #followInPlayer(standing, isEdited) {
    const { position, scene } = this.player.run;
    if (!isEdited) this.#whatIf.keep(null);
    else if (!this.#whatIf.hasPlace) this.#whatIf.keep(position);
    this.#whatIf.follow(standing, isEdited && standing.scene.runKey !== scene.runKey);
    this.#load(standing.scene, 0);
    this.#returnToPlace();
  }

  /**
   * @param {Scene} scene
   * @param {number} step
   */
  #load(scene, step) {
    this.player.load(scene, step);
    this.player.run.parting = this.#whatIf.comparison?.parting?.step ?? null;
  }

  /** Until the steps have come that tell where that is, the final flow is shown. */
  #returnToPlace() {
    const { player, workspace } = this;
    if (!this.#whatIf.hasPlace) return;
    const step = this.#whatIf.keptStep();
    player.run.seek(step ?? (player.predicting ? 0 : Infinity));
    if (step !== null) this.#whatIf.keep(null);
    void workspace.whole();
  }

  /** @returns {ReturnType<Player["comparison"]>} */
  #comparison() {
    const { comparison } = this.#whatIf;
    const { playback, run } = this.player;
    if (!comparison || (!comparison.parting && isUnchanged(comparison.changes))) return null;
    return {
      line: comparisonLine(comparison, playback, () => this.#dismissComparison()),
      marks: run.atEnd ? marksOfChanges(run.scene, comparison.changes) : {},
      legend: run.atEnd ? legendOfChanges(comparison.changes) : [],
    };
  }

  #dismissComparison() {
    this.#whatIf.dismiss();
    this.shell.update(() => (this.player.run.parting = null));
  }

  #newEditor() {
    return new Editor(this.shell, this.workspace, this.player, this.#whatIf, {
      done: () => this.leaveEditor(),
      dismiss: () => this.#dismissComparison(),
    });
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
