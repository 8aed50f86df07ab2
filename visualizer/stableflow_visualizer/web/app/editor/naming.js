/** Edits speak of vertices by name, and a picture by index. This goes from the one to the other. */

/** @import { Picture, Side, Vertex } from "../../player/drawing/types.js" */
/** @import { Edit } from "../workspace.js" */
/** @typedef {{tail: string, head: string}} Ends an edge */
/** @typedef {{name: string, side: Side, other: string}} Choice a cell of the board: `other`, as `name` ranks it */

const LETTERS = "abcdefghijklmnopqruvwxyz";
/** @type {WeakMap<Picture["nodes"], Map<string, Vertex>>} */
const indexes = new WeakMap();

/**
 * @param {Picture} picture
 * @param {string} name
 */
export function vertexNamed({ nodes }, name) {
  if (!indexes.has(nodes)) indexes.set(nodes, new Map(nodes.map((node) => [node.label, node])));
  return indexes.get(nodes)?.get(name);
}

/**
 * @param {Picture} picture
 * @param {Ends} ends
 */
export function edgeNamed(picture, { tail, head }) {
  const { nodes, edges } = picture;
  return vertexNamed(picture, tail)?.customers.find((e) => nodes[edges[e].to].label === head);
}

/**
 * @param {Picture} picture
 * @param {number} e
 * @returns {Ends}
 */
export function endsOf({ nodes, edges }, e) {
  return { tail: nodes[edges[e].from].label, head: nodes[edges[e].to].label };
}

/**
 * @param {Choice} choice
 * @returns {Ends}
 */
export function endsOfChoice({ name, side, other }) {
  return side === "customers" ? { tail: name, head: other } : { tail: other, head: name };
}

/**
 * Several edits as one, which one Undo takes back.
 * @param {Edit[]} edits
 * @returns {Edit}
 */
export function together(edits) {
  return edits.length === 1 ? edits[0] : { op: "together", edits };
}

/**
 * A name for a new vertex. The page chooses it, so that the next edit can speak of it at once.
 * @param {Picture} picture
 * @param {Edit[]} waiting single edits, whose names are as good as taken
 */
export function unusedName(picture, waiting) {
  const coming = new Set(waiting.flatMap(({ name, to }) => [name, to?.trim()]));
  for (let i = 0; ; i++) {
    const name = LETTERS[i] ?? `v${i - LETTERS.length + 1}`;
    if (!coming.has(name) && !vertexNamed(picture, name)) return name;
  }
}
