/** Predict mode's scores. Each run has its own, so no change of network or algorithm loses one. */

/**
 * @typedef {object} Answer
 * @property {string[]} given what the student answered, try by try
 * @property {number} misses
 * @property {boolean} settled whether the run has gone on past the question
 */
/** @typedef {{seed: string | null, topics: string[]}} Practice homework on a lecturer's network has no seed */
/**
 * @typedef {object} Score
 * @property {Practice} [practice] then only its topics are asked about
 * @property {Record<string, Answer>} answers by the question's id
 * @property {number} step how far the student has come
 * @property {boolean} asking whether the next step's question is open
 */
/** @typedef {Record<string, Score>} Scores by the scene's id, the latest last */

const MAX_SCORES = 12;

/**
 * The scores with that of one run, new if need be, as the latest.
 * @param {Scores} scores
 * @param {string} id
 * @returns {Scores}
 */
export function withScore(scores, id) {
  const others = Object.entries(scores).filter(([own, { answers, practice }]) => {
    return own !== id && (practice || Object.keys(answers).length);
  });
  const score = scores[id] ?? { answers: {}, step: 0, asking: false };
  return Object.fromEntries([...others.slice(1 - MAX_SCORES), [id, score]]);
}

/** @param {Score | undefined} score */
export function total(score) {
  const settled = Object.values(score?.answers ?? {}).filter((answer) => answer.settled);
  return { right: settled.filter(({ misses }) => !misses).length, asked: settled.length };
}
