/** A row of the board as it will be once the edits that are on their way have arrived. */

import { quotaNote } from "../../player/board/content.js";
import { flowLabel } from "../../player/names.js";
import { fraction } from "../../player/numbers.js";
import { vertexNamed } from "./naming.js";

/** @import { Entry, Row } from "../../player/board/content.js" */
/** @import { Cell, Picture, Side, Vertex } from "../../player/drawing/types.js" */
/** @import { Edit } from "../workspace.js" */

/**
 * Each choice has a cell of its own, mutual or not, and each cell shows its capacity.
 * @param {Picture} picture
 * @param {Cell[]} flow
 * @param {Row} row
 * @param {Edit[]} edits single ones, in their order
 * @returns {Row}
 */
export function foreseenRow(picture, flow, row, edits) {
  const owner = picture.nodes[row.vertex];
  const lists = row.lists.map((list) => {
    const entries = edits.reduce(
      (own, edit) => afterEdit(picture, owner, list.side, own, edit),
      everyChoice(picture, owner, list.entries),
    );
    const shown = entries.map((entry, place) => {
      const typed = edits.findLast(
        (edit) => edit.op === "set_capacity" && otherOf(edit, owner, list.side) === entry.name,
      );
      return { ...entry, rank: place + 1, amount: amountOf(picture, flow, entry, typed?.capacity) };
    });
    return { ...list, entries: shown };
  });
  const quota = edits.findLast(({ op, name }) => op === "set_quota" && name === row.name)?.quota;
  return { ...row, lists, note: isNumber(quota) ? quotaNote(quota.trim()) : row.note };
}

/** @param {string | undefined} text whatever else is typed, only the service can judge */
function isNumber(text) {
  return /^\d+([./]\d+)?$/.test(text?.trim() ?? "") && fraction(text ?? "") !== null;
}

/**
 * @param {Picture} picture
 * @param {Cell[]} flow
 * @param {Entry} entry
 * @param {string | undefined} typed a capacity that is on its way
 */
function amountOf(picture, flow, { edge }, typed) {
  if (edge === null) return "";
  const capacity = typed && isNumber(typed) ? typed.trim() : picture.edges[edge].capacity;
  const isAllOrNothing = picture.twoSided && capacity === "1" && Number.isInteger(flow[edge][1]);
  return isAllOrNothing ? "" : flowLabel(flow[edge][0], capacity);
}

/**
 * @param {Picture} picture
 * @param {Vertex} owner
 * @param {Entry[]} entries in which several choices that are not mutual may share a cell
 */
function everyChoice({ nodes }, { choices }, entries) {
  if (!choices) return entries;
  const mutual = new Map(
    entries.filter(({ edge }) => edge !== null).map((own) => [own.other, own]),
  );
  return choices.map((v) => mutual.get(v) ?? withoutEdge(nodes[v]));
}

/**
 * @param {Vertex} other
 * @returns {Entry}
 */
function withoutEdge({ id, label }) {
  const blank = {
    edge: null,
    rank: 0,
    amount: "",
    fill: 0,
    closed: true,
    pointer: null,
    mark: null,
  };
  return { ...blank, other: id, name: label, short: label };
}

/**
 * Whom an edit speaks of in one of the owner's lists, if anybody.
 * @param {Edit} edit
 * @param {Vertex} owner
 * @param {Side} side
 * @returns {string | undefined}
 */
function otherOf(edit, { label }, side) {
  if (edit.op === "delete_vertex") return edit.name;
  if (edit.name === label && (edit.side ?? side) === side) return edit.other;
  const [own, other] = side === "customers" ? [edit.tail, edit.head] : [edit.head, edit.tail];
  return own === label ? other : undefined;
}

/**
 * @param {Picture} picture
 * @param {Vertex} owner
 * @param {Side} side
 * @param {Entry[]} entries
 * @param {Edit} edit
 */
function afterEdit(picture, owner, side, entries, edit) {
  const other = vertexNamed(picture, otherOf(edit, owner, side) ?? "");
  if (!other) return entries;
  const entry = entries.find(({ name }) => name === other.label);
  const rest = entries.filter((own) => own !== entry);
  if (edit.op === "add_choice" || edit.op === "add_edge")
    return entry ? entries : [...entries, { ...withoutEdge(other), closed: false }];
  if (["drop_choice", "delete_edge", "delete_vertex"].includes(edit.op)) return rest;
  if (edit.op !== "rank" || !entry) return entries;
  const place = edit.before ? rest.findIndex(({ name }) => name === edit.before) : edit.place;
  return place < 0 ? entries : rest.toSpliced(place ?? rest.length, 0, entry);
}
