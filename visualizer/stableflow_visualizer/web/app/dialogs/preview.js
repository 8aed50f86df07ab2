/** The first rows of each table that was read, under a menu of each column's role. */

import { scroller, select } from "../../ui/controls.js";
import { h } from "../../ui/dom.js";
import { say, t } from "../../ui/words.js";

/** @import { Phrase } from "../../ui/words.js" */
/**
 * @typedef {object} Table
 * @property {"proposers" | "receivers" | "quotas" | null} kind
 * @property {Phrase} noun what the file calls its agents
 * @property {string} origin its file and sheet
 * @property {string} shape
 * @property {boolean} isTurned whether its rows are the file's columns
 * @property {string[]} roles
 * @property {string[]} menu the roles that a column may have
 * @property {string[]} titles
 * @property {string[][]} rows
 * @property {(number | null)[]} numbers those of the header and of the rows, in the file
 * @property {[number, number]} size all its rows and columns
 */
/**
 * @typedef {object} Preview
 * @property {Table[]} tables
 * @property {string} shape
 * @property {boolean} isMarket
 * @property {boolean} isOneSide whether it waits for the other side of its market
 * @property {boolean} isDoubtful whether it is a guess that was refused
 * @property {Phrase[]} notes
 * @property {Phrase} [outcome]
 * @property {Phrase} [error]
 */

export const SHAPES = ["edges", "matrix", "lists", "bare-lists", "ranks", "scores"];
const OF_NUMBERS = ["matrix", "ranks", "scores"];

/**
 * @param {Preview} preview
 * @param {(table: number, column: number, role: string) => unknown} setRole
 */
export function tables({ tables: all }, setRole) {
  const order = ["proposers", "receivers", "quotas", null];
  return [...all.entries()]
    .sort(([, a], [, b]) => order.indexOf(a.kind) - order.indexOf(b.kind))
    .map(([at, table]) => firstRows(table, setRole.bind(null, at)));
}

/**
 * @param {Table} table
 * @param {(column: number, role: string) => unknown} setRole
 */
function firstRows(table, setRole) {
  const name = t(`preview.${table.kind ?? "table"}`);
  const [rows, columns] = table.size;
  const about = [
    say(table.noun),
    table.origin,
    t("preview.size", { rows, columns }),
    table.isTurned && t("preview.turned"),
  ];
  /** @type {(role: string) => [string, string]} */
  const option = (role) => [
    role,
    t(`preview.role.${role === "choice" && OF_NUMBERS.includes(table.shape) ? table.shape : role}`),
  ];
  /** @type {(role: string, c: number) => any} */
  const menu = (role, c) =>
    select(
      t("preview.column", { table: name, column: table.titles[c] || c + 1 }),
      table.menu.map(option),
      role,
      (chosen) => setRole(c, chosen),
    );
  /** @type {(cells: string[], tag: string, at: number) => any} */
  const line = (cells, tag, at) =>
    h(
      "tr",
      {},
      h("td.muted", {}, table.numbers[at] ?? ""),
      cells.map((cell, c) =>
        h(cell ? tag : "td", { class: table.roles[c] === "ignored" && "ignored" }, cell),
      ),
    );
  return h(
    "section.preview",
    {},
    h("p", {}, h("strong", {}, name), " ", h("span.muted", {}, about.filter(Boolean).join(" · "))),
    scroller(
      name,
      h(
        "table",
        {},
        h(
          "thead",
          {},
          h(
            "tr",
            {},
            h("td", {}),
            table.roles.map((role, c) => h("td", {}, menu(role, c))),
          ),
          table.titles.some(Boolean) && line(table.titles, "th", 0),
        ),
        h(
          "tbody",
          {},
          table.rows.map((cells, i) => line(cells, "td", i + 1)),
        ),
      ),
    ),
  );
}
