/** The dialog that saves the network or its result as a file. */

import { button } from "../../ui/controls.js";
import { h, saveFile } from "../../ui/dom.js";
import { language, say, t } from "../../ui/words.js";

/** @import { Shell } from "../../ui/shell.js" */
/** @import { Workspace } from "../workspace.js" */

const FORMATS = { json: "JSON", csv: "CSV", tsv: "TSV", xlsx: "xlsx", graphml: "GraphML" };

/**
 * @param {Shell} shell
 * @param {Workspace} workspace
 * @param {string} what a format, "result." and a format, or "page"
 */
export async function download(shell, workspace, what) {
  const { view, title } = workspace.shown;
  const notes = workspace.version.network.notes?.map(say);
  const reply = await shell.attempt(
    workspace.ask("download", { what, view, language: language(), notes }),
  );
  if (!reply) return;
  const ending = what === "page" ? ".html" : what in FORMATS ? `.${what}` : `-${what}`;
  saveReply(reply.value, say(title), ending);
  shell.notify(reply.value.notes);
}

/**
 * @param {{data: string}} reply the file's bytes, in base64
 * @param {string} title
 * @param {string} ending
 */
export function saveReply({ data }, title, ending) {
  const text = atob(data);
  const bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
  saveFile(new Blob([bytes]), title, ending);
}

/**
 * @param {Shell} shell
 * @param {Workspace} workspace
 */
export function resultButtons(shell, workspace) {
  return h(
    "div.row.wrap",
    {},
    ["xlsx", "csv", "json"].map((format) =>
      button(t(`download.result.${format}`), () => download(shell, workspace, `result.${format}`)),
    ),
  );
}

/**
 * @param {Shell} shell
 * @param {Workspace} workspace
 */
export function openDownloads(shell, workspace) {
  shell.open({
    title: () => t("download.title"),
    body: () => [
      h("p", {}, t("download.network")),
      h(
        "div.row.wrap",
        {},
        Object.entries(FORMATS).map(([format, name]) =>
          button(name, () => download(shell, workspace, format)),
        ),
      ),
      h("p", {}, t("download.result")),
      resultButtons(shell, workspace),
    ],
  });
}
