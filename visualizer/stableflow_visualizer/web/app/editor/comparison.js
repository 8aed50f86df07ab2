/** What edits have changed, in words and as marks on the picture and the board. */

import { joinsAgents } from "../../player/board/content.js";
import { ARROWS } from "../../player/board/rows.js";
import { brief, edgeName, listed } from "../../player/names.js";
import { button, iconButton } from "../../ui/controls.js";
import { h } from "../../ui/dom.js";
import { inOrder, t } from "../../ui/words.js";
import { usersPicture } from "./changes.js";

/** @import { BoardLook } from "../../player/board/content.js" */
/** @import { Playback } from "../../player/playback.js" */
/** @import { Scene } from "../../player/types.js" */
/** @import { Changes, Deal, Fortune } from "./changes.js" */
/** @import { Comparison } from "./what_if.js" */

/** More would bury the words, and a picture of more than a few edges. The board marks them all. */
const MOST_TOLD = 10;
const FEW_EDGES = 60;
const MOST_PARTNERS = 4;

/** @param {Changes} changes */
export function isUnchanged({ was, gone }) {
  return !was.size && !gone.length;
}

/**
 * For a look at the final flow.
 * @param {Scene} scene
 * @param {Changes} changes
 * @param {number[]} [selected] edges whose changes are shown, however small
 * @returns {Partial<BoardLook>}
 */
export function marksOfChanges({ picture, outcome, isMarket }, { was, fortunes }, selected = []) {
  const hasRoom = picture.edges.length <= FEW_EDGES;
  const shown = [...was]
    .filter(([e]) => !isMarket || joinsAgents(picture, e))
    .filter(([e], place) => hasRoom || place < MOST_TOLD || selected.includes(e));
  /** @type {(e: number) => boolean} That a pair has formed or parted is plain without amounts. */
  const hasAmounts = (e) => !isMarket || picture.edges[e].capacity !== "1";
  const tags = shown
    .filter(([e]) => hasAmounts(e))
    .map(([e, amount]) => /** @type {const} */ ([e, t("edit.was", { amount: brief(amount) })]));
  return {
    halo: new Map(shown.map(([e]) => [e, "path"])),
    tags: new Map(tags),
    before: outcome.flow.map(([amount, fill], e) => [was.get(e) ?? amount, fill]),
    trends: new Map(
      fortunes.flatMap(({ vertex, trend }) => (trend === "mixed" ? [] : [[vertex, trend]])),
    ),
  };
}

/**
 * What the legend must explain of those marks.
 * @param {Changes} changes
 */
export function legendOfChanges({ was, fortunes }) {
  return was.size ? ["more", "less", ...fortunes.map(({ trend }) => trend)] : [];
}

/**
 * @param {Scene} scene
 * @param {Changes} changes
 */
export function changesInWords(scene, changes) {
  if (isUnchanged(changes)) return t(scene.isMarket ? "edit.market.unchanged" : "edit.unchanged");
  if (scene.isMarket) return fortunesInWords(scene, changes.fortunes);
  const picture = usersPicture(scene);
  const [changed, gone] = [[...changes.was].slice(0, MOST_TOLD), changes.gone.slice(0, MOST_TOLD)];
  const told = [
    ...changed.map(([e, was]) => {
      const now = brief(scene.outcome.flow[e][0]);
      return t("edit.change", { edge: edgeName(picture, e), was: brief(was), now });
    }),
    ...gone.map(({ tail, head, was }) =>
      t("edit.change.gone", { edge: inOrder(`${tail}→${head}`), was: brief(was) }),
    ),
  ];
  const count = changes.was.size + changes.gone.length;
  return h("span.changes", {}, h("b", {}, t("edit.changed")), chips(told, count));
}

/**
 * @param {Scene} scene
 * @param {Fortune[]} fortunes
 */
function fortunesInWords({ picture }, fortunes) {
  return /** @type {const} */ (["gains", "loses", "mixed"]).map((trend) => {
    const own = fortunes.filter((fortune) => fortune.trend === trend);
    const told = own.slice(0, MOST_TOLD).map(({ vertex, more, less }) => {
      const which = more.length && less.length ? "trades" : more.length ? "gets" : "gives_up";
      const name = picture.nodes[vertex].label;
      return t(`fortune.${which}`, { name, more: partners(more), less: partners(less) });
    });
    const arrow = trend === "mixed" ? "" : `${ARROWS[trend]} `;
    const heading = h("b", { class: trend }, arrow, t(`fortune.${trend}`));
    return own.length > 0 && h("span.changes", {}, heading, chips(told, own.length));
  });
}

/** @param {Deal[]} deals */
function partners(deals) {
  const names = deals.map(({ name, was, now }) =>
    [was, now].sort().join() === "0,1" ? name : `${name} (${brief(was)}→${brief(now)})`,
  );
  return listed(names, MOST_PARTNERS);
}

/**
 * @param {string[]} texts
 * @param {number} count of which they are the first
 */
function chips(texts, count) {
  const shown = texts.slice(0, MOST_TOLD);
  return [
    shown.map((text) => [" ", h("span.chip", {}, text)]),
    count > shown.length && ` ${t("list.more", { count: count - shown.length })}`,
  ];
}

/**
 * The line over a run that has been edited: at its end what has changed, and elsewhere where it parts.
 * @param {Comparison} comparison
 * @param {Playback} playback
 * @param {() => void} dismiss
 */
export function comparisonLine({ changes, parting }, playback, dismiss) {
  const { scene, position, last } = playback.run;
  const tellsChanges = position === last || !parting;
  /** @type {(label: string, step: number) => any} */
  const wayTo = (label, step) => position !== step && button(label, () => playback.go(step));
  return h(
    "div.comparison",
    { role: "group", "aria-label": t("parting.name") },
    h("p", { tabindex: 0 }, tellsChanges ? changesInWords(scene, changes) : parting.sentence()),
    parting && position !== parting.step
      ? wayTo(t("parting.go", { step: parting.step }), parting.step)
      : wayTo(t("parting.result"), last),
    dismissButton(dismiss),
  );
}

/** @param {() => void} dismiss */
export function dismissButton(dismiss) {
  return iconButton("close", t("parting.dismiss"), dismiss);
}
