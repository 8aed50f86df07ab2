/** The picture and the preference board, which show one look and light each other's edges. */

import { button } from "../ui/controls.js";
import { t } from "../ui/words.js";
import { BoardView } from "./board/view.js";
import { twoSides } from "./drawing/sides.js";
import { Stage } from "./drawing/stage.js";
import { handleStage } from "./stage_handlers.js";

/** @import { Shell } from "../ui/shell.js" */
/** @import { BoardLook } from "./board/content.js" */
/** @import { Choice } from "./board/view.js" */
/** @import { Picture } from "./drawing/types.js" */

export class Display {
  stage = new Stage();
  board = new BoardView();
  /** Whether a market is shown as the network that it reduces to. */
  reduced = false;

  /** @param {Shell} shell */
  constructor(shell) {
    this.shell = shell;
    this.stage.pointed = (edge) => this.board.light(edge);
    this.stage.cameraTaken = () => shell.render();
    this.board.pointed = (edge) => this.stage.light(edge);
  }

  /**
   * @param {(choice: Choice) => void} clicked on the picture or on the board
   * @param {AbortSignal} signal ends the screen's hold on the stage
   */
  listen(clicked, signal) {
    handleStage(this.stage, { clicked }, signal);
    this.board.clicked = clicked;
  }

  /**
   * A market as its two sides, unless the viewer has asked for its network.
   * @param {Picture} picture
   */
  form(picture) {
    return this.reduced ? picture : twoSides(picture);
  }

  /**
   * @param {Picture} picture in the form that is to be shown
   * @param {BoardLook} look
   */
  show(picture, look) {
    // Both make the browser lay the page out, but only the board changes it: so it is done once.
    this.board.show(picture, look);
    this.stage.show(picture, look, this.shell.theme);
  }

  /** @param {Picture} picture */
  marketSwitch(picture) {
    if (!twoSides(picture).twoSided) return null;
    const toggle = () => this.shell.update(() => (this.reduced = !this.reduced));
    return button(t("market.reduced"), toggle, { "aria-pressed": this.reduced });
  }
}
