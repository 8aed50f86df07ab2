/** How edges and amounts are written. Amounts stay text: nothing here computes with them. */

import { t } from "../ui/words.js";

/** @import { Phrase } from "../ui/words.js" */
/** @import { Picture } from "./drawing/types.js" */
/** @import { Scene } from "./types.js" */

/** @type {WeakMap<Picture["nodes"], Map<number, string[]>>} */
const abridgements = new WeakMap();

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
 * @param {number} most characters
 */
export function shortened(text, most) {
  const characters = [...text];
  if (characters.length <= most) return text;
  return `${characters.slice(0, most - 4).join("")}…${characters.slice(-3).join("")}`;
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
    if (own.length <= most) return names[i];
    const shared = Math.max(
      ...[spelled[i - 1] ?? [], spelled[i + 1] ?? []].map((other) =>
        own.findIndex((letter, at) => letter !== other[at]),
      ),
    );
    if (shared < most - 4) return cut(own, most);
    let start = shared;
    while (start > Math.max(shared - most / 3, 1) && !/[\s_-]/.test(own[start - 1])) start--;
    const rest = cut(own.slice(start), Math.ceil(0.67 * most));
    const head = cut(own, Math.min(most - [...rest].length, start + 1));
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
  /** @type {(value: string | number) => string[]} names, and what stands between them */
  const parts = (value) => String(value).split(/(, | ?→ ?| ↩\uFE0E | \(| …)/);
  return phrases.map((phrase) => {
    if (!Array.isArray(phrase)) return phrase;
    const entries = Object.entries(phrase[1]);
    const named = new Set(entries.flatMap(([, value]) => parts(value)));
    const renamed = (/** @type {string} */ part) => {
      const name = whole.get(part);
      return name === undefined ? part : named.has(name) ? t("say.second_half", { name }) : name;
    };
    const values = entries.map(([key, value]) => [
      key,
      whole.has(String(value)) ? renamed(String(value)) : parts(value).map(renamed).join(""),
    ]);
    return [phrase[0], Object.fromEntries(values)];
  });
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
  if (whole.length <= 6)
    return amount.length <= 9 || whole === "0" ? amount : `≈${amount.slice(0, 8)}`;
  const exact = !decimals && /^0*$/.test(whole.slice(3));
  const mantissa = `${whole[0]}.${whole.slice(1, 3)}`.replace(/\.?0*$/, "");
  return `${exact ? "" : "≈"}${sign}${mantissa}e${whole.length - 1}`;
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
 * Names with commas. A long list keeps its first few and its last.
 * @param {string[]} names
 * @param {number} most
 */
export function listed(names, most) {
  return (names.length > most ? [...names.slice(0, most - 2), "…", names.at(-1)] : names).join(
    ", ",
  );
}
