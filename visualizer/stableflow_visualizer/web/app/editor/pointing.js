/** What the editor makes of a gesture on the picture: a selection, a new edge, or a field to type in. */

import { shortNames } from "../../player/names.js";
import { t } from "../../ui/words.js";
import { pointOf } from "./gestures.js";
import { endsOf, together, unusedName, vertexNamed } from "./naming.js";

/** @import { Hit } from "../../player/drawing/stage.js" */
/** @import { Point } from "../../player/drawing/types.js" */
/** @import { Editor } from "./editor.js" */
/** @import { GestureListener } from "./gestures.js" */
/** @import { Ends } from "./naming.js" */
/** @import { Field } from "./typing.js" */

const DOUBLE_CLICK_MS = 500;
const LETTERS_IN_HINT = 14;

/** @implements {GestureListener} */
export class Pointing {
  drawsEdges = false;
  /** @type {Ends | null} an edge whose click may be half of a double click */
  #unconfirmed = null;

  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
  }

  get selected() {
    return this.editor.vertex?.id ?? null;
  }

  /** What the next gesture would do. */
  hint() {
    const { picture } = this.editor;
    if (picture.twoSided) return t("edit.hint.market");
    if (!this.drawsEdges) return t("edit.hint");
    const seller = shortNames(picture, LETTERS_IN_HINT)[this.selected ?? -1];
    return t(seller === undefined ? "edit.hint.drawing" : "edit.hint.buyer", { seller });
  }

  confirmEdge() {
    const ends = this.#unconfirmed;
    this.#unconfirmed = null;
    if (ends) this.editor.edit({ op: "add_edge", ...ends });
  }

  /**
   * Add a vertex, which takes its name from what is typed next.
   * @param {Point} point
   * @param {string} [tail] of an edge that leads to it
   */
  addVertex(point, tail) {
    const { editor } = this;
    const name = unusedName(editor.picture, editor.waiting);
    const edges = tail === undefined ? [] : [{ tail, head: name }];
    const [next] = edges.map((ends) => this.#newCapacity(ends, point));
    const added = edges.map((ends) => ({ op: "add_edge", ...ends }));
    editor.edit(together([{ op: "add_vertex", name, ...point }, ...added]));
    editor.typing.begin({ kind: "name", target: { name }, text: name, point, isOffer: true, next });
  }

  /**
   * @param {number} e
   * @param {string} [begun] the key that opened the field
   */
  typeCapacity(e, begun) {
    const { picture, stage, typing } = this.editor;
    const [target, text] = [endsOf(picture, e), picture.edges[e].capacity];
    typing.begin({ kind: "capacity", target, text, point: stage.labelPoint(e), begun });
  }

  /** @param {number} v */
  typeName(v) {
    const { picture, stage, typing } = this.editor;
    const name = picture.nodes[v].label;
    typing.begin({ kind: "name", target: { name }, text: name, point: pointOf(stage, v) });
  }

  /** @type {GestureListener["clicked"]} */
  clicked({ edge, onLabel }, adds) {
    const { editor } = this;
    if (edge === null) return void (adds || editor.select());
    if (adds) editor.toggle(endsOf(editor.picture, edge));
    else if (onLabel) this.typeCapacity(edge);
    else editor.select(endsOf(editor.picture, edge));
  }

  /** @param {string} name */
  pressed(name) {
    if (name !== this.#unconfirmed?.head) return;
    this.#unconfirmed = this.editor.typing.field = null;
    this.editor.select();
  }

  /** @type {GestureListener["tapped"]} */
  tapped(name, adds) {
    const { editor } = this;
    const tail = editor.vertex?.label;
    if (adds) return editor.toggle({ name });
    if (!this.drawsEdges || tail === undefined || tail === name) return editor.select({ name });
    const ends = { tail, head: name };
    editor.typing.begin(this.#newCapacity({ ...ends }));
    this.#unconfirmed = ends;
    setTimeout(() => this.#unconfirmed === ends && this.confirmEdge(), DOUBLE_CLICK_MS);
  }

  /** @param {Hit} hit */
  doubled({ vertex, edge, point }) {
    if (edge !== null) this.typeCapacity(edge);
    else if (vertex !== null) this.typeName(vertex);
    else if (!this.editor.picture.twoSided) this.addVertex(point);
  }

  /** @type {GestureListener["dragged"]} */
  dragged(name, by, dropped) {
    const { editor } = this;
    if (!editor.selection.names.includes(name)) editor.select({ name });
    editor.carry(by, dropped);
  }

  /** @type {GestureListener["connected"]} */
  connected(tail, head) {
    const { editor } = this;
    editor.edit({ op: "add_edge", tail, head });
    if (!editor.picture.twoSided) editor.typing.begin(this.#newCapacity({ tail, head }));
  }

  /** @type {GestureListener["reached"]} */
  reached(tail, point) {
    if (!this.editor.picture.twoSided) this.addVertex(point, tail);
  }

  /** @type {GestureListener["boxed"]} */
  boxed(from, to, adds) {
    const { editor } = this;
    const inside = editor.agents.filter(({ id }) => {
      const { x, y } = pointOf(editor.stage, id);
      return (x - from.x) * (x - to.x) <= 0 && (y - from.y) * (y - to.y) <= 0;
    });
    const { targets, names } = editor.selection;
    const added = inside.filter(({ label }) => !adds || !names.includes(label));
    editor.select(...(adds ? targets : []), ...added.map(({ label }) => ({ name: label })));
  }

  /**
   * The field for the capacity of an edge that is not yet in the picture.
   * @param {Ends} target
   * @param {Point} [end] where its head is, if that is not in the picture either
   * @returns {Field}
   */
  #newCapacity(target, end) {
    const { picture, stage } = this.editor;
    const [a, b] = [target.tail, target.head].map((name) => {
      const vertex = vertexNamed(picture, name);
      return vertex ? pointOf(stage, vertex.id) : /** @type {Point} */ (end);
    });
    const point = { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
    return { kind: "capacity", target, text: "1", point, isOffer: true };
  }
}
