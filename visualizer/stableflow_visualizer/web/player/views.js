/** The views of a run: one on the stage, another small beside it, the lists and the board. */

import { button } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { t } from "../ui/words.js";
import { gammaOf } from "./drawing/forms.js";
import { Projector } from "./drawing/projector.js";
import { HistoryView } from "./history/view.js";
import { Lists } from "./panels/lists.js";
import { result } from "./panels/result.js";
import { Reel } from "./reel.js";

/** @import { Action } from "../ui/actions.js" */
/** @import { Content } from "../ui/dom.js" */
/** @import { Display } from "./display.js" */
/** @import { Picture } from "./drawing/types.js" */
/** @import { RunLook } from "./looks.js" */
/** @import { Playback } from "./playback.js" */
/** @import { Run } from "./run.js" */
/** @typedef {typeof TABS[number]} Tab */

const TABS = /** @type {const} */ (["network", "gamma", "history"]);

export class Views {
  /** @type {Tab} */
  tab = "network";
  /** Whether the board is folded away. */
  folded = false;
  history = new HistoryView();
  reel = new Reel(() => this.#repaint());
  #repaint = () => {};
  #inset = new Projector("inset");
  #lists = new Lists();
  /** @type {(() => void) | null} */
  #sideLater = null;
  #display;

  /** @param {Display} display */
  constructor(display) {
    this.#display = display;
    this.#inset.element.addEventListener("click", () => this.#choose(this.#beside));
  }

  /** @returns {"network" | "gamma"} the view that stands beside the stage */
  get #beside() {
    return this.tab === "network" ? "gamma" : "network";
  }

  /** @param {{tab?: unknown, folded?: unknown}} place what it leaves unsaid stays as it is */
  restore({ tab, folded }) {
    this.tab = TABS.find((own) => own === tab) ?? this.tab;
    this.folded = Boolean(folded ?? this.folded);
  }

  /** @returns {Action[]} */
  actions() {
    return [{ name: "keys.gamma", keys: ["G"], run: () => this.#choose(this.#beside) }];
  }

  /** The strip above the stage. The arrow keys stay the run's, so each tab is a stop of its own. */
  tabs() {
    const tabs = TABS.map((tab) =>
      button(t(`tab.${tab}`), () => this.#choose(tab), {
        role: "tab",
        "aria-selected": String(tab === this.tab),
      }),
    );
    const fold = () => this.#display.shell.update(() => (this.folded = !this.folded));
    return [
      h("div", { role: "tablist", "aria-label": t("tab.all") }, tabs),
      button(t("tab.board"), fold, { class: "fold", "aria-pressed": !this.folded }),
    ];
  }

  /**
   * @param {Run} run
   * @param {Content} score stands in the place of Γ in predict mode, where that would give answers away
   */
  side(run, score) {
    const { picture, outcome } = run.scene;
    const hasResult = run.atEnd && picture.edges.length > 0;
    return [
      h(
        "div.status",
        { class: hasResult && "ended" },
        score ??
          h("div.beside", { "data-view": this.#beside }, this.#heading(), this.#inset.element),
        hasResult ? result(outcome) : this.#lists.element,
      ),
      (score || !this.folded) && this.#display.board.element,
    ];
  }

  /**
   * @param {Playback} playback
   * @param {Picture} network in the form that the viewer has chosen
   * @param {RunLook} last in which the step ends
   * @param {boolean} predicting
   */
  paint(playback, network, last, predicting) {
    this.#repaint = () => this.paint(playback, network, last, predicting);
    // The pictures move ahead. The board and the lists wait, since numbers change on arrival.
    const { beat: motion, reached = last } = this.reel.now ?? {};
    const ahead = motion?.look ?? last;
    const { stage, board, shell } = this.#display;
    const { scene } = playback.run;
    const pictures = { network, gamma: gammaOf(scene.picture) };
    const paintSide = () => {
      if (board.element.isConnected) board.show(network, reached);
      this.#lists.show(scene, reached, Boolean(network.twoSided));
      if (predicting) return;
      this.#inset.show(pictures[this.#beside], ahead, shell.theme, motion);
      this.#inset.describe(last);
    };
    // In a film, the stage and the narration do not wait for what stands beside them.
    this.#sideLater = motion ? paintSide : null;
    if (motion) afterNextFrame(() => this.#sideLater === paintSide && paintSide());
    else paintSide();
    this.#inset.describe(last);
    const tab = predicting ? "network" : this.tab;
    if (tab === "history")
      this.history.show(playback.run, playback.from, playback.chosen, shell.theme);
    else {
      stage.show(pictures[tab], ahead, shell.theme, motion);
      stage.describe(last);
    }
  }

  /** Another screen takes over the board. */
  leave() {
    this.reel.stop();
    this.#sideLater = null;
  }

  #heading() {
    if (this.#beside === "network") return h("h2", {}, t("tab.network"));
    return h(
      "h2",
      {},
      t("tab.gamma"),
      h("span.plus", {}, t("legend.push")),
      h("span.minus", {}, t("legend.back")),
      h("small", {}, t("gamma.numbers")),
    );
  }

  /** @param {Tab} tab */
  #choose(tab) {
    this.#display.shell.update(() => (this.tab = tab));
  }
}

/** @param {() => unknown} action */
function afterNextFrame(action) {
  requestAnimationFrame(() => setTimeout(action));
}
