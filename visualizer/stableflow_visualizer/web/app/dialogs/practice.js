/** The dialog that makes a fresh network to predict, on the topics that the student chooses. */

import { answersButton } from "../../player/predict/answers.js";
import { TOPICS } from "../../player/predict/questions.js";
import { button, labelled } from "../../ui/controls.js";
import { h } from "../../ui/dom.js";
import { Draft } from "../../ui/drafts.js";
import { t } from "../../ui/words.js";

/** @import { Shell } from "../../ui/shell.js" */
/** @import { Navigation } from "../navigation.js" */
/** @import { Workspace } from "../workspace.js" */

/**
 * The buttons that the app adds to predict mode.
 * @param {Workspace} workspace
 * @param {Pick<Navigation, "go" | "player">} navigation
 */
export function homeworkButtons(workspace, navigation) {
  const { document, view } = workspace.shown;
  const origin = { document, optimal: view.optimal, seed: workspace.version.source?.practice };
  return answersButton(navigation.player, origin);
}

/**
 * @param {Shell} shell
 * @param {Workspace} workspace
 * @param {Pick<Navigation, "go" | "player">} navigation
 */
export function openPractice(shell, workspace, navigation) {
  const { player } = navigation;
  const fresh = String(1000 + Math.floor(Math.random() * 9000));
  const chosen = workspace.version.source?.topics ?? TOPICS;
  const draft = new Draft("practice", { seed: fresh, topics: chosen.join(" ") });
  const topics = () => TOPICS.filter((topic) => draft.texts.topics.split(" ").includes(topic));
  const start = async () => {
    const source = { practice: draft.texts.seed.trim() || fresh, topics: topics() };
    const view = source.topics.includes("bottleneck") ? { algorithm: "modified" } : {};
    if (!(await shell.attempt(workspace.open(source, { view })))) return;
    draft.discard();
    shell.close();
    await navigation.go({ screen: "run" });
    player.predict(true);
    player.scores[player.run.scene.id].practice = { seed: source.practice, topics: source.topics };
    player.playback.step(1);
  };
  /** @param {typeof TOPICS[number]} topic */
  const checkbox = (topic) => {
    const checked = topics().includes(topic);
    const others = topics().filter((own) => own !== topic);
    const onchange = () =>
      shell.update(() => draft.set("topics", [...others, ...(checked ? [] : [topic])].join(" ")));
    const name = t(topic === "bottleneck" ? "practice.rotations" : `topic.${topic}`);
    return h("label.row", {}, h("input", { type: "checkbox", checked, onchange }), name);
  };
  shell.open({
    title: () => t("practice.title"),
    body: () => [
      h("p", {}, t("practice.about")),
      h("div.topics", { role: "group", "aria-label": t("practice.topics") }, TOPICS.map(checkbox)),
      labelled(
        t("generate.seed"),
        draft.field("seed", t("generate.seed"), { inputmode: "numeric" }),
      ),
      button(t("practice.start"), start, { class: "primary" }),
      h("p.muted", {}, t("answers.honesty")),
    ],
  });
}
