/** The field in which a name or an amount is typed, on the vertex, the edge or the cell itself. */

import { quotaOf } from "../../player/board/content.js";
import { keyName } from "../../ui/actions.js";
import { h } from "../../ui/dom.js";
import { t } from "../../ui/words.js";
import { edgeNamed, endsOfChoice, vertexNamed } from "./naming.js";

/** @import { Point } from "../../player/drawing/types.js" */
/** @import { Editor } from "./editor.js" */
/** @import { Choice } from "./naming.js" */
/** @import { Target } from "./selection.js" */
/**
 * @typedef {object} Field
 * @property {keyof typeof KINDS} kind
 * @property {Target} target
 * @property {string} text as it is now
 * @property {Point} [point] in the picture; without one, the field stands on the board
 * @property {string} [begun] the key that opened the field
 * @property {boolean} [isOffer] it came unasked, so until a key is pressed it lets clicks through
 * @property {Field} [next] opens after Enter
 */

/** For each kind of field, its edit, and the argument that takes the text. */
const KINDS = {
  name: { op: "rename", argument: "to" },
  capacity: { op: "set_capacity", argument: "capacity" },
  quota: { op: "set_quota", argument: "quota" },
};

export class Typing {
  /** @type {Field | null} */
  field = null;
  /** @type {HTMLInputElement | null} */
  #input = null;
  /** @type {Element | null} what had the keyboard before */
  #opener = null;

  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
  }

  /** What speaks of vertices by name, and so must hear of a rename. */
  get named() {
    return [this.field, this.field?.next].flatMap((field) => field?.target ?? []);
  }

  /** @param {Field} field */
  begin(field) {
    const { shell } = this.editor;
    shell.finishTyping();
    this.#opener = shell.root.querySelector(":focus");
    this.field = field;
    this.editor.select({ ...field.target });
  }

  /**
   * A cell takes a capacity. A row takes a name or, if a digit begins it in a market, a quota.
   * @param {Choice | {name: string}} target
   * @param {string} [begun]
   */
  onBoard(target, begun) {
    const { picture } = this.editor;
    if ("other" in target) {
      const e = edgeNamed(picture, endsOfChoice(target));
      if (e !== undefined)
        this.begin({ kind: "capacity", target, text: picture.edges[e].capacity, begun });
      return;
    }
    const vertex = vertexNamed(picture, target.name);
    if (!begun) this.begin({ kind: "name", target, text: target.name });
    else if (vertex && picture.twoSided)
      this.begin({ kind: "quota", target, text: quotaOf(picture, vertex), begun });
  }

  view() {
    const { field } = this;
    if (!field) return null;
    return h("input.in-place", {
      key: field,
      type: "text",
      class: field.isOffer && "offer",
      "aria-label": t(`edit.new_${field.kind}`),
      autocapitalize: "off",
      autocomplete: "off",
      enterkeyhint: field.next ? "next" : "done",
      mounted: (/** @type {HTMLInputElement} */ input) => {
        this.#input = input;
        input.value = field.begun ?? field.text;
        this.paint();
        input.focus({ preventScroll: true });
        if (!field.begun) input.select();
      },
      oninput: () => {
        this.#input?.classList.remove("offer");
        this.paint();
      },
      onblur: (/** @type {any} */ event) => this.#finish(field, event.target.value),
      onkeydown: (/** @type {KeyboardEvent} */ event) => this.#press(field, event),
    });
  }

  /** Stand the field on what it edits, within the window. */
  paint() {
    const [input, field] = [this.#input, this.field];
    if (!field || !input?.isConnected) return;
    input.style.width = `${Math.min(input.value.length + 3, 24)}ch`;
    Object.assign(input.style, { left: 0, top: 0 });
    const [{ x, y }, own] = [this.#anchor(field), input.getBoundingClientRect()];
    const left = Math.max(0, Math.min(x - own.width / 2, window.innerWidth - own.width));
    Object.assign(input.style, {
      left: `${left - own.left}px`,
      top: `${y - own.height / 2 - own.top}px`,
    });
  }

  /**
   * @param {Field} field
   * @returns {Point} in the window
   */
  #anchor({ target, point }) {
    const { stage, rankings } = this.editor;
    const cell = point || "tail" in target ? null : rankings.cells.find(target);
    const box = (cell ?? stage.element).getBoundingClientRect();
    const { x, y } = point ? stage.toScreen(point) : { x: box.width / 2, y: box.height / 2 };
    return {
      x: box.left + Math.max(0, Math.min(x, box.width)),
      y: box.top + Math.max(0, Math.min(y, box.height)),
    };
  }

  /**
   * @param {Field} field
   * @param {KeyboardEvent} event
   */
  #press(field, event) {
    const { shell, workspace, rankings } = this.editor;
    const { value } = /** @type {HTMLInputElement} */ (event.target);
    const key = keyName(event);
    const isUndo = key === "Ctrl+Z" && value === field.text;
    if (event.isComposing || !(isUndo || key === "Enter" || key === "Escape")) return;
    event.preventDefault();
    const opener = this.#opener;
    this.#finish(field, key === "Enter" ? value : field.text);
    if (key === "Enter" && field.next) return this.begin(field.next);
    if (opener && rankings.board.contains(opener)) rankings.restoreFocus();
    else if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
    if (isUndo) void shell.attempt(workspace.undo());
  }

  /**
   * @param {Field} field
   * @param {string} typed
   */
  #finish(field, typed) {
    if (this.field !== field) return;
    this.field = null;
    const { kind, target, text } = field;
    const { op, argument } = KINDS[kind];
    const subject = "other" in target ? endsOfChoice(target) : target;
    const isKept = typed === text || (kind === "name" && !typed.trim());
    if (isKept) this.editor.pointing.confirmEdge();
    else this.editor.edit({ op, ...subject, [argument]: typed });
    this.editor.shell.render();
  }
}
