/** All stable flows: apply rotations, go to the fairest flow, bound edges, or compare two flows. */

import { brief, edgeName } from "../../player/names.js";
import { narration } from "../../player/panels/frame.js";
import { allocation } from "../../player/panels/result.js";
import { button, scroller, segments } from "../../ui/controls.js";
import { h } from "../../ui/dom.js";
import { indexIn } from "../../ui/screen.js";
import { capitalized, say, t } from "../../ui/words.js";
import { Comparison, cycleName } from "./comparison.js";
import { backToRun } from "./context.js";
import { flowFrame, paintFlow, sentence } from "./flow_frame.js";
import { flowDiagram, rotationDiagram } from "./hasse.js";
import { GOALS, StableFlows } from "./lattice_choices.js";
import { aboutEdge, aboutFlow } from "./lattice_words.js";

/** @import { Content } from "../../ui/dom.js" */
/** @import { BoardLook } from "../../player/board/content.js" */
/** @import { Place } from "../../ui/screen.js" */
/** @import { Context } from "./context.js" */
/** @import { Bounds, Choice, Goal, Lattice } from "./lattice_types.js" */

const MOTION_MS = 3200;

export class LatticeScreen {
  /** Whether a click on a flow picks it for a comparison. */
  #pairs = false;
  /** @type {Comparison | null} */
  #comparison = null;
  /** @type {number | null} */
  #vertex = null;
  /** @type {number | null} the edge that the user can require or forbid */
  #edge = null;
  /** Whether that edge was chosen last, so that the narration speaks of it. */
  #asksOfEdge = false;
  /** @type {Promise<unknown>} Each move waits for the last, as it starts where that one ends. */
  #moves = Promise.resolve();

  /**
   * @param {Context} context
   * @param {Place} place
   */
  static async open(context, place) {
    // A link may name a flow of a lattice that is too large to be drawn unasked.
    const namesFlow = [place.flows, place.cover].flat().some(Boolean);
    const reply = await context.shell.attempt(context.ask("lattice", { any_size: namesFlow }));
    if (!reply) return null;
    const flows = new StableFlows(reply.value, context.ask);
    await context.shell.attempt(flows.restore(place));
    const screen = new LatticeScreen(context, flows);
    screen.#comparison = flows.compared && new Comparison(context, flows.compared, place);
    screen.#pairs = flows.picked.length > 1 || (place.pairs === true && flows.picked.length > 0);
    screen.#vertex = indexIn(context.picture.nodes, place.vertex);
    screen.#edge = indexIn(context.picture.edges, place.edge);
    return screen;
  }

  /**
   * @param {Context} context
   * @param {StableFlows} flows
   */
  constructor(context, flows) {
    this.context = context;
    this.picture = context.picture;
    this.flows = flows;
  }

