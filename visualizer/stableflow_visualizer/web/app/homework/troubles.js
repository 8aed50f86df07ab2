/** The questions that a class missed most, and its commonest wrong answers. */

import { worded } from "../../player/names.js";
import { compareNumbers } from "../../player/numbers.js";
import { edgesIn } from "../../player/predict/given.js";
import { solution, wording } from "../../player/predict/questions.js";

/** @import { Judged } from "../../player/predict/given.js" */
/** @import { Phrase } from "../../ui/words.js" */
/** @import { Paper } from "./marks.js" */
/**
 * A wrong first try, with one place where it was made.
 * @typedef {{count: number, paper: Paper, step: number, question: Phrase, given: string, right: string, why: Phrase}} Mistake
 */
/** @typedef {{tried: number, missed: number, mistakes: Mistake[]}} Trouble the commonest mistake first */

/**
 * Where first tries went wrong. If each student has their own network, no two get one question,
 * and then questions are counted by their kind, and wrong answers by their fault.
 */
export class Troubles {
  /** @type {Map<string, {tried: number, mistakes: Map<string, Mistake>}>} */
  #found = new Map();

  /** @param {boolean} isShared whether all answered on one network */
  constructor(isShared) {
    this.isShared = isShared;
  }

  /**
   * @param {Paper} paper
   * @param {Judged} judged
   */
  add(paper, { question, run, answer, fault }) {
    const [given] = answer.given;
    if (given === undefined) return;
    const asked = /** @type {[string, {}]} */ (wording(run, question));
    const key = this.isShared ? question.id : asked[0];
    const trouble = this.#found.get(key) ?? { tried: 0, mistakes: new Map() };
    this.#found.set(key, trouble);
    trouble.tried++;
    if (!fault) return;
    const { picture, isMarket } = run.scene;
    const sameNumber = [...trouble.mistakes.keys()].find((own) => compareNumbers(own, given) === 0);
    const edges = edgesIn(picture, question, given);
    const spelling = edges ? `edges ${edges.toSorted()}` : (sameNumber ?? given);
    const kind = this.isShared ? spelling : fault[0];
    const mistake = trouble.mistakes.get(kind) ?? {
      count: 0,
      paper,
      step: question.at,
      question: asked,
      given,
      right: solution(run, question),
      why: [worded(fault[0], isMarket), fault[1]],
    };
    mistake.count++;
    trouble.mistakes.set(kind, mistake);
  }

  /** @returns {Trouble[]} */
  worstFirst() {
    const all = [...this.#found.values()].map(({ tried, mistakes: byKind }) => {
      const mistakes = [...byKind.values()].sort((a, b) => b.count - a.count);
      return { tried, missed: mistakes.reduce((sum, own) => sum + own.count, 0), mistakes };
    });
    return all.filter(({ missed }) => missed).sort((a, b) => b.missed - a.missed);
  }
}
