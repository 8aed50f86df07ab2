/**
 * The network at hand, its history and its autosave.
 *
 * Every waiting edit was made on the network on screen, and is saved with it. So before another
 * network takes the screen, the edits that came while it was loading are applied to this one.
 */

import { afterRename, History } from "./history.js";
import { Queue } from "./queue.js";
import { RestOfRun } from "./rest_of_run.js";

/** @import { Outcome, Scene } from "../player/types.js" */
/** @import { Place } from "../ui/screen.js" */
/** @import { Phrase } from "../ui/words.js" */
/** @import { Change, Version } from "./history.js" */
/** @import { Call } from "./host.js" */
/** @import { SavedNetworks } from "./saved_networks.js" */
/** @typedef {{op: string} & Record<string, any>} Edit */
/** @typedef {{algorithm: string, optimal: string, start: string[] | null}} View */
/** @typedef {{vertices: number, edges: number, used: number, limits: Record<string, number>, outcome: Outcome, rows: string[][]}} Summary */
/** @typedef {{document: string, digest?: string, title: Phrase, isMarket: boolean, view: View, scene?: Scene, summary?: Summary}} Shown */
/** @typedef {"opened" | "returned" | "edited" | "viewed"} Cause Undo returns to another network */
/**
 * @typedef {object} Listener
 * @property {() => void} leaving the last chance to edit the network on screen
 * @property {(edit: Edit, accepted: boolean) => void} settled called before `shown`
 * @property {(cause: Cause, notes: Phrase[], errors: Phrase[]) => void} shown
 * @property {(scene: Scene) => void} completed the scene on screen now has all its steps
 * @property {(notes: Phrase[], errors: Phrase[]) => void} changed but for what is shown
 */

/** @type {Phrase} */
const NO_ROOM = ["saved.full", {}];

