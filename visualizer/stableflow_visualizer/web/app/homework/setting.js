/** The dialog that sets homework, and gives its link. */

import { questionsOf } from "../../player/predict/questions.js";
import { button, labelled, select } from "../../ui/controls.js";
import { h } from "../../ui/dom.js";
import { addressOf, isLocalAddress, linkToCopy, newTabLink } from "../../ui/links.js";
import { recall, remember } from "../../ui/storage.js";
import { t } from "../../ui/words.js";
import { PracticeForm } from "../dialogs/practice.js";

/** @import { Content } from "../../ui/dom.js" */
/** @import { Shell } from "../../ui/shell.js" */
/** @import { Workspace } from "../workspace.js" */

const KEY = "homework set";
const MAX_KEPT = 12;
const KINDS = ["each", "all", "own"];

/** @returns {string[]} the links that were made in this browser, the latest first */
export function linksSet() {
  return recall(KEY) ?? [];
}

/**
 * @param {Shell} shell
 * @param {Workspace} workspace which shows the sellers' run from the start
 */
export function openSetting(shell, workspace) {
  const form = new PracticeForm(shell, "homework");
  let kind = KINDS[0];
  let algorithm = workspace.shown.view.algorithm;

  /** The network on screen is set with the run that is on screen. */
  const chosenAlgorithm = () =>
    kind === "own" ? workspace.shown.view.algorithm : (form.neededAlgorithm ?? algorithm);
  const ownCount = () => {
    const { scene } = workspace.shown;
    return scene ? questionsOf(scene, form.topics).length : 0;
  };
  const makeLink = async () => {
    if (kind === "own" && !ownCount()) return shell.notify([["homework.no_questions", {}]], true);
    const homework = {
      topics: form.topics,
      algorithm: chosenAlgorithm(),
      document: kind === "own" ? workspace.shown.document : null,
      seed: kind === "all" ? form.seed : null,
    };
    const reply = await shell.attempt(workspace.call("homeworkLink", homework));
    if (!reply) return;
    const { link } = reply.value;
    remember(KEY, [...new Set([link, ...linksSet()])].slice(0, MAX_KEPT));
    openLink(shell, addressOf(`homework=${link}`));
  };
  /** @type {(name: string, options: string[], prefix: string, chosen: string, choose: (own: string) => unknown) => Content} */
  const choice = (name, options, prefix, chosen, choose) =>
    labelled(
      t(name),
      select(
        t(name),
        options.map((own) => [own, t(prefix + own)]),
        chosen,
        (own) => shell.update(() => choose(own)),
      ),
    );
  const run = () => {
    const full = t(`algorithm.${chosenAlgorithm()}.full`);
    if (kind === "own") return h("p", {}, t("homework.count", { run: full, count: ownCount() }));
    const algorithms = form.neededAlgorithm ? [form.neededAlgorithm] : ["basic", "modified"];
    const choose = (/** @type {string} */ own) => (algorithm = own);
    return choice("algorithm.name", algorithms, "algorithm.", chosenAlgorithm(), choose);
  };
  shell.open({
    title: () => t("homework.title"),
    body: () => [
      h("p", {}, t("homework.about")),
      choice("homework.kind", KINDS, "homework.kind.", kind, (own) => (kind = own)),
      kind === "all" && form.seedField(),
      form.topicBoxes(),
      run(),
      button(t("homework.make"), makeLink, { class: "primary" }),
      h("p.muted", {}, t("homework.honesty")),
    ],
  });
}

/**
 * @param {Shell} shell
 * @param {string} address
 */
function openLink(shell, address) {
  const link = linkToCopy(shell, address);
  shell.open({
    title: () => t("homework.title"),
    body: () => [
      h("p", {}, t("homework.give")),
      link(),
      h("p", {}, t("homework.try"), " ", newTabLink(shell, address)),
      isLocalAddress() && h("p.bad", {}, t("homework.local")),
    ],
  });
}
