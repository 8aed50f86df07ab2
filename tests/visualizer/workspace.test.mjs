/** The workspace and its queue, against a service that answers only when a test lets it. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { SavedNetworks } from "#web/app/saved_networks.js";
import { Workspace } from "#web/app/workspace.js";
import "./page.mjs";

const turn = () => new Promise(setImmediate);
const edit = (name, op = "add") => ({ op, name });

/** A document is its title and then its edits, such as "A+x+y". Whatever says "bad" is refused. */
function reply(op, { source, document, edits, view }) {
  let text = source?.document ?? source?.sample ?? document;
  if (text.includes("bad")) throw { error: "unreadable" };
  const outcomes = edits?.map(({ name }) => {
    if (name === "bad") return { refusal: "refused" };
    text += `+${name}`;
    return { document: text };
  });
  const notes = text.endsWith("noted") ? [`${op} note`] : [];
  return { op, document: text, title: text.split("+")[0], view, outcomes, notes };
}

class Tab {
  requests = [];
  told = [];

  constructor() {
    const call = (op, args) =>
      new Promise((resolve) => this.requests.push(resolve)).then(() => reply(op, args));
    const tell = (notes, errors) =>
      this.told.push(...[...notes, ...errors].map((p) => [p].flat()[0]));
    this.listener = {
      leaving() {},
      settled() {},
      shown: (_, notes, errors) => tell(notes, errors),
      changed: tell,
    };
    this.workspace = new Workspace(
      (op, args) => call(op, structuredClone(args)),
      new SavedNetworks(),
      this.listener,
    );
  }

  async answerOne() {
    await turn();
    this.requests.shift()();
    await turn();
  }

  async finish(promise) {
    promise?.catch(() => {});
    await turn();
    while (this.requests.length) await this.answerOne();
    return promise;
  }

  open(document) {
    return this.finish(this.workspace.open({ document }, { save: "new" }));
  }

  edit(...names) {
    for (const name of names) this.workspace.edit(edit(name));
    return this.finish();
  }

  get document() {
    return this.workspace.version.document;
  }
}

function stored() {
  const saved = new SavedNetworks();
  return saved.entries
    .map(({ slot }) => saved.read(slot))
    .map(({ document, pending }) => [document, ...pending.map(({ name }) => name)].join(" ?"))
    .sort();
}

function store(slot, document, pending = []) {
  const saved = { version: 1, document, pending, title: document, time: 1 };
  localStorage.setItem(`stableflow:network:${slot}`, JSON.stringify(saved));
}

async function tabOn(document) {
  const tab = new Tab();
  await tab.open(document);
  return tab;
}

test("quick edits are saved at once, go in one batch, and are undone one by one", async () => {
  const tab = await tabOn("A");
  for (const name of ["x", "y", "bad", "z"]) tab.workspace.edit(edit(name));
  assert.deepEqual(stored(), ["A ?x ?y ?bad ?z"]);
  await tab.answerOne();
  await tab.answerOne();
  assert.deepEqual([stored(), tab.requests, tab.told], [["A+x+y+z"], [], ["refused"]]);
  await tab.finish(tab.workspace.undo());
  assert.deepEqual(stored(), ["A+x+y"]);
  await tab.finish(tab.workspace.redo());
  assert.equal(tab.document, "A+x+y+z");
});

test("edits and Undo take effect in the order in which they were made", async () => {
  const tab = await tabOn("A");
  tab.workspace.edit(edit("x"));
  tab.workspace.edit(edit("y"));
  tab.workspace.undo();
  await tab.edit("z");
  assert.equal(tab.document, "A+x+z");
});

test("an edit behind a rename is told the new name", async () => {
  const tab = await tabOn("A");
  tab.workspace.edit(edit("x"));
  tab.workspace.edit({ op: "rename", name: "old", to: " new " });
  await tab.edit("old");
  assert.equal(tab.document, "A+x+old+new");
});

