/** Elements that do nothing, for modules that make some as they load. Import it before those. */

import "./page.mjs";

/** Stands for any part of a browser: it takes every call and every value, and does nothing. */
const inert = new Proxy(class {}, {
  get: (_, key) => (key === Symbol.toPrimitive ? () => 0 : inert),
  apply: () => inert,
  construct: () => inert,
});

function inertElement() {
  const element = Object.assign(new Element(), { textContent: "" });
  const get = (own, key) => own[key] ?? (key === "tag" ? undefined : inert);
  return new Proxy(element, { get });
}

Object.assign(globalThis, {
  document: { createElement: inertElement, addEventListener() {} },
  ResizeObserver: class {
    observe() {}
  },
  requestAnimationFrame() {},
  vis: inert,
  history: { replaceState: () => Object.assign(location, { hash: "" }) },
  matchMedia: (query) => ({ matches: query.includes("reduced-motion"), addEventListener() {} }),
});
