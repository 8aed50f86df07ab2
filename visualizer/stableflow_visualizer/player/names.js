/** How edges and amounts are written. Amounts stay text: nothing here computes with them. */

/** @import { Picture } from "./types.js" */

/**
 * @param {Picture} picture
 * @param {number} e
 */
export function edgeName(picture, e) {
  const { from, to } = picture.edges[e];
  return `${picture.nodes[from].label}→${picture.nodes[to].label}`;
}

/**
 * The end of an edge that is not `v`.
 * @param {Picture} picture
 * @param {number} e
 * @param {number} v
 */
export function otherEnd(picture, e, v) {
  const { from, to } = picture.edges[e];
  return picture.nodes[from === v ? to : from];
}

/**
 * @param {string} text
 * @param {number} [most] characters
 */
export function shortened(text, most = 9) {
  const characters = [...text];
  if (characters.length <= most) return text;
  return `${characters.slice(0, most - 4).join("")}…${characters.slice(-3).join("")}`;
}

/**
 * "3/5", or "(1/3)/2" where a number is itself a fraction.
 * @param {string} flow
 * @param {string} capacity
 */
export function flowLabel(flow, capacity) {
  return [flow, capacity]
    .map((n) => (n.includes("/") ? `(${shortened(n)})` : shortened(n)))
    .join("/");
}