  /** @param {AbortSignal} signal */
  enter(signal) {
    const { shell, display } = this.context;
    display.listen(({ vertex, edge }) => {
      [this.#vertex, this.#edge, this.#asksOfEdge] = [vertex, edge, edge !== null];
      shell.render();
    }, signal);
    this.#animate();
  }

  /** @returns {Place} */
  place() {
    return {
      screen: "lattice",
      ...this.flows.place(),
      pairs: this.#pairs,
      vertex: this.#vertex,
      edge: this.#edge,
      ...this.#comparison?.place(),
    };
  }

  /** @param {Content} [top] */
  view(top) {
    const { context, flows } = this;
    const { rotations, lattice } = flows.overview;
    const notes = lattice?.notes.map((note) => `${capitalized(say(note))}.`).join(" ");
    const about = sentence(context, rotations.length ? "lattice.about" : "lattice.unique");
    return flowFrame(context, this.#look(), {
      top: top ?? [h("p.description", {}, notes || about), backToRun(context)],
      controls: [
        h(
          "section.hasse",
          {},
          rotations.length > 0 && this.#orderOfRotations(),
          lattice && this.#orderOfFlows(lattice),
        ),
        this.#comparison?.panel() ?? this.#details(),
      ],
      footer: [
        narration(this.#words()),
        rotations.length > 0 && h("div.goals", {}, this.#goals(), this.#boundButtons()),
      ],
    });
  }

  paint() {
    paintFlow(this.context, this.#look(), this.#vertex);
  }

  #orderOfRotations() {
    const { context, flows } = this;
    const { rotations, order, lattice } = flows.overview;
    const { choice, reached } = flows.shown;
    const states = rotations.map((cycle, index) => {
      const amount = reached.applied[index];
      const values = { cycle: cycleName(this.picture, cycle), amount: brief(cycle.amount) };
      return {
        name: t("rotation.name", { number: index + 1 }),
        about: sentence(context, "rotation.moves", values),
        pressed: amount === cycle.amount || (amount !== "0" && /** @type {const} */ ("mixed")),
      };
    });
    const turn = (/** @type {number} */ rotation) =>
      this.#choose(() => ({ rotation, applied: flows.shown.reached.applied }));
    return h(
      "div.diagram.rotations",
      { class: this.#isAboutRotations() && "in-use" },
      h("h2", {}, t("rotation.count", { count: rotations.length })),
      !lattice &&
        h(
          "p.muted",
          {},
          t("lattice.many", { flows: this.#counted() || sentence(context, "lattice.uncounted") }),
        ),
      scroller(t("rotation.diagram"), rotationDiagram(order, states, choice.rotation, turn)),
    );
  }

  /** @param {Lattice} lattice */
  #orderOfFlows(lattice) {
    const { flows } = this;
    const marks = { picked: flows.picked, cover: flows.shown.choice.cover, tags: this.#tags() };
    /** @type {[string, string][]} */
    const modes = ["one", "two"].map((mode) => [mode, t(`lattice.mode.${mode}`)]);
    const setMode = (/** @type {string} */ mode) =>
      this.#choose(() => ({ flows: [flows.picked.at(-1) ?? 0] }), mode === "two");
    const pick = (/** @type {number} */ flow) =>
      this.#choose(() => {
        const isSecond = this.#pairs && flows.picked.length === 1;
        return { flows: isSecond ? [flows.picked[0], flow] : [flow] };
      }, this.#pairs);
    const follow = (/** @type {[number, number]} */ cover) => this.#choose(() => ({ cover }));
    return h(
      "div.diagram.flows",
      { class: !this.#isAboutRotations() && "in-use" },
      h("h2", {}, this.#counted() || t("lattice.partial", { count: lattice.flows.length })),
      scroller(t("lattice.diagram"), flowDiagram(lattice, marks, pick, follow)),
      lattice.flows.length > 1 &&
        segments(t("lattice.mode"), modes, this.#pairs ? "two" : "one", setMode),
    );
  }

  /** Only a listing can count the flows: with cycles, several sets of rotations give the same. */
  #counted() {
    const { count } = this.flows.overview;
    return count && sentence(this.context, "lattice.count", { count });
  }

  /** A saved figure has room for one diagram. */
  #isAboutRotations() {
    return !this.flows.overview.lattice || this.flows.shown.choice.rotation !== undefined;
  }

  #goals() {
    const { context, flows } = this;
    const goalButton = (/** @type {Goal} */ goal) => {
      const sums = flows.best(goal)?.sums;
      const name = sentence(context, `goal.${goal}`);
      const about = sums ? sentence(context, "goal.sums", sums) : t("goal.none");
      const props = {
        type: "button",
        title: about,
        "aria-label": name,
        "aria-description": about,
        "aria-pressed": flows.shown.choice.goal === goal,
        onclick: () => void this.#choose(() => ({ goal })),
      };
      const figures = sums ? `${brief(sums.sellers)} + ${brief(sums.buyers)}` : about;
      return h("button", props, h("span", {}, name), h("small", {}, figures));
    };
    return [
      h("div.segments", { role: "group", "aria-label": t("goal.name") }, GOALS.map(goalButton)),
      h("span.muted.spacer", {}, sentence(context, "goal.key")),
    ];
  }

  #boundButtons() {
    const { flows } = this;
    const edge = this.#edge;
    /** @type {(kind: keyof Bounds, edge: number) => Content} */
    const toggle = (kind, edge) =>
      button(t(`bounds.set.${kind}`), () => this.#move(() => flows.toggle(kind, edge)), {
        "aria-pressed": flows.bounds[kind].includes(edge),
      });
    const clear = () => this.#move(() => flows.bind({ required: [], forbidden: [] }));
    return h(
      "div.row.bounds",
      {},
      edge !== null && [
        h("b", {}, edgeName(this.picture, edge)),
        toggle("required", edge),
        toggle("forbidden", edge),
      ],
      flows.isBound && button(t("bounds.clear"), clear),
    );
  }

  #details() {
    const { market } = this.flows.shown.reached;
    return market && h("section.explorer", {}, scroller(t("result.name"), allocation(market)));
  }

  #words() {
    const { context, flows } = this;
    if (this.#asksOfEdge && this.#edge !== null) return aboutEdge(context, flows, this.#edge);
    if (this.#comparison) return this.#comparison.words();
    if (!this.#pairs) return aboutFlow(context, flows);
    return sentence(context, "lattice.say.second", { number: flows.picked[0] + 1 });
  }

  /** @returns {BoardLook} */
  #look() {
    const standings = this.flows.standings();
    if (this.#comparison) return { ...this.#comparison.look(), standings };
    const { reached, before } = this.flows.shown;
    const [{ flow }, { edges }] = [reached, this.picture];
    const motion = this.#motion();
    const moved = [...motion.keys()].filter((e) => flow[e][0] !== before[e][0]);
    const faulty = this.flows.conflict?.edges ?? [];
    const lit = this.#asksOfEdge && this.#edge !== null ? [this.#edge] : [...motion.keys()];
    return {
      flow,
      before,
      standings,
      motion,
      cells: faulty.flatMap((e) => [
        [edges[e].from, e, "reason"],
        [edges[e].to, e, "reason"],
      ]),
      halo: new Map([
        ...faulty.map((e) => /** @type {const} */ ([e, "wrong"])),
        ...lit.map((e) => /** @type {const} */ ([e, "now"])),
      ]),
      labels: new Map(moved.map((e) => [e, `${brief(before[e][0])}→${brief(flow[e][0])}`])),
    };
  }

  /**
   * The cycle of the chosen rotation or cover, and whether each edge gained. Those of the
   * rotations that had to go with it would fill the picture, so only the board shows them.
   * @returns {Map<number, boolean>}
   */
  #motion() {
    const { choice, reached, cycles = [] } = this.flows.shown;
    if (this.#asksOfEdge) return new Map();
    if (choice.rotation === undefined)
      return new Map(cycles.flatMap(({ steps }) => steps).map(([e, wasLarger]) => [e, !wasLarger]));
    const isApplied = reached.applied[choice.rotation] !== "0";
    const { steps } = this.flows.overview.rotations[choice.rotation];
    return new Map(steps.map(([e, gains]) => [e, gains === isApplied]));
  }

  /** Where f, g, their join and their meet stand in the diagram. */
  #tags() {
    /** @type {Map<number, string>} */
    const tags = new Map();
    for (const [name, { flow }] of Object.entries(this.flows.compared?.flows ?? {})) {
      const at = this.flows.numberOf(flow);
      tags.set(at, [tags.get(at), t(`compare.${name}`)].filter(Boolean).join(" = "));
    }
    return tags;
  }

  /**
   * @param {() => Choice} choice made when the moves before it have ended
   * @param {boolean} [pairs]
   */
  #choose(choice, pairs) {
    return this.#move(() => this.flows.choose(choice()), pairs);
  }

  /**
   * @param {() => Promise<void>} move
   * @param {boolean} [pairs] whether the next click on a flow is to compare
   */
  #move(move, pairs = false) {
    const { context, flows } = this;
    this.#moves = this.#moves.then(async () => {
      if (!(await context.shell.attempt(move())) || context.shell.screen !== this) return;
      this.#comparison = flows.compared && new Comparison(context, flows.compared);
      [this.#pairs, this.#asksOfEdge] = [pairs, false];
      // The buttons for an edge stay only while its bounds are being tried.
      if (flows.shown.choice.goal !== "fairest") this.#edge = null;
      context.stage.stop();
      context.shell.render();
      this.#animate();
    });
  }

  /** A longer legend or narration resizes the stage in the next frame, which would end a motion. */
  #animate() {
    const { shell, stage } = this.context;
    const start = () => shell.screen === this && stage.animate(this.#motion(), MOTION_MS);
    requestAnimationFrame(() => setTimeout(start));
  }
}
