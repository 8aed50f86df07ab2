/** A step as a film: the looks that it goes through, and how each is come to from the one before. */

import { brief } from "./names.js";

/** @import { Motion } from "./drawing/projector.js" */
/** @import { Move } from "./drawing/types.js" */
/** @import { RunLook } from "./looks.js" */
/** @import { Run } from "./run.js" */
/** @import { Range } from "./stepping.js" */
/** @import { Step } from "./types.js" */
/** @typedef {Motion & {look: RunLook}} Beat */

/** How long each kind of beat lasts, in ms. The opening lets the eye, and the camera, arrive. */
const LASTS = { opening: 200, move: 700, rotation: 1500, swing: 600 };
/** Going back is so many times as fast, since the narration already tells of the step before. */
const REWIND = 2;
/** A long step hurries, and its moves go several at a time. */
const MOST = { ms: 6000, journeys: 12, drops: 40 };

/**
 * Excess travels while Γ stands still, and Γ changes while nothing travels.
 * @param {Run} run which is left where it was
 * @param {Range} range
 * @param {() => RunLook} lookNow at the run's position
 * @returns {Beat[]} the first is the look before the step
 */
export function filmOf(run, { from, to }, lookNow) {
  const { position, scene } = run;
  const lookAt = (/** @type {number} */ at) => {
    run.seek(at);
    return lookNow();
  };
  /** @type {Beat[]} */
  const beats = [{ look: lookAt(from), moves: [], duration: LASTS.opening }];
  const waysSoFar = () => beats[beats.length - 1].look.gamma.ways;
  const settleAt = (/** @type {number} */ at) => {
    const [isLater, look] = [at > run.position, lookAt(at)];
    const swings = look.gamma.ways.some((e, v) => e !== waysSoFar()[v]);
    if (swings || isLater) beats.push({ look, moves: [], duration: swings ? LASTS.swing : 0 });
  };
  for (const journey of journeysOf(scene.steps, from, to)) {
    const events = journey.map((at) => scene.steps[at]);
    settleAt(journey[0] - 1);
    const look = lookAt(journey[journey.length - 1]);
    beats.push({
      look: { ...look, gamma: { ...look.gamma, ways: waysSoFar() } },
      moves: movesOf(events),
      duration: events.some(({ tight }) => tight) ? LASTS.rotation : LASTS.move,
    });
  }
  settleAt(to);
  run.seek(position);
  return paced(beats, Math.max(1, lengthOf(beats) / MOST.ms));
}

/**
 * @param {Beat[]} beats
 * @returns {Beat[]}
 */
export function backwards(beats) {
  return beats.toReversed().map(({ look }, i) => {
    const { moves, duration } = beats[(beats.length - i) % beats.length];
    return {
      look,
      duration: duration / REWIND,
      moves: moves.map((move) => ({ ...move, forward: !move.forward })),
    };
  });
}

/**
 * @param {Beat[]} beats
 * @param {number} speed
 */
export function paced(beats, speed) {
  return beats.map((beat) => ({ ...beat, duration: beat.duration / speed }));
}

/** @param {Beat[]} beats */
export function lengthOf(beats) {
  return beats.reduce((sum, { duration }) => sum + duration, 0);
}

/**
 * The positions of the events that move flow, in groups that travel together.
 * @param {Step[]} steps
 * @param {number} from
 * @param {number} to
 * @returns {number[][]}
 */
function journeysOf(steps, from, to) {
  const moving = [];
  for (let at = from + 1; at <= to; at++) if (steps[at].rises) moving.push(at);
  const size = Math.ceil(moving.length / MOST.journeys);
  const journeys = [];
  for (let first = 0; first < moving.length; first += size)
    journeys.push(moving.slice(first, first + size));
  return journeys;
}

/**
 * One drop for each edge. A rotation's is no excess, and has no sign.
 * @param {Step[]} events
 * @returns {Move[]}
 */
function movesOf(events) {
  const moves = events.flatMap(({ edges, rises = [], amount = "", tight }) =>
    edges.map((edge, i) => ({ edge, forward: rises[i], text: (tight ? "" : "+") + brief(amount) })),
  );
  return [...new Map(moves.map((move) => [move.edge, move])).values()].slice(0, MOST.drops);
}
