/** Copy and paste, as plain lines of edges. service/edge_lines.py reads them. */

import { endsOf, vertexNamed } from "./naming.js";

/** @import { Picture } from "../../player/drawing/types.js" */
/** @import { Editor } from "./editor.js" */
/** @import { Selection } from "./selection.js" */

/**
 * The browser's own events need no permission, even in a frame.
 * @param {Editor} editor
 * @param {AbortSignal} signal
 */
export function listenToClipboard(editor, signal) {
  const { shell } = editor;
  /** @param {Event} event */
  const isOurs = (event) => {
    const [target] = event.composedPath();
    return (
      !shell.dialog && !(target instanceof Element && target.matches("input[type=text], textarea"))
    );
  };
  /** @param {ClipboardEvent} event */
  const copy = (event) => {
    const { picture, selection } = editor;
    if (!isOurs(event) || !selection.targets.length || String(getSelection())) return;
    event.preventDefault();
    const { lines, keepsRankings } = edgeLines(picture, copiedEdges(picture, selection));
    if (!lines.length) return shell.notify([["edit.copied.nothing", {}]]);
    event.clipboardData?.setData("text/plain", `${lines.join("\n")}\n`);
    if (event.type === "cut") editor.deleteSelection();
    shell.notify([
      [keepsRankings ? "edit.copied" : "edit.copied.reordered", { count: lines.length }],
    ]);
  };
  /** @param {ClipboardEvent} event */
  const paste = (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    // A spreadsheet offers a picture of its cells too. Any other file is opened, as on any screen.
    const files = [...(event.clipboardData?.files ?? [])];
    const hasFile = files.some(({ type }) => !type.startsWith("image/"));
    if (!isOurs(event) || hasFile || !text.trim()) return;
    event.preventDefault();
    event.stopPropagation();
    editor.edit({ op: "paste", text });
  };
  window.addEventListener("copy", copy, { signal });
  window.addEventListener("cut", copy, { signal });
  window.addEventListener("paste", paste, { signal, capture: true });
}

/**
 * The selected edges and those among the selected vertices or, if there are none, all of theirs.
 * @param {Picture} picture
 * @param {Selection} selection
 */
export function copiedEdges(picture, selection) {
  const vertices = new Set(selection.vertices(picture).map(({ id }) => id));
  const isDrawn = (/** @type {number} */ v) => !picture.twoSided || picture.nodes[v].side;
  const touched = picture.edges.flatMap(({ from, to }, e) => {
    const ends = [from, to].filter((v) => vertices.has(v)).length;
    return ends && isDrawn(from) && isDrawn(to) ? { e, ends } : [];
  });
  const among = [
    ...selection.edges(picture),
    ...touched.flatMap(({ e, ends }) => (ends === 2 ? e : [])),
  ];
  return new Set(among.length ? among : touched.map(({ e }) => e));
}

/**
 * A pasted edge goes last in both its rankings, so each line comes after those that rank above it.
 * @param {Picture} picture
 * @param {Set<number>} edges
 * @returns {{lines: string[], keepsRankings: boolean}} rankings may go round in a circle, and then
 *   no order keeps them all
 */
export function edgeLines(picture, edges) {
  /** @type {Map<number, number[]>} each edge, with those just above it at its two ends */
  const above = new Map([...edges].sort((a, b) => a - b).map((e) => [e, []]));
  for (const { role, customers, suppliers } of picture.nodes) {
    for (const ranking of role === "internal" ? [customers, suppliers] : []) {
      const own = ranking.filter((e) => edges.has(e));
      for (const [place, e] of own.entries()) if (place) above.get(e)?.push(own[place - 1]);
    }
  }
  const [begun, written] = [new Set(), new Set()];
  let keepsRankings = true;
  const write = (/** @type {number} */ e) => {
    if (begun.has(e) && !written.has(e)) keepsRankings = false;
    if (begun.has(e)) return;
    begun.add(e);
    above.get(e)?.forEach(write);
    written.add(e);
  };
  for (const e of above.keys()) write(e);
  return { lines: [...written].map((e) => lineOf(picture, e)), keepsRankings };
}

/**
 * Tabs part the names where an arrow or a space could be misread.
 * @param {Picture} picture
 * @param {number} e
 */
function lineOf(picture, e) {
  const { tail, head } = endsOf(picture, e);
  const capacity = picture.edges[e].capacity.replace("∞", "inf");
  const isOdd =
    /->|→/.test(`${tail} ${head}`) ||
    /[:,]$/.test(head) ||
    vertexNamed(picture, `${head} ${capacity}`);
  return isOdd ? [tail, head, capacity].join("\t") : `${tail} -> ${head} ${capacity}`;
}
