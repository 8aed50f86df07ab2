/** Edits through the real service: what they changed, where the runs part, and the steps that follow. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { copiedEdges, edgeLines } from "#web/app/editor/clipboard.js";
import { foreseenRow } from "#web/app/editor/foresight.js";
import { together } from "#web/app/editor/naming.js";
import { Selection } from "#web/app/editor/selection.js";
import { WhatIf } from "#web/app/editor/what_if.js";
import { singleEdits } from "#web/app/queue.js";
import { Workspace } from "#web/app/workspace.js";
import { boardOf } from "#web/player/board/content.js";
import { twoSides } from "#web/player/drawing/sides.js";
import { call } from "./python.mjs";

/** A workspace, with a comparison that follows it as the navigation's does. */
async function editing(source, { step = 0, algorithm = "basic", service = call } = {}) {
  const [whatIf, asked, errors] = [new WhatIf(), [], []];
  const saved = { put: (_, content) => Object.assign(saved, content) && "slot", forget() {} };
  const listener = {
    leaving() {},
    settled() {},
    changed: (_, own) => errors.push(...own),
    completed: (scene) => whatIf.completed(scene),
    shown(cause, _, own) {
      errors.push(...own);
      const standing = { scene: workspace.shown.scene, origins: workspace.version.origins };
      if (cause === "opened") whatIf.restart(standing);
      else whatIf.follow(standing, true);
    },
  };
  const ask = (op, args) => asked.push(op) && service(op, args);
  const workspace = new Workspace(ask, saved, listener);
  await workspace.open(source, { view: { algorithm } });
  await workspace.whole();
  whatIf.beginEditing();
  whatIf.keep(step);
  const edit = (...edits) => {
    for (const own of edits) workspace.edit(own);
    return workspace.idle();
  };
  return { workspace, whatIf, edit, asked, errors, saved };
}

const rank = (name, side, other, before = null) => ({ op: "rank", name, side, other, before });
const capacity = (tail, head, text) => ({ op: "set_capacity", tail, head, capacity: text });
const [STORY, HOSPITALS] = [{ sample: "first-story" }, { sample: "hospitals" }];
const LONG = { generator: "slow-triangle", size: "700", seed: "0" };

function changedEdges({ workspace, whatIf }) {
  const { nodes, edges } = workspace.shown.scene.picture;
  const { was, gone } = whatIf.comparison.changes;
  return [
    ...[...was].map(
      ([e, amount]) => `${nodes[edges[e].from].label}${nodes[edges[e].to].label}:${amount}`,
    ),
    ...gone.map(({ tail, head, was: amount }) => `-${tail}${head}:${amount}`),
  ].sort();
}

function fortunes({ workspace, whatIf }) {
  const { nodes } = workspace.shown.scene.picture;
  return whatIf.comparison.changes.fortunes.map(
    ({ vertex, trend }) => `${nodes[vertex].label} ${trend}`,
  );
}

test("a delete and an add in one batch leave each old amount with its own edge", async () => {
  const page = await editing(STORY);
  await page.edit(
    together([
      { op: "delete_vertex", name: "a" },
      { op: "add_vertex", x: 0, y: 99, name: "c" },
    ]),
  );
  assert.deepEqual(changedEdges(page), ["-ab:1", "-at:2", "-sa:3", "bt:3"]);
});

test("a network's first flow is compared with nothing, and the next edit with that flow", async () => {
  const page = await editing({ blank: true });
  await page.edit({ op: "paste", text: "s -> a 2\na -> t 0" });
  await page.edit(capacity("a", "t", "2"));
  assert.equal(page.whatIf.comparison, null);
  await page.edit(capacity("a", "t", "1"));
  assert.deepEqual(changedEdges(page), ["at:2", "sa:2"]);
});

test("a renamed vertex is still itself, even after Undo, and whoever takes its name is not", async () => {
  const page = await editing(STORY, { step: 9 });
  await page.edit({ op: "rename", name: "a", to: "mill" });
  assert.deepEqual(
    [changedEdges(page), page.whatIf.comparison.parting, page.whatIf.keptStep()],
    [[], null, 9],
  );
  await page.workspace.undo();
  assert.deepEqual(changedEdges(page), []);
  await page.workspace.redo();
  await page.edit({ op: "rename", name: "b", to: "a" });
  assert.deepEqual([changedEdges(page), page.whatIf.keptStep(), page.errors], [[], 9, []]);
});

test("the place is the same step if the runs agree that far, and else where they part", async () => {
  for (const step of [0, 1, 5, 12]) {
    const page = await editing(STORY, { step });
    const before = page.workspace.shown.scene.steps;
    await page.edit(capacity("b", "t", "2"));
    const { steps } = page.workspace.shown.scene;
    const amounts = (own) => JSON.stringify([own.kind, own.vertex, own.edges, own.amount]);
    const parting = steps.findIndex((own, i) => amounts(own) !== amounts(before[i]));
    assert.ok(parting > 1 && parting < 5);
    assert.deepEqual(
      [page.whatIf.comparison.parting.step, page.whatIf.keptStep()],
      [parting, Math.min(step, parting)],
    );
  }
});

