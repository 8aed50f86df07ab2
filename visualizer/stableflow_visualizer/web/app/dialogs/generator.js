/** The dialog that makes a network to order. */

import { button, checkbox, labelled, select } from "../../ui/controls.js";
import { h } from "../../ui/dom.js";
import { Draft } from "../../ui/drafts.js";
import { t } from "../../ui/words.js";

/** @import { Shell } from "../../ui/shell.js" */
/** @import { Workspace } from "../workspace.js" */

/** The events that a run can be asked to show, and the kinds whose seeds differ in them. */
const EVENTS = ["rotation", "tree_elimination"];
const SEARCHABLE = ["layered", "cyclic"];

/**
 * @param {Shell} shell
 * @param {Workspace} workspace
 * @param {string[]} generators
 */
export function openGenerator(shell, workspace, generators) {
  const draft = new Draft("generator", { generator: generators[0], size: "", seed: "0" });
  /** @type {Set<string>} */
  const wanted = new Set();
  const generate = async () => {
    const events = SEARCHABLE.includes(draft.texts.generator) ? [...wanted] : [];
    const view = events.length ? { algorithm: "modified" } : {};
    if (!(await shell.attempt(workspace.open({ ...draft.texts, events }, { view })))) return;
    draft.discard();
    shell.close();
  };
  const choose = (/** @type {string} */ kind) => shell.update(() => draft.set("generator", kind));
  /** @param {string} event */
  const wish = (event) =>
    checkbox(t(`generate.${event}`), wanted.has(event), (isOn) =>
      shell.update(() => (isOn ? wanted.add(event) : wanted.delete(event))),
    );
  const body = () => {
    const { generator } = draft.texts;
    /** @type {[string, string][]} */
    const kinds = generators.map((kind) => [kind, t(`generator.${kind}`)]);
    const placeholder = t(`generator.${generator}.size`);
    return [
      labelled(t("generate.kind"), select(t("generate.kind"), kinds, generator, choose)),
      labelled(t("generate.size"), draft.field("size", t("generate.size"), { placeholder })),
      labelled(t("generate.seed"), draft.field("seed", t("generate.seed"))),
      SEARCHABLE.includes(generator) && [
        h("div.topics", {}, EVENTS.map(wish)),
        wanted.size > 0 && h("p.muted", {}, t("generate.search")),
      ],
      button(t("generate.go"), generate, { class: "primary" }),
    ];
  };
  shell.open({ title: () => t("generate.title"), body });
}
