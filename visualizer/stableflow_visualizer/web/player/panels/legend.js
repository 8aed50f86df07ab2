/** What the marks on the screen mean. Only those that are in use are listed. */

import { h } from "../../ui/dom.js";
import { language, t } from "../../ui/words.js";
import { ARROWS } from "../board/rows.js";
import { paintSwatch } from "../drawing/swatches.js";
import { worded } from "../names.js";

/** @import { Content, Tag } from "../../ui/dom.js" */
/** @import { BoardLook } from "../board/content.js" */
/** @import { Picture } from "../drawing/types.js" */
/** @import { Scene } from "../types.js" */

const PIPES = ["free", "middle", "saturated", "active", "critical", "closed", "path", "tree"];
const OF_GAMMA = ["push", "back", "room", "bottleneck", "entering"];
const CHANGES = ["more", "less", "gains", "loses", "wrong", "reason"];
const STANDINGS = ["never", "always", "required", "forbidden"];
const ORDER = {
  network: [...PIPES, "rank", "excess", ...STANDINGS, ...CHANGES],
  gamma: [...OF_GAMMA, "path", "tree", "excess"],
  market: [
    "held",
    "closed",
    "gap",
    "active",
    "critical",
    "rank",
    "asked",
    "excess",
    ...STANDINGS,
    ...CHANGES,
  ],
};
/** @type {WeakMap<Scene, string[]>} */
const usedIn = new WeakMap();
/** @type {{about: string, tag: Tag} | null} A patch passes over a tag that it has seen. */
let last = null;

/** @param {number} fill */
function namesOfFill(fill) {
  return fill ? [fill === 1 ? "saturated" : "middle", "held"] : ["free"];
}

/**
 * The marks that a run shows at some step.
 * @param {Scene} scene
 */
export function marksOfRun(scene) {
  const known = usedIn.get(scene);
  if (known) return known;
  const names = new Set(
    scene.steps.some(({ vertex }) => vertex !== undefined) ? ["rank", "asked"] : [],
  );
  for (const name of marksOfPicture(scene.picture)) names.add(name);
  if (scene.picture.edges.length > (scene.steps[0].patch.flow?.length ?? 0)) names.add("free");
  for (const { patch } of scene.steps) {
    for (const part in patch) names.add(part);
    for (const [, , [, fill]] of patch.flow ?? [])
      for (const name of namesOfFill(fill)) names.add(name);
  }
  usedIn.set(scene, [...names]);
  return [...names];
}

/** @param {Picture} picture */
export function marksOfPicture({ nodes }) {
  return nodes.some(({ gaps }) => gaps) ? ["gap"] : [];
}

/**
 * The marks that one flow shows, without comparing it to another.
 * @param {BoardLook} look
 */
export function marksOfFlow({ flow, cells = [] }) {
  return [
    ...[...new Set(flow.map(([, fill]) => fill))].flatMap(namesOfFill),
    ...cells.map(([, , mark]) => mark),
  ];
}

/**
 * @param {"light" | "dark"} theme
 * @param {string[]} marks
 * @param {keyof typeof ORDER} [form] in a market the board leads, and has its marks explained
 */
export function legend(theme, marks, form = "network") {
  const twoSided = form === "market";
  const names = ORDER[form].filter((name) => marks.includes(name) || OF_GAMMA.includes(name));
  const about = String([language(), theme, form, names]);
  if (about === last?.about) return last.tag;
  const entries = names.map((name) => {
    const isPipe = name === "rank" || (!twoSided && [...PIPES, ...OF_GAMMA].includes(name));
    return h(
      "li",
      { key: name, "data-mark": name },
      isPipe ? pipe(name, theme) : cell(name, twoSided),
      t(worded(`legend.${name}`, twoSided)),
    );
  });
  last = { about, tag: h("ul.legend", { "aria-label": t("legend.name") }, entries) };
  return last.tag;
}

/**
 * @param {string} name
 * @param {"light" | "dark"} theme
 */
function pipe(name, theme) {
  const mounted = (/** @type {HTMLCanvasElement} */ canvas) =>
    paintSwatch(canvas, /** @type {Parameters<typeof paintSwatch>[1]} */ (name), theme);
  return h("canvas", { key: theme, "aria-hidden": true, mounted });
}

/**
 * @param {string} name
 * @param {boolean} twoSided
 * @returns {Content}
 */
function cell(name, twoSided) {
  const hidden = { "aria-hidden": true };
  if (name === "gains" || name === "loses") return h("b", { ...hidden, class: name }, ARROWS[name]);
  if (name === "asked") return h("span.badge", hidden, t("badge.new"));
  if (name === "excess") return h("span.badge", hidden, twoSided ? "2/1" : "+1");
  return h(
    "span.choice.at-pointer",
    { ...hidden, class: name === "held" ? "full" : name },
    h(name === "closed" || name === "gap" ? "s" : "span", {}, "abc"),
    (name === "active" || name === "critical") && h("i.pointer", { class: name }),
  );
}
