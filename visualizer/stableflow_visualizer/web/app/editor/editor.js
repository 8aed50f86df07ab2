/** The editor's screen. It sends edits for Python to apply, and the run follows them. */

import { tidyPositions, unstoredPositions } from "../../player/drawing/positions.js";
import { onOriginal, runLook } from "../../player/looks.js";
import { frame } from "../../player/panels/frame.js";
import { marksOfFlow, marksOfRun } from "../../player/panels/legend.js";
import { playbackActions } from "../../player/panels/transport.js";
import { handleStage } from "../../player/stage_handlers.js";
import { button, iconButton } from "../../ui/controls.js";
import { h } from "../../ui/dom.js";
import { t } from "../../ui/words.js";
import { changedFlows, changesPanel, withChanges } from "./changes.js";
import { freeSpot } from "./free_spot.js";
import { Gestures } from "./gestures.js";
import { Inspector } from "./inspector.js";
import { Pointing } from "./pointing.js";
import { openTables } from "./tables.js";

/** @import { Picture, Point } from "../../player/drawing/types.js" */
/** @import { Scene } from "../../player/types.js" */
/** @import { Player } from "../../player/player.js" */
/** @import { Action } from "../../ui/actions.js" */
/** @import { Shell } from "../../ui/shell.js" */
/** @import { Edit, Workspace } from "../workspace.js" */
/** @import { Changes } from "./changes.js" */
/** @import { Target } from "./typing.js" */

export class Editor {
  /** @type {Target | null} */
  selection = null;
  /** @type {Changes | null} by the last edit */
  #changes = null;
  /** @type {Map<string, Point>} where vertices stand while their moves are on their way */
  #carried = new Map();
  /** @type {Picture | null} */
  #picture = null;
  #refits = false;
  /** The step that the run goes back to afterwards. */
  #returnTo = 0;
  #document;
  #network;

  /**
   * @param {Shell} shell
   * @param {Workspace} workspace whose network at this moment is the one that is edited
   * @param {Player} player
   * @param {() => unknown} done
   */
  constructor(shell, workspace, player, done) {
    this.shell = shell;
    this.workspace = workspace;
    this.player = player;
    this.done = done;
    this.stage = player.stage;
    this.#document = workspace.version.document;
    this.#network = workspace.version.network;
    this.inspector = new Inspector(this);
    this.pointing = new Pointing(this);
    this.gestures = new Gestures(this.stage, this.pointing);
  }

  /** @param {AbortSignal} signal */
  enter(signal) {
    const { run } = this.player;
    this.#returnTo = run.position;
    run.seek(run.last);
    const moved = () => (this.pointing.typing ? this.shell.render() : this.gestures.paint());
    handleStage(this.stage, { clicked: (hit) => this.pointing.clicked(hit), moved }, signal);
    this.gestures.listen(signal);
  }

