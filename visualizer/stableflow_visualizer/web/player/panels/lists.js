/** The lists New and Old. */

import { h } from "../../ui/dom.js";
import { t } from "../../ui/words.js";
import { marketBadge } from "../looks.js";
import { brief, shortNames, worded } from "../names.js";

/** @import { Run } from "../run.js" */

/** More than a line can hold. The line ends in an ellipsis where it runs out of room. */
const MOST_CHIPS = 16;

/**
 * @param {Run} run
 * @param {boolean | undefined} twoSided then a badge without a number is left out
 */
export function queues(run, twoSided) {
  const { picture } = run.scene;
  const lists = /** @type {const} */ (["new", "old"]).map((list) => {
    const members = run.queue(list);
    const chips = members.slice(0, MOST_CHIPS).map((v) => {
      const name = shortNames(picture, 16)[v];
      const amount = brief(run.state.excess[v]);
      const badge = twoSided ? marketBadge(picture, run.state, v) : `+${amount}`;
      return h(
        "span.chip",
        {},
        h("bdi", {}, name),
        /\d/.test(badge) && [" ", h("span.badge", {}, badge)],
      );
    });
    const meaning = t(worded(`queue.${list}.meaning`, twoSided));
    const count = members.length > 2 && ` (${members.length})`;
    return h(
      "div.queue",
      { role: "group", "aria-label": t(`queue.${list}`) },
      h("h2", {}, t(`queue.${list}`), " ", h("small", {}, meaning, count)),
      h("div.members", {}, chips.length ? chips : h("span.muted", {}, t("queue.empty"))),
    );
  });
  return h("div.queues", {}, lists);
}
