/** The controls under the narration, and the keys that do the same. */

import { iconButton, select } from "../../ui/controls.js";
import { h } from "../../ui/dom.js";
import { t } from "../../ui/words.js";
import { worded } from "../names.js";
import { SYMBOLS, timeline } from "./timeline.js";

/** @import { Playback } from "../playback.js" */
/** @import { StepSize } from "../stepping.js" */
/** @import { Shell } from "../../ui/shell.js" */
/** @import { Action } from "../../ui/actions.js" */
/** @import { Scene } from "../types.js" */
/** @typedef {{playing: boolean, go: (to: number) => void, step: (by: 1 | -1) => void, toggle: () => void}} Stepper */

const SPEEDS = [0.5, 1, 2, 4, 10, 50];
const STEP_SIZES = ["event", "operation", "iteration"];
/** @type {WeakMap<Scene, string[]>} */
const kindsOf = new WeakMap();

/**
 * A kind of event or a phase, in a market's words if it has such.
 * @param {Scene} scene
 * @param {string} key
 */
export function eventName({ isMarket }, key) {
  return t(worded(key, isMarket && /\.(push|balanc|close|\w+_shift)/.test(key)));
}

/**
 * The kinds of event that occur in a run, as options of a list.
 * @param {Scene} scene
 * @returns {[string, string][]}
 */
export function kindOptions(scene) {
  const kinds = kindsOf.get(scene) ?? [
    ...new Set(scene.steps.slice(1, -1).map(({ kind }) => kind)),
  ];
  kindsOf.set(scene, kinds);
  return kinds.map((kind) => [
    kind,
    `${eventName(scene, `kind.${kind}`)} ${SYMBOLS[kind] ?? ""}`.trim(),
  ]);
}

/**
 * @param {Stepper} stepper
 * @param {number} position
 * @param {number} last
 * @param {boolean} [held] nothing leads on from here for now
 */
export function stepButtons(stepper, position, last, held = false) {
  // The buttons stay focusable at the ends, so that the keyboard is never dropped.
  const [atStart, atEnd] = [position === 0, held || position === last].map((spent) => ({
    class: spent && "spent",
  }));
  const verb = stepper.playing ? "pause" : "play";
  return h(
    "div.deck",
    {},
    iconButton("first", t("transport.first"), () => stepper.go(0), atStart),
    iconButton("back", t("transport.back"), () => stepper.step(-1), atStart),
    iconButton(verb, t(`transport.${verb}`), () => stepper.toggle(), {
      class: held ? "spent" : "primary",
    }),
    iconButton("forward", t("transport.forward"), () => stepper.step(1), atEnd),
    iconButton("last", t("transport.last"), () => stepper.go(last), atEnd),
  );
}

/**
 * @param {Shell} shell
 * @param {Playback} playback
 * @param {boolean} predicting
 * @param {boolean} [held] by a question
 */
export function transport(shell, playback, predicting, held) {
  const { scene, step, position, last } = playback.run;
  const iteration = t(`transport.iteration.${scene.algorithm}`, { number: step.iteration });
  const within = position > 0 && position < last;
  /** @param {string} kind */
  const jump = (kind) => {
    const next = playback.run.find(1, (other) => other.kind === kind);
    playback.go(next ?? scene.steps.findIndex((other) => other.kind === kind));
  };
  return h(
    "div.transport",
    {},
    stepButtons(playback, position, last, held),
    select(
      t("transport.grain"),
      STEP_SIZES.map((size) => [size, t(`grain.${size}`)]),
      playback.stepSize,
      (size) => {
        shell.update(() => (playback.stepSize = /** @type {StepSize} */ (size)));
      },
    ),
    timeline(playback, predicting),
    h(
      "div.where",
      {},
      scene.coming && !within && position > 0
        ? h("span", {}, t("transport.coming"))
        : [
            h("span", {}, t("transport.position", { position, last: scene.coming ? "…" : last })),
            h("span", {}, within && `${iteration} · `, eventName(scene, `phase.${step.phase}`)),
          ],
    ),
    !predicting &&
      select(
        t("transport.jump"),
        [["", t(shell.isSmall ? "transport.jump.short" : "transport.jump")], ...kindOptions(scene)],
        "",
        jump,
      ),
    select(
      t("transport.speed"),
      SPEEDS.map((speed) => [`${speed}`, `${speed}×`]),
      `${playback.speed}`,
      (speed) => {
        shell.update(() => (playback.speed = Number(speed)));
      },
    ),
  );
}

/**
 * @param {Stepper} stepper
 * @param {number} last
 * @returns {Action[]}
 */
export function stepActions(stepper, last) {
  return [
    { name: "transport.forward", keys: ["→", "PageDown"], run: () => stepper.step(1) },
    { name: "transport.back", keys: ["←", "PageUp"], run: () => stepper.step(-1) },
    { name: "keys.play", keys: ["Space"], run: () => stepper.toggle() },
    { name: "transport.first", keys: ["Home"], run: () => stepper.go(0) },
    { name: "transport.last", keys: ["End"], run: () => stepper.go(last) },
  ];
}

/**
 * @param {Playback} playback
 * @returns {Action[]}
 */
export function playbackActions(playback) {
  /** @type {(by: number) => () => void} */
  const speedUp = (by) => () => {
    playback.speed = SPEEDS[SPEEDS.indexOf(playback.speed) + by] ?? playback.speed;
    playback.changed(false);
  };
  const toBreakpoint = () => playback.go(playback.nextBreak() ?? playback.run.position);
  return [
    ...stepActions(playback, playback.run.last),
    { name: "keys.faster", keys: ["+"], run: speedUp(1) },
    { name: "keys.slower", keys: ["−"], run: speedUp(-1) },
    { name: "breakpoints.run", keys: ["B"], run: toBreakpoint },
  ];
}
