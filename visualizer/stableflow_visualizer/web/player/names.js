/** How edges and amounts are written. Amounts stay text: nothing here computes with them. */

import { inOrder, t } from "../ui/words.js";

/** @import { Phrase, Values } from "../ui/words.js" */
/** @import { Picture, Vertex } from "./drawing/types.js" */
/** @import { Scene } from "./types.js" */

/** @type {WeakMap<Picture["nodes"], Map<number, string[]>>} */
const abridgements = new WeakMap();
/** A letter of these scripts is as wide as two of ours. */
const WIDE = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}]/gu;
/** A shorter name has no room for both its beginning and the word that tells it from others. */
const TWO_PARTS = 10;

/**
 * @param {Picture} picture
 * @param {number} e
 */
export function edgeName(picture, e) {
  return inOrder(edgeAsTyped(picture, e));
}

/**
 * @param {Picture} picture
 * @param {number} e
 */
export function edgeAsTyped(picture, e) {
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
 * An edge's place in a vertex's ranking, from 1. Choices that are not mutual count too.
 * @param {Vertex} vertex
 * @param {number} place among its edges, from 0
 */
export function rankAt({ gaps = [] }, place) {
  return gaps.reduce((rank, { before, count }) => rank + (before <= place ? count : 0), place + 1);
}

/**
 * @param {string} name
 * @returns {number} in letters
 */
export function widthOf(name) {
  return [...name].length + (name.match(WIDE)?.length ?? 0);
}

/**
 * Every vertex's name in about `most` characters. Different names stay different.
 * @param {Picture} picture
 * @param {number} most
 * @returns {string[]}
 */
export function shortNames({ nodes }, most) {
  const known = abridgements.get(nodes) ?? new Map();
  abridgements.set(nodes, known);
  if (!known.has(most)) {
    const labels = nodes.map(({ label }) => label);
    const short = abridged([...new Set(labels)].sort(), most);
    known.set(
      most,
      labels.map((label) => short.get(label)),
    );
  }
  return known.get(most);
}

/**
 * A name keeps its beginning and, if others begin alike, the word at which it parts from them.
 * @param {string[]} names different, and sorted
 * @param {number} most
 * @returns {Map<string, string>}
 */
function abridged(names, most) {
  const spelled = names.map((name) => [...name]);
  /** @type {(letters: string[], room: number) => string} */
  const cut = (letters, room) =>
    letters.length <= room
      ? letters.join("")
      : `${letters
          .slice(0, room - 1)
          .join("")
          .trimEnd()}…`;
  const short = spelled.map((own, i) => {
    if (widthOf(names[i]) <= most) return names[i];
    const room = Math.floor((most * own.length) / widthOf(names[i]));
    const shared = Math.max(
      ...[spelled[i - 1] ?? [], spelled[i + 1] ?? []].map((other) =>
        own.findIndex((letter, at) => letter !== other[at]),
      ),
    );
    if (shared < room - 4 || room < TWO_PARTS) return cut(own, room);
    let start = shared;
    while (start > Math.max(shared - room / 3, 1) && !/[\s_-]/.test(own[start - 1])) start--;
    const rest = cut(own.slice(start), Math.ceil(0.67 * room));
    const head = cut(own, Math.min(room - [...rest].length, start + 1));
    const isWordCut = /\S/.test(own[[...head].length - 1]);
    return (isWordCut ? head.replace(/ \S*…$/, "…") : head) + rest;
  });
  const uses = new Map();
  for (const own of short) uses.set(own, (uses.get(own) ?? 0) + 1);
  const alike = names.filter((_, i) => uses.get(short[i]) > 1);
  const longer = alike.length ? abridged(alike, most + 2) : [];
  return new Map([...names.map((name, i) => /** @type {const} */ ([name, short[i]])), ...longer]);
}

/**
 * Words about a quasi-flow's extended network, for those who see the original. A second half goes by
 * its vertex's name, and is told apart only in a sentence that speaks of both.
 * @param {Scene} scene
 * @param {Phrase[]} phrases
 * @returns {Phrase[]}
 */
export function inOriginalNames({ picture: { nodes }, halves }, phrases) {
  const whole = new Map(halves.map(([half, v]) => [nodes[half].label, nodes[v].label]));
  /** @type {(text: string) => string[]} names, and what stands between them */
  const parts = (text) => (whole.has(text) ? [text] : text.split(/(, |→| \()/));
  return phrases.map((phrase) => {
    if (!Array.isArray(phrase)) return phrase;
    const named = new Set(textsIn(phrase).flatMap(parts));
    const renamed = (/** @type {string} */ part) => {
      const name = whole.get(part);
      return name === undefined ? part : named.has(name) ? t("say.second_half", { name }) : name;
    };
    return withTexts(phrase, (text) => parts(text).map(renamed).join(""));
  });
}

/**
 * @param {Phrase | number} value
 * @returns {string[]} the texts that fill a phrase, at any depth
 */
function textsIn(value) {
  if (Array.isArray(value)) return Object.values(value[1]).flatMap(textsIn);
  return typeof value === "string" ? [value] : [];
}

/**
 * @param {[string, Values]} phrase
 * @param {(text: string) => string} changed
 * @returns {Phrase}
 */
function withTexts([key, values], changed) {
  const entries = Object.entries(values).map(([name, value]) => {
    if (Array.isArray(value)) return [name, withTexts(value, changed)];
    return [name, typeof value === "string" ? changed(value) : value];
  });
  return [key, Object.fromEntries(entries)];
}

/**
 * An amount short enough for a label: 2500000000 as 2.5e9, and 1000000000001 as ≈1e12.
 * @param {string} amount
 * @returns {string}
 */
export function brief(amount) {
  if (amount.length <= 6) return amount;
  if (amount.includes("/")) return amount.split("/").map(brief).join("/");
  const [, sign, whole, decimals = ""] = /^(-?)(\d+)(?:\.(\d+))?$/.exec(amount) ?? [];
  if (whole.length <= 6) {
    if (amount.length <= 9 || whole === "0") return amount;
    return `≈${Number(Number(amount).toPrecision(7))}`;
  }
  const exact = !decimals && /^0*$/.test(whole.slice(3));
  // Rounding may carry into one more digit.
  const leading = String(Math.round(Number(whole.slice(0, 4)) / 10));
  const mantissa = `${leading[0]}.${leading.slice(1, 3)}`.replace(/\.?0*$/, "");
  return `${exact ? "" : "≈"}${sign}${mantissa}e${whole.length + leading.length - 4}`;
}

/**
 * "3/5", or "(1/3)/2" where a number is itself a fraction.
 * @param {string} flow
 * @param {string} capacity
 */
export function flowLabel(flow, capacity) {
  return [flow, capacity].map((n) => (n.includes("/") ? `(${brief(n)})` : brief(n))).join("/");
}

/**
 * A catalogue key, or its counterpart in a market's words: "why.title" or "why.market.title".
 * @param {string} key
 * @param {boolean | undefined} isMarket
 */
export function worded(key, isMarket) {
  return isMarket ? key.replace(".", ".market.") : key;
}

/**
 * Names with commas. A long list ends in a count, since "w4, …, w12" would read as a range.
 * @param {string[]} names
 * @param {number} most
 */
export function listed(names, most) {
  if (names.length <= most) return names.join(", ");
  const shown = names.slice(0, most - 1);
  return `${shown.join(", ")} ${t("list.more", { count: names.length - shown.length })}`;
}
