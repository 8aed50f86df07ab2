/** The board's rows as parts of the page, with all that they show also said in words. */

import { h } from "../../ui/dom.js";
import { t } from "../../ui/words.js";
import { worded } from "../names.js";

/** @import { Vertex } from "../drawing/types.js" */
/** @import { Entry, List, Row } from "./content.js" */

export const ARROWS = { gains: "▲", loses: "▼" };

/**
 * @param {Row} row
 * @param {boolean} isMarket
 */
export function rowView({ vertex, name, short, note, badge, acting, lists }, isMarket) {
  const label = [name, note, badge].filter(Boolean).join(" ");
  const header = h(
    "div.agent",
    { role: "rowheader", tabindex: -1, "aria-label": label, title: label, class: badge && "waits" },
    h("b", {}, short),
    note && h("small", {}, ` ${note}`),
    badge && !isMarket && h("span.badge", {}, ` ${badge}`),
  );
  return h(
    "div.ranking",
    { role: "row", "data-vertex": vertex, "aria-current": acting ? "true" : undefined },
    header,
    lists.map((list) => listView(list, isMarket)),
  );
}

/**
 * @param {List} list
 * @param {boolean} isMarket
 */
function listView({ side, trend, entries, tools }, isMarket) {
  const verdict = trend && t(`legend.${trend}`);
  return h(
    "div.choices",
    { class: side },
    entries.map((entry) => entryView(entry, side, isMarket)),
    tools,
    trend &&
      h(
        "div.trend",
        { role: "gridcell", class: trend, "aria-label": verdict, title: verdict },
        ARROWS[trend],
      ),
  );
}

/**
 * @param {Entry} entry
 * @param {List["side"]} side
 * @param {boolean} isMarket
 */
function entryView(
  { edge, gap, rank, other, name, short, amount, fill, closed, pointer, standing, mark, tools },
  side,
  isMarket,
) {
  const struck = closed && (edge === null ? "gap" : "closed");
  const states = [isMarket && fill > 0 && "held", struck, pointer, standing, mark];
  const label = [
    t(isMarket ? "board.entry" : `board.entry.${side}`, { rank, name }),
    amount,
    ...states.map((state) => state && t(worded(`legend.${state}`, isMarket))),
  ]
    .filter(Boolean)
    .join(", ");
  const classes = [
    fill === 1 ? "full" : fill > 0 && "part",
    struck,
    other === null && "count",
    standing,
    mark,
    pointer && "at-pointer",
  ];
  return h(
    "div.choice",
    {
      role: "gridcell",
      tabindex: -1,
      "data-edge": edge ?? undefined,
      "data-gap": gap,
      "data-other": other ?? undefined,
      "aria-label": label,
      title: label,
      class: classes.filter(Boolean).join(" "),
      style: fill > 0 && fill < 1 && `--fill: ${100 * fill}%`,
    },
    h(closed ? "s" : "span", {}, short),
    amount && h("small", {}, amount),
    tools,
    pointer && h("i.pointer", { class: pointer }),
  );
}

/**
 * A row that is far out of view: its name, and room for the rest.
 * @param {Vertex} agent
 * @param {number} height in em
 */
export function emptyRowView({ id, label }, height) {
  return h(
    "div.ranking.far",
    { role: "row", "data-vertex": id, style: `height: ${height}em` },
    h("div.agent", { role: "rowheader", tabindex: -1 }, label),
  );
}
