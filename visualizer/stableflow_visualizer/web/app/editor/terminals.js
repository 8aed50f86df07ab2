/** A network with no source or no sink says so, and offers the vertices that would do. */

import { listed } from "../../player/names.js";
import { button } from "../../ui/controls.js";
import { h } from "../../ui/dom.js";
import { t } from "../../ui/words.js";
import { together } from "./naming.js";

/** @import { Editor } from "./editor.js" */

const MOST_NAMES = 3;
/** Each role, with the list that it must lack and the one that it should have. */
const TERMINALS = /** @type {const} */ ([
  ["source", "suppliers", "customers"],
  ["sink", "customers", "suppliers"],
]);

/** @param {Editor} editor */
export function missingTerminal(editor) {
  const { nodes } = editor.picture;
  const missing = TERMINALS.find(([role]) => !nodes.some((node) => node.role === role));
  if (!missing || !nodes.length) return null;
  const [role, lacked, held] = missing;
  const names = nodes
    .filter((node) => node.role === "internal" && !node[lacked].length && node[held].length)
    .map(({ label }) => label);
  const make = () => editor.edit(together(names.map((name) => ({ op: "set_role", name, role }))));
  const offer = t(`edit.make.${role}`, { names: listed(names, MOST_NAMES), count: names.length });
  return h("span.changes", {}, t(`edit.no_${role}`), " ", names.length > 0 && button(offer, make));
}
