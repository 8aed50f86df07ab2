/** The panels that open on demand: pseudocode, invariants, log, counters, breakpoints, table. */

import { button, iconButton, labelled, Pager, scroller, select, table } from "../../ui/controls.js";
import { h } from "../../ui/dom.js";
import { t } from "../../ui/words.js";
import { runLook } from "../looks.js";
import { edgeName } from "../names.js";
import { Log } from "./log.js";
import { kindOptions } from "./transport.js";

/** @import { Content } from "../../ui/dom.js" */
/** @import { Breakpoints, Playback } from "../playback.js" */
/** @import { Action } from "../../ui/actions.js" */
/** @import { Shell } from "../../ui/shell.js" */
/** @import { Step } from "../types.js" */

const PANELS = /** @type {const} */ ([
  "code",
  "invariants",
  "log",
  "counters",
  "breakpoints",
  "table",
]);

/**
 * @param {Step} step
 * @returns {[string, number][]}
 */
export function counters({ operation, counts, kind }) {
  // The last event reports the end, and is no operation.
  const operations = operation - Number(kind === "done");
  return [
    [t("counters.operations"), operations],
    ...counts.map(
      (count, i) => /** @type {[string, number]} */ ([t(`counters.${"SFM"[i]}`), count]),
    ),
  ];
}

export class Details {
  /** @type {Set<typeof PANELS[number]>[]} presenting begins with none, and has its own */
  #opened = [new Set(), new Set()];
  /** @type {Log | undefined} */
  #log;

  /**
   * @param {Shell} shell
   * @param {Playback} playback
   */
  constructor(shell, playback) {
    this.shell = shell;
    this.playback = playback;
    this.pagers = [0, 1].map(() => new Pager(() => shell.render()));
  }

  get #open() {
    return this.#opened[Number(this.shell.presenting)];
  }

  /**
   * @param {boolean} predicting
   * @returns {Action[]}
   */
  actions(predicting) {
    return PANELS.filter((name) => !predicting || name === "table").map((name) => ({
      name: `${name}.title`,
      menu: "view.title",
      pressed: this.#open.has(name),
      run: () => this.toggle(name),
    }));
  }

  /** @param {typeof PANELS[number]} name */
  toggle(name) {
    this.shell.update(() => this.#open.delete(name) || this.#open.add(name));
  }

  /** @param {boolean} predicting then only the table is shown, and without the pointers */
  view(predicting) {
    // The panel that was opened last comes first, so that it is in sight.
    const shown = [...this.#open].reverse().filter((name) => !predicting || name === "table");
    if (!shown.length) return null;
    const panels = shown.map((name) => {
      const title = t(`${name}.title`);
      const close = iconButton("close", t("panel.close", { title }), () => this.toggle(name));
      return h(
        "section",
        { key: name, "aria-label": title },
        h("h2", {}, title, close),
        this[name](predicting),
      );
    });
    return h("div.drawer", {}, scroller(t("panel.all"), panels));
  }

  code() {
    const { scene, step } = this.playback.run;
    const lines = scene.code.map(([line, depth]) => {
      const props = {
        style: `padding-left: ${depth * 0.9 + 1}em`,
        class: line === this.playback.breakpoints.line && "break",
        "aria-current": line === step.line ? "step" : undefined,
      };
      return h("li", props, t(`code.${line}`));
    });
    return h("ol.code", {}, lines);
  }

  invariants() {
    const { scene, step } = this.playback.run;
    const rules = ["C1", "C2", "C3"].map((rule) => {
      const breaches = (step.breaches ?? []).filter(([broken]) => broken === rule);
      const names = [...new Set(breaches.map(([, v]) => scene.picture.nodes[v].label))].join(", ");
      const state = !breaches.length
        ? "holds"
        : breaches.every(([, , pending]) => pending)
          ? "pending"
          : "broken";
      return h(
        "li",
        {},
        h("strong", { class: state }, `(${rule}) ${t(`invariants.${state}`, { names })}`),
        t(`invariants.${rule}`),
      );
    });
    return h("ul.invariants", {}, rules);
  }

  log() {
    if (!this.#log?.isOfThisRun) this.#log = new Log(this.shell, this.playback);
    return this.#log.view();
  }

  counters() {
    return table([t("counters.what"), t("counters.so_far")], counters(this.playback.run.step));
  }

  breakpoints() {
    const { playback, shell } = this;
    const { scene } = playback.run;
    const { picture } = scene;
    const lines = new Set(scene.steps.map(({ line }) => line));
    /** @type {Record<keyof Breakpoints, [string, string][]>} */
    const options = {
      vertex: picture.nodes.map(({ label }, v) => [`${v}`, label]),
      edge: picture.edges.map((_, e) => [`${e}`, edgeName(picture, e)]),
      kind: kindOptions(scene),
      line: scene.code
        .filter(([line]) => lines.has(line))
        .map(([line]) => [line, t(`code.${line}`)]),
    };
    const lists = /** @type {(keyof Breakpoints)[]} */ (Object.keys(options)).map((what) => {
      const name = t(`breakpoints.${what}`);
      const choose = (/** @type {string} */ value) =>
        shell.update(() => (playback.breakpoints[what] = value));
      return labelled(
        name,
        select(name, [["", "—"], ...options[what]], playback.breakpoints[what], choose),
      );
    });
    const next = playback.nextBreak();
    const hint =
      playback.hasBreakpoint && next === null ? "breakpoints.none_ahead" : "breakpoints.hint";
    const go = () => playback.go(next ?? playback.run.position);
    return [
      lists,
      button(t("breakpoints.run"), go, { class: next === null && "spent" }),
      h("p.muted", {}, t(hint)),
    ];
  }

  /**
   * @param {boolean} predicting
   * @returns {Content}
   */
  table(predicting) {
    const { run } = this.playback;
    const { picture } = run.scene;
    const { state } = run;
    const { flow, status } = runLook(run, !predicting);
    const edges = this.pagers[0].table(
      ["edge", "flow", "capacity", "state"].map((name) => t(`table.${name}`)),
      picture.edges,
      ({ capacity }, e) => {
        const [amount, fill] = flow[e];
        const states = [fill === 1 ? "saturated" : fill ? "middle" : "free", status?.get(e)];
        return [
          edgeName(picture, e)
            .split(/(?=→)/)
            .map((part) => [h("wbr"), part]),
          amount,
          capacity,
          states.flatMap((s) => (s ? t(`legend.${s}`) : [])).join(", "),
        ];
      },
    );
    const vertices = this.pagers[1].table(
      ["table.vertex", "legend.excess", "table.list", "table.suppliers", "table.customers"].map(
        (key) => t(key),
      ),
      picture.nodes.filter(({ role }) => role === "internal"),
      ({ label, id, suppliers, customers }) => [
        label,
        state.excess[id],
        state.new[id] ? t("queue.new") : state.old[id] ? t("queue.old") : "",
        suppliers.map((e) => picture.nodes[picture.edges[e].from].label).join(", "),
        customers.map((e) => picture.nodes[picture.edges[e].to].label).join(", "),
      ],
    );
    return [edges, vertices];
  }
}
