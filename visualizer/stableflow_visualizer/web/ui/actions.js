/** One table of actions stands behind the menus, the bar's buttons, the keys and the help. */

import { button, table } from "./controls.js";
import { h } from "./dom.js";
import { t } from "./words.js";

/**
 * @typedef {object} Action
 * @property {string} name the catalogue key of its label
 * @property {(key?: string) => unknown} run is told the key, if a key called it
 * @property {string[]} [keys] as `keyName` writes them; the first action to list a key takes it
 * @property {string} [menu] the catalogue key of the menu that offers it
 * @property {number} [group] a menu lists its groups in order, with a rule between them
 * @property {boolean} [pressed] for an action that is on or off
 * @property {boolean} [disabled]
 */

/** @type {Record<string, string>} */
const KEY_NAMES = { ArrowRight: "→", ArrowLeft: "←", " ": "Space", "=": "+", "-": "−" };

/**
 * Letters go by their place on the keyboard, so that they work in any language.
 * @param {KeyboardEvent} event
 */
export function keyName({ key, code, ctrlKey, metaKey, altKey, shiftKey }) {
  const letter = /^Key([A-Z])$/.exec(code)?.[1];
  const name = letter ?? KEY_NAMES[key] ?? (/^\d$/.test(key) ? "0…9" : key);
  if (ctrlKey || metaKey) return `Ctrl+${shiftKey ? "Shift+" : ""}${name}`;
  if (shiftKey && key.startsWith("Arrow")) return `Shift+${name}`;
  return altKey ? `Alt+${name}` : name;
}

/**
 * @param {Action | undefined} action
 * @param {Record<string, any>} [props]
 */
export function actionButton(action, props = {}) {
  if (!action) return null;
  const { name, run, pressed, disabled } = action;
  return button(t(name), run, { "aria-pressed": pressed, disabled, ...props });
}

/**
 * The keys that work now, and what each does.
 * @param {Action[]} actions
 */
export function keyTable(actions) {
  const taken = new Set();
  const rows = actions.flatMap(({ name, keys = [], disabled }) => {
    const own = disabled ? [] : keys.filter((key) => !taken.has(key));
    for (const key of own) taken.add(key);
    return own.length ? [[h("kbd", {}, own.join("  ")), t(name)]] : [];
  });
  return table([t("keys.key"), t("keys.does")], rows);
}
