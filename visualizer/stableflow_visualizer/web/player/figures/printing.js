/** Pages for the browser to print in place of the app. */

import { h, patch } from "../../ui/dom.js";

/** With no margin, a browser has nowhere to print its own header and footer. */
const PAPERS = { slides: "size: 1280px 720px; margin: 0", handout: "size: portrait; margin: 0" };
/** Some browsers begin to print only after `print` has returned. */
const PATIENCE_MS = 500;

/** @type {HTMLElement | null} */
let prepared = null;

/**
 * The pages stay until `discardPages`: some browsers return from `print` before they have read them.
 * @param {Element} root whose stylesheet has the rules of figures/printing.css
 * @param {keyof typeof PAPERS} kind
 * @param {Element[]} figures
 * @param {number} count to a page
 * @returns {Promise<Blob | null>} the pages as a file, if the frame that we are in bars printing
 */
export async function printPages(root, kind, figures, count) {
  discardPages();
  const pages = Array.from({ length: Math.ceil(figures.length / count) }, (_, i) =>
    h("div", {}, figures.slice(i * count, (i + 1) * count)),
  );
  const sheet = Object.assign(document.createElement("div"), {
    className: `stableflow-pages ${kind}`,
  });
  sheet.style.setProperty("--per-page", String(count));
  patch(sheet, h("style", {}, `@page { ${PAPERS[kind]} }`, printingRules(root)), pages);
  prepared = sheet;
  document.body.append(sheet);
  document.documentElement.classList.add("printing-figures");
  return (await tryToPrint()) ? null : asFile(sheet);
}

/** A frame without `allow-modals` ignores `print`, and the only sign is that no event follows. */
function tryToPrint() {
  return new Promise((resolve) => {
    addEventListener("beforeprint", () => resolve(true), { once: true });
    window.print();
    setTimeout(() => resolve(window === window.top), PATIENCE_MS);
  });
}

/** @param {HTMLElement} sheet */
function asFile(sheet) {
  const shown = /** @type {HTMLElement} */ (sheet.cloneNode(true));
  shown.style.display = "block";
  const start = '<!doctype html><html class="printing-figures"><meta charset="utf-8">';
  return new Blob([start, shown.outerHTML], { type: "text/html" });
}

export function discardPages() {
  document.documentElement.classList.remove("printing-figures");
  prepared?.remove();
  prepared = null;
}

/**
 * The app may live in a shadow root, whose styles do not reach the pages in the document's body.
 * @param {Element} root
 */
function printingRules(root) {
  const { styleSheets } = /** @type {Document | ShadowRoot} */ (root.getRootNode());
  const rules = [...styleSheets].flatMap((sheet) => (sheet.href ? [] : [...sheet.cssRules]));
  return rules.map(({ cssText }) => cssText).filter((text) => text.includes(".stableflow-pages"));
}