test("one sentence says what happened where the runs part, and what happens now", async () => {
  for (const [source, edit, sentence] of [
    [
      STORY,
      rank("a", "customers", "t", "b"),
      "step 1: it was “a pushes 3 to b”, and now it is “a pushes 2 to t”.",
    ],
    [
      STORY,
      capacity("s", "b", "7"),
      "step 0: it was “s offers 2 to b”, and now it is “s offers 7 to b”.",
    ],
    [
      HOSPITALS,
      rank("A", "customers", "City"),
      "step 1: it was “A proposes to City”, and now it is “A proposes to Lake”.",
    ],
  ]) {
    const page = await editing(source);
    await page.edit(edit);
    assert.equal(page.whatIf.comparison.parting.sentence(), `The runs part at ${sentence}`);
  }
});

test("any moved cell gets a sentence whose two halves differ", async () => {
  for (const source of [{ sample: "tour" }, { sample: "quasi-flow" }, HOSPITALS]) {
    const page = await editing(source, { algorithm: "modified" });
    const { scene } = page.workspace.shown;
    const { nodes, edges } = scene.original ?? scene.picture;
    for (const { from, to } of edges.filter(
      ({ from, to }) => ![from, to].some((v) => nodes[v].role !== "internal"),
    )) {
      await page.edit(rank(nodes[to].label, "suppliers", nodes[from].label));
      const sentence = page.whatIf.comparison.parting?.sentence() ?? "and now it is";
      assert.match(sentence, /and now it is/);
      assert.doesNotMatch(sentence, /undefined|“ | ”/);
    }
  }
});

test("who gains and loses is judged by whole rankings, and nobody is better off unmatched", async () => {
  const page = await editing(HOSPITALS);
  await page.edit(rank("D", "customers", "Lake"));
  assert.deepEqual(fortunes(page), []);
  await page.edit({ op: "drop_choice", name: "D", other: "Lake" });
  assert.deepEqual(fortunes(page), ["A gains", "D loses", "Lake loses"]);
});

test("a partner who is dropped from a ranking counts as worse than any who is still in it", async () => {
  const market = {
    format: "stableflow-market",
    version: 1,
    proposers: { A: ["X", "Y"] },
    receivers: { X: ["A"], Y: ["A"] },
  };
  const page = await editing({ document: JSON.stringify(market) });
  await page.edit({ op: "drop_choice", name: "A", other: "X" });
  assert.deepEqual(fortunes(page), ["A gains", "X loses", "Y gains"]);
});

test("the board shows waiting edits as the service will make them", async () => {
  const lists = (rows) =>
    rows.map((row) => [
      row.name,
      row.note,
      row.lists.map(({ entries }) => entries.map(({ rank, name }) => rank + name)),
    ]);
  const board = ({ picture: plain, outcome: { flow } }, edits) => {
    const picture = twoSides(plain);
    const revise = (row) => foreseenRow(picture, flow, row, singleEdits(edits));
    return lists(boardOf(picture, { flow, revise }).flatMap(({ rows }) => rows));
  };
  for (const [source, edits] of [
    [
      STORY,
      [
        rank("a", "customers", "t", "b"),
        { op: "add_edge", tail: "b", head: "a" },
        rank("a", "suppliers", "s"),
        { op: "delete_edge", tail: "s", head: "b" },
      ],
    ],
    [
      HOSPITALS,
      [
        rank("City", "suppliers", "A", "D"),
        rank("City", "suppliers", "A", "C"),
        { op: "add_choice", name: "C", other: "Lake" },
        rank("C", "customers", "Lake", "City"),
        { op: "drop_choice", name: "B", other: "Lake" },
        { op: "set_quota", name: "Lake", quota: "3" },
      ],
    ],
  ]) {
    const page = await editing(source);
    const foreseen = board(page.workspace.shown.scene, edits);
    await page.edit(...edits);
    assert.deepEqual([foreseen, page.errors], [board(page.workspace.shown.scene, []), []]);
  }
});

