/** The slider over a run, with its phases, rotations, tree eliminations and captions marked. */

import { h, typedIn } from "../../ui/dom.js";
import { t } from "../../ui/words.js";
import { involves } from "../stepping.js";

/** @import { Tag } from "../../ui/dom.js" */
/** @import { Choice } from "../board/view.js" */
/** @import { Playback } from "../playback.js" */
/** @import { Scene } from "../types.js" */

/** A long run is drawn at this resolution. */
const SLOTS = 200;
/** @type {Record<string, string>} */
export const SYMBOLS = { rotation: "◆", tree_elimination: "▲" };
/** @type {WeakMap<Scene, Tag>} */
const drawn = new WeakMap();
/** @type {WeakMap<Choice, Tag>} a new run has a new choice */
const ticked = new WeakMap();

/**
 * @param {Playback} playback
 * @param {boolean} bare without marks, which would give away what comes next
 */
export function timeline(playback, bare) {
  const { scene, position, last, parting } = playback.run;
  if (!drawn.has(scene)) drawn.set(scene, marks(scene));
  const { chosen } = playback;
  if (!ticked.has(chosen)) ticked.set(chosen, ticks(scene, chosen));
  return h(
    "div.timeline",
    {},
    bare ? h("div.marks", { key: "bare" }) : drawn.get(scene),
    !bare && ticked.get(chosen),
    !bare && parting !== null && partingMark(parting, last),
    h("input", {
      type: "range",
      "aria-label": t("transport.timeline"),
      "aria-valuetext": t("transport.position", { position, last }),
      min: 0,
      max: last,
      value: position,
      oninput: (/** @type {Event} */ event) => playback.go(Number(typedIn(event))),
    }),
  );
}

/**
 * @param {number} step
 * @param {number} last
 */
function partingMark(step, last) {
  const label = t("parting.mark", { step });
  const props = {
    role: "img",
    "aria-label": label,
    title: label,
    style: `left: ${(100 * step) / last}%`,
  };
  return h("div.marks.differing", {}, h("b", props, "≠"));
}

/**
 * A tick at each event of the chosen edge or vertex.
 * @param {Scene} scene
 * @param {Choice} chosen
 */
function ticks({ steps, picture }, chosen) {
  const last = Math.max(steps.length - 1, 1);
  const isAny = (chosen.vertex ?? chosen.edge) !== null;
  const own = isAny ? [...steps.keys()].filter((at) => involves(picture, steps[at], chosen)) : [];
  const bySlot = new Map(own.map((at) => [Math.round((at * SLOTS) / last), at]));
  return h(
    "div.marks.chosen",
    { "aria-hidden": true },
    [...bySlot.values()].map((at) => h("u", { style: `left: ${(100 * at) / last}%` })),
  );
}

/** @param {Scene} scene */
function marks({ steps, captions }) {
  const last = Math.max(steps.length - 1, 1);
  const count = Math.min(last, SLOTS);
  const bands = Array.from({ length: count }, (_, slot) => {
    return h("i", {
      class: steps[Math.min(Math.ceil(((slot + 1) * last) / count), steps.length - 1)].phase,
    });
  });
  /** @type {Map<string, Tag>} */
  const symbols = new Map();
  /** @type {(at: number, symbol: string) => unknown} */
  const mark = (at, symbol) => {
    const style = `left: ${(100 * at) / last}%`;
    return symbols.set(
      `${Math.round((at * 60) / last)}${symbol}`,
      h("b", { style, class: symbol === "¶" && "captioned" }, symbol),
    );
  };
  for (const [at, { kind }] of steps.entries()) if (kind in SYMBOLS) mark(at, SYMBOLS[kind]);
  for (const [at] of captions) mark(at, "¶");
  return h("div.marks", { "aria-hidden": true }, bands, [...symbols.values()]);
}
