/** The network as two tables: the other way to make the canvas's edits. */

import { edgeName, otherEnd } from "../../player/names.js";
import { button, field, iconButton, Pager, scroller, select } from "../../ui/controls.js";
import { h } from "../../ui/dom.js";
import { Draft } from "../../ui/drafts.js";
import { t } from "../../ui/words.js";
import { ROLES } from "./inspector.js";
import { endsOf } from "./naming.js";

/** @import { Vertex } from "../../player/drawing/types.js" */
/** @import { Editor } from "./editor.js" */

/** @param {Editor} editor */
export function openTables(editor) {
  const { shell } = editor;
  const [vertexPages, edgePages] = [0, 1].map(() => new Pager(() => shell.render(), 50));
  const draft = new Draft("tables", { name: "", tail: "", head: "", capacity: "1" });
  /** @type {(part: keyof typeof draft.texts) => any} */
  const entry = (part) => {
    const name = t(`tables.new.${part}`);
    return draft.field(part, name, { placeholder: name });
  };
  const addVertex = () =>
    editor.edit({ op: "add_vertex", name: draft.texts.name.trim() || null, ...editor.freeSpot() });
  const addEdge = () =>
    editor.edit({
      op: "add_edge",
      tail: draft.texts.tail.trim(),
      head: draft.texts.head.trim(),
      capacity: draft.texts.capacity,
    });
  const headings = (/** @type {string[]} */ ...names) => names.map((name) => t(`table.${name}`));
  shell.open({
    title: () => t("edit.tables"),
    wide: true,
    body: () => {
      const { nodes, edges } = editor.picture;
      return h(
        "div.tables",
        {},
        h(
          "div.stack",
          {},
          scroller(
            t("tables.vertices"),
            vertexPages.table(
              headings("name", "role", "beta", "gamma", "actions"),
              nodes,
              (vertex) => vertexRow(editor, vertex),
            ),
          ),
          h("div.row", {}, entry("name"), button(t("tables.add_vertex"), addVertex)),
        ),
        h(
          "div.stack",
          {},
          scroller(
            t("tables.edges"),
            edgePages.table(
              headings("edge", "capacity", "out_rank", "in_rank", "actions"),
              edges,
              (_, e) => edgeRow(editor, e),
            ),
          ),
          h(
            "div.row",
            {},
            entry("tail"),
            entry("head"),
            entry("capacity"),
            button(t("tables.add_edge"), addEdge),
          ),
        ),
      );
    },
  });
}

/**
 * @param {Editor} editor
 * @param {Vertex} vertex
 */
function vertexRow(editor, vertex) {
  const { label: name } = vertex;
  const stocks = /** @type {const} */ (["beta", "gamma"]).map((which) => {
    const commit = (/** @type {string} */ amount) =>
      editor.edit({ op: "set_stock", name, which, amount });
    return (
      vertex.role === "internal" &&
      field(
        t(`tables.${which}`, { name }),
        vertex[which === "beta" ? "mayDraw" : "mayKeep"],
        commit,
        { size: 3 },
      )
    );
  });
  return [
    field(t("tables.name", { name }), name, (to) => editor.edit({ op: "rename", name, to })),
    select(
      t("tables.role", { name }),
      ROLES.map((role) => [role, t(`role.${role}`)]),
      vertex.role,
      (role) => editor.edit({ op: "set_role", name, role }),
    ),
    ...stocks,
    iconButton("close", t("tables.delete", { name }), () =>
      editor.edit({ op: "delete_vertex", name }),
    ),
  ];
}

/**
 * @param {Editor} editor
 * @param {number} e
 */
function edgeRow(editor, e) {
  const { picture } = editor;
  const { from, to, capacity } = picture.edges[e];
  const [ends, name] = [endsOf(picture, e), edgeName(picture, e)];
  /** @type {(v: number, side: "customers" | "suppliers") => any} */
  const rank = (v, side) => {
    const { label, role, [side]: ranking } = picture.nodes[v];
    const other = otherEnd(picture, e, v).label;
    const choose = (/** @type {string} */ place) =>
      editor.edit({ op: "rank", name: label, side, other, place: Number(place) });
    return (
      role === "internal" &&
      select(
        t(`tables.${side}`, { name: label, other }),
        ranking.map((_, i) => [`${i}`, `${i + 1}`]),
        `${ranking.indexOf(e)}`,
        choose,
      )
    );
  };
  return [
    name,
    field(t("tables.capacity", { name }), capacity, (text) =>
      editor.edit({ op: "set_capacity", ...ends, capacity: text }),
    ),
    rank(from, "customers"),
    rank(to, "suppliers"),
    h(
      "div.row",
      {},
      iconButton("swap", t("tables.reverse", { name }), () =>
        editor.edit({ op: "reverse_edge", ...ends }),
      ),
      iconButton("close", t("tables.delete", { name }), () =>
        editor.edit({ op: "delete_edge", ...ends }),
      ),
    ),
  ];
}
