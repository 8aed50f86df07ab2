/** Narration and captions as lines of a figure, with names in bold. */

import { textWidth } from "../drawing/text.js";

/** @import { Content } from "../../ui/dom.js" */
/** @import { Span } from "../drawing/types.js" */

export const LEADING = 1.32;

/**
 * @param {Content} content as `emphasized` gives it
 * @param {boolean} [bold]
 * @returns {Span[]}
 */
export function spansOf(content, bold = false) {
  if (Array.isArray(content)) return content.flatMap((part) => spansOf(part, bold));
  if (content instanceof Element) {
    const isBold = bold || content.matches("bdi, b, strong");
    return [...content.childNodes].flatMap((node) =>
      spansOf(node instanceof Element ? node : node.textContent, isBold),
    );
  }
  if (content && typeof content === "object") return spansOf(content.children, true);
  return content || content === 0 ? [{ text: String(content), bold }] : [];
}

/**
 * Break at spaces, and inside a word only if it is longer than a line.
 * @param {Span[]} spans
 * @param {number} width in em
 * @returns {Span[][]}
 */
export function wrapped(spans, width) {
  /** @type {Span[][]} */
  const lines = [];
  let left = 0;
  for (const word of wordsOf(spans).flatMap((word) =>
    widthOf(word) > width ? letters(word) : [word],
  )) {
    const own = widthOf(word);
    if (own > left) {
      lines.push([]);
      left = width;
    }
    const line = lines[lines.length - 1];
    for (const { text, bold } of word) {
      const last = line.at(-1);
      if (last?.bold === bold) last.text += text;
      else line.push({ text, bold });
    }
    left -= own;
  }
  return lines;
}

/**
 * @param {string} text
 * @param {number} width in em
 * @param {boolean} [bold]
 */
export function clipped(text, width, bold = true) {
  if (textWidth(text, 1, bold) <= width) return text;
  const kept = [...text].slice(0, 4 * width);
  while (kept.length && textWidth(`${kept.join("")}…`, 1, bold) > width) kept.pop();
  return `${kept.join("")}…`;
}

/**
 * @param {Span[]} spans
 * @returns {Span[][]} each word with the space after it
 */
function wordsOf(spans) {
  /** @type {Span[][]} */
  const words = [[]];
  for (const { text, bold } of spans) {
    for (const piece of text.replace(/[ \t\r\n]+/g, " ").split(/(?<= )/)) {
      words[words.length - 1].push({ text: piece, bold });
      if (piece.endsWith(" ")) words.push([]);
    }
  }
  return words.filter((word) => widthOf(word) > 0);
}

/** @param {Span[]} word */
function letters(word) {
  return word.flatMap(({ text, bold }) => [...text].map((letter) => [{ text: letter, bold }]));
}

/** @param {Span[]} spans */
function widthOf(spans) {
  return spans.reduce((sum, { text, bold }) => sum + textWidth(text, 1, bold), 0);
}
