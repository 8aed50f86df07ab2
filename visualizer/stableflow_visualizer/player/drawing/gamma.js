/** The graph Γ, small, at the same positions as the network. Each arrow shows a vertex's way on. */

import { halos } from "../looks.js";
import { shortened } from "../names.js";
import { t } from "../words.js";
import { prepare, watchSize } from "./canvas.js";
import { paintBox } from "./drawing.js";
import { angleAt, bounds, distanceTo, measure, pointAt, textWidth, trace } from "./geometry.js";
import { ON_EXCESS, PALETTES } from "./palette.js";
import { arrowhead, paintHalo, stroke } from "./pipes.js";

/** @import { Tape } from "../tape.js" */
/** @import { Picture } from "../types.js" */
/** @import { Geometry } from "./geometry.js" */

/** In a larger network, vertices are dots and the edges outside Γ are left out. */
const MAX_NAMED = 30;

export class GammaView {
  element = Object.assign(document.createElement("canvas"), { className: "gamma", role: "img" });
  /** @type {WeakMap<Picture, Geometry>} */
  #geometries = new WeakMap();
  #repaint = () => {};
  #size = watchSize(this.element, () => this.#repaint());

  /**
   * @param {Tape} tape
   * @param {"light" | "dark"} theme
   */
  show(tape, theme) {
    const { gamma } = tape.state;
    const [plus, minus] = [1, -1].map((side) => gamma.filter((own) => own === side).length);
    this.element.ariaLabel = t("gamma.name", { plus, minus });
    this.#repaint = () => this.#paint(tape, theme);
    this.#repaint();
  }

  /**
   * @param {Tape} tape
   * @param {"light" | "dark"} theme
   */
  #paint(tape, theme) {
    const { width, height } = this.#size;
    if (!width) return;
    const { picture } = tape.scene;
    const geometry = this.#geometries.get(picture) ?? measure(picture);
    this.#geometries.set(picture, geometry);
    const [palette, box] = [PALETTES[theme], bounds(geometry, 0)];
    const scale = Math.min((width - 24) / 2 / box.w, (height - 14) / 2 / box.h, 0.8);
    const context = prepare(this.element, width, height);
    context.translate(width / 2 - box.x * scale, height / 2 - box.y * scale);
    context.scale(scale, scale);

    const named = picture.nodes.length <= MAX_NAMED;
    const px = (named ? Math.max(1, height / 230) : 0.3) / scale;
    const outlines = geometry.outlines.map(({ x, y }, v) => {
      const text = named ? shortened(picture.nodes[v].label, 7) : "";
      const w = Math.max(12, textWidth(text, 14) / 2 + 5) * px;
      return {
        x,
        y,
        w,
        h: 12 * px,
        text,
        corner: (picture.nodes[v].role === "internal" ? 12 : 3) * px,
      };
    });
    for (const [e, kind] of halos(tape)) {
      if (tape.state.gamma[e]) paintHalo(context, geometry.curves[e], 14 * px, kind, palette);
    }
    geometry.curves.forEach((curve, e) => {
      const side = tape.state.gamma[e];
      if (!side && !named) return;
      const colour = [palette.critical, palette.faint, palette.active][side + 1];
      context.beginPath();
      trace(context, curve, 0, 1);
      stroke(context, colour, (side ? 3 : 1.2) * px, side < 0 && named ? [6 * px, 3 * px] : []);
      if (!side || !named) return;
      const target = outlines[side > 0 ? picture.edges[e].to : picture.edges[e].from];
      let tip = side > 0 ? 1 : 0;
      while (Math.abs(tip - 0.5) > 0.02 && distanceTo(target, pointAt(curve, tip)) < 0)
        tip -= side / 100;
      const angle = angleAt(curve, tip) + (side > 0 ? 0 : Math.PI);
      arrowhead(context, pointAt(curve, tip), angle, 13 * px, 7 * px, colour);
    });
    outlines.forEach((outline, v) => {
      const holds = tape.state.excess[v] !== "0";
      if (!named && !holds) return;
      paintBox(context, outline, outline.text, {
        size: 14 * px,
        corner: outline.corner,
        fill: holds ? palette.excess : palette.paper,
        ink: holds ? ON_EXCESS : palette.ink,
        border: palette.terminal,
      });
    });
  }
}
