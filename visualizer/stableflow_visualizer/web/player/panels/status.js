/** The strip beside the board: Γ with the lists New and Old, and at the end the result. */

import { h } from "../../ui/dom.js";
import { t } from "../../ui/words.js";
import { queues } from "./lists.js";
import { result } from "./result.js";

/** @import { Content } from "../../ui/dom.js" */
/** @import { Run } from "../run.js" */

/** @param {HTMLElement} canvas */
export function gammaPanel(canvas) {
  return h(
    "div.gamma-panel",
    {},
    h(
      "h2",
      {},
      "Γ",
      h("small", {}, t("gamma.meaning")),
      h("span.plus", {}, t("gamma.plus")),
      h("span.minus", {}, t("gamma.minus")),
    ),
    canvas,
  );
}

/**
 * @param {Run} run
 * @param {Content} first Γ, or what stands in its place
 * @param {boolean | undefined} twoSided
 */
export function status(run, first, twoSided) {
  const { picture, outcome } = run.scene;
  const hasResult = run.atEnd && picture.edges.length > 0;
  return h(
    "div.status",
    { class: hasResult && "ended" },
    first,
    hasResult ? result(outcome) : queues(run, twoSided),
  );
}
