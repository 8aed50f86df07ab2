/** The editor's screen: the picture and the board, both at the final flow. Python applies the edits. */

import { tidyPositions, unstoredPositions } from "../../player/drawing/positions.js";
import { twoSides } from "../../player/drawing/sides.js";
import { onOriginal, runLook } from "../../player/looks.js";
import { onTwoSides } from "../../player/market_looks.js";
import { frame, narration } from "../../player/panels/frame.js";
import { marksOfFlow, marksOfPicture, marksOfRun } from "../../player/panels/legend.js";
import { playbackActions, transport } from "../../player/panels/transport.js";
import { handleStage } from "../../player/stage_handlers.js";
import { button, iconButton } from "../../ui/controls.js";
import { h } from "../../ui/dom.js";
import { language, t } from "../../ui/words.js";
import { openLists } from "../dialogs/markets.js";
import { renameIn, singleEdits } from "../queue.js";
import { Carrying } from "./carrying.js";
import { usersPicture } from "./changes.js";
import { listenToClipboard } from "./clipboard.js";
import { changesInWords, dismissButton, legendOfChanges, marksOfChanges } from "./comparison.js";
import { freeSpot } from "./free_spot.js";
import { Gestures } from "./gestures.js";
import { Inspector } from "./inspector.js";
import { editorKeys } from "./keys.js";
import { together, unusedName } from "./naming.js";
import { Pointing } from "./pointing.js";
import { Rankings } from "./rankings.js";
import { Selection } from "./selection.js";
import { openTables } from "./tables.js";
import { missingTerminal } from "./terminals.js";
import { Typing } from "./typing.js";

/** @import { BoardLook } from "../../player/board/content.js" */
/** @import { Point } from "../../player/drawing/types.js" */
/** @import { Player } from "../../player/player.js" */
/** @import { Shell } from "../../ui/shell.js" */
/** @import { Edit, Workspace } from "../workspace.js" */
/** @import { Target } from "./selection.js" */
/** @import { WhatIf } from "./what_if.js" */

export class Editor {
  selection = new Selection();
  #carrying = new Carrying();
  #refits = false;
  /** @type {{from: unknown[], look: BoardLook} | null} the stage repaints only for another look */
  #lastLook = null;
  #network;

  /**
   * @param {Shell} shell
   * @param {Workspace} workspace whose network at this moment is the one that is edited
   * @param {Player} player
   * @param {WhatIf} whatIf
   * @param {{done: () => void, dismiss: () => void}} exits from Edit, and from the comparison
   */
  constructor(shell, workspace, player, whatIf, exits) {
    this.shell = shell;
    this.workspace = workspace;
    this.player = player;
    this.whatIf = whatIf;
    this.exits = exits;
    this.stage = player.stage;
    this.#network = workspace.version.network;
    this.inspector = new Inspector(this);
    this.typing = new Typing(this);
    this.rankings = new Rankings(this);
    this.pointing = new Pointing(this);
    this.gestures = new Gestures(this.stage, this.pointing);
  }

  /** @param {AbortSignal} signal */
  enter(signal) {
    const { run, display } = this.player;
    this.whatIf.beginEditing();
    if (!this.whatIf.hasPlace) this.whatIf.keep(run.position);
    run.seek(run.last);
    const moved = () => {
      this.typing.paint();
      this.gestures.paint();
    };
    handleStage(this.stage, { clicked: (hit) => this.pointing.clicked(hit, false), moved }, signal);
    display.board.clicked = () => {};
    this.gestures.listen(signal);
    this.rankings.listen(signal);
    listenToClipboard(this, signal);
    const expectEdit = () => this.workspace.expectEdit();
    for (const type of ["pointerdown", "keydown", "input"])
      this.shell.root.addEventListener(type, expectEdit, { capture: true, signal });
  }

  leave() {
    const { run, playback } = this.player;
    this.shell.finishTyping();
    this.pointing.confirmEdge();
    playback.pause();
    this.stage.element.classList.remove("drawing-edges");
    this.stage.letGo();
    this.whatIf.endEditing();
    if (!run.atEnd) this.whatIf.keep(run.position);
  }

