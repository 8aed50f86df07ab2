/** What a click in a run asks: why not this edge or this pair, or how a vertex ranks its partners. */

import { shortNames } from "./names.js";
import { answerLook, momentOf, whyNoPair, whyNot } from "./why_not.js";

/** @import { Phrase } from "../ui/words.js" */
/** @import { BoardLook } from "./board/content.js" */
/** @import { Choice } from "./board/view.js" */
/** @import { Picture } from "./drawing/types.js" */
/** @import { Run } from "./run.js" */

/** @type {Choice} */
export const NOTHING = { vertex: null, edge: null };
/** Letters to a name in an answer, on a phone and elsewhere. */
const LETTERS = { small: 22, large: 30 };

/**
 * @param {Choice} choice
 * @param {Run} run
 * @param {Picture} picture in the form that is shown
 * @param {boolean} isSmall whether the screen is a phone's
 * @returns {{say?: Phrase[], look: Partial<BoardLook>}}
 */
export function replyTo({ vertex, edge, gap = null }, run, picture, isSmall) {
  if (edge !== null) {
    const names = shortNames(picture, LETTERS[isSmall ? "small" : "large"]);
    const answer = whyNot(picture, momentOf(run), edge, names);
    return { say: answer.say, look: answerLook(run.scene.picture, edge, answer) };
  }
  if (vertex === null) return { look: {} };
  const look = { ranksOf: vertex, acting: [vertex] };
  if (gap === null) return { look };
  return { say: whyNoPair(run.scene.picture, vertex, gap), look: { ...look, gap } };
}
