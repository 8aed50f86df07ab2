/** What the browser keeps: saved networks, the last visit, drafts, and the versions for Undo. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { History } from "#web/app/history.js";
import { lastVisit, rememberVisit } from "#web/app/last_visit.js";
import { SavedNetworks } from "#web/app/saved_networks.js";
import { Draft } from "#web/ui/drafts.js";
import { indexIn, textsFor } from "#web/ui/screen.js";
import { keysStarting, recall, remember } from "#web/ui/storage.js";
import { fill, newTab } from "./page.mjs";

const content = (document, title = "Mine", pending = []) => ({ document, title, pending });
const listing = (saved) =>
  saved.entries.map(({ slot, number }) => `${saved.read(slot).document} ${number}`);

function withClock(context) {
  let now = 0;
  context.mock.method(Date, "now", () => ++now);
}

test("a network is stored as version 1, under a key of its own", (t) => {
  withClock(t);
  const pending = [{ op: "tidy" }];
  const slot = new SavedNetworks().put(null, content("A", "Mine", pending));
  const stored = { version: 1, document: "A", title: "Mine", pending, number: 1, time: 1 };
  assert.deepEqual(Object.keys(localStorage), [`stableflow:network:${slot}`]);
  assert.deepEqual(JSON.parse(Object.values(localStorage)[0]), stored);
});

test("networks are listed latest first, and those of one title keep their numbers", (t) => {
  withClock(t);
  const saved = new SavedNetworks();
  const [a, b] = ["A", "B", "C"].map((document) => saved.put(null, content(document)));
  saved.put(null, content("D", ["sample.tour.title", {}]));
  saved.remove(a);
  assert.equal(saved.put(b, content("B+x")), b);
  for (const tab of [saved, new SavedNetworks()])
    assert.deepEqual(listing(tab), ["B+x 2", "D 1", "C 3"]);
  saved.put(b, content("B+y", "Renamed"));
  saved.put(null, content("E", ["sample.tour.title", {}]));
  assert.deepEqual(listing(saved).slice(0, 2), ["E 2", "B+y 1"]);
});

test("a network that is saved already takes no second slot, unless either has waiting edits", () => {
  const saved = new SavedNetworks();
  const waiting = content("A", "Mine", [{ op: "tidy" }]);
  const slots = [waiting, content("A"), content("A"), waiting].map((own) => saved.put(null, own));
  assert.deepEqual([new Set(slots).size, slots[1]], [3, slots[2]]);
});

test("a tab neither writes over nor forgets what another has changed", () => {
  const [first, second] = [new SavedNetworks(), new SavedNetworks()];
  const slot = first.put(null, content("A"));
  second.claim(slot, "A");
  second.put(slot, content("A+x"));
  assert.deepEqual([first.changedElsewhere(slot), second.changedElsewhere(slot)], [true, false]);
  first.forget(slot);
  assert.notEqual(first.put(slot, content("A+y")), slot);
  assert.equal(first.read(slot).document, "A+x");
  second.forget(slot);
  assert.deepEqual([listing(second), first.changedElsewhere(slot)], [["A+y 2"], false]);
});

test("a deleted network can be brought back in its own tab, with its number", (t) => {
  withClock(t);
  const saved = new SavedNetworks();
  const [, slot] = ["A", "B"].map((document) => saved.put(null, content(document)));
  new SavedNetworks().remove(slot);
  const refreshed = new SavedNetworks();
  assert.deepEqual(
    [listing(refreshed), refreshed.deleted.map((entry) => entry.slot)],
    [["A 1"], [slot]],
  );
  assert.equal(refreshed.restore(slot), true);
  assert.deepEqual([listing(refreshed), refreshed.deleted], [["B 2", "A 1"], []]);
  assert.deepEqual(recall("deleted", "tab"), {});
  refreshed.remove(slot);
  newTab();
  assert.deepEqual(new SavedNetworks().deleted, []);
});

test("with no room, nothing is said to be saved and nothing is lost", () => {
  const saved = new SavedNetworks();
  const [kept, deleted] = ["A", "B"].map((document) => saved.put(null, content(document)));
  saved.remove(deleted);
  localStorage.fill();
  assert.deepEqual([saved.put(kept, content("A+x")), saved.restore(deleted)], [null, false]);
  assert.deepEqual(
    [listing(saved), saved.deleted.length, saved.changedElsewhere(kept)],
    [["A 1"], 1, false],
  );
});

test("storage that is damaged, or another page's, reads as empty", () => {
  localStorage.setItem("stableflow:network:x", "{");
  localStorage.setItem("network:y", "{}");
  assert.deepEqual([keysStarting("network:"), new SavedNetworks().entries], [["network:x"], []]);
});

test("where storage is blocked, the page still remembers", (t) => {
  const blocked = () => assert.fail("SecurityError");
  Object.defineProperty(globalThis, "localStorage", { get: blocked });
  t.after(() => Object.defineProperty(globalThis, "localStorage", { value: null, writable: true }));
  remember("x", 1);
  assert.deepEqual([recall("x"), keysStarting("")], [1, ["x"]]);
});

const visitTo = (slot, source = null) => ({ slot, source, view: {}, place: { step: 3 } });

test("each tab returns to its own last visit, and a new one to the latest", () => {
  assert.equal(lastVisit(), null);
  rememberVisit(visitTo("a"));
  const firstTab = sessionStorage;
  newTab();
  assert.deepEqual(lastVisit(), visitTo("a"));
  rememberVisit(visitTo(null, { sample: "tour" }));
  rememberVisit(visitTo(null));
  newTab();
  assert.deepEqual(lastVisit().source, { sample: "tour" });
  globalThis.sessionStorage = firstTab;
  assert.deepEqual(lastVisit(), visitTo("a"));
});

test("someone's link outlives a refresh, but does not replace the visitor's own work", () => {
  rememberVisit(visitTo("mine"));
  rememberVisit(visitTo(null, { link: "1.abc" }));
  assert.deepEqual(lastVisit().source, { link: "1.abc" });
  newTab();
  assert.equal(lastVisit().slot, "mine");
});

test("release 1's last visit is read, and comes before the tab's", () => {
  rememberVisit(visitTo("older"));
  remember("last", { slot: null, sample: "tour", algorithm: "modified" });
  const view = { algorithm: "modified" };
  assert.deepEqual(lastVisit(), { slot: null, source: { sample: "tour" }, view, place: {} });
});

test("a place from a link is not trusted", () => {
  const indices = [0, 1, 2, -1, 0.5, "1", null].map((value) => indexIn(["a", "b"], value));
  assert.deepEqual(indices, [0, 1, null, null, null, null, null]);
  const lists = [["1", "2"], ["1"], ["1", 2], "12"].map((value) => textsFor(["a", "b"], value));
  assert.deepEqual(lists, [["1", "2"], null, null, null]);
});

test("a draft is kept by its name until it is discarded, and only the twenty latest are", () => {
  const initial = { size: "8", seed: "1" };
  const draft = new Draft("generator", initial);
  fill(draft.field("size", "Size"), "Size", "12");
  assert.deepEqual(new Draft("generator", initial).texts, { size: "12", seed: "1" });
  assert.deepEqual(
    [recall("drafts", "tab").generator.size, new Draft("other", initial).texts],
    ["12", initial],
  );
  draft.discard();
  assert.deepEqual([new Draft("generator", initial).texts, recall("drafts", "tab")], [initial, {}]);
  for (const name of [...Array(20).keys(), 0, 20])
    new Draft(`caption ${name}`, {}).set("text", "x");
  const kept = Object.keys(recall("drafts", "tab"));
  assert.deepEqual([kept.length, kept[0], kept.at(-2)], [20, "caption 2", "caption 0"]);
});

test("Undo forgets its oldest versions beyond its room, but never the last", () => {
  const history = new History();
  const add = (millions) => {
    history.add({ document: { length: millions * 1e6 } });
    return history.past.map(({ document }) => document.length / 1e6);
  };
  assert.deepEqual([20, 30, 1, 60].map(add), [[20], [20, 30], [30, 1], [60]]);
});
