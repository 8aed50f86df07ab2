/** The part of the Export dialog that makes figures. The app and an exported page share it. */

import { button, labelled, select } from "../../ui/controls.js";
import { h, saveFile } from "../../ui/dom.js";
import { say, t } from "../../ui/words.js";
import { prepare } from "../drawing/canvas.js";
import { PALETTES } from "../drawing/palette.js";
import { CHOICES, chosenSteps, screenContent, stepContents } from "./content.js";
import { Figure, handoutFormat, SLIDE, setWords } from "./figure.js";
import { discardPages, printPages } from "./printing.js";
import { SvgSurface } from "./svg.js";

/** @import { Shell } from "../../ui/shell.js" */
/** @import { Size, Surface } from "../drawing/types.js" */
/** @import { Player } from "../player.js" */
/** @import { Choice } from "./content.js" */
/** @import { Format } from "./figure.js" */

/** A browser's print preview does not cope with many more. */
const MAX_FIGURES = 300;
/** A slide of 1,280 by 720 becomes 3,200 by 1,800 pixels. */
const PNG_DENSITY = 2.5;
/** A long History is saved less densely: a browser refuses a much taller canvas. */
const PNG_HEIGHT = 16_000;

/** The user's choices last as long as the page. */
const wanted = { gamma: true, board: true, choice: /** @type {Choice} */ ("operation") };

/**
 * @param {Shell} shell
 * @param {Player} player
 */
export function figureControls(shell, player) {
  const { scene, position } = player.run;
  const all = chosenSteps(scene, wanted.choice);
  const first = Math.max(
    0,
    Math.min(
      all.findLastIndex((at) => at <= position),
      all.length - MAX_FIGURES,
    ),
  );
  const steps = all.slice(first, first + MAX_FIGURES);
  const [start] = stepContents(player, [0]);
  const formats = { slides: SLIDE, handout: handoutFormat(wanted, start) };
  const counts = {
    count: steps.length,
    all: all.length,
    first: steps[0],
    pages: Math.ceil(steps.length / formats.handout.perPage),
  };
  const about = !all.length ? "none" : all.length > MAX_FIGURES ? "cut" : "count";
  const part = (/** @type {"gamma" | "board"} */ name) => {
    const onchange = () => shell.update(() => (wanted[name] = !wanted[name]));
    return h(
      "label.row",
      {},
      h("input", { type: "checkbox", checked: wanted[name], onchange }),
      t(`figure.${name}`),
    );
  };
  const printer = (/** @type {"slides" | "handout"} */ kind) =>
    button(t(`figure.${kind}`), () => print(shell, player, kind, formats[kind], steps), {
      disabled: !steps.length,
    });
  /** @type {[string, string][]} */
  const choices = CHOICES.map((choice) => [choice, t(`figure.steps.${choice}`)]);
  const choose = (/** @type {string} */ choice) =>
    shell.update(() => Object.assign(wanted, { choice }));
  const mounted = (/** @type {Element} */ element) =>
    element.closest("dialog")?.addEventListener("close", discardPages);
  return h(
    "div.figures",
    { mounted },
    h("h3", {}, t("figure.screen")),
    h(
      "div.row.wrap",
      {},
      button(t("figure.svg"), () => saveSvg(shell, player)),
      button(t("export.png"), () => savePng(shell, player)),
    ),
    h("h3", {}, t("figure.run")),
    labelled(t("figure.steps"), select(t("figure.steps"), choices, wanted.choice, choose)),
    h("div.row.wrap", {}, printer("slides"), printer("handout")),
    h("p.muted", {}, t(`figure.about.${about}`, counts)),
    h("h3", {}, t("figure.parts")),
    h("div.row.wrap.parts", {}, part("gamma"), part("board")),
  );
}

/**
 * @param {Shell} shell
 * @param {Player} player
 */
function saveSvg(shell, player) {
  const figure = screenFigure(shell, player);
  if (!figure) return;
  const surface = new SvgSurface(figure.size);
  figure.paint(surface);
  save(surface.toBlob(), player, "svg");
}

/**
 * @param {Shell} shell
 * @param {Player} player
 */
function savePng(shell, player) {
  const figure = screenFigure(shell, player);
  if (!figure) return;
  const { width, height } = figure.size;
  const canvas = document.createElement("canvas");
  figure.paint(prepare(canvas, width, height, Math.min(PNG_DENSITY, PNG_HEIGHT / height)));
  canvas.toBlob((blob) => blob && save(blob, player, "png"));
}

/**
 * @param {Shell} shell
 * @param {Player} player
 * @returns {{size: Size, paint: (surface: Surface) => void} | null} null if the screen has no picture
 */
function screenFigure(shell, player) {
  const { history } = player.views;
  if (history.element.isConnected) return history.figure({ ...SLIDE, type: 15 });
  const content = screenContent(shell.root, player);
  if (!content.views.length) {
    shell.notify([["figure.no_picture", {}]], true);
    return null;
  }
  const figure = new Figure(SLIDE, wanted, content, setWords(SLIDE, content).height);
  return { size: SLIDE, paint: (surface) => figure.paint(surface, content, PALETTES[shell.theme]) };
}

/**
 * @param {Blob} blob
 * @param {Player} player
 * @param {string} ending
 */
function save(blob, { run }, ending) {
  saveFile(blob, say(run.scene.title), `-${run.position}.${ending}`);
}

/**
 * Paper is white, whatever the theme.
 * @param {Shell} shell
 * @param {Player} player
 * @param {"slides" | "handout"} kind
 * @param {Format} format
 * @param {number[]} steps
 */
async function print(shell, player, kind, format, steps) {
  const contents = [...stepContents(player, steps, wanted.choice)];
  const heights = contents.map((own) => setWords(format, own).height);
  /** @type {Figure | undefined} */
  let figure;
  const figures = contents.map((content) => {
    const surface = new SvgSurface(format);
    figure ??= new Figure(format, wanted, content, Math.max(...heights));
    figure.paint(surface, content, PALETTES.light);
    return surface.element;
  });
  const file = await printPages(shell.root, kind, figures, format.perPage);
  if (!file) return;
  saveFile(file, say(player.run.scene.title), `-${kind}.html`);
  shell.notify([["figure.barred", {}]]);
}
