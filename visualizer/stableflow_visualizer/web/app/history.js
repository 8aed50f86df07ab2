/** What Undo and Redo go through: versions of networks, and deletions of saved ones. */

/** @import { Phrase } from "../ui/words.js" */
/** @typedef {Map<string, string>} Origins for the names that renames have touched, who bears each now */
/**
 * @typedef {object} Version
 * @property {string} document
 * @property {string | null} slot where it is saved, if it is
 * @property {Record<string, any> | null} source what opens it again, if it is unedited and unsaved
 * @property {{notes?: Phrase[]}} network the same for the versions that edits made from one another;
 *   it has what was said of the network when it was opened
 * @property {Origins} origins
 */
/** @typedef {Version | {deleted: string}} Change */

/** The oldest versions are forgotten beyond this many characters. */
const MAX_CHARACTERS = 50_000_000;

let strangers = 0;

/** @param {Change | undefined} change */
const size = (change) => (change && "document" in change ? change.document.length : 0);

/**
 * The vertex keeps its identity, and whoever takes its old name will be another.
 * @param {Origins} origins
 * @param {string} name
 * @param {string} to
 * @returns {Origins}
 */
export function afterRename(origins, name, to) {
  const stranger = `\t${++strangers}`;
  return new Map([...origins, [name, stranger], [to, origins.get(name) ?? name]]);
}

export class History {
  /** @type {Change[]} */
  past = [];
  /** @type {Change[]} */
  future = [];

  /** @param {Change} change */
  add(change) {
    this.past.push(change);
    this.future = [];
    let total = this.past.reduce((sum, own) => sum + size(own), 0);
    while (total > MAX_CHARACTERS && this.past.length > 1) total -= size(this.past.shift());
  }

  /** @param {string} slot whose deletion has been taken back by other means */
  forgetDeletion(slot) {
    this.past = this.past.filter((change) => !("deleted" in change && change.deleted === slot));
  }

  /**
   * A network has become a copy, and its other versions must not go back to the original's slot.
   * @param {object} network
   * @param {string} slot
   */
  moveTo(network, slot) {
    for (const change of [...this.past, ...this.future])
      if ("slot" in change && change.slot && change.network === network) change.slot = slot;
  }
}
