/** The lists New and Old. */

import { h } from "../../ui/dom.js";
import { t } from "../../ui/words.js";
import { marketBadge } from "../market_looks.js";
import { brief, shortNames, worded } from "../names.js";

/** @import { Run } from "../run.js" */

/** More than a line can hold. The line ends in an ellipsis where it runs out of room. */
const MOST_CHIPS = 16;
/** In a longer list the room goes to names. Only the first and the one that acts keep amounts. */
const MOST_WITH_AMOUNTS = 2;

/**
 * @param {Run} run
 * @param {boolean | undefined} twoSided
 */
export function queues(run, twoSided) {
  const lists = /** @type {const} */ (["new", "old"]).map((list) => {
    const members = run.queue(list);
    const hasAmount = (/** @type {number} */ v) =>
      members.length <= MOST_WITH_AMOUNTS || v === members[0] || v === run.step.vertex;
    const chips = (/** @type {number[]} */ vertices) =>
      vertices.slice(0, MOST_CHIPS).map((v) => chip(run, v, twoSided, hasAmount(v)));
    const place = members.indexOf(run.step.vertex ?? -1);
    // Whoever acts must be seen, however far back it stands, so those before it give way.
    const isFarBack = place > 1;
    const line = isFarBack
      ? [
          h("span", {}, chips(members.slice(0, place))),
          chips([members[place]]),
          h("span", {}, chips(members.slice(place + 1))),
        ]
      : chips(members);
    const meaning = t(worded(`queue.${list}.meaning`, twoSided));
    const count = members.length > 2 && ` (${members.length})`;
    return h(
      "div.queue",
      { role: "group", "aria-label": t(`queue.${list}`) },
      h("h2", {}, t(`queue.${list}`), " ", h("small", {}, meaning, count)),
      h(
        "div.members",
        { class: isFarBack && "parted" },
        members.length ? line : h("span.muted", {}, t("queue.empty")),
      ),
    );
  });
  return h("div.queues", {}, lists);
}

/**
 * @param {Run} run
 * @param {number} v
 * @param {boolean | undefined} twoSided then a badge without a number is left out
 * @param {boolean} hasAmount
 */
function chip({ scene: { picture }, state }, v, twoSided, hasAmount) {
  const badge = twoSided ? marketBadge(picture, state, v) : `+${brief(state.excess[v])}`;
  const name = h("bdi", {}, shortNames(picture, 16)[v]);
  return h(
    "span.chip",
    {},
    name,
    hasAmount && /\d/.test(badge) && [" ", h("span.badge", {}, badge)],
  );
}
