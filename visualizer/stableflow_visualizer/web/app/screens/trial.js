/** Try your own flow: the user sets amounts, and the checker answers at each keystroke. */

import { blockingCells } from "../../player/board/content.js";
import { brief, edgeName, shortNames } from "../../player/names.js";
import { narration } from "../../player/panels/frame.js";
import { button, Pager, scroller } from "../../ui/controls.js";
import { h, typedIn } from "../../ui/dom.js";
import { indexIn, textsFor } from "../../ui/screen.js";
import { recall, remember } from "../../ui/storage.js";
import { capitalized, say, t } from "../../ui/words.js";
import { fileButton } from "../dialogs/choosing.js";
import { backToRun } from "./context.js";
import { flowFrame, paintFlow, sentence, shownPicture } from "./flow_frame.js";
import { marketVerdict, pairsFirst, toggled, withTotals } from "./trial_market.js";

/** @import { Content } from "../../ui/dom.js" */
/** @import { BoardLook } from "../../player/board/content.js" */
/** @import { Choice } from "../../player/board/view.js" */
/** @import { Cell } from "../../player/drawing/types.js" */
/** @import { Phrase } from "../../ui/words.js" */
/** @import { Place } from "../../ui/screen.js" */
/** @import { Context } from "./context.js" */
/**
 * @typedef {object} Judgement
 * @property {"broken" | "blocked" | "preflow" | "stable"} status
 * @property {Cell[]} flow
 * @property {string} value
 * @property {[number, string][]} excess
 * @property {{text: Phrase, edge: number | null, vertex: number | null}[]} violations
 * @property {number[]} walk
 * @property {Phrase[]} reasons
 */

/** The last trial is stored, so that coming back to the same network finds it again. */
const STORED = "trial";
const LETTERS_LISTED = 18;

export class TrialScreen {
  /** @type {Judgement | null} */
  #judgement = null;
  /** @type {Phrase | null} why the amounts could not be read */
  #unreadable = null;
  #judging = false;
  /** @type {number | null} the edge whose amount has the keyboard */
  #edge = null;

  /**
   * @param {Context} context
   * @param {Place} place
   */
  static async open(context, place) {
    const { nodes, edges } = context.picture;
    const stored = recall(STORED);
    const earlier = stored?.document === context.document ? stored.amounts : edges.map(() => "0");
    const amounts = textsFor(edges, place.amounts) ?? earlier;
    const screen = new TrialScreen(context, amounts, indexIn(nodes, place.vertex));
    await screen.#judge();
    return screen;
  }

  /**
   * @param {Context} context
   * @param {string[]} amounts
   * @param {number | null} vertex
   */
  constructor(context, amounts, vertex) {
    this.context = context;
    this.picture = context.picture;
    this.amounts = amounts;
    this.vertex = vertex;
    this.pager = new Pager(() => context.shell.render());
  }

