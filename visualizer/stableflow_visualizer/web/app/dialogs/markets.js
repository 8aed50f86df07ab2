/** A market typed or uploaded as two sides of ranked lists. */

import { button, labelled } from "../../ui/controls.js";
import { h, typedIn } from "../../ui/dom.js";
import { Draft } from "../../ui/drafts.js";
import { recall, remember } from "../../ui/storage.js";
import { t } from "../../ui/words.js";
import { fileButton } from "./choosing.js";

/** @import { Shell } from "../../ui/shell.js" */
/** @import { Workspace } from "../workspace.js" */

const DRAFT = "lists";
const EXAMPLE = ["A: X, Y\nB: X\nC: Y, X", "X (2): C, B, A\nY: A, C"];

/**
 * @param {Shell} shell
 * @param {Workspace} workspace
 * @param {boolean} [isEdit] of the market at hand
 */
export async function openLists(shell, workspace, isEdit = false) {
  const isNew = !isEdit;
  const written = isNew ? EXAMPLE : (await shell.attempt(workspace.ask("lists")))?.value.sides;
  if (!written) return;
  const document = isNew ? "" : workspace.version.document;
  // Lists that were typed but not solved are kept too, beside those that they began from.
  const draft = recall(DRAFT);
  /** @type {string[]} */
  const lists = String(draft?.written) === String(written) ? draft.lists : [...written];
  /** @type {(i: number, text: string) => void} */
  const write = (i, text) => {
    lists[i] = text;
    remember(DRAFT, { written, lists });
  };
  const seed = new Draft("lottery", { lottery: "" });
  const solve = async () => {
    const opening = workspace.open(
      { lists, before: document, ...seed.texts },
      { save: isNew ? "new" : "over" },
    );
    if (!(await shell.attempt(opening))) return false;
    remember(DRAFT, null);
    seed.discard();
    shell.close();
    return true;
  };
  const detach = async () => {
    if (String(lists) !== String(written) && !(await solve())) return;
    workspace.edit({ op: "detach" });
    shell.close();
  };
  /** @type {(side: string, i: number) => any} */
  const column = (side, i) => {
    /** @type {(name: string, data: string) => Promise<void>} */
    const take = async (name, data) => {
      const reply = await shell.attempt(workspace.call("side", { name, data }));
      if (!reply) return;
      write(i, reply.value.text);
      shell.notify(reply.value.notes);
    };
    const oninput = (/** @type {Event} */ event) => write(i, typedIn(event));
    return h(
      "div.stack",
      {},
      h(
        "div.row.wrap",
        {},
        h("strong.spacer", {}, t(`market.${side}`)),
        fileButton(shell, t(`market.${side}.upload`), take),
      ),
      h("textarea", {
        "aria-label": t(`market.${side}`),
        spellcheck: "false",
        value: lists[i],
        oninput,
      }),
    );
  };
  shell.open({
    title: () => t("market.title"),
    wide: true,
    body: () => [
      h("p.muted", {}, t("market.about")),
      h("div.pair.lists", {}, ["proposers", "receivers"].map(column)),
      h(
        "div.row.wrap.seed",
        {},
        button(t("market.solve"), solve, { class: "primary" }),
        labelled(t("open.lottery"), seed.field("lottery", t("open.lottery"))),
        h("span.spacer"),
        !isNew && button(t("market.detach"), detach),
      ),
    ],
  });
}
