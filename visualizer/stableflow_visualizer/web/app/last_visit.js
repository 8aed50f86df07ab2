/** Where the user left off. Each tab has its own, and a new tab begins at the browser's latest. */

import { recall, remember } from "../ui/storage.js";

/** @import { Place } from "../ui/screen.js" */
/** @import { View } from "./workspace.js" */
/** @typedef {{slot: string | null, source: Record<string, any> | null, view: Partial<View>, place: Place}} Visit */

const KEY = "last";
let written = "";

/** @returns {Visit | null} */
export function lastVisit() {
  const latest = recall(KEY);
  if (!latest || latest.place) return recall(KEY, "tab") ?? latest;
  // Release 1 wrote no place, and has been here since we last were.
  const { slot, sample, ...view } = latest;
  return { slot, source: sample ? { sample } : null, view, place: {} };
}

/** @param {Visit} visit */
export function rememberVisit(visit) {
  const text = JSON.stringify(visit);
  if (text === written || !(visit.slot || visit.source)) return;
  written = text;
  remember(KEY, visit, "tab");
  // Someone else's link does not take the place of the visitor's own work.
  if (visit.slot || !(visit.source?.link || visit.source?.homework)) remember(KEY, visit);
}
