/** What a figure shows: a step of a run, or the screen as it is. */

import { emphasized, say, t } from "../../ui/words.js";
import { Stage } from "../drawing/stage.js";
import { inOriginalNames } from "../names.js";
import { Run } from "../run.js";
import { stepFrom, stepsBetween } from "../stepping.js";
import { tell } from "../story/narration.js";
import { spansOf } from "./paragraphs.js";

/** @import { BoardLook } from "../board/content.js" */
/** @import { Box, Picture, Span } from "../drawing/types.js" */
/** @import { Player } from "../player.js" */
/** @import { StepSize } from "../stepping.js" */
/** @import { Scene } from "../types.js" */
/** @typedef {StepSize | "captioned"} Choice */
/**
 * @typedef {object} View one network
 * @property {Picture} picture
 * @property {BoardLook} look
 * @property {string} [heading]
 * @property {Box | null} [sight] the part that the user has in sight, or null for the whole;
 *   if it is not given, the figure follows the action
 */
/**
 * @typedef {object} Content
 * @property {string} title
 * @property {string} place in the run
 * @property {View[]} views
 * @property {Run | null} run for Γ, New and Old
 * @property {SVGSVGElement | null} diagram
 * @property {string} caption
 * @property {Span[]} words
 */

/** @type {Choice[]} */
export const CHOICES = ["event", "operation", "iteration", "captioned"];

/**
 * Where the steps that get a page end. They are those of the player.
 * @param {Scene} scene
 * @param {Choice} choice
 * @returns {number[]}
 */
export function chosenSteps(scene, choice) {
  if (choice === "captioned")
    return [...new Set(scene.captions.map(([at]) => at))].sort((a, b) => a - b);
  return stepsBetween(scene, { from: -1, to: scene.steps.length - 1 }, choice).map(({ to }) => to);
}

/**
 * Each content holds the same run, so it must be painted before the next is asked for.
 * @param {Player} player
 * @param {number[]} positions
 * @param {Choice} [choice] by which they were chosen
 * @returns {Generator<Content>}
 */
export function* stepContents(player, positions, choice = "operation") {
  const run = new Run(player.run.scene);
  const { scene } = run;
  for (const to of positions) {
    const from = stepFrom(scene, to, choice === "captioned" ? "operation" : choice);
    run.seek(to);
    const told = tell(run, from);
    const captions = scene.captions.filter(([at]) => at === to);
    yield {
      title: titleOf(scene),
      place: placeOf(run),
      views: [player.shown(run)],
      run,
      diagram: null,
      caption: captions.map(([, text]) => say(text)).join(" "),
      words: spansOf(emphasized(player.showsOriginal ? inOriginalNames(scene, told) : told)),
    };
  }
}

/**
 * Read from the page itself, so that every screen has a figure and none gives away what it hides.
 * @param {Element} root
 * @param {Player} player
 * @returns {Content}
 */
export function screenContent(root, { run }) {
  const all = (/** @type {string} */ selector) => [...root.querySelectorAll(`main ${selector}`)];
  const views = all(".stage").flatMap((element) => {
    const stage = Stage.of(element);
    const heading = element.closest(".lane")?.querySelector("h2")?.textContent ?? undefined;
    return stage ? { picture: stage.picture, look: stage.look, sight: stage.sight, heading } : [];
  });
  const isRun = all("canvas.gamma").length > 0;
  const [diagram] = [...all(".hasse svg[viewBox]"), ...all("svg.chart")];
  const told = views.length > 1 ? all(".lane > p") : all(".narration");
  return {
    title: isRun ? titleOf(run.scene) : say(run.scene.title),
    place: isRun ? placeOf(run) : "",
    views,
    run: isRun ? run : null,
    diagram: diagram instanceof SVGSVGElement ? diagram : null,
    caption: all("p.caption")[0]?.textContent ?? "",
    words: told.flatMap((element, i) => [
      ...spansOf(views[i]?.heading && `${i ? " " : ""}${views[i].heading}: `, true),
      ...spansOf(element),
    ]),
  };
}

/** @param {Scene} scene */
function titleOf({ title, algorithm }) {
  return [say(title), t(`algorithm.${algorithm}.full`)].filter(Boolean).join(" · ");
}

/** @param {Run} run */
function placeOf({ scene, step, position, last }) {
  const place = t("transport.position", { position, last });
  if (!position || position === last) return place;
  return `${place} · ${t(`transport.iteration.${scene.algorithm}`, { number: step.iteration })}`;
}
