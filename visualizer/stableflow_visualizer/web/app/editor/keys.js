/** The editor's rows in the table of actions. */

/** @import { Action } from "../../ui/actions.js" */
/** @import { Editor } from "./editor.js" */

/**
 * @param {Editor} editor
 * @returns {Action[]}
 */
export function editorKeys(editor) {
  const { rankings, selection } = editor;
  /** @type {(by: 1 | -1) => () => unknown} */
  const shift = (by) => () => selection.choice && rankings.shift(selection.choice, by);
  const selectAll = () => editor.select(...editor.agents.map(({ label }) => ({ name: label })));
  return [
    { name: "keys.raise", keys: ["Shift+←"], run: shift(-1) },
    { name: "keys.lower", keys: ["Shift+→"], run: shift(1) },
    { name: "keys.capacity", keys: ["0…9"], run: (digit) => typeOnSelection(editor, digit) },
    { name: "keys.retype", keys: ["F2"], run: () => typeOnSelection(editor) },
    { name: "keys.select_all", keys: ["Ctrl+A"], run: selectAll },
    { name: "keys.delete", keys: ["Delete", "Backspace"], run: () => editor.deleteSelection() },
    {
      name: "keys.deselect",
      keys: ["Escape"],
      run: () => (rankings.isDragging ? rankings.cancelDrag() : editor.select()),
    },
  ];
}

/**
 * @param {Editor} editor
 * @param {string} [digit] that begins an amount
 */
function typeOnSelection({ selection, vertex, edge, typing, pointing }, digit) {
  if (selection.choice) typing.onBoard(selection.choice, digit);
  else if (edge !== null) pointing.typeCapacity(edge, digit);
  else if (vertex && digit) typing.onBoard({ name: vertex.label }, digit);
  else if (vertex) pointing.typeName(vertex.id);
}