export class Workspace {
  /** @type {Shown} */
  shown = {
    document: "",
    title: "",
    isMarket: false,
    view: { algorithm: "basic", optimal: "sellers", start: null },
  };
  /** @type {Version} */
  version = { document: "", slot: null, source: null, network: {}, origins: new Map() };
  history = new History();
  #queue = new Queue((edits) => this.#apply(edits));
  #rest = new RestOfRun(this.#queue, {
    ask: (args) => this.call("steps", args),
    arrived: (rest) => {
      const scene = { .../** @type {Scene} */ (this.shown.scene), ...rest };
      this.shown = { ...this.shown, scene };
      this.listener.completed(scene);
    },
    failed: (error) => this.listener.changed([], [error]),
  });
  /** @type {{notes: Phrase[], errors: Phrase[]}} what the user has not yet been told */
  #news = { notes: [], errors: [] };

  /**
   * @param {Call} call
   * @param {SavedNetworks} saved
   * @param {Listener} listener
   */
  constructor(call, saved, listener) {
    this.call = call;
    this.saved = saved;
    this.listener = listener;
  }

  get pending() {
    return this.#queue.edits;
  }

  /**
   * Rejects with the service's refusal, and then nothing has changed.
   * @param {Record<string, any>} source
   * @param {{view?: Partial<View>, save?: "new" | "over"}} [options] `save` is for what cannot be
   *   had again; anything else is saved only once it is edited. What is saved over the network on
   *   screen counts as an edit of it
   * @returns {Promise<Place | null>} the place that a link leads to
   */
  open(source, { view, save } = {}) {
    return this.#queue.inTurn(async () => {
      const reply = await this.call("open", { source, view: this.#plainView(view) });
      await this.#finishEditing();
      if (save === "over") this.#arrive(reply, { ...this.version, source: null }, true, "edited");
      else this.#arrive(reply, { slot: null, source: save ? null : source }, Boolean(save));
      return reply.place;
    });
  }

  /**
   * @param {string} slot
   * @param {Partial<View>} [view]
   */
  openSaved(slot, view) {
    return this.#queue.inTurn(async () => {
      let saved, reply;
      // The edits that come meanwhile may be to this very slot, and then it is read again.
      do {
        await this.#finishEditing();
        saved = this.saved.read(slot);
        if (!saved) throw { error: ["saved.gone", {}] };
        const source = { document: saved.document };
        reply = await this.call("open", { source, view: this.#plainView(view) });
      } while ((await this.#finishEditing()) && slot === this.version.slot);
      this.saved.claim(slot, saved.document);
      this.#queue.addFirst(saved.pending);
      this.#arrive(reply, { slot, source: null }, false);
    });
  }

  /**
   * @param {Edit} edit
   * @param {object} [network] the one that the user saw, if that may have left the screen since
   */
  edit(edit, network = this.version.network) {
    if (network !== this.version.network) return this.listener.changed([], [["edit.late", {}]]);
    this.#queue.add(edit);
    this.#save();
    this.listener.changed([], []);
  }

  /**
   * Run the same network another way.
   * @param {Partial<View>} change
   */
  setView(change) {
    return this.#queue.inTurn(async () => {
      this.shown = await this.#show(this.version, { ...this.shown.view, ...change });
      this.#tell("viewed");
    });
  }

  undo() {
    return this.#queue.inTurn(() => this.#travel("past", "future"));
  }

  redo() {
    return this.#queue.inTurn(() => this.#travel("future", "past"));
  }

  /** @param {string} slot */
  deleteSaved(slot) {
    this.saved.remove(slot);
    this.history.add({ deleted: slot });
    this.listener.changed([], []);
  }

  /** @param {string} slot */
  restoreSaved(slot) {
    const restored = this.saved.restore(slot);
    if (restored) this.history.forgetDeletion(slot);
    this.listener.changed([], restored ? [] : [NO_ROOM]);
  }

  /**
   * Ask about the network as it is once the waiting edits are in.
   * @param {string} op
   * @param {object} [args]
   */
  ask(op, args = {}) {
    return this.#queue.inTurn(() => this.call(op, { document: this.version.document, ...args }));
  }

  /** Wait until all that has been asked so far is done. */
  async idle() {
    await this.#queue.inTurn(async () => {});
  }

  /** Wait until the run on screen has all its steps, or they cannot be had. */
  whole() {
    return this.#rest.hurry();
  }

  /** An edit may be about to come, and should find the service free. */
  expectEdit() {
    this.#rest.pause();
  }

  /** @returns {Promise<boolean>} whether any edits were waiting */
  async #finishEditing() {
    let found = false;
    for (this.listener.leaving(); this.pending.length; this.listener.leaving()) {
      found = true;
      await this.#queue.flush();
    }
    return found;
  }

  /**
   * @param {Shown & {notes: Phrase[]}} reply
   * @param {Pick<Version, "slot" | "source">} origin
   * @param {boolean} save
   * @param {Cause} [cause]
   */
  #arrive(reply, origin, save, cause = "opened") {
    const { document, notes } = reply;
    this.#advance({ network: { notes }, origins: new Map(), ...origin, document });
    this.shown = reply;
    if (save) this.#save();
    this.#news.notes.push(...notes);
    this.#tell(cause);
  }

  /** @param {Edit[]} edits */
  async #apply(edits) {
    const reply = await this.#sendEdits(edits).catch(({ error }) => ({
      ...this.shown,
      notes: [],
      outcomes: edits.map(() => ({ refusal: error })),
    }));
    this.#queue.answered(edits);
    this.shown = reply;
    edits.forEach((edit, i) => {
      const { document = reply.document, refusal } = reply.outcomes[i];
      if (refusal) this.#news.errors.push(refusal);
      else this.#advance({ ...this.version, document, source: null });
      if (!refusal && edit.op === "rename") this.#renamed(edit.name, edit.to.trim());
      this.listener.settled(edit, !refusal);
    });
    const { source, slot } = this.version;
    if (source && !this.pending.length) {
      // Every edit was refused, so there is nothing of the user's to keep.
      if (slot) this.saved.forget(slot);
      this.version = { ...this.version, slot: null };
    } else this.#save();
    this.#news.notes.push(...reply.notes);
    this.#tell("edited");
  }

  /**
   * A large request would not leave the browser until the page had painted. So the network goes by
   * its digest, unless the service has forgotten it.
   * @param {Edit[]} edits
   */
  #sendEdits(edits) {
    const { document, digest } = this.shown;
    const send = (/** @type {object} */ network) =>
      this.#callForRun("edit", { ...network, edits, view: this.#plainView() });
    return digest ? send({ digest }).catch(() => send({ document })) : send({ document });
  }

  /**
   * @param {string} name
   * @param {string} to
   */
  #renamed(name, to) {
    this.#queue.renamed(name, to);
    this.version = { ...this.version, origins: afterRename(this.version.origins, name, to) };
  }

  /** @param {Version} version */
  #advance(version) {
    if (this.version.document && this.version.document !== version.document)
      this.history.add(this.version);
    this.version = version;
  }

  /**
   * @param {"past" | "future"} from
   * @param {"past" | "future"} to
   */
  async #travel(from, to) {
    const { history } = this;
    const target = history[from].at(-1);
    if (!target) return;
    if ("deleted" in target) {
      if (from === "future") this.saved.remove(target.deleted);
      else if (!this.saved.restore(target.deleted)) throw { error: NO_ROOM };
      history[to].push(/** @type {Change} */ (history[from].pop()));
      return this.listener.changed(
        [[from === "past" ? "saved.restored" : "saved.deleted", {}]],
        [],
      );
    }
    const shown = await this.#show(target, this.#plainView());
    const isAnother = target.network !== this.version.network;
    if (isAnother) await this.#finishEditing();
    history[from] = history[from].filter((change) => change !== target);
    history[to].push(this.version);
    [this.version, this.shown] = [target, shown];
    if (target.slot || this.pending.length) this.#save();
    this.#tell(isAnother ? "returned" : "edited");
  }

  /**
   * @param {Version} version
   * @param {View} view
   * @returns {Promise<Shown>}
   */
  #show({ document }, view) {
    return this.#callForRun("open", { source: { document }, view });
  }

  /**
   * The service is told which run the page has, and makes none where that one will do.
   * @param {string} op
   * @param {object} args
   */
  async #callForRun(op, args) {
    const { scene } = this.shown;
    const { setting, ...reply } = await this.call(op, { ...args, held: scene?.runKey });
    return setting ? { ...reply, scene: { ...scene, ...setting } } : reply;
  }

  /**
   * @param {Partial<View>} [change]
   * @returns {View}
   */
  #plainView(change = {}) {
    const { optimal = "sellers", start = null } = change;
    return { algorithm: change.algorithm ?? this.shown.view.algorithm, optimal, start };
  }

  #save() {
    const { document, slot, network } = this.version;
    const kept = this.saved.put(slot, { document, title: this.shown.title, pending: this.pending });
    if (!kept) {
      if (!this.#news.errors.includes(NO_ROOM)) this.#news.errors.push(NO_ROOM);
      return;
    }
    if (slot && kept !== slot) {
      this.history.moveTo(network, kept);
      this.#news.notes.push(["saved.copied", {}]);
    }
    this.version = { ...this.version, slot: kept };
  }

  /** @param {Cause} cause */
  #tell(cause) {
    const { notes, errors } = this.#news;
    this.#news = { notes: [], errors: [] };
    this.#rest.follow(this.shown, cause === "edited");
    this.listener.shown(cause, notes, errors);
  }
}
