/** How a run's events are grouped into steps. A step is the events `from + 1` to `to`. */

/** @import { Choice } from "./board/view.js" */
/** @import { Picture } from "./drawing/types.js" */
/** @import { Scene, Step } from "./types.js" */
/** @typedef {"event" | "operation" | "iteration"} StepSize */
/** @typedef {{from: number, to: number}} Range */
/** @typedef {Pick<Scene, "steps" | "captions">} Script */

/**
 * Whether a step ends with this event. A caption ends one too, so that none is stepped over.
 * @param {Script} scene
 * @param {number} at
 * @param {StepSize} size
 */
export function endsStep({ steps, captions }, at, size) {
  const next = steps[at + 1];
  // The report of the end bears the last iteration's number, but is no part of it.
  if (size === "event" || !next || next.kind === "done" || next.kind === "limit") return true;
  // A cycle is seen whole before its rotation breaks it.
  if (size === "operation" && steps[at].kind === "cycle") return true;
  return steps[at][size] !== next[size] || captions.some(([captioned]) => captioned === at);
}

/**
 * Where the step on show at `to` set out from: the end of the one before it, or -1 for the start.
 * @param {Script} scene
 * @param {number} to
 * @param {StepSize} size
 */
export function stepFrom(scene, to, size) {
  let from = to - 1;
  while (from >= 0 && !endsStep(scene, from, size)) from--;
  return from;
}

/**
 * Where the next step ends, or the last event if there is none.
 * @param {Script} scene
 * @param {number} from
 * @param {StepSize} size
 */
export function stepTo(scene, from, size) {
  let to = Math.min(from + 1, scene.steps.length - 1);
  while (!endsStep(scene, to, size)) to++;
  return to;
}

/**
 * The steps that make up a range of events.
 * @param {Script} scene
 * @param {Range} range
 * @param {StepSize} size
 * @returns {Range[]}
 */
export function stepsBetween(scene, range, size) {
  const parts = [];
  for (let { from } = range; from < range.to; ) {
    const to = Math.min(stepTo(scene, from, size), range.to);
    parts.push({ from, to });
    from = to;
  }
  return parts;
}

/**
 * Whether an event happens on the chosen edge, or at the chosen vertex or on one of its edges.
 * @param {Picture} picture
 * @param {Step} event
 * @param {Choice} choice
 */
export function involves({ edges }, event, { vertex, edge }) {
  return (
    event.vertex === vertex ||
    event.edges.some((e) => e === edge || edges[e].from === vertex || edges[e].to === vertex)
  );
}