  actions() {
    return [...editorKeys(this), ...playbackActions(this.player.playback)];
  }

  /** The user's own network as the service last gave it, and a market as its two sides. */
  get picture() {
    return twoSides(usersPicture(this.player.run.scene));
  }

  /** The vertices that can be edited: a market's source and sink cannot. */
  get agents() {
    const { nodes, twoSided } = this.picture;
    return twoSided ? nodes.filter(({ side }) => side) : nodes;
  }

  /** The edits that are on their way, each by itself. */
  get waiting() {
    return singleEdits(this.workspace.pending);
  }

  /** The vertex, if one is all that is selected. */
  get vertex() {
    return (this.selection.only && this.selection.vertices(this.picture)[0]) ?? null;
  }

  /** The edge, if one is all that is selected. */
  get edge() {
    return (this.selection.only && this.selection.edges(this.picture)[0]) ?? null;
  }

  /** @param {Edit} edit */
  edit(edit) {
    this.pointing.confirmEdge();
    this.stage.hold();
    this.workspace.edit({ positions: unstoredPositions(this.picture), ...edit }, this.#network);
  }

  /** @param {Target[]} targets */
  select(...targets) {
    this.#setSelection(new Selection(targets));
  }

  /** @param {Target} target */
  toggle(target) {
    this.#setSelection(this.selection.toggled(target));
  }

  /** @param {Selection} selection */
  #setSelection(selection) {
    this.selection = selection;
    // A row that closed at a click on a cell would move that cell from under the pointer.
    if (!selection.choice) this.rankings.open = selection.only && (selection.names[0] ?? null);
    this.shell.render();
  }

  deleteSelection() {
    const edits = this.selection.deletions(this.picture);
    if (edits.length) this.edit(together(edits));
    this.select();
  }