const WAYS_TO_B = {
  "a saved network": ({ workspace }) => workspace.openSaved("b"),
  "a file": ({ workspace }) => workspace.open({ document: "B" }, { save: "new" }),
  "a sample": ({ workspace }) => workspace.open({ sample: "B" }),
  Undo: ({ workspace }) => workspace.undo(),
};
for (const [way, leave] of Object.entries(WAYS_TO_B)) {
  test(`an edit made while ${way} loads stays with the network that was on screen`, async () => {
    store("b", "B");
    const tab = new Tab();
    await tab.finish(tab.workspace.openSaved("b"));
    await tab.open("A");
    leave(tab);
    await turn();
    tab.workspace.edit(edit("x"));
    assert.deepEqual(stored(), ["A ?x", "B"]);
    await tab.answerOne();
    await tab.edit("y");
    assert.deepEqual([tab.document, stored()], ["B", ["A+x+y", "B"]]);
  });
}

test("text that is still being typed goes to the network that is leaving", async () => {
  const tab = await tabOn("A");
  const typed = [edit("x")];
  tab.listener.leaving = () => typed.length && tab.workspace.edit(typed.pop());
  await tab.open("B");
  assert.deepEqual(stored(), ["A+x", "B"]);
});

test("an edit of a network that has left the screen is refused aloud", async () => {
  const tab = await tabOn("A");
  const { network } = tab.workspace.version;
  await tab.open("B");
  tab.workspace.edit(edit("x"), network);
  await tab.finish();
  assert.deepEqual([stored(), tab.told], [["A", "B"], ["edit.late"]]);
});

test("opening the network on screen again keeps an edit made meanwhile", async () => {
  const tab = await tabOn("A");
  tab.workspace.openSaved(tab.workspace.version.slot);
  await turn();
  await tab.edit("x");
  assert.deepEqual([tab.document, stored()], ["A+x", ["A+x"]]);
});

test("a saved network's waiting edits go to it, and before any made later", async () => {
  store("b", "B", [edit("x")]);
  const tab = await tabOn("A");
  tab.workspace.openSaved("b");
  await tab.answerOne();
  await tab.edit("y");
  assert.deepEqual(stored(), ["A", "B+x+y"]);
});

test("a failed open changes nothing, and its waiting edits stay with it", async () => {
  store("b", "bad", [edit("x")]);
  const tab = await tabOn("A");
  await assert.rejects(tab.finish(tab.workspace.openSaved("b")), { error: "unreadable" });
  await tab.edit("y");
  assert.deepEqual([tab.document, stored()], ["A+y", ["A+y", "bad ?x"]]);
});

test("what can be had again is saved only once it is edited", async () => {
  const tab = new Tab();
  await tab.finish(tab.workspace.open({ sample: "A" }));
  await tab.finish(tab.workspace.setView({ algorithm: "modified" }));
  await tab.edit("bad");
  assert.deepEqual(stored(), []);
  await tab.edit("x");
  assert.deepEqual(stored(), ["A+x"]);
});

test("a deletion is undone and redone, and can be taken back after a refresh", async () => {
  store("b", "B", [edit("x")]);
  const tab = await tabOn("A");
  tab.workspace.deleteSaved("b");
  assert.deepEqual(stored(), ["A"]);
  await tab.workspace.undo();
  assert.deepEqual([tab.document, stored()], ["A", ["A", "B ?x"]]);
  await tab.workspace.redo();
  assert.deepEqual(stored(), ["A"]);
  new Tab().workspace.restoreSaved("b");
  assert.deepEqual(stored(), ["A", "B ?x"]);
});

test("two tabs that edit one network are told, and get two names, once", async () => {
  const first = await tabOn("A");
  await first.edit("w");
  const second = new Tab();
  await second.finish(second.workspace.openSaved(first.workspace.version.slot));
  await second.edit("x");
  await first.edit("y");
  assert.deepEqual([stored(), first.told], [["A+w+x", "A+w+y"], ["saved.copied"]]);
  assert.deepEqual(new SavedNetworks().entries.map(({ number }) => number).sort(), [1, 2]);
  first.workspace.undo();
  await first.finish(first.workspace.undo());
  assert.deepEqual([stored(), first.told.length], [["A", "A+w+x"], 1]);
});

