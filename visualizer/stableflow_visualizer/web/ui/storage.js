/** The browser's storage, which a sandboxed frame may forbid and a large network may fill. */

/** @typedef {"browser" | "tab"} Scope what a tab remembers outlives a refresh, but not the tab */

const PREFIX = "stableflow:";

/** @type {Record<Scope, Record<string, string>> | undefined} */
let standIns;

/**
 * @param {Scope} scope
 * @returns {Storage | null} null where it is blocked
 */
function ownStorage(scope) {
  try {
    return scope === "tab" ? sessionStorage : localStorage;
  } catch {
    return null;
  }
}

export function isStorageBlocked() {
  return !ownStorage("browser");
}

/**
 * Blocked storage has a stand-in, which is kept in the history's entry and so outlives a reload.
 * @param {Scope} scope
 * @returns {Record<string, any>} its items are its properties
 */
function storage(scope) {
  const own = ownStorage(scope);
  if (own) return own;
  standIns ??= globalThis.history?.state?.stableflow ?? { browser: {}, tab: {} };
  return /** @type {NonNullable<typeof standIns>} */ (standIns)[scope];
}

function keepStandIns() {
  try {
    history.replaceState({ ...history.state, stableflow: standIns }, "");
  } catch {
    // Too large, or too often: the page still has it, and the next change tries again.
  }
}

/**
 * @param {string} key
 * @param {Scope} [scope]
 * @returns {any} null if there is nothing to read
 */
export function recall(key, scope = "browser") {
  try {
    return JSON.parse(storage(scope)[PREFIX + key] ?? "null");
  } catch {
    return null;
  }
}

/**
 * @param {string} key
 * @param {unknown} value null forgets the key
 * @param {Scope} [scope]
 * @returns {boolean} whether the browser took it
 */
export function remember(key, value, scope = "browser") {
  const own = ownStorage(scope);
  try {
    if (value === null) delete storage(scope)[PREFIX + key];
    else if (own) own.setItem(PREFIX + key, JSON.stringify(value));
    else storage(scope)[PREFIX + key] = JSON.stringify(value);
    if (!own) keepStandIns();
    return true;
  } catch {
    return false;
  }
}

/** @param {string} start */
export function keysStarting(start) {
  const own = Object.keys(storage("browser")).filter((key) => key.startsWith(PREFIX + start));
  return own.map((key) => key.slice(PREFIX.length));
}

/** @type {(() => void)[]} */
const savers = [];

/** A history's entry takes nothing once the page has begun to go, so we save first. */
export function saveAndReload() {
  for (const save of savers) save();
  location.reload();
}

/**
 * Call `save` whenever the page may be about to go: on a refresh, and when it is hidden.
 * @param {() => void} save
 */
export function beforeLeaving(save) {
  savers.push(save);
  window.addEventListener("pagehide", save);
  document.addEventListener("visibilitychange", () => document.hidden && save());
}
