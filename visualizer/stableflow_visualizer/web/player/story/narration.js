/**
 * A step of any size in a sentence or two: who moved how much and by which way, and then what
 * changed in Γ. An event, an operation and an iteration are the same case.
 */

import { worded } from "../names.js";
import { happenings } from "./happenings.js";
import { MarketVoice } from "./market_voice.js";
import { NetworkVoice } from "./network_voice.js";
import { listOf, sentence } from "./phrasing.js";

/** @import { Phrase } from "../../ui/words.js" */
/** @import { Run } from "../run.js" */

/** The opening names so many of those whom the sources fill. */
const MOST_HOLDERS = 12;

/**
 * @param {Run} run at the step's last event
 * @param {number} from the event before its first
 * @param {boolean} [pointers] false in predict mode, where the next active edge is to be guessed
 * @returns {Phrase[]}
 */
export function tell(run, from, pointers = true) {
  const { scene, step, position } = run;
  if (!scene.picture.edges.length) return [["say.blank", {}]];
  if (position === 0) return opening(run);
  if (step.kind === "done" || step.kind === "limit") return ending(run);
  const told = happenings(run, from);
  if (!pointers) told.fates.delete("active");
  const voice = scene.isMarket ? new MarketVoice(run) : new NetworkVoice(run);
  const acts = voice.acts(told);
  // The basic algorithm's first iteration may hold several turns, and no move.
  if (!acts.length && told.stuck.length) {
    const names = listOf(told.stuck.map((v) => scene.picture.nodes[v].label));
    acts.push(["say.all_stuck", { names }]);
  }
  return [...sentence(acts), ...sentence(voice.changes(told))];
}

/**
 * @param {Run} run
 * @returns {Phrase[]}
 */
function opening(run) {
  const { picture, isMarket, resumed } = run.scene;
  if (resumed) return [[worded("say.resume", isMarket), {}]];
  if (isMarket) return [["say.market.start", {}]];
  const holders = run.queue("new").map((v) => `${picture.nodes[v].label} (${run.state.excess[v]})`);
  /** @type {Phrase[]} */
  const told = [
    holders.length
      ? ["say.start", { holders: listOf(holders, MOST_HOLDERS) }]
      : ["say.start.idle", {}],
  ];
  const sources = picture.nodes.filter(({ role }) => role === "source");
  const offers = sources.flatMap(({ customers }) => customers);
  if (!sources.length) told.push(["say.no_source", {}]);
  else if (!picture.nodes.some(({ role }) => role === "sink")) told.push(["say.no_sink", {}]);
  else if (offers.some((e) => picture.edges[e].capacity === "∞")) told.push(["say.unbounded", {}]);
  return told;
}

/**
 * @param {Run} run
 * @returns {Phrase[]}
 */
function ending({ scene: { outcome, isMarket, coming }, step, position }) {
  if (coming) return [["say.coming", {}]];
  const { stable, value, maximum = "" } = outcome;
  return [
    [worded(`say.${step.kind}`, isMarket), { events: position }],
    [worded(`say.verdict.${stable ? "stable" : "unstable"}`, isMarket), { value, maximum }],
  ];
}
