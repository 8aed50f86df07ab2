/** The lists New and Old. Like the board, they are an element that paints itself. */

import { h, patch } from "../../ui/dom.js";
import { t } from "../../ui/words.js";
import { prefersStillness } from "../drawing/camera.js";
import { textWidth } from "../drawing/text.js";
import { brief, shortNames, worded } from "../names.js";

/** @import { RunLook } from "../looks.js" */
/** @import { Scene } from "../types.js" */

const LISTS = /** @type {const} */ (["new", "old"]);
/** Room is kept for so many names. With more, a list may scroll. */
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
  /** How many wait at once, at most. */
  #most = 0;

  /**
   * @param {Scene} scene
   * @param {RunLook} look
   * @param {boolean} twoSided
   */
  show(scene, look, twoSided) {
    if (scene !== this.#scene) this.#load(scene);
    const names = shortNames(scene.picture, LETTERS);
    const lists = LISTS.map((list) => this.#list(list, look.queues[list].length, twoSided));
    patch(this.element, this.#blanks(names, twoSided), h("div.both", {}, lists));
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
    let waiting = 0;
    this.#most = 0;
    for (const { patch: changes } of scene.steps) {
      for (const list of LISTS)
        for (const [, , ticket] of changes[list] ?? []) waiting += ticket === null ? -1 : 1;
      this.#most = Math.max(this.#most, waiting);
    }
  }

  /**
   * Blanks keep room for the most who ever wait, so that nothing jumps from step to step.
   * @param {string[]} names
   * @param {boolean} twoSided
   */
  #blanks(names, twoSided) {
    const blank = (/** @type {number} */ width) =>
      h("i.chip", { style: `width: ${width.toFixed(1)}em` });
    const widths = names.slice(0, MOST_IN_SIGHT).map((name) => textWidth(name, 1));
    const usual = widths.reduce((sum, width) => sum + width, 0) / widths.length;
    const chip = blank(usual + CHIP[twoSided ? "plain" : "withExcess"]);
    const [first, second] = LISTS.map((list) =>
      blank(textWidth(headingOf(list, twoSided).join(" "), 0.9)),
    );
    const chips = Array(Math.min(this.#most, MOST_IN_SIGHT)).fill(chip);
    return h("div.blanks", {}, h("div.queue", {}, first, chips), h("div.queue", {}, second));
  }

  /**
   * @param {"new" | "old"} list
   * @param {number} count
   * @param {boolean} twoSided
   */
  #list(list, count, twoSided) {
    const [name, meaning] = headingOf(list, twoSided);
    const mayScroll = this.#most > MOST_IN_SIGHT;
    return h(
      "div.queue",
      { role: "group", "aria-label": name, tabindex: mayScroll && 0 },
      h(
        "h2",
        {},
        name,
        " ",
        h("small", {}, meaning),
        mayScroll && h("span.muted", {}, ` (${count})`),
      ),
      this.#members[list],
      !count && h("span.muted", {}, t("queue.empty")),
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

/**
 * @param {"new" | "old"} list
 * @param {boolean} twoSided
 */
function headingOf(list, twoSided) {
  return [t(`queue.${list}`), t(worded(`queue.${list}.meaning`, twoSided))];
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
