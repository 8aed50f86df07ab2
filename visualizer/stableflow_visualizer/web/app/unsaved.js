/** Where the browser blocks storage, a strip says that the work will not last, and what to do. */

import { button } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { isStorageBlocked } from "../ui/storage.js";
import { t } from "../ui/words.js";
import { openShare } from "./dialogs/share.js";

/** @import { Parts } from "./actions.js" */
/** @import { Homework } from "./homework/doing.js" */

/**
 * It is there only while there is work to lose.
 * @param {Parts} parts
 * @param {Homework} homework
 */
export function unsavedStrip({ shell, workspace, navigation }, homework) {
  if (!isStorageBlocked()) return null;
  const withAnswers = homework.newTabLink();
  if (!withAnswers && !workspace.version.slot) return null;
  const share = () => openShare(shell, workspace, navigation.place());
  return h(
    "div.host-status.away",
    { role: "status" },
    t(withAnswers ? "unsaved.answers" : "unsaved.networks"),
    withAnswers ?? button(t("unsaved.share"), share),
  );
}
