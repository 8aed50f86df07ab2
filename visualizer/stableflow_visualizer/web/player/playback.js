/** Moving through a run: by hand, by the clock, or to the next breakpoint. */

import { Run } from "./run.js";
import { involves, stepFrom, stepTo } from "./stepping.js";

/** @import { Choice } from "./board/view.js" */
/** @import { Scene, Step } from "./types.js" */
/** @import { Range, StepSize } from "./stepping.js" */
/** @typedef {{vertex: string, edge: string, kind: string, line: string}} Breakpoints "" is unset */

/** Play leaves so long for reading a step, and at least so long after its motion. */
const [STEP_MS, REST_MS] = [2000, 1000];

export class Playback {
  speed = 1;
  playing = false;
  /** @type {Breakpoints} */
  breakpoints = { vertex: "", edge: "", kind: "", line: "" };
  /**
   * May hold a move short of its target; predict mode does.
   * @type {((target: number) => number) | null}
   */
  gate = null;
  /** @type {Choice} whose events are marked on the timeline and in History */
  chosen = { vertex: null, edge: null };
  /** How many ms the motion of the step on show takes. */
  busyFor = () => 0;
  /** @type {{free: StepSize, gated: StepSize}} predict mode asks about single events */
  #stepSizes = { free: "operation", gated: "event" };
  #timer = 0;

  /**
   * @param {Scene} scene
   * @param {(advanced: boolean, crossed?: Range) => void} changed is told the events that were
   *   crossed, forward or back, unless the move was longer than a step
   */
  constructor(scene, changed) {
    this.run = new Run(scene);
    this.changed = changed;
  }

  get stepSize() {
    return this.#stepSizes[this.gate ? "gated" : "free"];
  }

  set stepSize(size) {
    this.#stepSizes[this.gate ? "gated" : "free"] = size;
  }

  /** The step on show is the events after this one, up to the run's position. */
  get from() {
    return stepFrom(this.run.scene, this.run.position, this.stepSize);
  }

  /** @param {Scene} scene */
  load(scene) {
    this.pause();
    this.run = new Run(scene);
    this.chosen = { vertex: null, edge: null };
  }

  /** @param {number} target */
  go(target) {
    this.pause();
    this.#move(target);
  }

  /** @param {1 | -1} direction */
  step(direction) {
    this.go(direction > 0 ? this.#next : Math.max(this.from, 0));
  }

  toggle() {
    if (this.playing) {
      this.pause();
      this.changed(false);
    } else {
      if (this.run.atEnd) this.run.seek(0);
      this.playing = true;
      this.#tick();
    }
  }

  pause() {
    this.playing = false;
    clearTimeout(this.#timer);
  }

  clearBreakpoints() {
    this.breakpoints = { vertex: "", edge: "", kind: "", line: "" };
  }

  get hasBreakpoint() {
    return Object.values(this.breakpoints).some(Boolean);
  }

  /** The next step that involves a breakpoint, or null. */
  nextBreak() {
    return this.hasBreakpoint ? this.run.find(1, (step) => this.#breaksAt(step)) : null;
  }

  /** @param {Step} step */
  #breaksAt(step) {
    const { vertex, edge, kind, line } = this.breakpoints;
    if (step.kind === kind || step.line === line) return true;
    const choice = { vertex: vertex ? Number(vertex) : null, edge: edge ? Number(edge) : null };
    return involves(this.run.scene.picture, step, choice);
  }

  /** Where the next step ends. */
  get #next() {
    return stepTo(this.run.scene, this.run.position, this.stepSize);
  }

  /** @param {number} target */
  #move(target) {
    const { run } = this;
    const before = run.position;
    const allowed = this.gate ? this.gate(target) : target;
    if (allowed !== target) this.pause();
    run.seek(allowed);
    const [from, to] = [Math.min(before, run.position), Math.max(before, run.position)];
    const isStep = from < to && from >= stepFrom(run.scene, to, this.stepSize);
    this.changed(run.position > before, isStep ? { from, to } : undefined);
  }

  #tick() {
    const { run } = this;
    const { steps, captions } = run.scene;
    const next = this.#next;
    const target = run.find(1, (step, at) => at === next || this.#breaksAt(step)) ?? next;
    const isCaptioned = captions.some(([at]) => at === target);
    if (target === run.last || isCaptioned || this.#breaksAt(steps[target])) this.pause();
    this.#move(target);
    if (!this.playing) return;
    const length = Math.max(STEP_MS / this.speed, this.busyFor() + REST_MS / this.speed);
    this.#timer = window.setTimeout(() => this.#tick(), length);
  }
}