  leave() {
    const { run, playback } = this.player;
    this.pointing.confirmEdge();
    playback.pause();
    this.stage.element.classList.remove("drawing-edges");
    this.stage.letGo();
    if (run.atEnd) run.seek(this.#returnTo);
  }

  /** A refresh or a link comes back to the run. */
  place() {
    const { run } = this.player;
    return { step: run.atEnd ? this.#returnTo : run.position };
  }

  /** @returns {Action[]} */
  actions() {
    const { selection, edge } = this;
    const remove = () => {
      if (selection)
        this.edit({ op: "name" in selection ? "delete_vertex" : "delete_edge", ...selection });
      this.select(null);
    };
    return [
      { name: "keys.delete", keys: ["Delete", "Backspace"], run: remove },
      {
        name: "keys.capacity",
        keys: ["0…9"],
        run: (digit) => edge !== null && this.pointing.typeCapacity(edge, digit),
      },
      { name: "keys.deselect", keys: ["Escape"], run: () => this.select(null) },
      ...playbackActions(this.player.playback),
    ];
  }

  get picture() {
    const { scene } = this.player.run;
    const picture = scene.original ?? scene.picture;
    if (!this.#carried.size) return picture;
    this.#picture ??= {
      ...picture,
      nodes: picture.nodes.map((node) => ({ ...node, ...this.#carried.get(node.label) })),
    };
    return this.#picture;
  }

  /** The selected vertex, or null. */
  get vertex() {
    const { selection } = this;
    if (!selection || !("name" in selection)) return null;
    return this.picture.nodes.find(({ label }) => label === selection.name)?.id ?? null;
  }

  /** The selected edge, or null. */
  get edge() {
    const { selection } = this;
    if (!selection || "name" in selection) return null;
    const e = this.picture.edges.findIndex(
      (_, i) => this.ends(i).tail === selection.tail && this.ends(i).head === selection.head,
    );
    return e < 0 ? null : e;
  }

  /** @param {number} e */
  ends(e) {
    const { nodes, edges } = this.picture;
    return { tail: nodes[edges[e].from].label, head: nodes[edges[e].to].label };
  }

  /** @param {Edit} edit */
  edit(edit) {
    this.pointing.confirmEdge();
    this.stage.hold();
    this.workspace.edit({ positions: unstoredPositions(this.picture), ...edit }, this.#network);
  }

  /** @param {Target | null} target */
  select(target) {
    this.shell.update(() => (this.selection = target));
  }

  /**
   * @param {Edit} edit
   * @param {boolean} accepted
   */
  settled({ op, name, to, tail, head, x, y }, accepted) {
    const carried = this.#carried.get(name);
    if (op === "move" && carried?.x === x && carried?.y === y) this.#carried.delete(name);
    if (op === "add_edge" && !accepted) this.pointing.typing = null;
    if (!accepted) return;
    const selection = /** @type {Record<string, string> | null} */ (this.selection);
    if (op === "rename" && selection?.name === name) this.selection = { name: to.trim() };
    if (op === "rename") this.#carried.delete(name);
    if (op === "reverse_edge") this.selection = { tail: head, head: tail };
    const { scene } = this.workspace.shown;
    if (op === "add_vertex" && scene)
      this.selection = { name: (scene.original ?? scene.picture).nodes.at(-1)?.label ?? "" };
    if (op === "tidy") this.#refits = true;
  }

  /** @param {Scene} scene of the same network, after an edit or by another algorithm */
  follow(scene) {
    const { run: before } = this.player;
    const { document } = this.workspace.version;
    const isEdited = document !== this.#document;
    this.player.load(scene, isEdited && !before.atEnd ? before.position : Infinity);
    this.#picture = null;
    this.#document = document;
    if (scene.id !== before.scene.id) this.#returnTo = 0;
    if (isEdited) this.#changes = changedFlows(before.scene, scene);
  }

  view() {
    const { shell, player, pointing } = this;
    const toggleDrawing = () => {
      pointing.drawsEdges = !pointing.drawsEdges;
      // A selected vertex would become the seller of the first one that is clicked.
      this.select(null);
    };
    const tools = [
      button(t("edit.add_vertex"), () => this.edit({ op: "add_vertex", ...this.freeSpot() })),
      button(t("edit.draw_edges"), toggleDrawing, { "aria-pressed": pointing.drawsEdges }),
      button(t("edit.tidy"), () =>
        this.edit({ op: "tidy", positions: tidyPositions(this.picture) }),
      ),
      button(t("edit.tables"), () => openTables(this)),
      h("p.description.hint", {}, pointing.hint()),
      shell.isSmall &&
        iconButton("undo", t("edit.undo"), () => shell.attempt(this.workspace.undo())),
      button(t("edit.done"), this.done, { class: "primary" }),
    ];
    const overlay = [
      !this.picture.nodes.length && h("p.blank", {}, t("edit.blank")),
      pointing.field(),
    ];
    return frame(shell, {
      top: h("div.row.edit-tools", {}, tools),
      stage: this.stage,
      overlay,
      side: [this.inspector.view(), changesPanel(player.run.scene, this.picture, this.#changes)],
      footer: player.footer(),
      marks: player.run.atEnd ? marksOfFlow(runLook(player.run)) : marksOfRun(player.run.scene),
    });
  }

  paint() {
    const { run } = this.player;
    const { vertex, edge, stage } = this;
    const plain = onOriginal(run, runLook(run));
    const look = run.atEnd && this.#changes ? withChanges(plain, this.#changes) : plain;
    const halo = new Map(look.halo);
    if (edge !== null) halo.set(edge, "now");
    const rings = vertex === null ? look.rings : [vertex];
    stage.element.classList.toggle("drawing-edges", this.pointing.drawsEdges);
    const marks = { halo, rings, ranksOf: vertex, choosing: undefined, everyLabel: true };
    stage.show(this.picture, { ...look, ...marks }, this.shell.theme);
    if (this.#refits) stage.fit();
    this.#refits = false;
    this.gestures.paint();
  }

  /**
   * @param {string} name
   * @param {Point} point
   * @param {boolean} dropped
   */
  carry(name, point, dropped) {
    this.stage.hold();
    this.#carried.set(name, point);
    this.#picture = null;
    if (dropped) this.edit({ op: "move", name, ...point });
    this.select({ name });
  }

  freeSpot() {
    const coming = this.workspace.pending.filter(({ op }) => op === "add_vertex");
    return freeSpot(
      this.stage,
      coming.map(({ x, y }) => ({ x, y })),
    );
  }
}
