/** vis-network as the user's hand on the camera: it turns drags, the wheel and pinches into shots. */

/** @import { Point, Shot, Size } from "./types.js" */
/**
 * @typedef {object} Listener
 * @property {() => {shot: Shot, size: Size}} view from which a gesture starts
 * @property {(pixels: Point, byTouch: boolean) => void} clicked from the top left
 * @property {(shot: Shot) => void} moved the user has panned or zoomed
 */

const OPTIONS = {
  autoResize: false,
  physics: false,
  layout: { improvedLayout: false },
  interaction: { dragNodes: false, selectConnectedEdges: false, zoomSpeed: 0.6 },
};
const STILLNESS = matchMedia("(prefers-reduced-motion: reduce)");

export function prefersStillness() {
  return STILLNESS.matches;
}

/**
 * An invisible sheet to lay over a picture.
 * @param {Listener} listener
 */
export function cameraPad({ view, clicked, moved }) {
  const element = Object.assign(document.createElement("div"), { className: "pad" });
  const { vis } = /** @type {any} */ (globalThis);
  const network = new vis.Network(element, {}, OPTIONS);
  element.firstElementChild?.removeAttribute("tabindex");
  network.on("click", (/** @type {any} */ { pointer, event }) =>
    clicked(pointer.DOM, event.pointerType === "touch"),
  );
  // It reports a drag before it moves its view.
  const report = () =>
    queueMicrotask(() => moved({ ...network.getViewPosition(), scale: network.getScale() }));
  for (const name of ["zoom", "dragging"]) network.on(name, report);
  // Telling it of a shot makes the browser lay the page out, so it is told only when it must know.
  const catchUp = () => {
    const { shot, size } = view();
    network.setSize(`${size.width}px`, `${size.height}px`);
    network.moveTo({ position: { x: shot.x, y: shot.y }, scale: shot.scale });
  };
  for (const name of ["pointerdown", "wheel"])
    element.addEventListener(name, catchUp, { capture: true, passive: true });
  return element;
}
