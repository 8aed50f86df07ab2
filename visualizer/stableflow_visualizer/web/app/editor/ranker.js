/** A vertex's ranking, to be put in order by dragging or with its buttons. */

import { otherEnd, shortNames } from "../../player/names.js";
import { iconButton } from "../../ui/controls.js";
import { h } from "../../ui/dom.js";
import { t } from "../../ui/words.js";

/** @import { Side, Vertex } from "../../player/drawing/types.js" */
/** @import { Editor } from "./editor.js" */

export class Ranker {
  /** @type {{e: number, side: Side, place: number} | null} the entry being dragged */
  #drag = null;
  #pressed = "";

  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
  }

  /**
   * @param {Vertex} vertex
   * @param {Side} side
   */
  view(vertex, side) {
    const { editor } = this;
    const { shell } = editor;
    const ranking = vertex[side];
    const short = shortNames(editor.picture, 24);
    const drag = this.#drag?.side === side ? this.#drag : null;
    const shown = drag
      ? ranking.filter((e) => e !== drag.e).toSpliced(drag.place, 0, drag.e)
      : ranking;
    const nameOf = (/** @type {number} */ e) => otherEnd(editor.picture, e, vertex.id).label;
    /** @type {(e: number, place: number) => void} */
    const rank = (e, place) => {
      if (place >= 0 && place < ranking.length && ranking[place] !== e)
        editor.edit({ op: "rank", name: vertex.label, side, other: nameOf(e), place });
    };
    /** @param {PointerEvent} event */
    const placeAt = ({ currentTarget, clientY }) => {
      const { top, height } = /** @type {Element} */ (currentTarget).getBoundingClientRect();
      return Math.max(
        0,
        Math.min(ranking.length - 1, Math.floor(((clientY - top) / height) * ranking.length)),
      );
    };
    /** @param {PointerEvent} event */
    const onpointerdown = (event) => {
      if (/** @type {Element} */ (event.target).closest("button")) return;
      /** @type {Element} */ (event.currentTarget).setPointerCapture(event.pointerId);
      shell.update(
        () => (this.#drag = { e: ranking[placeAt(event)], side, place: placeAt(event) }),
      );
    };
    const onpointermove = (/** @type {PointerEvent} */ event) =>
      drag && shell.update(() => (drag.place = placeAt(event)));
    const onlostpointercapture = async () => {
      if (!drag) return;
      rank(drag.e, drag.place);
      // The list keeps its new order until the edit is in.
      await editor.workspace.idle();
      if (this.#drag === drag) shell.update(() => (this.#drag = null));
    };
    const entries = shown.map((e, place) => {
      const name = nameOf(e);
      const arrows = /** @type {const} */ ([
        ["up", "raise", -1],
        ["down", "lower", 1],
      ]).map(([icon, verb, by]) => {
        const id = `${e} ${verb}`;
        const press = () => {
          this.#pressed = id;
          rank(e, place + by);
        };
        // The keyboard goes along with the entry, so that a second press moves it again.
        const mounted = (/** @type {HTMLElement} */ arrow) => {
          if (this.#pressed !== id) return;
          this.#pressed = "";
          arrow.focus();
        };
        const props = { class: ranking[place + by] === undefined && "spent", mounted };
        return iconButton(icon, t(`edit.${verb}.${side}`, { name }), press, props);
      });
      return h(
        "li",
        { key: e, class: e === drag?.e && "dragged" },
        h("span.rank", {}, place + 1),
        h("span.name", { title: name }, short[otherEnd(editor.picture, e, vertex.id).id]),
        arrows,
      );
    });
    const title = t(`edit.ranking.${side}`, { name: short[vertex.id] });
    const list = h(
      "ol.ranker",
      { "aria-label": title, onpointerdown, onpointermove, onlostpointercapture },
      entries,
    );
    return h(
      "div",
      {},
      h("h2", {}, title),
      entries.length ? list : h("p.muted", {}, t("edit.ranking.nobody")),
    );
  }
}
