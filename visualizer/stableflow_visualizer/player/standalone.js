/** The entry of an exported page: one scene, and the player. */

import { button } from "./controls.js";
import { h } from "./dom.js";
import { viewMenu } from "./menus.js";
import { Player } from "./player.js";
import { Shell } from "./shell.js";
import { say, t } from "./words.js";

/** @import { Scene } from "./types.js" */

/**
 * @param {HTMLElement} parent
 * @param {ConstructorParameters<typeof Shell>[1] & {scene: Scene}} data
 */
export function start(parent, data) {
  const shell = new Shell(parent, data, document.documentElement.lang);
  const player = new Player(shell, data.scene);
  shell.screen = player;
  shell.bar = () => [
    h("h1", {}, say(data.scene.title) || "Stableflow"),
    h("span.muted", {}, t(`algorithm.${data.scene.algorithm}.full`)),
    h("span.spacer"),
    button(t("predict.title"), () => player.predict(!player.quiz), {
      "aria-pressed": Boolean(player.quiz),
    }),
    button(t("export.png"), () => player.savePicture()),
    viewMenu(shell, [...player.details.menuItems(Boolean(player.quiz)), null]),
  ];
  shell.render();
}
