/** Basic beside modified: both run on one network, one move of flow each at a time. */

import { Stage } from "../../player/drawing/stage.js";
import { runLook } from "../../player/looks.js";
import { counters } from "../../player/panels/details.js";
import { legend, marksOfRun } from "../../player/panels/legend.js";
import { stepActions, stepButtons } from "../../player/panels/transport.js";
import { Run } from "../../player/run.js";
import { tell } from "../../player/story/narration.js";
import { table } from "../../ui/controls.js";
import { h, typedIn } from "../../ui/dom.js";
import { emphasized, t } from "../../ui/words.js";
import { backToRun } from "./context.js";

/** @import { Content } from "../../ui/dom.js" */
/** @import { Scene } from "../../player/types.js" */
/** @import { Place } from "../../ui/screen.js" */
/** @import { Context } from "./context.js" */
/** @typedef {{capacities: number[], basic: number[], modified: number[]}} Growth */

const STEP_MS = 700;
/** @type {Stage | undefined} made once, since a stage listens to the page for good */
let secondStage;

export class RaceScreen {
  playing = false;
  #position = 0;
  #timer = 0;

  /**
   * @param {Context} context
   * @param {Place} place
   */
  static async open(context, { move }) {
    const reply = await context.shell.attempt(context.ask("race"));
    if (!reply) return null;
    const screen = new RaceScreen(context, reply.value.scenes, reply.value.growth);
    screen.#seek(Number.isInteger(move) ? move : 0);
    return screen;
  }

  /**
   * @param {Context} context
   * @param {Scene[]} scenes
   * @param {Growth | null} growth there only for a slow triangle
   */
  constructor(context, scenes, growth) {
    this.context = context;
    this.growth = growth;
    secondStage ??= new Stage();
    const stages = [context.stage, secondStage];
    this.lanes = scenes.map((scene, i) => ({
      run: new Run(scene),
      stage: stages[i],
      moves: movesOf(scene),
    }));
    this.last = Math.max(...this.lanes.map(({ moves }) => moves.length - 1));
  }

  enter() {
    for (const { stage } of this.lanes) stage.follow();
  }

