/**
 * As much of a browser as the page's logic needs, and ways to read and work the trees that its views
 * return. Import it before any module that reads the storage as it loads.
 */

import assert from "node:assert/strict";
import { beforeEach } from "node:test";
import { textOf } from "#web/ui/dom.js";
import { say, setLanguage } from "#web/ui/words.js";

/** Its items are its own keys, as in a browser. */
class FakeStorage {
  #isFull = false;

  getItem(key) {
    return this[key] ?? null;
  }

  setItem(key, value) {
    if (this.#isFull) throw new Error("full");
    this[key] = value;
  }

  removeItem(key) {
    delete this[key];
  }

  fill() {
    this.#isFull = true;
  }
}

/** What a new tab of the same browser begins with. */
export function newTab() {
  globalThis.sessionStorage = new FakeStorage();
}

function newBrowser() {
  globalThis.localStorage = new FakeStorage();
  newTab();
  setLanguage("en");
}

globalThis.window = globalThis;
globalThis.Element = class {};
globalThis.matchMedia = () => ({ matches: false });
newBrowser();
beforeEach(newBrowser);

export function fakeShell() {
  return {
    presenting: false,
    dialog: null,
    render() {},
    update: (change) => void change(),
    open(dialog) {
      this.dialog = dialog;
    },
    close() {
      this.dialog = null;
    },
    attempt: async (request) => ({ value: await request }),
  };
}

/** Phrases as the user reads them. */
export function said(phrases) {
  return phrases.map(say).join(" ");
}

function tagsIn(content) {
  const tags = [content].flat(Infinity).filter((item) => item?.tag);
  return tags.flatMap((tag) => [tag, ...tagsIn(tag.children)]);
}

export function classesOf(tag) {
  return (tag.props.class || "").split(" ").filter(Boolean);
}

/** The tags that match "li", ".chip" or "div.choice.full", in the order of the page. */
export function all(content, selector) {
  const [name, ...classes] = selector.split(".");
  return tagsIn(content).filter(
    (tag) => (!name || tag.tag === name) && classes.every((one) => classesOf(tag).includes(one)),
  );
}

export function texts(content, selector) {
  return all(content, selector).map(textOf);
}

/** The tag with that accessible name, if there is one. */
export function named(content, name) {
  const nameOf = (tag) => tag.props["aria-label"] ?? (tag.tag === "button" && textOf(tag));
  return tagsIn(content).findLast((tag) => nameOf(tag) === name);
}

/** Each row of the tables, as its cells with " | " between them. */
export function rowsOf(content) {
  return all(content, "tr").map((row) => row.children.map(textOf).join(" | "));
}

function control(content, name) {
  return named(content, name) ?? assert.fail(`Nothing is named "${name}".`);
}

export function press(content, name) {
  control(content, name).props.onclick({ preventDefault() {} });
}

/** Pick the option of a list that reads `label`. */
export function choose(content, name, label) {
  const list = control(all(content, "select"), name);
  const option = all(list, "option").find((tag) => textOf(tag) === label);
  assert.ok(option, `"${name}" offers no "${label}".`);
  list.props.onchange({ target: { value: option.props.value } });
}

export function fill(content, name, value) {
  control(content, name).props.oninput({ target: { value } });
}

/** The index of a vertex "a", or of an edge "a→b". */
export function indexOf({ nodes, edges }, name) {
  const names = name.includes("→")
    ? edges.map(({ from, to }) => `${nodes[from].label}→${nodes[to].label}`)
    : nodes.map(({ label }) => label);
  assert.ok(names.includes(name), `The picture has no ${name}.`);
  return names.indexOf(name);
}

/** `network("sa:1 at:2", { a: { out: ["t"] } })`: one letter a vertex, from s to t. */
export function network(edges, vertices = {}) {
  const edgeOf = (word) => ({ from: word[0], to: word[1], capacity: word.slice(3) });
  return { sources: ["s"], sinks: ["t"], edges: edges.split(" ").map(edgeOf), vertices };
}

export function market(proposers, receivers) {
  return { format: "stableflow-market", version: 1, proposers, receivers };
}
