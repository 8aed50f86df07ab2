/** What the editor makes of a gesture on the picture: a selection, a new edge, or a field to type in. */

import { shortNames } from "../../player/names.js";
import { t } from "../../ui/words.js";
import { inPlaceField } from "./typing.js";

/** @import { Hit } from "../../player/drawing/stage.js" */
/** @import { Point } from "../../player/drawing/types.js" */
/** @import { Editor } from "./editor.js" */
/** @import { GestureListener } from "./gestures.js" */
/** @import { Typing } from "./typing.js" */

const DOUBLE_CLICK_MS = 500;
const LETTERS_IN_HINT = 14;

/** @implements {GestureListener} */
export class Pointing {
  drawsEdges = false;
  /** @type {Typing | null} */
  typing = null;
  /** @type {{tail: string, head: string} | null} an edge whose click may be half of a double click */
  #unconfirmed = null;

  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
  }

  get selected() {
    return this.editor.vertex;
  }

  /** What the next gesture would do. */
  hint() {
    if (!this.drawsEdges) return t("edit.hint");
    const seller = shortNames(this.editor.picture, LETTERS_IN_HINT)[this.selected ?? -1];
    return t(seller === undefined ? "edit.hint.drawing" : "edit.hint.buyer", { seller });
  }

  field() {
    const { editor, typing } = this;
    if (!typing) return null;
    return inPlaceField(typing, editor.stage, (edit) => {
      if (this.typing !== typing) return;
      this.typing = null;
      if (edit) editor.edit(edit);
      else this.confirmEdge();
      editor.shell.render();
    });
  }

  confirmEdge() {
    const ends = this.#unconfirmed;
    this.#unconfirmed = null;
    if (ends) this.editor.edit({ op: "add_edge", ...ends });
  }

  /**
   * @param {number} e
   * @param {string} [begun] the key that opened the field
   */
  typeCapacity(e, begun) {
    const { editor } = this;
    const text = editor.picture.edges[e].capacity;
    this.#type({ target: editor.ends(e), point: editor.stage.labelPoint(e), text, begun });
  }

  /** @param {Hit} hit */
  clicked({ edge, onLabel }) {
    if (edge !== null && onLabel) this.typeCapacity(edge);
    else this.editor.select(edge === null ? null : this.editor.ends(edge));
  }

  /** @param {string} name */
  pressed(name) {
    if (name !== this.#unconfirmed?.head) return;
    this.#unconfirmed = this.typing = null;
    this.editor.select(null);
  }

  /** @param {string} name */
  tapped(name) {
    const { nodes } = this.editor.picture;
    const tail = nodes[this.selected ?? -1];
    const head = nodes.find(({ label }) => label === name);
    if (!this.drawsEdges || !tail || !head || tail === head) return this.editor.select({ name });
    const ends = { tail: tail.label, head: name };
    this.#unconfirmed = ends;
    setTimeout(() => this.#unconfirmed === ends && this.confirmEdge(), DOUBLE_CLICK_MS);
    const point = { x: (tail.x + head.x) / 2, y: (tail.y + head.y) / 2 };
    this.#type({ target: ends, point, text: "1" });
  }

  /** @param {Hit} hit */
  doubled({ vertex, edge, point }) {
    if (edge !== null) this.typeCapacity(edge);
    else if (vertex === null) this.editor.edit({ op: "add_vertex", ...point });
    else {
      const { label, x, y } = this.editor.picture.nodes[vertex];
      this.#type({ target: { name: label }, point: { x, y }, text: label });
    }
  }

  /**
   * @param {string} name
   * @param {Point} point
   * @param {boolean} dropped
   */
  dragged(name, point, dropped) {
    this.editor.carry(name, point, dropped);
  }

  /**
   * @param {string} tail
   * @param {string} head
   * @param {Point} point
   */
  connected(tail, head, point) {
    this.editor.edit({ op: "add_edge", tail, head });
    this.#type({ target: { tail, head }, point, text: "1" });
  }

  /** @param {Typing} typing */
  #type(typing) {
    this.typing = typing;
    this.editor.select(typing.target);
  }
}
