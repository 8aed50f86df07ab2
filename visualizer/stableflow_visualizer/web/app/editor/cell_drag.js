/** Dragging a cell within its list, by mouse or finger. The other cells make way as it goes. */

/** @import { Point } from "../../player/drawing/types.js" */
/** @import { Edit } from "../workspace.js" */
/** @import { BoardCells } from "./board_cells.js" */
/** @import { Choice } from "./naming.js" */
/**
 * @typedef {object} Drag
 * @property {Choice} choice
 * @property {string[]} others the rest of its list
 * @property {number} from its place when it was taken
 * @property {number} place
 * @property {Point} press in the window
 * @property {Point} pointer
 * @property {Point} grip from the cell's centre
 * @property {boolean} lifted whether it has gone farther than a click may
 */

/** In pixels, how far a click may move. */
const SLIP = 5;

export class CellDrag {
  /** @type {Drag | null} */
  #drag = null;
  /** @type {HTMLElement | null} */
  #inHand = null;

  /**
   * @param {BoardCells} cells
   * @param {{changed: () => void, dropped: (choice: Choice, before: string | null) => void}} listener
   */
  constructor(cells, listener) {
    this.cells = cells;
    this.listener = listener;
  }

  /** @returns {Edit | null} what letting go would do */
  get edit() {
    const drag = this.#drag;
    if (!drag?.lifted) return null;
    return { op: "rank", ...drag.choice, before: drag.others[drag.place] ?? null };
  }

  /** @param {AbortSignal} signal */
  listen(signal) {
    const { board } = this.cells;
    board.addEventListener("pointerdown", (event) => this.#press(event), { signal });
    board.addEventListener("pointermove", (event) => this.#move(event), { signal });
    board.addEventListener("pointerup", (event) => event.isPrimary && this.#drop(), { signal });
    board.addEventListener("pointercancel", () => this.cancel(), { signal });
    signal.addEventListener("abort", () => {
      this.#drag = null;
      this.paint();
    });
  }

  cancel() {
    const drag = this.#drag;
    this.#drag = null;
    if (drag?.lifted) this.cells.slide(drag.choice, this.listener.changed);
  }

  /** Keep the cell under the pointer, whichever element stands for it now. */
  paint() {
    const drag = this.#drag;
    this.#inHand?.removeAttribute("data-in-hand");
    this.#inHand?.style.removeProperty("translate");
    const cell = drag?.lifted ? this.cells.find(drag.choice) : null;
    this.#inHand = cell;
    if (!drag || !cell) return;
    const slots = this.#slots(drag);
    /** @type {(axis: "x" | "y") => number} It stays within its list. */
    const shift = (axis) => {
      const along = slots.map((slot) => slot[axis]);
      const wanted = drag.pointer[axis] - drag.grip[axis];
      return (
        Math.max(Math.min(...along), Math.min(wanted, Math.max(...along))) - centreOf(cell)[axis]
      );
    };
    cell.style.translate = `${shift("x")}px ${shift("y")}px`;
    cell.setAttribute("data-in-hand", "");
  }

  /** @param {PointerEvent} event */
  #press({ target, button, isPrimary, clientX: x, clientY: y }) {
    const choice = this.cells.at(target);
    if (!isPrimary || button) return;
    this.#drag = null;
    if (!choice || !("other" in choice)) return;
    const { cells, names } = this.cells.listOf(choice);
    const from = names.indexOf(choice.other);
    const centre = centreOf(cells[from]);
    const [press, grip] = [
      { x, y },
      { x: x - centre.x, y: y - centre.y },
    ];
    const others = names.toSpliced(from, 1);
    this.#drag = { choice, others, from, place: from, press, pointer: press, grip, lifted: false };
  }

  /** @param {PointerEvent} event */
  #move({ pointerId, isPrimary, buttons, clientX: x, clientY: y }) {
    const drag = this.#drag;
    if (!drag || !isPrimary) return;
    // The button was let go outside the board, before the cell was lifted.
    if (!buttons) return this.cancel();
    drag.pointer = { x, y };
    if (!drag.lifted && Math.hypot(x - drag.press.x, y - drag.press.y) <= SLIP) return;
    if (!drag.lifted) this.cells.board.setPointerCapture(pointerId);
    drag.lifted = true;
    const distances = this.#slots(drag).map((slot) =>
      Math.hypot(slot.x + drag.grip.x - x, slot.y + drag.grip.y - y),
    );
    const place = distances.indexOf(Math.min(...distances));
    if (place < 0 || place === drag.place) return this.paint();
    drag.place = place;
    this.cells.slide(drag.choice, this.listener.changed, drag.choice.other);
  }

  #drop() {
    const drag = this.#drag;
    this.#drag = null;
    if (!drag?.lifted) return;
    if (drag.place === drag.from) this.listener.changed();
    else this.listener.dropped(drag.choice, drag.others[drag.place] ?? null);
  }

  /** @param {Drag} drag */
  #slots({ choice }) {
    return this.cells.listOf(choice).cells.map(centreOf);
  }
}

/**
 * Where a cell is laid out in the window, whatever moves it for the moment.
 * @param {HTMLElement} cell
 * @returns {Point}
 */
function centreOf({ parentElement, offsetLeft, offsetTop, offsetWidth, offsetHeight }) {
  const list = /** @type {HTMLElement} */ (parentElement);
  const { left, top } = list.getBoundingClientRect();
  return {
    x: left + offsetLeft - list.offsetLeft + offsetWidth / 2,
    y: top + offsetTop - list.offsetTop + offsetHeight / 2,
  };
}
