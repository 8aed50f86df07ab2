/**
 * The whole app on the real service, with nothing laid out or painted. A test reads the trees that
 * the screens describe, and presses what is in them.
 */

import "./inert_browser.mjs";
import assert from "node:assert/strict";
import { start } from "#web/app/main.js";
import { boardOf } from "#web/player/board/content.js";
import { Display } from "#web/player/display.js";
import { Projector } from "#web/player/drawing/projector.js";
import { Views } from "#web/player/views.js";
import { textOf } from "#web/ui/dom.js";
import { Shell } from "#web/ui/shell.js";
import { t } from "#web/ui/words.js";
import { all, choose, fill, indexOf, named, press, said } from "./page.mjs";
import { call, catalogues } from "./python.mjs";

const boot = await call("boot");
/** The tab that was opened last. */
let latest;

globalThis.addEventListener = (name, listener) => latest.listeners.set(name, listener);
Projector.prototype.remeasure = () => {};
Views.prototype.paint = (_, picture, look) => {
  latest.painted = { picture, look };
};
Display.prototype.show = (picture, look) => {
  latest.painted = { picture, look };
};
Shell.prototype.render = function () {
  latest.shell ??= this;
};

export class App {
  listeners = new Map();

  /** @param {string} [link] an address to arrive by */
  static async open(link = "") {
    latest = new App();
    globalThis.location = new URL(link, "http://127.0.0.1/");
    start(
      document.createElement("div"),
      { ...boot, catalogues, style: "" },
      { call, watch: (hear) => hear(null) },
    );
    return latest.idle();
  }

  /** A new visitor who has chosen a sample. */
  static async on(title) {
    return (await App.open()).choose("Network", title);
  }

  refresh() {
    this.listeners.get("pagehide")();
    return App.open(location.href);
  }

  /** The service answers at once, so all is done when no promise is left to settle. */
  async idle() {
    await new Promise(setImmediate);
    return this;
  }

  get screen() {
    return this.shell.screen;
  }

  get actions() {
    return [...this.shell.page.actions(), ...(this.screen.actions?.() ?? [])];
  }

  get view() {
    const { page, dialog } = this.shell;
    return [page.bar(this.actions), this.screen.view(page.top()), dialog?.body()];
  }

  /** All that the screen says, under the bar. */
  get text() {
    return textOf(all(this.view, "main"));
  }

  /** The picture and the look that the screen would paint. */
  get shown() {
    this.screen.paint();
    return this.painted;
  }

  /** The board's rows, as data. */
  get rows() {
    const { picture, look } = this.shown;
    return boardOf(picture, look).flatMap(({ rows }) => rows);
  }

  get narration() {
    return textOf(named(this.view, "Narration"));
  }

  get caption() {
    return textOf(all(this.view, "p.caption"));
  }

  get notice() {
    return said(this.shell.notice?.phrases ?? []);
  }

  get position() {
    return named(this.view, "Timeline").props.value;
  }

  /** Buttons by their names, or the actions of any menu. */
  async press(...names) {
    for (const name of names) {
      const action = this.actions.find((own) => t(own.name) === name && !own.disabled);
      if (named(this.view, name)?.props.onclick || !action) press(this.view, name);
      else action.run();
      await this.idle();
    }
    return this;
  }

  key(key) {
    const action = this.actions.find(({ keys, disabled }) => !disabled && keys?.includes(key));
    assert.ok(action, `${key} does nothing.`);
    action.run(key);
    return this.idle();
  }

  choose(name, label) {
    choose(this.view, name, label);
    return this.idle();
  }

  fill(name, text) {
    fill(this.view, name, text);
    return this.idle();
  }

  seek(step) {
    return this.fill("Timeline", step);
  }

  /** A vertex "a" or an edge "a→b" of the picture. */
  click(name) {
    const index = indexOf(this.shown.picture, name);
    const isEdge = name.includes("→");
    const { stage } = this.screen.context ?? this.screen;
    stage.clicked({ edge: isEdge ? index : null, vertex: isEdge ? null : index });
    return this.idle();
  }

  async answer(text) {
    await this.fill("Your answer", text);
    return this.press("Check");
  }

  /** The link that Share offers. */
  async link() {
    await this.press("Share");
    const { value } = named(this.view, "Link").props;
    this.shell.close();
    return value;
  }
}
