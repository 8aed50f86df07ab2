/** Links to copy or follow. A course platform's frame may forbid either, and then we say so. */

import { button } from "./controls.js";
import { h } from "./dom.js";
import { t } from "./words.js";

/** @import { Content } from "./dom.js" */
/** @import { Shell } from "./shell.js" */

export function isFramed() {
  return window.top !== window;
}

/** @param {string} fragment */
export function addressOf(fragment) {
  return `${location.origin}${location.pathname}#${fragment}`;
}

/** Whether our address means "this machine", and so is of no use to anybody else. */
export function isLocalAddress() {
  return ["127.0.0.1", "localhost", "[::1]"].includes(location.hostname);
}

/**
 * A link in a dialog, with the button that copies it.
 * @param {Shell} shell
 * @param {string} address
 * @returns {() => Content}
 */
export function linkToCopy(shell, address) {
  let copied = false;
  /** @param {HTMLInputElement} input */
  const selectAll = (input) => {
    input.focus();
    input.select();
  };
  const copy = async () => {
    selectAll(/** @type {HTMLInputElement} */ (shell.root.querySelector("dialog input[readonly]")));
    // The older way comes first, since a frame or plain HTTP has no other.
    copied = document.execCommand("copy") || (await toClipboard(address));
    shell.notify(copied ? [] : [["link.not_copied", {}]], true);
  };
  const field = { type: "text", readonly: true, value: address, mounted: selectAll };
  return () => [
    h("input", { ...field, key: address, "aria-label": t("share.link") }),
    button(t(copied ? "share.copied" : "share.copy"), copy, { class: "primary" }),
  ];
}

/** @param {string} text */
async function toClipboard(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

/**
 * A real link, since the browser's own menu can open one where the page may not.
 * @param {Shell} shell
 * @param {string} address
 */
export function newTabLink(shell, address) {
  /** @param {Event} event */
  const onclick = (event) => {
    event.preventDefault();
    if (!window.open(address, "_blank")) shell.notify([["link.no_tabs", {}]], true);
  };
  return h("a", { href: address, target: "_blank", onclick }, t("link.new_tab"));
}
