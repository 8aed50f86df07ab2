/** The editor's side column: the selected vertex or edge, or else the network's own texts. */

import { hasLongNames } from "../../player/board/sizing.js";
import { edgeName } from "../../player/names.js";
import { button, field, labelled, scroller, segments, select } from "../../ui/controls.js";
import { h } from "../../ui/dom.js";
import { say, t } from "../../ui/words.js";
import { Ranker } from "./ranker.js";

/** @import { Vertex } from "../../player/drawing/types.js" */
/** @import { Editor } from "./editor.js" */

export const ROLES = ["source", "internal", "sink"];

export class Inspector {
  /** The buyer chosen for a new edge. */
  #head = "";
  #ranker;

  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
    this.#ranker = new Ranker(editor);
  }

  view() {
    const { vertex, edge, picture } = this.editor;
    const body =
      vertex !== null
        ? this.#vertex(picture.nodes[vertex])
        : edge !== null
          ? this.#edge(edge)
          : this.#network();
    const key = vertex !== null ? `vertex ${vertex}` : `edge ${edge}`;
    /** @type {[string, string][]} */
    const names = picture.nodes.map(({ id, label }) => [`${id}`, label]);
    const choose = (/** @type {string} */ v) =>
      this.editor.select(v ? { name: picture.nodes[Number(v)].label } : null);
    return h(
      "section.inspector",
      { key: this },
      labelled(
        t("table.vertex"),
        select(t("edit.selected"), [["", "—"], ...names], `${vertex ?? ""}`, choose),
      ),
      scroller(t("edit.inspector"), h("div.stack", { key }, body)),
    );
  }

  #network() {
    const { scene } = this.editor.player.run;
    /** @type {(part: "title" | "description") => any} */
    const text = (part) => {
      const commit = (/** @type {string} */ typed) =>
        this.editor.edit({ op: "describe", [part]: typed });
      return labelled(
        t(`edit.network.${part}`),
        field(t(`edit.network.${part}`), say(scene[part]), commit),
      );
    };
    return [
      text("title"),
      text("description"),
      h(
        "ul.hints.muted",
        {},
        [1, 2, 3, 4].map((n) => h("li", {}, t(`edit.help.${n}`))),
      ),
    ];
  }

  /** @param {Vertex} vertex */
  #vertex(vertex) {
    const { editor } = this;
    const { label: name, role } = vertex;
    /** @type {[string, string][]} */
    const roles = ROLES.map((own) => [own, t(`role.${own}`)]);
    /** @type {[string, string][]} */
    const others = editor.picture.nodes
      .filter((other) => other !== vertex)
      .map(({ label }) => [label, label]);
    const head = others.some(([label]) => label === this.#head) ? this.#head : "";
    const choose = (/** @type {string} */ label) => editor.shell.update(() => (this.#head = label));
    const stocks = /** @type {const} */ (["beta", "gamma"]).map((which) => {
      const commit = (/** @type {string} */ amount) =>
        editor.edit({ op: "set_stock", name, which, amount });
      return labelled(
        t(`edit.${which}`),
        field(t(`edit.${which}`), vertex[which === "beta" ? "mayDraw" : "mayKeep"], commit),
      );
    });
    return [
      labelled(
        t("table.name"),
        field(t("table.name"), name, (to) => editor.edit({ op: "rename", name, to })),
      ),
      segments(t("table.role"), roles, role, (chosen) =>
        editor.edit({ op: "set_role", name, role: chosen }),
      ),
      role === "internal" &&
        h(
          hasLongNames(editor.picture) ? "div.stack" : "div.pair",
          {},
          this.#ranker.view(vertex, "suppliers"),
          this.#ranker.view(vertex, "customers"),
        ),
      role === "internal" && h("div.pair.stock", {}, stocks),
      h(
        "div.pair",
        {},
        select(t("edit.edge_to"), [["", t("edit.edge_to")], ...others], head, choose),
        button(t("edit.add_edge"), () => editor.edit({ op: "add_edge", tail: name, head }), {
          disabled: !head,
        }),
      ),
      button(t("edit.delete_vertex"), () => editor.edit({ op: "delete_vertex", name })),
    ];
  }

  /** @param {number} e */
  #edge(e) {
    const { editor } = this;
    const ends = editor.ends(e);
    const commit = (/** @type {string} */ capacity) =>
      editor.edit({ op: "set_capacity", ...ends, capacity });
    return [
      h("h2", {}, `${t("table.edge")} ${edgeName(editor.picture, e)}`),
      labelled(
        t("table.capacity"),
        field(t("table.capacity"), editor.picture.edges[e].capacity, commit),
      ),
      h("p.muted", {}, t("edit.capacity_forms")),
      h(
        "div.pair",
        {},
        button(t("edit.reverse"), () => editor.edit({ op: "reverse_edge", ...ends })),
        button(t("edit.delete_edge"), () => editor.edit({ op: "delete_edge", ...ends })),
      ),
    ];
  }
}