  leave() {
    clearTimeout(this.#timer);
    for (const { stage } of this.lanes) stage.stop();
  }

  actions() {
    return stepActions(this, this.last);
  }

  /** @returns {Place} */
  place() {
    return { screen: "race", move: this.#position };
  }

  /** @param {number} position */
  go(position) {
    clearTimeout(this.#timer);
    this.playing = false;
    this.#move(position);
  }

  /** @param {1 | -1} direction */
  step(direction) {
    this.go(this.#position + direction);
  }

  toggle() {
    if (this.playing) return this.go(this.#position);
    const tick = () => {
      this.playing = this.#position + 1 < this.last;
      if (this.playing) this.#timer = window.setTimeout(tick, STEP_MS);
      this.#move(this.#position + 1);
    };
    if (this.#position === this.last) this.#position = -1;
    tick();
  }

  /** @param {Content} [top] */
  view(top) {
    const lanes = this.lanes.map(({ run, stage }) => {
      const title = t(`algorithm.${run.scene.algorithm}.full`);
      const words = h(
        "p",
        { role: "status", "aria-label": title, tabindex: 0 },
        emphasized(tell(run, run.position - 1)),
      );
      return h("div.lane", {}, h("h2", {}, title), h("div.frame", {}, stage.element), words);
    });
    // An operation of one algorithm is unlike one of the other; a change of flow is the same in both.
    const [basic, modified] = this.lanes.map(({ run, moves }) => {
      const { changes } = moves[Math.min(this.#position, moves.length - 1)];
      return [[t("race.changes"), changes], ...counters(run.step).slice(1)];
    });
    const rows = basic.map(([name, count], i) => [name, count, modified[i][1]]);
    const oninput = (/** @type {Event} */ event) => this.go(Number(typedIn(event)));
    return h(
      "main.race",
      {},
      h("div.top", {}, top ?? [h("p.description", {}, t("race.about")), backToRun(this.context)]),
      h(
        "div.columns",
        {},
        lanes,
        h(
          "div.side",
          {},
          h(
            "section",
            { "aria-label": t("counters.title") },
            table([t("counters.what"), t("race.basic"), t("race.modified")], rows),
          ),
          this.growth && h("section", {}, h("h2", {}, t("race.chart")), chart(this.growth)),
        ),
      ),
      h(
        "div.under",
        {},
        legend(
          this.context.shell.theme,
          this.lanes.flatMap(({ run }) => marksOfRun(run.scene)),
        ),
      ),
      h(
        "div.footer.transport",
        {},
        stepButtons(this, this.#position, this.last),
        h(
          "div.timeline",
          {},
          h("div.marks"),
          h("input", {
            type: "range",
            "aria-label": t("transport.timeline"),
            min: 0,
            max: this.last,
            value: this.#position,
            oninput,
          }),
        ),
      ),
    );
  }

  paint() {
    for (const { run, stage } of this.lanes) {
      stage.show(run.scene.picture, runLook(run), this.context.shell.theme);
    }
  }

  /** @param {number} position */
  #move(position) {
    const advanced = position > this.#position;
    this.#seek(position);
    this.context.shell.render();
    for (const { stage } of this.lanes)
      stage.animate((advanced && stage.look.motion) || new Map(), STEP_MS);
  }

  /** @param {number} position */
  #seek(position) {
    this.#position = Math.max(0, Math.min(position, this.last));
    for (const { run, moves } of this.lanes) run.seek(moves[this.#position]?.at ?? run.last);
  }
}

/**
 * The steps that move flow, and the last, each with the changes of an edge's flow so far.
 * @param {Scene} scene
 */
function movesOf({ steps }) {
  let changes = 0;
  return steps.flatMap(({ patch }, at) => {
    changes += patch.flow?.length ?? 0;
    return patch.flow || at === 0 || at === steps.length - 1 ? [{ at, changes }] : [];
  });
}

/** @param {Growth} growth */
function chart(growth) {
  const { capacities } = growth;
  const [widest, top] = [Math.max(...capacities), Math.ceil(Math.max(...growth.basic) / 100) * 100];
  const x = (/** @type {number} */ c) => 40 + (290 * c) / widest;
  const y = (/** @type {number} */ count) => 215 - (200 * count) / top;
  const grid = Array.from({ length: top / 100 + 1 }, (_, i) => 100 * i).map((count) => [
    h("line", { x1: x(0), x2: x(widest), y1: y(count), y2: y(count) }),
    h("text", { x: x(0) - 6, y: y(count) + 4, "text-anchor": "end" }, count),
  ]);
  const ticks = capacities
    .filter((c) => c % 20 === 0)
    .map((c) => h("text", { x: x(c), y: y(0) + 18, "text-anchor": "middle" }, c));
  const names = /** @type {const} */ (["basic", "modified"]);
  const lines = names.map((name) => {
    const points = capacities.map((c, i) => [x(c), y(growth[name][i])]);
    const [endX, endY] = points[points.length - 1];
    return h(
      "g",
      { class: name },
      h("polyline", { points: points.join(" ") }),
      points.map(([cx, cy]) => h("circle", { cx, cy, r: 3 })),
      h(
        "text",
        { x: endX - 14, y: endY - 9, "text-anchor": "end" },
        `${t(`algorithm.${name}`)}: ${growth[name].at(-1)}`,
      ),
    );
  });
  const spoken = names.map((name) => `${t(`algorithm.${name}`)}: ${growth[name].join(", ")}`);
  const props = {
    viewBox: "0 0 350 255",
    role: "img",
    "aria-label": [`C: ${capacities.join(", ")}`, ...spoken].join(". "),
  };
  return h(
    "svg.chart",
    props,
    grid,
    ticks,
    h("text", { x: x(widest / 2), y: 252, "text-anchor": "middle" }, t("race.axis")),
    lines,
  );
}
