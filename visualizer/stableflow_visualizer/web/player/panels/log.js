/** The event log: a run's outline, which opens where the run is. A click goes to an entry. */

import { button, iconButton } from "../../ui/controls.js";
import { h } from "../../ui/dom.js";
import { capitalized, emphasized, t } from "../../ui/words.js";
import { Outline } from "../story/outline.js";
import { eventName } from "./transport.js";

/** @import { Content } from "../../ui/dom.js" */
/** @import { Shell } from "../../ui/shell.js" */
/** @import { Playback } from "../playback.js" */
/** @import { Range } from "../stepping.js" */
/** @import { Entry } from "../story/outline.js" */

/** Each level lists this many entries at a time. */
const PAGE = 40;

export class Log {
  /** @type {Map<string, boolean>} what the user has opened or closed */
  #opened = new Map();
  #outline;

  /**
   * @param {Shell} shell
   * @param {Playback} playback
   */
  constructor(shell, playback) {
    this.shell = shell;
    this.playback = playback;
    this.#outline = new Outline(playback.run.scene);
  }

  get isOfThisRun() {
    return this.#outline.steps === this.playback.run.scene.steps;
  }

  view() {
    const shown = { from: this.playback.from, to: this.playback.run.position };
    return h("div.log", {}, this.#list(this.#outline.top, shown));
  }

  /**
   * The page of entries that holds the step on show, or else the first.
   * @param {Entry[]} entries
   * @param {Range} shown
   * @returns {Content}
   */
  #list(entries, shown) {
    const index = entries.findIndex((entry) => holds(entry, shown.to));
    const first = PAGE * Math.floor(Math.max(index, 0) / PAGE);
    /** @type {(key: string, count: number, nearest?: Entry) => Content} */
    const beyond = (key, count, nearest) => {
      const go = () => nearest && this.playback.go(nearest.to);
      return nearest && h("li", {}, button(t(key, { count }), go, { class: "more" }));
    };
    return h(
      "ol",
      {},
      beyond("log.earlier", first, entries[first - 1]),
      entries.slice(first, first + PAGE).map((entry) => this.#item(entry, shown)),
      beyond("log.later", entries.length - first - PAGE, entries[first + PAGE]),
    );
  }

  /**
   * @param {Entry} entry
   * @param {Range} shown
   */
  #item(entry, shown) {
    const key = `${entry.from} ${entry.to}`;
    const isHere = holds(entry, shown.to);
    const hasParts = entry.to > entry.from + 1;
    const showsPart = isHere && (shown.from > entry.from || shown.to < entry.to);
    const isOpen = hasParts && (this.#opened.get(key) ?? showsPart);
    const isCurrent = isHere && !isOpen;
    const name = this.#name(entry);
    const toggle = () => this.shell.update(() => this.#opened.set(key, !isOpen));
    const line = h(
      "p",
      {
        "aria-current": isCurrent ? "step" : undefined,
        class: entry.from >= shown.to && "ahead",
      },
      button(name, () => this.playback.go(entry.to)),
      " ",
      emphasized(this.#outline.words(entry)),
      isCurrent && h("span", { key: shown.to, mounted: reveal }),
    );
    const arrow = isOpen ? "down" : "forward";
    return h(
      "li",
      { key },
      hasParts && iconButton(arrow, t("log.parts", { name }), toggle, { "aria-expanded": isOpen }),
      line,
      isOpen && this.#list(this.#outline.partsOf(entry), shown),
    );
  }

  /** @param {Entry} entry */
  #name({ from, to, size }) {
    const { scene, last } = this.playback.run;
    const { kind, iteration: number } = scene.steps[to];
    if (size === "iteration" && to > 0 && to < last)
      return capitalized(t(`transport.iteration.${scene.algorithm}`, { number }));
    return to === from + 1 ? `${to}. ${eventName(scene, `kind.${kind}`)}` : `${from + 1}–${to}`;
  }
}

/**
 * @param {Range} entry
 * @param {number} at
 */
function holds({ from, to }, at) {
  return from < at && at <= to;
}

/**
 * Only the log scrolls: `scrollIntoView` would move the drawer too, and a page that frames ours.
 * @param {HTMLElement} marker in the current entry
 */
function reveal(marker) {
  const [line, log] = [marker.parentElement, marker.closest(".log")];
  if (!line || !log) return;
  const [own, room] = [line.getBoundingClientRect(), log.getBoundingClientRect()];
  if (own.top < room.top || own.bottom > room.bottom)
    log.scrollTop += own.top - room.top - Math.max(room.height - own.height, 0) / 3;
}
