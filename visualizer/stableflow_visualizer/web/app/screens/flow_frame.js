/** The frame of a screen that shows one flow: its own controls, the picture and the board. */

import { boardOf } from "../../player/board/content.js";
import { listed, worded } from "../../player/names.js";
import { frame } from "../../player/panels/frame.js";
import { marksOfFlow, marksOfPicture } from "../../player/panels/legend.js";
import { t } from "../../ui/words.js";

/** @import { BoardLook } from "../../player/board/content.js" */
/** @import { Content } from "../../ui/dom.js" */
/** @import { Context } from "./context.js" */

const MOST_NAMES = 6;

/**
 * The network in the form that is shown: a market's two sides, unless the viewer chose otherwise.
 * @param {Context} context
 */
export function shownPicture({ display, picture }) {
  return display.form(picture);
}

/**
 * A sentence in the words of the form that is shown.
 * @param {Context} context
 * @param {string} key
 * @param {Parameters<typeof t>[1]} [values]
 */
export function sentence(context, key, values) {
  return t(worded(key, shownPicture(context).twoSided), values);
}

/**
 * @param {Context} context
 * @param {BoardLook} look
 * @param {{top: Content, controls: Content, footer: Content}} parts
 */
export function flowFrame(context, look, parts) {
  const { shell, display, picture } = context;
  const lists = look.before ? rowsOf(context, look).flatMap((row) => row.lists) : [];
  const changes = lists.flatMap(({ trend, entries }) => [
    trend,
    ...entries.flatMap(({ mark, standing }) => [mark, standing]),
  ]);
  return frame(shell, {
    ...parts,
    stage: display.stage,
    side: display.board.element,
    twoSided: shownPicture(context).twoSided,
    marks: [
      ...marksOfPicture(picture),
      ...marksOfFlow(look),
      ...changes.flatMap((mark) => mark ?? []),
    ],
    tools: display.marketSwitch(picture),
  });
}

/**
 * @param {Context} context
 * @param {BoardLook} look
 * @param {number | null} vertex that was clicked
 */
export function paintFlow(context, look, vertex) {
  const picked = vertex === null ? {} : { ranksOf: vertex, acting: [vertex] };
  const picture = shownPicture(context);
  // On two sides, a pair that is all or nothing needs no numbers.
  const labels = [...(look.labels ?? [])].filter(
    ([e]) => !(picture.twoSided && picture.edges[e].quiet),
  );
  context.display.show(picture, { ...look, ...picked, labels: new Map(labels) });
}

/**
 * Who is better off and who is worse off than under `look.before`, as the board marks them.
 * @param {Context} context
 * @param {BoardLook} look
 * @param {string} flow the name of that other flow
 */
export function whoGains(context, look, flow) {
  const picture = shownPicture(context);
  const rows = rowsOf(context, look);
  const sentences = ["gains", "loses"].flatMap((verdict) => {
    const names = rows.flatMap(({ name, lists }) =>
      lists
        .filter(({ trend }) => trend === verdict)
        .map(({ side }) => (picture.twoSided ? name : t(`change.${side}`, { name }))),
    );
    return names.length ? t(`change.${verdict}`, { names: listed(names, MOST_NAMES) }) : [];
  });
  return sentences.length ? ` ${t("change.from", { flow, changes: sentences.join("; ") })}` : "";
}

/**
 * @param {Context} context
 * @param {BoardLook} look
 */
function rowsOf(context, look) {
  return boardOf(shownPicture(context), look).flatMap((table) => table.rows);
}
