/** The app's bar: its name, which network, which algorithm, and the ways to everything else. */

import { actionButton } from "../ui/actions.js";
import { iconButton, segments } from "../ui/controls.js";
import { h, typedIn } from "../ui/dom.js";
import { t } from "../ui/words.js";
import { savedName } from "./dialogs/saved.js";

/** @import { Action } from "../ui/actions.js" */
/** @import { Shell } from "../ui/shell.js" */
/** @import { Boot } from "./main.js" */
/** @import { Workspace } from "./workspace.js" */

/**
 * @param {Shell} shell
 * @param {Workspace} workspace
 * @param {Pick<Boot, "course" | "samples">} offered
 * @param {Action[]} actions
 * @param {boolean} busy
 */
export function bar(shell, workspace, offered, actions, busy) {
  const { view, scene, document } = workspace.shown;
  if (!document) return null;
  const named = new Map(actions.map((action) => [action.name, action]));
  /** @type {[string, string][]} */
  const algorithms = ["basic", "modified"].map((name) => [name, t(`algorithm.${name}`)]);
  const choose = (/** @type {string} */ algorithm) =>
    algorithm === view.algorithm || shell.attempt(workspace.setView({ algorithm }));
  /** @type {(name: string, props?: object) => any} */
  const inBar = (name, props) => !named.get(name)?.menu && actionButton(named.get(name), props);
  /** @type {(verb: "undo" | "redo", changes: unknown[]) => any} */
  const arrow = (verb, changes) =>
    !shell.isSmall &&
    iconButton(verb, t(`edit.${verb}`), () => named.get(`edit.${verb}`)?.run(), {
      class: !changes.length && "spent",
    });
  /** @type {(name: string) => any} */
  const menu = (name) => shell.menus.view(`${name}.title`, actions);
  const { past, future } = workspace.history;
  return [
    h(
      "div.subject",
      {},
      h("h1", {}, "Stableflow"),
      networkList(shell, workspace, offered),
      scene && segments(t("algorithm.name"), algorithms, view.algorithm, choose),
    ),
    h(
      "nav",
      {},
      !shell.presenting && [inBar("edit.title"), arrow("undo", past), arrow("redo", future)],
      h("span.spacer"),
      inBar("lessons.short", { class: "invitation" }),
      !shell.presenting && inBar("practice.title", { class: "invitation" }),
      menu("explore"),
      menu("teach"),
      !shell.presenting && [menu("file"), inBar("share.title"), inBar("export.title")],
      menu("view"),
    ),
    busy && h("progress.busy", { "aria-label": t("app.working") }),
  ];
}

/**
 * @param {Shell} shell
 * @param {Workspace} workspace
 * @param {Pick<Boot, "course" | "samples">} offered
 */
function networkList(shell, workspace, { course, samples }) {
  const { slot, source } = workspace.version;
  const { saved } = workspace;
  const chosen = saved.entry(slot)
    ? `slot:${slot}`
    : source?.sample
      ? `sample:${source.sample}`
      : "";
  /** @param {Event} event */
  const onchange = (event) => {
    const [, kind, name] = /^(\w+):(.*)/s.exec(typedIn(event)) ?? [];
    const view = { algorithm: new Map(samples).get(name) ?? undefined };
    if (kind === "slot") void shell.attempt(workspace.openSaved(name));
    else if (kind) void shell.attempt(workspace.open({ sample: name }, { view }));
  };
  /** @type {(label: string, options: string[][]) => any} */
  const group = (label, options) =>
    options.length > 0 &&
    h(
      "optgroup",
      { label: t(label) },
      options.map(([value, text]) => h("option", { value }, text)),
    );
  return h(
    "select",
    { "aria-label": t("file.network"), value: chosen, onchange },
    !chosen && h("option", { value: "" }, savedName(workspace.shown)),
    group(
      "file.course",
      course.map(([name, title]) => [`sample:${name}`, title]),
    ),
    group(
      "saved.title",
      saved.entries.map((entry) => [`slot:${entry.slot}`, savedName(entry)]),
    ),
    group(
      "file.samples",
      samples.map(([name]) => [`sample:${name}`, t(`sample.${name}.title`)]),
    ),
  );
}
