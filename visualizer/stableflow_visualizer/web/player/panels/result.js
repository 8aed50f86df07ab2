/** The answer: its verdict and value, how well each side did, and who kept or drew. */

import { scroller, table } from "../../ui/controls.js";
import { h } from "../../ui/dom.js";
import { inOrder, t } from "../../ui/words.js";

/** @import { Content } from "../../ui/dom.js" */
/** @import { Allocation, Outcome } from "../types.js" */

const MAX_LISTED = 300;
const MAX_RANKS = 10;

/** @param {Outcome} outcome */
export function result({ stable, value, maximum, market, kept, drawn }) {
  /** @type {(key: string, amount: string) => Content} */
  const figure = (key, amount) =>
    h(
      "div",
      {},
      h("span.muted", {}, t(key)),
      h("strong", { class: amount.length > 7 && "long" }, amount),
    );
  const verdict = !stable ? "result.unstable" : market ? "result.market.stable" : "result.stable";
  return h(
    "section.result",
    {},
    scroller(
      t("result.name"),
      h("p.verdict", { class: stable ? "good" : "bad" }, t(verdict)),
      market
        ? allocation(market)
        : h(
            "div.totals",
            {},
            figure("result.value", value),
            maximum && figure("result.maximum", maximum),
          ),
      named(
        "result.kept",
        kept.map(([name, amount]) => `${name} ${amount}`),
      ),
      named(
        "result.drawn",
        drawn.map(([name, amount]) => `${name} ${amount}`),
      ),
    ),
  );
}

/** @param {Allocation} market */
export function allocation({ pairs, proposersLeft, receiversLeft, profiles }) {
  /** @type {(name: string, amount: string) => string} */
  const times = (name, amount) => (amount === "1" ? name : `${name} (${amount})`);
  const matches = pairs.map(([proposer, receiver, amount]) =>
    times(`${proposer} – ${receiver}`, amount),
  );
  const nothing = profiles.flatMap(({ unmatched }) => unmatched);
  // Where all who have room left got nothing, the two lists before have named them.
  const isSaid = nothing.length === proposersLeft.length + receiversLeft.length;
  return h(
    "div",
    {},
    choicesTable(profiles),
    named(
      "result.proposers_left",
      proposersLeft.map((left) => times(...left)),
    ),
    named(
      "result.receivers_left",
      receiversLeft.map((left) => times(...left)),
    ),
    !isSaid && named("result.market.nothing", nothing),
    named("result.pairs", matches) ?? h("p", {}, t("result.no_pairs")),
  );
}

/**
 * How many on each side got their first choice, their second, and so on, and how many got none.
 * @param {Allocation["profiles"]} profiles
 */
function choicesTable(profiles) {
  const worst = Math.max(1, ...profiles.map(({ choices }) => choices.at(-1)?.[0] ?? 0));
  const ranks = Array.from({ length: Math.min(worst, MAX_RANKS) }, (_, i) => i + 1);
  const rows = profiles.map(({ choices, unmatched }, side) => {
    const counts = ranks.map(() => 0);
    for (const [rank, count] of choices) counts[Math.min(rank, MAX_RANKS) - 1] += count;
    const name = t(side ? "result.market.receivers" : "result.market.proposers");
    return [name, ...counts, unmatched.length];
  });
  const headings = ranks.map((rank) =>
    rank === MAX_RANKS && worst > rank ? `${rank}+` : `${rank}`,
  );
  return h(
    "div.choices-got",
    {},
    table([t("result.market.choice"), ...headings, t("result.market.none")], rows),
  );
}

/**
 * @param {string} key
 * @param {string[]} items
 */
function named(key, items) {
  if (!items.length) return null;
  return h(
    "div.chips",
    { role: "group", "aria-label": t(key) },
    h("span.muted", {}, t(key)),
    items.slice(0, MAX_LISTED).map((item) => h("span.chip", {}, inOrder(item))),
    items.length > MAX_LISTED && t("list.more", { count: items.length - MAX_LISTED }),
  );
}