  /** @param {AbortSignal} signal */
  enter(signal) {
    this.context.display.listen((choice) => this.#click(choice), signal);
  }

  /** @returns {Place} */
  place() {
    return { screen: "trial", amounts: this.amounts, vertex: this.vertex };
  }

  /** @param {Content} [top] */
  view(top) {
    const { context, picture } = this;
    /** @type {(name: string, data: string) => Promise<void>} */
    const load = async (_, data) => {
      const reply = await context.shell.attempt(context.ask("flowFile", { data }));
      if (reply) this.#fill(reply.value.amounts);
    };
    const tools = [
      h("p.description", {}, sentence(context, "trial.about")),
      button(t("trial.clear"), () => this.#fill(picture.edges.map(() => "0"))),
      button(t("trial.answer"), () =>
        this.#fill(context.scene.outcome.flow.map(([amount]) => amount)),
      ),
      fileButton(context.shell, t("trial.load"), load),
      backToRun(context),
    ];
    const headings = ["edge", "flow", "capacity"].map((name) => t(`table.${name}`));
    const amounts = this.pager.table(headings, this.#listed(), (e) => [
      this.#ends(e),
      this.#field(e),
      picture.edges[e].capacity,
    ]);
    return flowFrame(context, this.#look(), {
      top: top ?? tools,
      controls: h("section.amounts", {}, scroller(t("trial.amounts"), amounts)),
      footer: h("div.row.told", {}, narration(this.#words()), this.#onward()),
    });
  }

  paint() {
    paintFlow(this.context, this.#look(), this.vertex);
  }

  /** The edges in the order of the table of amounts. */
  #listed() {
    return pairsFirst(shownPicture(this.context));
  }

  /**
   * An edge's name, which breaks at its arrow sooner than in a name.
   * @param {number} e
   */
  #ends(e) {
    const { picture } = this;
    const [from, to] = [picture.edges[e].from, picture.edges[e].to].map(
      (v) => shortNames(picture, LETTERS_LISTED)[v],
    );
    return h(
      "span.ends",
      { title: edgeName(picture, e) },
      h("bdi", {}, from),
      h("span", {}, "→", h("bdi", {}, to)),
    );
  }

  /** @param {number} e */
  #field(e) {
    return h("input", {
      type: "text",
      "data-edge": e,
      "aria-label": t("trial.flow_on", { edge: edgeName(this.picture, e) }),
      autocomplete: "off",
      size: 6,
      value: this.amounts[e],
      onfocus: (/** @type {any} */ event) => {
        event.target.select();
        this.context.shell.update(() => (this.#edge = e));
      },
      onblur: () => this.context.shell.update(() => (this.#edge = null)),
      oninput: (/** @type {Event} */ event) => this.#set(e, typedIn(event)),
    });
  }

  /** @returns {BoardLook} */
  #look() {
    const { flow, excess = [], violations = [], walk = [] } = this.#judgement ?? {};
    const { edges } = this.picture;
    const broken = violations.flatMap(({ edge }) => edge ?? []);
    /** @type {NonNullable<BoardLook["halo"]>} */
    const halo = new Map([...walk, ...broken].map((e) => [e, "wrong"]));
    if (this.#edge !== null && !halo.has(this.#edge)) halo.set(this.#edge, "now");
    const ends = walk.length ? [edges[walk[0]].from, edges[walk[walk.length - 1]].to] : [];
    return {
      flow: flow ?? edges.map(() => ["0", 0]),
      halo,
      motion: new Map(walk.map((e) => [e, true])),
      badges: new Map(
        excess.map(([v, n]) => [
          v,
          n.startsWith("-") ? brief(n).replace("-", "−") : `+${brief(n)}`,
        ]),
      ),
      rings: [...ends, ...violations.flatMap(({ vertex }) => vertex ?? [])],
      acting: [],
      cells: [
        ...blockingCells(shownPicture(this.context), walk),
        ...broken.flatMap((e) => blockingCells(shownPicture(this.context), [e])),
      ],
      everyLabel: true,
    };
  }

  #words() {
    if (this.#unreadable || !this.#judgement) return capitalized(say(this.#unreadable ?? ""));
    const { status, value, violations, walk, reasons } = this.#judgement;
    const { edges } = this.picture;
    const told = marketVerdict(shownPicture(this.context), this.#judgement);
    if (told) return told;
    if (status !== "blocked")
      return t(`trial.${status}`, {
        value,
        faults: violations
          .slice(0, 3)
          .map(({ text }) => say(text))
          .join("; "),
      });
    const names = [edges[walk[0]].from, ...walk.map((e) => edges[e].to)].map(
      (v) => shortNames(this.picture, LETTERS_LISTED)[v],
    );
    return t("trial.blocked", {
      walk: names.join("→"),
      seller: say(reasons[0]),
      buyer: say(reasons[1]),
    });
  }

  /** What can be done with these amounts. */
  #onward() {
    const { context } = this;
    const status = this.#unreadable ? null : this.#judgement?.status;
    if (status === "stable")
      return button(t("trial.compare"), () =>
        context.go({ screen: "compare", amounts: this.amounts }),
      );
    if (status !== "preflow") return null;
    return ["basic", "modified"].map((algorithm) => {
      const complete = () => context.showRun({ algorithm, start: this.amounts });
      return button(t(`trial.complete.${algorithm}`), complete, { class: "primary" });
    });
  }

  /** @param {Choice} choice */
  #click({ vertex, edge }) {
    if (edge === null) return this.context.shell.update(() => (this.vertex = vertex));
    const amount = toggled(shownPicture(this.context), this.amounts, edge);
    if (amount !== null) return this.#set(edge, amount);
    this.pager.reveal(this.#listed().indexOf(edge));
    // The press that made this click is still taking the focus away.
    setTimeout(() =>
      /** @type {HTMLElement | null} */ (
        this.context.shell.root.querySelector(`input[data-edge="${edge}"]`)
      )?.focus(),
    );
  }

  /**
   * @param {number} e
   * @param {string} amount
   */
  #set(e, amount) {
    this.#fill(withTotals(shownPicture(this.context), this.amounts.with(e, amount), e));
  }

  /** @param {string[]} amounts */
  #fill(amounts) {
    this.amounts = amounts;
    remember(STORED, { document: this.context.document, amounts });
    if (!this.#judging) void this.#judge();
  }

  /** Ask until the answer is about the amounts as they are now. */
  async #judge() {
    this.#judging = true;
    let amounts;
    while (amounts !== this.amounts) {
      amounts = this.amounts;
      const reply = await this.context.ask("judge", { amounts }).catch((refusal) => refusal);
      this.#unreadable = reply.error ?? null;
      if (!reply.error) this.#judgement = reply;
      this.context.shell.render();
    }
    this.#judging = false;
  }
}
