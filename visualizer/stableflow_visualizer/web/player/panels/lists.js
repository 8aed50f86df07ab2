/** The lists New and Old. Like the board, they are an element that paints itself. */

import { h, patch } from "../../ui/dom.js";
import { t } from "../../ui/words.js";
import { prefersStillness } from "../drawing/camera.js";
import { textWidth } from "../drawing/text.js";
import { brief, shortNames, worded } from "../names.js";

/** @import { RunLook } from "../looks.js" */
/** @import { Scene } from "../types.js" */

const LISTS = /** @type {const} */ (["new", "old"]);
/** Room is kept for so many names in a list. A longer one scrolls. */
const MOST_IN_SIGHT = 30;
const LETTERS = 16;
/** In em, what a chip's border and a one-digit excess add to a name. */
const CHIP = { plain: 0.7, withExcess: 2.6 };
const CROSSING_MS = 500;

export class Lists {
  element = divOf("queues");
  #members = { new: divOf("members"), old: divOf("members") };
  /** @type {Map<number, HTMLElement>} a vertex keeps its chip, whichever list it is in */
  #chips = new Map();
  /** @type {Scene | null} */
  #scene = null;
  #longest = { new: 0, old: 0 };

  /**
   * @param {Scene} scene
   * @param {RunLook} look
   * @param {boolean} twoSided
   */
  show(scene, look, twoSided) {
    if (scene !== this.#scene) this.#load(scene);
    const names = shortNames(scene.picture, LETTERS);
    const widths = names.slice(0, MOST_IN_SIGHT).map((name) => textWidth(name, 1));
    const room = widths.reduce((sum, width) => sum + width, 0) / widths.length;
    patch(
      this.element,
      LISTS.map((list) => this.#list(list, look.queues[list].length, room, twoSided)),
    );
    const crossing = this.#crossing(look);
    for (const list of LISTS) {
      const chips = look.queues[list].map((v) => this.#chip(v, names[v], look, twoSided));
      keepOnly(this.#members[list], chips);
    }
    for (const cross of crossing) cross();
  }

  /** @param {Scene} scene */
  #load(scene) {
    this.#scene = scene;
    this.#chips.clear();
    for (const list of LISTS) {
      let [length, longest] = [0, 0];
      for (const { patch: changes } of scene.steps) {
        for (const [, , ticket] of changes[list] ?? []) length += ticket === null ? -1 : 1;
        longest = Math.max(longest, length);
      }
      this.#longest[list] = longest;
    }
  }

  /**
   * Blanks keep room for the run's longest list, so that nothing round it jumps from step to step.
   * @param {"new" | "old"} list
   * @param {number} count
   * @param {number} room for a name, in em
   * @param {boolean} twoSided
   */
  #list(list, count, room, twoSided) {
    const longest = this.#longest[list];
    const style = `width: ${(room + CHIP[twoSided ? "plain" : "withExcess"]).toFixed(1)}em`;
    const blanks = Array(Math.min(longest || 1, MOST_IN_SIGHT)).fill(h("i.chip", { style }));
    const scrolls = longest > MOST_IN_SIGHT;
    return h(
      "div.queue",
      { role: "group", "aria-label": t(`queue.${list}`) },
      h(
        "h2",
        {},
        t(`queue.${list}`),
        " ",
        h("small", {}, t(worded(`queue.${list}.meaning`, twoSided)), scrolls && ` (${count})`),
      ),
      h(
        "div.room",
        { class: scrolls && "scrolls", tabindex: scrolls && 0 },
        h("div.blanks", {}, blanks),
        this.#members[list],
        !count && h("div.muted", {}, t("queue.empty")),
      ),
    );
  }

  /**
   * @param {number} v
   * @param {string} name
   * @param {RunLook} look
   * @param {boolean} twoSided then a badge without a number is left out
   */
  #chip(v, name, { gamma, rowBadges }, twoSided) {
    const chip = this.#chips.get(v) ?? document.createElement("span");
    this.#chips.set(v, chip);
    const badge = twoSided ? (rowBadges?.get(v) ?? "") : `+${brief(gamma.excess[v])}`;
    const className = gamma.rings.includes(v) ? "chip acting" : "chip";
    if (chip.className !== className) chip.className = className;
    if (chip.dataset.badge !== badge) {
      chip.dataset.badge = badge;
      patch(chip, h("bdi", {}, name), " ", /\d/.test(badge) && h("span.badge", {}, badge), " ");
    }
    return chip;
  }

  /**
   * Note where the vertices stand that are about to change lists. What is returned carries each
   * from there to where it then stands.
   * @param {RunLook} look
   */
  #crossing({ queues }) {
    if (prefersStillness()) return [];
    const pairs = /** @type {const} */ ([
      ["new", "old"],
      ["old", "new"],
    ]);
    return pairs.flatMap(([from, to]) =>
      queues[to].flatMap((v) => {
        const chip = this.#chips.get(v);
        if (chip?.parentElement !== this.#members[from]) return [];
        const before = chip.getBoundingClientRect();
        return () => {
          const { x, y } = chip.getBoundingClientRect();
          const shift = `translate(${before.x - x}px, ${before.y - y}px)`;
          chip.animate({ transform: [shift, "none"] }, { duration: CROSSING_MS, easing: "ease" });
        };
      }),
    );
  }
}

/** @param {string} className */
function divOf(className) {
  return Object.assign(document.createElement("div"), { className });
}

/**
 * Make these an element's children. Those that stay are not touched, however many there are.
 * @param {Element} parent
 * @param {Element[]} children
 */
function keepOnly(parent, children) {
  const wanted = new Set(children);
  for (const child of [...parent.children]) if (!wanted.has(child)) child.remove();
  let next = parent.firstElementChild;
  for (const child of children) {
    if (child === next) next = child.nextElementSibling;
    else parent.insertBefore(child, next);
  }
}
