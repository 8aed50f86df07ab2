/** What a figure shows: a step of a run, or the screen as it is. */

import { emphasized, say, t } from "../../ui/words.js";
import { gammaOf } from "../drawing/forms.js";
import { Stage } from "../drawing/stage.js";
import { brief, inOriginalNames, shortNames } from "../names.js";
import { Run } from "../run.js";
import { stepFrom, stepsBetween } from "../stepping.js";
import { tell } from "../story/narration.js";
import { subjectOf } from "../subject.js";
import { spansOf } from "./paragraphs.js";

/** @import { BoardLook } from "../board/content.js" */
/** @import { Box, Picture, Span } from "../drawing/types.js" */
/** @import { RunLook } from "../looks.js" */
/** @import { Player } from "../player.js" */
/** @import { StepSize } from "../stepping.js" */
/** @import { Scene } from "../types.js" */
/** @typedef {StepSize | "captioned"} Choice */
/**
 * @typedef {object} View one picture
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
 * @property {View | null} beside a run's view: Γ, or the network if Γ is on the stage
 * @property {{name: string, members: string[]}[]} lists New and Old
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
      ...viewsOf(player, player.shown(run, subjectOf(scene, { from, to }))),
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
export function screenContent(root, player) {
  const { run } = player;
  const all = (/** @type {string} */ selector) => [...root.querySelectorAll(`main ${selector}`)];
  const views = all(".stage").flatMap((element) => {
    const stage = Stage.of(element);
    const heading = element.closest(".lane")?.querySelector("h2")?.textContent ?? undefined;
    if (!stage) return [];
    return { picture: stage.picture, look: stillOf(stage.look), sight: stage.sight, heading };
  });
  const isRun = all(".inset").length > 0;
  const [diagram] = [...all(".diagram.in-use svg"), ...all("svg.chart")];
  const told = views.length > 1 ? all(".lane > p") : all(".narration");
  return {
    title: isRun ? titleOf(run.scene) : say(run.scene.title),
    place: isRun ? placeOf(run) : "",
    ...(isRun
      ? viewsOf(player, player.onScreen(), views[0].sight)
      : { views, beside: null, lists: [] }),
    diagram: diagram instanceof SVGSVGElement ? diagram : null,
    caption: all("p.caption")[0]?.textContent ?? "",
    words: told.flatMap((element, i) => [
      ...spansOf(views[i]?.heading && `${i ? " " : ""}${views[i].heading}: `, true),
      ...spansOf(element),
    ]),
  };
}

/**
 * A run's pictures, as the viewer has arranged them.
 * @param {Player} player
 * @param {{picture: Picture, look: RunLook}} shown
 * @param {View["sight"]} [sight] on the stage
 * @returns {Pick<Content, "views" | "beside" | "lists">}
 */
function viewsOf({ run, views }, { picture, look }, sight) {
  const [network, gamma] = [picture, gammaOf(run.scene.picture)].map((own) => {
    return { picture: own, look: stillOf(look) };
  });
  const [first, beside] = views.tab === "gamma" ? [gamma, network] : [network, gamma];
  const names = shortNames(run.scene.picture, 16);
  const lists = Object.entries(look.queues).map(([list, members]) => {
    return {
      name: t(`queue.${list}`),
      members: members.map((v) => `${names[v]} +${brief(look.gamma.excess[v])}`),
    };
  });
  return { views: [{ ...first, sight }], beside, lists };
}

/**
 * Nothing moves on a page, so chevrons and tags must tell.
 * @param {BoardLook} look
 */
function stillOf(look) {
  return { ...look, animated: false };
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
