/** A scene's steps, and the state at one of them. It applies and reverts patches, no more. */

/** @import { Scene, State, Step } from "./types.js" */

export class Run {
  /** @type {number | null} after an edit, the first step that differs from the run before */
  parting = null;

  /** @param {Scene} scene */
  constructor(scene) {
    const { nodes, edges } = scene.picture;
    this.scene = scene;
    this.last = scene.steps.length - 1;
    this.position = -1;
    /** @type {State} */
    this.state = {
      flow: edges.map(() => ["0", 0]),
      excess: nodes.map(() => "0"),
      active: nodes.map(() => null),
      critical: nodes.map(() => null),
      new: nodes.map(() => null),
      old: nodes.map(() => null),
      offer: nodes.map(() => null),
      closed: edges.map(() => false),
      gamma: edges.map(() => 0),
      path: edges.map(() => false),
      tree: edges.map(() => false),
    };
    this.seek(0);
  }

  get step() {
    return this.scene.steps[this.position];
  }

  get atEnd() {
    return this.position === this.last;
  }

  /** @param {number} target */
  seek(target) {
    const goal = Math.max(0, Math.min(target, this.last));
    while (this.position < goal) this.#write(this.scene.steps[++this.position], 2);
    while (this.position > goal) this.#write(this.scene.steps[this.position--], 1);
  }

  /**
   * The nearest step in a direction that passes `test`, or null.
   * @param {1 | -1} direction
   * @param {(step: Step, position: number) => boolean} test
   */
  find(direction, test) {
    for (let i = this.position + direction; i >= 0 && i <= this.last; i += direction) {
      if (test(this.scene.steps[i], i)) return i;
    }
    return null;
  }

  /**
   * The vertices of a list, first come first.
   * @param {"new" | "old"} list
   */
  queue(list) {
    const tickets = this.state[list];
    const members = [];
    for (let v = 0; v < tickets.length; v++) if (tickets[v] !== null) members.push(v);
    return members.sort((u, v) => Number(tickets[u]) - Number(tickets[v]));
  }

  /**
   * @param {Step} step
   * @param {1 | 2} side the old values, or the new
   */
  #write(step, side) {
    for (const name in step.patch) {
      const part = /** @type {keyof State} */ (name);
      const values = this.state[part];
      const changes = step.patch[part] ?? [];
      for (let i = 0; i < changes.length; i++) values[changes[i][0]] = changes[i][side];
    }
  }
}