test("a browser with no room says so, and the edit is still made", async () => {
  const tab = await tabOn("A");
  localStorage.fill();
  await tab.edit("x");
  assert.deepEqual([tab.document, stored(), tab.told], ["A+x", ["A"], ["saved.full"]]);
});

test("a new edit ends Redo, and Undo with nothing before it does nothing", async () => {
  const tab = await tabOn("A");
  await tab.finish(tab.workspace.undo());
  await tab.edit("x");
  await tab.finish(tab.workspace.undo());
  await tab.edit("y");
  await tab.finish(tab.workspace.redo());
  assert.deepEqual([tab.document, stored()], ["A+y", ["A+y"]]);
});

test("the page is told why the network changed, and which edits were taken", async () => {
  const [tab, heard] = [await tabOn("A"), []];
  tab.listener.shown = (cause) => heard.push(cause);
  tab.listener.settled = ({ name }, accepted) => heard.push(`${name} ${accepted}`);
  await tab.edit("x");
  await tab.edit("bad");
  await tab.finish(tab.workspace.setView({ algorithm: "modified" }));
  await tab.open("B");
  for (let i = 0; i < 2; i++) await tab.finish(tab.workspace.undo());
  const expected = "x true, edited, bad false, edited, viewed, opened, returned, edited";
  assert.equal(heard.join(", "), expected);
});

test("an edit or another network keeps the algorithm, and goes back to the sellers' run", async () => {
  const tab = await tabOn("A");
  for (const change of [() => tab.edit("x"), () => tab.open("B")]) {
    await tab.finish(tab.workspace.setView({ algorithm: "modified", start: ["1"] }));
    await tab.finish(tab.workspace.setView({ optimal: "buyers" }));
    const view = { algorithm: "modified", optimal: "buyers", start: ["1"] };
    assert.deepEqual(tab.workspace.shown.view, view);
    await change();
    assert.deepEqual(tab.workspace.shown.view, { ...view, optimal: "sellers", start: null });
  }
});

test("a network saved over another takes its slot, and Undo gives it back", async () => {
  const tab = await tabOn("A");
  await tab.finish(tab.workspace.open({ document: "B" }, { save: "over" }));
  assert.deepEqual(stored(), ["B"]);
  await tab.finish(tab.workspace.undo());
  assert.deepEqual(stored(), ["A"]);
});

test("a question about the network waits for the edits before it", async () => {
  const tab = await tabOn("A");
  tab.workspace.edit(edit("x"));
  assert.equal((await tab.finish(tab.workspace.ask("link"))).document, "A+x");
});

test("a rename renames both ends of a waiting edit, unless it is refused", async () => {
  for (const [name, expected] of [
    ["old", "new"],
    ["bad", "bad"],
  ]) {
    const [tab, waiting] = [
      await tabOn("A"),
      { op: "add", name: "x", tail: name, head: name, other: name },
    ];
    tab.workspace.edit({ op: "rename", name, to: "new" });
    tab.workspace.edit(waiting);
    await tab.finish();
    assert.deepEqual([waiting.tail, waiting.head, waiting.other], Array(3).fill(expected));
  }
});

test("a network that is gone says so, and a deletion taken back by hand leaves Undo", async () => {
  store("b", "B");
  const tab = await tabOn("A");
  await tab.edit("x");
  tab.workspace.deleteSaved("b");
  await assert.rejects(tab.finish(tab.workspace.openSaved("b")), { error: ["saved.gone", {}] });
  tab.workspace.restoreSaved("b");
  await tab.finish(tab.workspace.undo());
  assert.deepEqual(stored(), ["A", "B"]);
});

test("what the service notes of a file or an edit is told once", async () => {
  const tab = await tabOn("noted");
  await tab.edit("x");
  await tab.edit("noted");
  assert.deepEqual(tab.told, ["open note", "edit note"]);
});
