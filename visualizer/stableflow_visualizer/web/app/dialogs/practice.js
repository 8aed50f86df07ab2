/** The dialog that makes a fresh network to predict, on the topics that the student chooses. */

import { TOPICS } from "../../player/predict/questions.js";
import { button, checkbox, labelled } from "../../ui/controls.js";
import { h } from "../../ui/dom.js";
import { Draft } from "../../ui/drafts.js";
import { t } from "../../ui/words.js";

/** @import { Shell } from "../../ui/shell.js" */
/** @import { Navigation } from "../navigation.js" */
/** @import { Workspace } from "../workspace.js" */

/** The topics and the seed, which a student chooses for practice and a lecturer for homework. */
export class PracticeForm {
  #fresh = String(1000 + Math.floor(Math.random() * 9000));

  /**
   * @param {Shell} shell
   * @param {string} name of its draft
   * @param {string[]} [topics]
   */
  constructor(shell, name, topics = TOPICS) {
    this.shell = shell;
    this.draft = new Draft(name, { seed: this.#fresh, topics: topics.join(" ") });
  }

  get seed() {
    return this.draft.texts.seed.trim() || this.#fresh;
  }

  get topics() {
    return TOPICS.filter((topic) => this.draft.texts.topics.split(" ").includes(topic));
  }

  /** Only the modified algorithm rotates. */
  get neededAlgorithm() {
    return this.topics.includes("bottleneck") ? "modified" : undefined;
  }

  topicBoxes() {
    const boxes = TOPICS.map((topic) => {
      const others = this.topics.filter((own) => own !== topic);
      const name = t(topic === "bottleneck" ? "practice.rotations" : `topic.${topic}`);
      return checkbox(name, this.topics.includes(topic), (isOn) => {
        const chosen = isOn ? [...others, topic] : others;
        this.shell.update(() => this.draft.set("topics", chosen.join(" ")));
      });
    });
    return h("div.topics", { role: "group", "aria-label": t("practice.topics") }, boxes);
  }

  seedField() {
    const name = t("generate.seed");
    return labelled(name, this.draft.field("seed", name, { inputmode: "numeric" }));
  }
}

/**
 * @param {Shell} shell
 * @param {Workspace} workspace
 * @param {Pick<Navigation, "go" | "player">} navigation
 */
export function openPractice(shell, workspace, navigation) {
  const form = new PracticeForm(shell, "practice", workspace.version.source?.topics);
  const start = async () => {
    const { seed, topics, neededAlgorithm: algorithm } = form;
    const opening = workspace.open({ practice: seed, topics }, { view: { algorithm } });
    if (!(await shell.attempt(opening))) return;
    form.draft.discard();
    shell.close();
    await navigation.go({ screen: "run" });
    const { player } = navigation;
    player.predict(true);
    player.scores[player.run.scene.id].practice = { seed, topics };
    player.playback.go(player.run.last);
  };
  shell.open({
    title: () => t("practice.title"),
    body: () => [
      h("p", {}, t("practice.about")),
      form.topicBoxes(),
      form.seedField(),
      button(t("practice.start"), start, { class: "primary" }),
      h("p.muted", {}, t("answers.honesty")),
    ],
  });
}
