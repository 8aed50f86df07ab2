/** The catalogues, and the language in which the page speaks. */

import { h } from "./dom.js";

/** @import { Content } from "./dom.js" */

/**
 * A user's own text, or a catalogue key with its values, or a sentence in every language.
 * A value may be a phrase in turn, which is how a sentence is made of clauses.
 * @typedef {string | [string, Values] | Record<string, string>} Phrase
 * @typedef {{[name: string]: Phrase | number}} Values
 */

const RIGHT_TO_LEFT = /[\u0590-\u08FF\uFB1D-\uFDFF\uFE70-\uFEFC]/;
const JOINTS = /→|–|, | \(| (?=[\d./]+$)/g;
const LEFT_TO_RIGHT = "\u200E";
// "{count|edge|edges}" lists a word's forms. Russian has three: those for 1, 2 and 5.
const FORMS = /\{(\w+)\|([^{}]*)\}/g;
/** @type {Record<string, number>} */
const FORM_OF = { one: 0, few: 1, other: 1, many: 2 };

/** @type {Record<string, Record<string, string>>} */
let catalogues = {};
let current = "en";
let numbers = new Intl.NumberFormat(current);
let plurals = new Intl.PluralRules(current);

/** @param {Record<string, Record<string, string>>} given */
export function loadCatalogues(given) {
  catalogues = given;
}

export function language() {
  return current;
}

/** @param {string} chosen */
export function setLanguage(chosen) {
  current = Object.hasOwn(catalogues, chosen) ? chosen : "en";
  numbers = new Intl.NumberFormat(current);
  plurals = new Intl.PluralRules(current);
}

/**
 * @param {string} key
 * @param {Values} [values]
 */
export function t(key, values = {}) {
  return templateFor(key, values).replace(/\{(\w+)\}/g, (_, name) => written(values[name]));
}

/**
 * A key's template, fitted to the values that will fill it.
 * @param {string} key
 * @param {Values} values
 */
function templateFor(key, values) {
  const template = catalogues[current][key];
  if (template === undefined) throw new Error(`The catalogue has no "${key}".`);
  const agreeing = template.replace(FORMS, (_, name, forms) => {
    const number = Number(String(values[name]).replaceAll(",", ""));
    return forms.split("|")[FORM_OF[plurals.select(number)]];
  });
  return withOneStop(agreeing, values);
}

/**
 * @param {Phrase | number} value
 * @returns {string}
 */
function written(value) {
  if (typeof value === "object") return say(value);
  return typeof value === "number" ? numbers.format(value) : inOrder(String(value));
}

/**
 * A name such as "Andina S.A.", or a list that is cut short, ends its sentence by itself.
 * @param {string} template
 * @param {Values} values
 */
function withOneStop(template, values) {
  return template.replace(/(\{(\w+)\})\./g, (whole, slot, name) =>
    /[.…]$/.test(written(values[name])) ? slot : whole,
  );
}

/**
 * Joined names keep their order from left to right, even if some are written from right to left.
 * A browser would turn them round, and an arrow between two would point the wrong way.
 * @param {string} text
 */
export function inOrder(text) {
  if (!RIGHT_TO_LEFT.test(text)) return text;
  const marked = text.replace(JOINTS, `${LEFT_TO_RIGHT}$&${LEFT_TO_RIGHT}`);
  return marked === text ? text : LEFT_TO_RIGHT + marked;
}

/** @param {Phrase} phrase */
export function say(phrase) {
  if (typeof phrase === "string") return phrase;
  return Array.isArray(phrase) ? t(...phrase) : phrase[current];
}

/**
 * Phrases with their names and numbers in bold, so that a vertex "a" is not read as a word.
 * A catalogue marks a name of its own with square brackets.
 * @param {Phrase[]} phrases
 * @returns {Content[]}
 */
export function emphasized(phrases) {
  return phrases.map((phrase, i) => [
    i ? " " : "",
    Array.isArray(phrase) ? withBoldValues(phrase) : say(phrase),
  ]);
}

/**
 * @param {[string, Values]} phrase
 * @returns {Content[]}
 */
function withBoldValues([key, values]) {
  return templateFor(key, values)
    .split(/(\{\w+\}|\[.+?\])/)
    .map((part, i) => {
      if (i % 2 === 0) return part;
      const inner = part.slice(1, -1);
      const value = part[0] === "{" ? values[inner] : inner;
      return Array.isArray(value) ? withBoldValues(value) : h("bdi", {}, written(value));
    });
}

/** @param {string} text */
export function capitalized(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
