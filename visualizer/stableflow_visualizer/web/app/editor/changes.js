/** What the last edit did to the final flow: in the side column, and on the picture. */

import { brief, edgeName } from "../../player/names.js";
import { scroller } from "../../ui/controls.js";
import { h } from "../../ui/dom.js";
import { t } from "../../ui/words.js";

/** @import { Look, Picture } from "../../player/drawing/types.js" */
/** @import { Scene } from "../../player/types.js" */
/** @typedef {Map<number, string>} Changes what each edge carried before its flow changed */

const MAX_CHANGES = 40;

/**
 * The edges whose final flow differs between two scenes, each with what it carried before.
 * @param {Scene} before
 * @param {Scene} after
 */
export function changedFlows(before, after) {
  const [old, now] = [before, after].map((scene) => scene.original ?? scene.picture);
  // With as many vertices as before, each has kept its index, even if it was renamed.
  const byIndex = old.nodes.length === now.nodes.length;
  const [oldKeys, newKeys] = [old, now].map(({ nodes, edges }) => {
    return edges.map(({ from, to }) =>
      JSON.stringify(byIndex ? [from, to] : [nodes[from].label, nodes[to].label]),
    );
  });
  const carried = new Map(oldKeys.map((key, e) => [key, before.outcome.flow[e][0]]));
  /** @type {[number, string][]} */
  const was = newKeys.map((key, e) => [e, carried.get(key) ?? "0"]);
  return new Map(was.filter(([e, amount]) => amount !== after.outcome.flow[e][0]));
}

/**
 * @param {Look} look
 * @param {Changes} changes
 * @returns {Look}
 */
export function withChanges(look, changes) {
  const halo = new Map(look.halo);
  for (const e of changes.keys()) halo.set(e, "path");
  const tags = new Map([...changes].map(([e, was]) => [e, t("edit.was", { amount: brief(was) })]));
  return { ...look, halo, tags };
}

/**
 * @param {Scene} scene
 * @param {Picture} picture
 * @param {Changes | null} changes
 */
export function changesPanel(scene, picture, changes) {
  const { flow } = scene.outcome;
  const missing = ["source", "sink"].find(
    (role) => !picture.nodes.some((node) => node.role === role),
  );
  if (missing) return h("section.changes", {}, h("p", {}, t(`edit.no_${missing}`)));
  if (!changes) return null;
  const chips = [...changes].slice(0, MAX_CHANGES).map(([e, was]) => {
    return h(
      "span.chip",
      {},
      t("edit.change", {
        edge: edgeName(picture, e),
        was: brief(was),
        now: brief(flow[e][0]),
      }),
    );
  });
  const more = changes.size > MAX_CHANGES && t("list.more", { count: changes.size - MAX_CHANGES });
  const heading = h("h2", {}, t(changes.size ? "edit.changed" : "edit.unchanged"));
  return h(
    "section.changes",
    {},
    heading,
    changes.size > 0 && scroller(t("edit.changed"), h("div.chips", {}, chips, more)),
  );
}
