/** The page's small controls, each with its accessible name. */

import { h, typedIn } from "./dom.js";
import { t } from "./words.js";

/** @import { Content } from "./dom.js" */

const ICONS = {
  first: "M6 5v14M19 5v14L9 12z",
  back: "M15 5l-7 7 7 7",
  play: "M7 4v16l13-8z",
  pause: "M8 5v14M16 5v14",
  forward: "M9 5l7 7-7 7",
  last: "M18 5v14M5 5v14l10-7z",
  undo: "M9 5L4 10l5 5M4 10h10a5 5 0 010 10h-3",
  redo: "M15 5l5 5-5 5M20 10H10a5 5 0 000 10h3",
  close: "M6 6l12 12M18 6L6 18",
  up: "M5 15l7-7 7 7",
  down: "M5 9l7 7 7-7",
  swap: "M4 8h15l-4-4M20 16H5l4 4",
  plus: "M12 5v14M5 12h14",
  minus: "M5 12h14",
  fit: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
};

/**
 * @param {string} text
 * @param {() => unknown} action
 * @param {Record<string, any>} [props]
 */
export function button(text, action, props = {}) {
  return h("button", { type: "button", onclick: () => void action(), ...props }, text);
}

/**
 * @param {keyof typeof ICONS} icon
 * @param {string} name
 * @param {() => unknown} action
 * @param {Record<string, any>} [props]
 */
export function iconButton(icon, name, action, props = {}) {
  return h(
    "button.icon",
    { type: "button", "aria-label": name, title: name, onclick: () => void action(), ...props },
    h("svg", { viewBox: "0 0 24 24", "aria-hidden": true }, h("path", { d: ICONS[icon] })),
  );
}

/**
 * Buttons of which one is pressed.
 * @template {string} T
 * @param {string} name
 * @param {[T, string][]} options each value with its text
 * @param {string | null} chosen
 * @param {(value: T) => unknown} choose
 */
export function segments(name, options, chosen, choose) {
  return h(
    "div.segments",
    { role: "group", "aria-label": name },
    options.map(([value, text]) =>
      button(text, () => choose(value), { "aria-pressed": value === chosen }),
    ),
  );
}

/**
 * @param {string} name
 * @param {[string, string][]} options each value with its text
 * @param {string} chosen
 * @param {(value: string) => unknown} choose
 */
export function select(name, options, chosen, choose) {
  return h(
    "select",
    {
      "aria-label": name,
      value: chosen,
      onchange: (/** @type {Event} */ e) => void choose(typedIn(e)),
    },
    options.map(([value, text]) => h("option", { value }, text)),
  );
}

/**
 * A text field that reports when the user has finished with it.
 * @param {string} name
 * @param {string} value
 * @param {(text: string) => unknown} commit
 * @param {Record<string, any>} [props]
 */
export function field(name, value, commit, props = {}) {
  const onchange = (/** @type {Event} */ event) => void commit(typedIn(event));
  return h("input", {
    type: "text",
    "aria-label": name,
    autocomplete: "off",
    value,
    onchange,
    ...props,
  });
}

/**
 * @param {string} text
 * @param {Content} control
 */
export function labelled(text, control) {
  return h("label.labelled", {}, h("span", {}, text), control);
}

/**
 * @param {string} text
 * @param {boolean} checked
 * @param {(checked: boolean) => unknown} change
 */
export function checkbox(text, checked, change) {
  const onchange = () => void change(!checked);
  return h("label.row", {}, h("input", { type: "checkbox", checked, onchange }), text);
}

/**
 * A region that a keyboard can scroll.
 * @param {string} name
 * @param {Content[]} content
 */
export function scroller(name, ...content) {
  return h("div.scroller", { tabindex: 0, role: "group", "aria-label": name }, content);
}

/**
 * @param {string[]} headings
 * @param {Content[][]} rows
 * @param {string} [name]
 */
export function table(headings, rows, name) {
  return h(
    "table",
    { "aria-label": name },
    h(
      "thead",
      {},
      h(
        "tr",
        {},
        headings.map((text) => h("th", { scope: "col" }, text)),
      ),
    ),
    h(
      "tbody",
      {},
      rows.map((cells) =>
        h(
          "tr",
          {},
          cells.map((cell) => h("td", {}, cell)),
        ),
      ),
    ),
  );
}

/** Shows a long table a page at a time. */
export class Pager {
  #page = 0;

  /**
   * @param {() => void} turned
   * @param {number} [size]
   */
  constructor(turned, size = 100) {
    this.turned = turned;
    this.size = size;
  }

  /** @param {number} index of the item whose page is wanted */
  reveal(index) {
    this.#page = Math.floor(index / this.size);
    this.turned();
  }

  /**
   * @template T
   * @param {string[]} headings
   * @param {T[]} items
   * @param {(item: T, index: number) => Content[]} row
   */
  table(headings, items, row) {
    const pages = Math.max(1, Math.ceil(items.length / this.size));
    const page = Math.min(this.#page, pages - 1);
    const first = page * this.size;
    /** @type {(to: number) => () => void} */
    const turn = (to) => () => {
      this.#page = (to + pages) % pages;
      this.turned();
    };
    return h(
      "div",
      {},
      pages > 1 &&
        h(
          "div.row",
          {},
          iconButton("back", t("pager.back"), turn(page - 1)),
          t("pager.position", { page: page + 1, pages }),
          iconButton("forward", t("pager.forward"), turn(page + 1)),
        ),
      table(
        headings,
        items.slice(first, first + this.size).map((item, i) => row(item, first + i)),
      ),
    );
  }
}
