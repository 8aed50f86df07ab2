/** The app's rows in the table of actions. The screen that is on adds its own. */

import { openCaption, openCaptionList } from "./dialogs/captions.js";
import { openDownloads } from "./dialogs/downloads.js";
import { openExport } from "./dialogs/export.js";
import { openFile } from "./dialogs/files.js";
import { openGenerator } from "./dialogs/generator.js";
import { openLists } from "./dialogs/markets.js";
import { openPractice } from "./dialogs/practice.js";
import { openSavedNetworks } from "./dialogs/saved.js";
import { openShare } from "./dialogs/share.js";
import { openSetting } from "./homework/setting.js";
import { EXPLORE_SCREENS } from "./navigation.js";

/** @import { Action } from "../ui/actions.js" */
/** @import { Shell } from "../ui/shell.js" */
/** @import { Marking } from "./homework/marking.js" */
/** @import { Lessons } from "./lessons.js" */
/** @import { Navigation } from "./navigation.js" */
/** @import { Workspace } from "./workspace.js" */
/** @typedef {{shell: Shell, workspace: Workspace, navigation: Navigation, lessons: Lessons, marking: Marking, generators: string[]}} Parts */

/**
 * @param {Parts} parts
 * @returns {Action[]}
 */
export function appActions(parts) {
  const onRun = parts.workspace.shown.scene ? [...exploring(parts), ...teaching(parts)] : [];
  return [...parts.lessons.actions(), ...editing(parts), ...files(parts), ...onRun];
}

/**
 * @param {Parts} parts
 * @returns {Action[]}
 */
function editing({ shell, workspace, navigation, lessons }) {
  const { scene } = workspace.shown;
  const toggle = () => {
    lessons.leave();
    return navigation.editor ? navigation.leaveEditor() : navigation.edit();
  };
  const overflow = inFileMenuIfSmall(shell, 3);
  return [
    { name: "edit.title", pressed: Boolean(navigation.editor), disabled: !scene, run: toggle },
    {
      name: "edit.undo",
      ...overflow,
      keys: ["Ctrl+Z"],
      run: () => shell.attempt(workspace.undo()),
    },
    {
      name: "edit.redo",
      ...overflow,
      keys: ["Ctrl+Y", "Ctrl+Shift+Z"],
      run: () => shell.attempt(workspace.redo()),
    },
  ];
}

/**
 * @param {Parts} parts
 * @returns {Action[]}
 */
function files({ shell, workspace, navigation, lessons, marking, generators }) {
  const menu = "file.title";
  const blank = async () =>
    (await shell.attempt(workspace.open({ blank: true }))) && navigation.edit();
  const share = () => openShare(shell, workspace, { ...navigation.place(), ...lessons.place() });
  return [
    { name: "file.blank", menu, run: blank },
    { name: "file.market", menu, run: () => openLists(shell, workspace) },
    { name: "file.generate", menu, run: () => openGenerator(shell, workspace, generators) },
    { name: "file.open", menu, group: 1, run: () => openFile(shell, workspace, marking) },
    { name: "file.saved", menu, group: 1, run: () => openSavedNetworks(shell, workspace) },
    { name: "file.download", menu, group: 1, run: () => openDownloads(shell, workspace) },
    { name: "share.title", ...inFileMenuIfSmall(shell, 2), run: share },
    {
      name: "export.title",
      ...inFileMenuIfSmall(shell, 2),
      disabled: !workspace.shown.scene,
      run: () => workspace.whole().then(() => openExport(shell, workspace, navigation.player)),
    },
  ];
}

/**
 * @param {Parts} parts
 * @returns {Action[]}
 */
function exploring({ shell, workspace, navigation, lessons }) {
  const menu = "explore.title";
  const { optimal, start } = workspace.shown.view;
  const runs = ["sellers", "buyers"].map((side) => {
    const isLoaded = optimal === side && !start;
    const run = async () => {
      lessons.leave();
      await navigation.go({ screen: "run" });
      if (!isLoaded) await shell.attempt(workspace.setView({ optimal: side, start: null }));
    };
    return {
      name: `explore.${side}`,
      menu,
      pressed: isLoaded && shell.screen === navigation.player,
      run,
    };
  });
  const screens = [...EXPLORE_SCREENS.keys()].map((screen) => {
    const run = () => {
      lessons.leave();
      return navigation.go({ screen });
    };
    return { name: `${screen}.title`, menu, group: 1, run };
  });
  return [...runs, ...screens];
}

/**
 * @param {Parts} parts
 * @returns {Action[]}
 */
function teaching({ shell, workspace, navigation, lessons, marking }) {
  const menu = "teach.title";
  const { player } = navigation;
  /** @type {(action: () => unknown) => () => Promise<unknown>} */
  const onRun = (action) => async () => {
    lessons.leave();
    return (await navigation.go({ screen: "run" })) && action();
  };
  const setHomework = async () => {
    await navigation.plainRun();
    await workspace.whole();
    openSetting(shell, workspace);
  };
  const predicting = Boolean(player.quiz);
  return [
    { name: "lessons.short", run: () => lessons.choose() },
    { name: "practice.title", run: () => openPractice(shell, workspace, navigation) },
    {
      name: "predict.title",
      menu,
      pressed: predicting,
      run: onRun(() => player.predict(!predicting)),
    },
    {
      name: "caption.title",
      menu,
      group: 1,
      run: onRun(() => openCaption(shell, workspace, player.run)),
    },
    {
      name: "captions.title",
      menu,
      group: 1,
      run: onRun(() => openCaptionList(shell, workspace, player.playback)),
    },
    { name: "homework.set", menu, group: 2, run: setHomework },
    { name: "marks.open", menu, group: 2, run: () => marking.open() },
  ];
}

/**
 * What has a button in the bar goes into a menu where the bar has no room.
 * @param {Shell} shell
 * @param {number} group
 */
function inFileMenuIfSmall(shell, group) {
  return shell.isSmall ? { menu: "file.title", group } : {};
}
