/** The preference board as the editor of rankings. */

import { iconButton, select } from "../../ui/controls.js";
import { h } from "../../ui/dom.js";
import { t } from "../../ui/words.js";
import { BoardCells } from "./board_cells.js";
import { CellDrag } from "./cell_drag.js";
import { foreseenRow } from "./foresight.js";
import { isSame } from "./selection.js";

/** @import { List, Row } from "../../player/board/content.js" */
/** @import { Cell } from "../../player/drawing/types.js" */
/** @import { Editor } from "./editor.js" */
/** @import { Choice } from "./naming.js" */

export class Rankings {
  /** @type {string | null} the vertex whose row shows its buttons */
  open = null;
  /** @type {{target: Choice | {name: string}, tool: string | null} | null} who has the keyboard, or last had it */
  #focused = null;
  #isRestoring = false;
  #drag;

  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
    this.board = editor.player.display.board.element;
    this.cells = new BoardCells(this.board, () => editor.picture);
    this.#drag = new CellDrag(this.cells, {
      changed: () => editor.shell.render(),
      dropped: (choice, before) => {
        editor.edit({ op: "rank", ...choice, before });
        this.cells.find(choice)?.focus({ preventScroll: true });
      },
    });
  }

  /** @param {AbortSignal} signal */
  listen(signal) {
    const { board, cells, editor } = this;
    this.#drag.listen(signal);
    board.addEventListener("focusin", ({ target }) => this.#focus(target), { signal });
    /** @type {(act: (target: Choice | {name: string}, event: MouseEvent) => unknown) => (event: MouseEvent) => void} */
    const onCell = (act) => (event) => {
      const target = cells.at(event.target);
      if (target && !(/** @type {Element} */ (event.target).closest("button, select")))
        act(target, event);
    };
    /** @type {Choice | {name: string} | null} The first click may open a row, and move the others. */
    let first = null;
    const click = onCell((target, { shiftKey, detail }) => {
      if (detail > 1) return;
      first = target;
      if (shiftKey) return editor.toggle(target);
      cells.find(target)?.focus({ preventScroll: true });
      editor.select(target);
    });
    board.addEventListener("click", click, { signal });
    const doubleClick = onCell((target) => editor.typing.onBoard(first ?? target));
    board.addEventListener("dblclick", doubleClick, { signal });
  }

  get isDragging() {
    return this.#drag.edit !== null;
  }

  cancelDrag() {
    this.#drag.cancel();
  }

  /**
   * Move a cell from where the screen shows it, which takes in the moves still on their way.
   * @param {Choice} choice
   * @param {1 | -1} by
   */
  shift(choice, by) {
    const { names } = this.cells.listOf(choice);
    const from = names.indexOf(choice.other);
    if (from < 0 || names[from + by] === undefined) return;
    const before = names.toSpliced(from, 1)[from + by] ?? null;
    this.cells.slide(choice, () => this.editor.edit({ op: "rank", ...choice, before }));
  }

  /**
   * @param {Cell[]} flow
   * @returns {(row: Row) => Row} what Edit makes of a row
   */
  reviser(flow) {
    const { picture, waiting, selection } = this.editor;
    const dragging = this.#drag.edit;
    const edits = dragging ? [...waiting, dragging] : waiting;
    const { choice } = selection;
    return (plain) => {
      const row = foreseenRow(picture, flow, plain, edits);
      for (const list of row.lists) {
        const isChosen = choice?.name === row.name && choice.side === list.side;
        for (const entry of list.entries)
          if (isChosen && entry.name === choice.other) entry.mark = "now";
        if (row.name === this.open) this.#addTools(row.name, list);
      }
      return row;
    };
  }

  /**
   * Paint the board. The keyboard goes along with its cell, so that a second press moves it again.
   * @param {() => void} show
   */
  paint(show) {
    const hadFocus = this.board.matches(":focus-within") && this.#focused;
    show();
    this.#drag.paint();
    if (hadFocus) this.restoreFocus();
  }

  restoreFocus() {
    if (!this.#focused) return;
    const { target, tool } = this.#focused;
    const cell = this.cells.find(target);
    const wanted = tool ? cell?.querySelector(`[data-tool="${tool}"]`) : cell;
    this.#isRestoring = true;
    /** @type {HTMLElement | null | undefined} */ (wanted)?.focus({ preventScroll: true });
    this.#isRestoring = false;
  }

  /** What speaks of vertices by name, and so must hear of a rename. */
  get named() {
    return this.#focused ? [this.#focused.target] : [];
  }

  /** @param {EventTarget | null} element the selection follows the keyboard */
  #focus(element) {
    if (this.#isRestoring || !(element instanceof HTMLElement)) return;
    const target = element.matches("select") ? null : this.cells.at(element);
    const tool = element.dataset.tool ?? null;
    this.#focused = target && { target, tool };
    const { only } = this.editor.selection;
    if (target && !tool && !(only && isSame(only, target))) this.editor.select({ ...target });
  }

  /**
   * @param {string} name
   * @param {List} list
   */
  #addTools(name, list) {
    const { editor } = this;
    const { nodes, twoSided } = editor.picture;
    const { side, entries } = list;
    if (!twoSided && entries.length < 2) return;
    for (const [place, entry] of entries.entries()) {
      const choice = { name, side, other: entry.name };
      /** @type {(icon: "back" | "forward", verb: string, by: 1 | -1) => any} */
      const arrow = (icon, verb, by) => {
        const label = t(`edit.${verb}.${twoSided ? "choice" : side}`, { name: entry.name });
        const props = { tabindex: -1, "data-tool": verb, class: !entries[place + by] && "spent" };
        return iconButton(icon, label, () => this.shift(choice, by), props);
      };
      const drop = () => editor.edit({ op: "drop_choice", name, other: entry.name });
      entry.tools = h(
        "span.cell-tools",
        {},
        arrow("back", "raise", -1),
        twoSided &&
          iconButton("close", t("edit.drop", choice), drop, { tabindex: -1, "data-tool": "drop" }),
        arrow("forward", "lower", 1),
      );
    }
    if (!twoSided) return;
    const listed = new Set(entries.map((entry) => entry.name));
    const otherSide = side === "customers" ? "receiver" : "proposer";
    /** @type {[string, string][]} */
    const options = nodes
      .filter((node) => node.side === otherSide && !listed.has(node.label))
      .map(({ label }) => [label, label]);
    if (!options.length) return;
    const add = (/** @type {string} */ other) => editor.edit({ op: "add_choice", name, other });
    const chooser = select(t("edit.add_choice", { name }), [["", "+"], ...options], "", add);
    list.tools = h("div.add-choice", { role: "gridcell" }, chooser);
  }
}