  /**
   * Move the selected vertices.
   * @param {Point} by from where the drag began
   * @param {boolean} dropped
   */
  carry(by, dropped) {
    this.stage.hold();
    this.#carrying.drag(this.selection.vertices(this.#drawn), by);
    if (dropped) this.edit(this.#carrying.drop());
    else this.shell.render();
  }

  freeSpot() {
    const coming = this.waiting.filter(({ op }) => op === "add_vertex");
    return freeSpot(
      this.stage,
      coming.map(({ x, y }) => ({ x, y })),
    );
  }

  /**
   * @param {Edit} edit
   * @param {boolean} accepted
   */
  settled(edit, accepted) {
    const { typing, rankings } = this;
    const { op, name, tail, head } = edit;
    if (!accepted) {
      // The field that a new vertex or edge brought has nothing to edit.
      const added = singleEdits([edit]).some((own) => own.op.startsWith("add_"));
      if (added && typing.field?.isOffer) typing.field = null;
    } else if (op === "rename") {
      const to = edit.to.trim();
      renameIn([...this.selection.targets, ...typing.named, ...rankings.named], name, to);
      if (rankings.open === name) rankings.open = to;
    } else if (op === "reverse_edge") this.selection = new Selection([{ tail: head, head: tail }]);
    else if (op === "tidy" || op === "paste") this.#refits = true;
  }

  view() {
    const { shell, player, picture, stage } = this;
    const { run } = player;
    const changes = this.#changes;
    const overlay = [!picture.nodes.length && h("p.blank", {}, t("edit.blank")), this.gestures.box];
    const ofFinalFlow = () => [
      ...marksOfFlow({ flow: run.scene.outcome.flow }),
      ...marksOfPicture(picture),
      ...(changes ? legendOfChanges(changes) : []),
    ];
    const screen = frame(shell, {
      top: h("div.row.edit-tools", {}, this.#tools()),
      stage,
      twoSided: picture.twoSided,
      overlay,
      side: [player.display.board.element, this.inspector.view()],
      footer: this.#footer(),
      marks: run.atEnd ? ofFinalFlow() : marksOfRun(run.scene),
    });
    return [screen, this.typing.view()];
  }

  paint() {
    const { stage, rankings } = this;
    const { run } = this.player;
    const from = [run, run.position, this.selection, this.#changes, language()];
    if (!this.#lastLook?.from.every((part, i) => part === from[i]))
      this.#lastLook = { from, look: this.#look() };
    const { look } = this.#lastLook;
    const { board } = this.player.display;
    rankings.paint(() =>
      board.show(this.picture, { ...look, revise: rankings.reviser(look.flow) }),
    );
    stage.element.classList.toggle("drawing-edges", this.pointing.drawsEdges);
    stage.show(this.#drawn, look, this.shell.theme);
    if (this.#refits) stage.fit();
    this.#refits = false;
    this.gestures.paint();
    this.typing.paint();
  }

  /** The picture with its vertices where they have been dragged. */
  get #drawn() {
    return this.#carrying.applied(this.picture, this.waiting);
  }

  get #changes() {
    return this.player.run.atEnd ? this.whatIf.comparison?.changes : undefined;
  }

  /** @returns {BoardLook} */
  #look() {
    const { picture, selection, vertex } = this;
    const { run } = this.player;
    const changes = this.#changes;
    const edges = selection.edges(picture);
    const look = {
      ...(picture.twoSided ? onTwoSides : onOriginal)(run, runLook(run)),
      // Who rejected whom belongs to one run, and would only be in the way of the next edit.
      ...(run.atEnd && { struck: undefined }),
      ...(changes && marksOfChanges(run.scene, changes, edges)),
    };
    const halo = new Map(look.halo);
    for (const e of edges) halo.set(e, "now");
    const vertices = selection.vertices(picture).map(({ id }) => id);
    const chosen = vertices.length > 0 && { rings: vertices, acting: vertices };
    const ranksOf = vertex?.id ?? null;
    return { ...look, ...chosen, halo, ranksOf, choosing: undefined, everyLabel: true };
  }

  /** At the final flow, what is missing or what has changed stands in the narration's place. */
  #footer() {
    const { shell, player } = this;
    const missing = player.run.atEnd && missingTerminal(this);
    const changes = this.#changes;
    const words = missing || (changes && changesInWords(player.run.scene, changes));
    if (!words) return player.footer();
    return [
      h("div.row.told", {}, narration(words), !missing && dismissButton(this.exits.dismiss)),
      transport(shell, player.playback, false),
    ];
  }

  #tools() {
    const { shell, workspace, pointing, picture } = this;
    const toggleDrawing = () => {
      pointing.drawsEdges = !pointing.drawsEdges;
      // A selected vertex would become the seller of the first one that is clicked.
      this.select();
    };
    const tidy = () => this.edit({ op: "tidy", positions: tidyPositions(picture) });
    const own = picture.twoSided
      ? ["proposer", "receiver"].map((side) =>
          button(t(`edit.add_${side}`), () => this.#addAgent(side)),
        )
      : [
          button(t("edit.add_vertex"), () => pointing.addVertex(this.freeSpot())),
          button(t("edit.draw_edges"), toggleDrawing, { "aria-pressed": pointing.drawsEdges }),
          button(t("edit.tidy"), tidy),
        ];
    const tables = () => (picture.twoSided ? openLists(shell, workspace, true) : openTables(this));
    return [
      own,
      button(t("edit.tables"), tables),
      h("p.description.hint", {}, pointing.hint()),
      shell.isSmall && iconButton("undo", t("edit.undo"), () => shell.attempt(workspace.undo())),
      button(t("edit.done"), this.exits.done, { class: "primary" }),
    ];
  }

  /** @param {string} side */
  #addAgent(side) {
    const name = unusedName(this.picture, this.waiting);
    this.edit({ op: "add_agent", side, name });
    this.typing.begin({ kind: "name", target: { name }, text: name, isOffer: true });
  }
}