test("what is copied pastes as the same edges, and as the same rankings unless it says not", async () => {
  const rankings = ({ nodes, edges }) => {
    const named = (e) =>
      `${nodes[edges[e].from].label}|${nodes[edges[e].to].label}|${edges[e].capacity}`;
    const traders = nodes.filter(({ role }) => role === "internal");
    return [
      edges.map((_, e) => named(e)).sort(),
      traders.map((v) => [...v.suppliers, ...v.customers].map(named).join()).sort(),
    ];
  };
  const names = ["s", "Mill", "Mill 2", "a -> b", "x:"];
  const odd = {
    sources: ["s"],
    sinks: ["x:"],
    edges: names.slice(1).map((to, i) => ({ from: names[i], to, capacity: i === 1 ? "inf" : 2 })),
  };
  // Each of a, x, b and y ranks above its other edge the one that the next ranks below.
  const pairs = ["sa", "sb", "ax", "ay", "bx", "by", "xt", "yt"];
  const circular = {
    sources: ["s"],
    sinks: ["t"],
    edges: pairs.map(([from, to]) => ({ from, to, capacity: 1 })),
    vertices: {
      a: { out: ["x", "y"] },
      y: { in: ["a", "b"] },
      b: { out: ["y", "x"] },
      x: { in: ["b", "a"] },
    },
  };
  const verdicts = [];
  for (const source of [
    STORY,
    { document: JSON.stringify(odd) },
    { document: JSON.stringify(circular) },
    { generator: "cyclic", size: "14", seed: "1" },
  ]) {
    const { picture } = (await editing(source)).workspace.shown.scene;
    const all = new Selection(picture.nodes.map(({ label }) => ({ name: label })));
    const { lines, keepsRankings } = edgeLines(picture, copiedEdges(picture, all));
    const page = await editing({ blank: true });
    await page.edit({ op: "paste", text: lines.join("\n") });
    const [edges, ranked] = rankings(page.workspace.shown.scene.picture);
    assert.deepEqual(
      [edges, String(ranked) === String(rankings(picture)[1])],
      [rankings(picture)[0], keepsRankings],
    );
    verdicts.push(keepsRankings);
  }
  assert.equal(new Set(verdicts).size, 2);
});

test("a move keeps the run, and so does its Undo", async () => {
  const page = await editing(STORY);
  const { steps } = page.workspace.shown.scene;
  await page.edit({ op: "move", name: "a", x: 7, y: 9 });
  assert.equal(page.workspace.shown.scene.picture.nodes[1].x, 7);
  await page.workspace.undo();
  assert.equal(page.workspace.shown.scene.steps, steps);
});

test("an edit is saved before its steps come, and a newer one cancels them", async () => {
  const page = await editing(LONG, { step: 1200 });
  const length = page.workspace.shown.scene.steps.length;
  await page.edit({ op: "rename", name: "u", to: "first" });
  assert.deepEqual([page.workspace.shown.scene.coming, page.whatIf.keptStep()], [true, null]);
  assert.deepEqual([page.saved.pending, page.saved.document.includes("first")], [[], true]);
  page.asked.length = 0;
  const whole = page.workspace.whole();
  await page.edit({ op: "rename", name: "first", to: "second" });
  await whole;
  const parts = Math.ceil((length - 500) / 1000);
  assert.deepEqual(page.asked, ["steps", "edit", ...Array(parts).fill("steps")]);
  assert.deepEqual(
    [page.workspace.shown.scene.steps.length, page.whatIf.keptStep()],
    [length, 1200],
  );
});

test("an edit names the network by its digest, and sends it whole once that is forgotten", async () => {
  const sent = [];
  const service = (op, args) => {
    if (op === "edit") sent.push("document" in args ? "whole" : "digest");
    return call(op, sent.length === 3 ? { ...args, digest: "from before a restart" } : args);
  };
  const page = await editing(STORY, { service });
  for (const name of ["x", "y", "z"]) await page.edit({ op: "add_vertex", name, x: 0, y: 0 });
  assert.deepEqual([sent, page.errors], [["whole", "digest", "digest", "whole"], []]);
  const names = page.workspace.shown.scene.picture.nodes.map(({ label }) => label);
  assert.deepEqual(names.slice(-3), ["x", "y", "z"]);
});

test("while an edit is expected no part is asked for, unless the steps are awaited", async (t) => {
  const page = await editing(LONG);
  t.mock.timers.enable({ apis: ["setTimeout"] });
  const after = async (ms) => {
    t.mock.timers.tick(ms);
    await page.workspace.idle();
    return page.asked.splice(0);
  };
  await page.edit({ op: "rename", name: "u", to: "first" });
  page.asked.length = 0;
  assert.deepEqual(await after(600), []);
  page.workspace.expectEdit();
  assert.deepEqual(await after(600), []);
  t.mock.timers.tick(100);
  page.workspace.expectEdit();
  assert.deepEqual([await after(600), await after(0)], [["steps"], []]);
  const whole = page.workspace.whole();
  page.workspace.expectEdit();
  await whole;
  assert.equal(page.workspace.shown.scene.steps.at(-1).kind, "done");
});

test("steps that fail to come are reported, and asked for again from where they stopped", async () => {
  const firsts = [];
  const service = (op, args) =>
    op === "steps" && firsts.push(args.first) === 2
      ? Promise.reject({ error: "down" })
      : call(op, args);
  const page = await editing(LONG, { service });
  assert.deepEqual([page.errors, page.workspace.shown.scene.coming], [["down"], true]);
  await page.workspace.whole();
  assert.deepEqual(
    [firsts.slice(0, 3), page.workspace.shown.scene.steps.at(-1).kind],
    [[500, 1500, 1500], "done"],
  );
});
