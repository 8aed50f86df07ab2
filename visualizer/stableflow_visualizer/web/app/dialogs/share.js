/** The dialog that gives a link to the network and the place on screen. */

import { button } from "../../ui/controls.js";
import { h } from "../../ui/dom.js";
import { addressOf, isFramed, isLocalAddress, linkToCopy, newTabLink } from "../../ui/links.js";
import { say, t } from "../../ui/words.js";
import { download } from "./downloads.js";

/** @import { Place } from "../../ui/screen.js" */
/** @import { Shell } from "../../ui/shell.js" */
/** @import { Workspace } from "../workspace.js" */

/**
 * @param {Shell} shell
 * @param {Workspace} workspace
 * @param {Place} here
 */
export async function openShare(shell, workspace, here) {
  // A score is its owner's, and does not travel.
  const place = { ...here, predicting: undefined, scores: undefined };
  const { view } = workspace.shown;
  const reply = await workspace.ask("link", { view, place }).catch((refusal) => refusal);
  const address = addressOf(`share=${reply.link}`);
  const link = linkToCopy(shell, address);
  const shared = () => [
    h("p", {}, t("share.about")),
    link(),
    isFramed() && newTabLink(shell, address),
    isLocalAddress() && h("p.muted", {}, t("share.local")),
  ];
  const refused = () => [
    h("p", {}, say(reply.error)),
    button(t("share.file"), () => download(shell, workspace, "json"), { class: "primary" }),
  ];
  shell.open({ title: () => t("share.title"), body: reply.link ? shared : refused });
}
