/** What the user says of a table's rows, where the guess is wrong. It stays folded until needed. */

import { checkbox, field, labelled, select } from "../../ui/controls.js";
import { h } from "../../ui/dom.js";
import { t } from "../../ui/words.js";

/** @import { Preview } from "./preview.js" */
/**
 * @typedef {object} Corrections
 * @property {string | null} shape
 * @property {[number, number, string][]} roles by table and column
 * @property {number | null} side the column that tells the sides apart
 * @property {boolean} swapped
 * @property {Record<string, string>} header by file, as typed
 * @property {Record<string, string>} skip likewise
 * @property {string[]} orient by table
 * @property {boolean} isNameless
 * @property {string} pairCapacity
 */

/** @type {Corrections} */
export const UNCORRECTED = {
  shape: null,
  roles: [],
  side: null,
  swapped: false,
  header: {},
  skip: {},
  orient: [],
  isNameless: false,
  pairCapacity: "",
};

/**
 * @param {Corrections} said
 * @param {number} table
 * @param {number} column
 * @param {string} role
 * @returns {Partial<Corrections>}
 */
export function withRole({ roles, side }, table, column, role) {
  // The sides part the rows anew, so what was said of the old tables no longer holds.
  if (role === "side") return { side: column, roles: [] };
  if (column === side) return { side: null, roles: [] };
  const others = roles.filter(([at, c]) => at !== table || c !== column);
  return { roles: [...others, [table, column, role]] };
}

/**
 * @param {string[]} files
 * @param {Preview | null} preview
 * @param {Corrections} said
 * @param {(change: Partial<Corrections>) => unknown} correct
 */
export function rowControls(files, preview, said, correct) {
  /** @type {(part: "header" | "skip", file: string) => any} */
  const rowsField = (part, file) => {
    const name = [t(`preview.${part}`), ...(files.length > 1 ? [file] : [])].join(", ");
    /** @param {string} text */
    const commit = (text) => correct({ [part]: { ...said[part], [file]: text }, roles: [] });
    const props = { placeholder: t(`preview.${part}.example`) };
    return labelled(name, field(name, said[part][file] ?? "", commit, props));
  };
  const limit = t("preview.pair_capacity");
  const isSaid = said.isNameless || said.pairCapacity || said.orient.length > 0;
  const hasRows = Object.keys({ ...said.header, ...said.skip }).length > 0;
  return h(
    "details.options",
    { open: Boolean(isSaid || hasRows || preview?.isDoubtful) },
    h("summary", {}, t("preview.more")),
    h(
      "div.stack",
      {},
      files.flatMap((file) => [rowsField("header", file), rowsField("skip", file)]),
      preview && orientations(preview, correct),
      preview?.isMarket && [
        labelled(
          limit,
          field(limit, said.pairCapacity, (pairCapacity) => correct({ pairCapacity })),
        ),
        checkbox(t("preview.nameless"), said.isNameless, (isNameless) =>
          correct({ isNameless, roles: [] }),
        ),
      ],
    ),
  );
}

/**
 * @param {Preview} preview
 * @param {(change: Partial<Corrections>) => unknown} correct
 */
function orientations({ tables }, correct) {
  const sides = tables.slice(0, 2).filter(({ shape }) => shape !== "edges");
  const ways = sides.map(({ isTurned }) => (isTurned ? "columns" : "rows"));
  return sides.map(({ kind }, at) => {
    const name = t("preview.orient", { table: t(`preview.${kind ?? "table"}`) });
    const choices = /** @type {[string, string][]} */ (
      ["rows", "columns"].map((way) => [way, t(`preview.orient.${way}`)])
    );
    // The second table is left free to turn with the first.
    /** @param {string} way */
    const choose = (way) => correct({ orient: [...ways.slice(0, at), way], roles: [] });
    return labelled(name, select(name, choices, ways[at], choose));
  });
}
