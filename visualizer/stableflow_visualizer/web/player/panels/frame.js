/** The frame that every screen with a network fills: a stage, a side column and a footer. */

import { button, iconButton } from "../../ui/controls.js";
import { h, textOf } from "../../ui/dom.js";
import { t } from "../../ui/words.js";
import { legend } from "./legend.js";

/** @import { Content } from "../../ui/dom.js" */
/** @import { Stage } from "../drawing/stage.js" */
/** @import { HistoryView } from "../history/view.js" */
/** @import { Shell } from "../../ui/shell.js" */
/**
 * @typedef {object} Parts
 * @property {Content} top
 * @property {Stage | HistoryView} stage
 * @property {Content} side
 * @property {Content} footer
 * @property {string[]} [marks] what the legend explains
 * @property {boolean} [twoSided] a market's tables lead, and the picture stands beside them
 * @property {boolean} [isGamma] Γ is on the stage
 * @property {Content} [tabs] above the stage
 * @property {Content} [tools] beside the camera's buttons
 * @property {Content} [overlay] over the picture
 * @property {Content} [drawer] panels that the user has opened
 * @property {Content} [controls] a column of the screen's own
 */

/**
 * @param {Shell} shell
 * @param {Parts} parts
 */
export function frame(
  shell,
  {
    top,
    stage,
    side,
    footer,
    marks = [],
    twoSided,
    isGamma,
    tabs,
    tools,
    overlay,
    drawer,
    controls,
  },
) {
  const camera = h(
    "div.tools",
    {},
    "follow" in stage &&
      stage.canFollow &&
      button(t("stage.follow"), () => shell.update(() => stage.follow())),
    tools,
    iconButton("minus", t("stage.zoom_out"), () => stage.zoom(1 / 1.3), { class: "zoom" }),
    iconButton("plus", t("stage.zoom_in"), () => stage.zoom(1.3), { class: "zoom" }),
    iconButton("fit", t("stage.fit"), () => shell.update(() => stage.fit())),
  );
  return h(
    "main.framed",
    { class: [twoSided && "market", (drawer || controls) && "three"].filter(Boolean).join(" ") },
    h("div.top", {}, top),
    h(
      "div.columns",
      {},
      drawer,
      h(
        "div.centre",
        {},
        tabs && h("div.tabs", {}, tabs),
        h("div.frame", { role: tabs && "tabpanel" }, stage.element, h("div", {}, overlay)),
        h(
          "div.under",
          {},
          legend(shell.theme, marks, isGamma ? "gamma" : twoSided ? "market" : "network"),
          camera,
        ),
      ),
      h("div.side", {}, side),
      controls && h("div.controls", {}, controls),
    ),
    h("div.footer", {}, footer),
  );
}

/** @param {Content} words */
export function narration(words) {
  return h(
    "p.narration",
    { role: "status", "aria-label": t("narration.name"), tabindex: 0 },
    h("span", { style: `--letters: ${textOf(words).length || 1}` }, words),
  );
}
