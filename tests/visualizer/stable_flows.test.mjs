import assert from "node:assert/strict";
import { test } from "node:test";
import { StableFlows } from "#web/app/screens/lattice_choices.js";
import { call } from "./python.mjs";

const PLAIN = { algorithm: "modified", optimal: "sellers", start: null };

/** The flows of a sample or a document, and its edges by names such as "AZ". */
async function open(source, any_size = false) {
  const { document, scene } = await call("open", { source, view: PLAIN });
  const ask = (op, args) => call(op, { document, ...args });
  const { nodes, edges } = scene.original ?? scene.picture;
  const names = edges.map(({ from, to }) => nodes[from].label + nodes[to].label);
  const overview = await ask("lattice", { any_size });
  const flows = new StableFlows(overview, ask);
  return {
    flows,
    another: () => new StableFlows(overview, ask),
    edge: (name) => names.indexOf(name),
    turn: (rotation) => flows.choose({ rotation, applied: flows.shown.reached.applied }),
    applied: () => flows.shown.reached.applied.join(""),
  };
}

const TEN = { sample: "ten-matchings" };

function ring(capacity) {
  const edges = ["st", "ab", "ba"].map(([from, to]) => ({ from, to, capacity }));
  return { document: JSON.stringify({ sources: ["s"], sinks: ["t"], edges }) };
}

test("a rotation is applied with all that it needs, and taken back with all that need it", async () => {
  const { flows, turn, applied } = await open(TEN);
  await turn(2);
  assert.deepEqual([applied(), flows.picked], ["111000", [4]]);
  await turn(5);
  assert.equal(applied(), "111101");
  const { flow } = flows.shown.reached;
  await turn(1);
  assert.deepEqual([applied(), flows.shown.before], ["100000", flow]);
});

test("every flow of the lattice is reached by a closed set of its own", async () => {
  const { flows, applied } = await open(TEN);
  const sets = new Set();
  for (const [index, flow] of flows.overview.lattice.flows.entries()) {
    await flows.choose({ flows: [index] });
    assert.deepEqual(flows.shown.reached.flow, flow);
    sets.add(applied());
  }
  assert.equal(sets.size, 10);
});

test("the three goals have their sums of ranks", async () => {
  const { flows } = await open(TEN);
  const sums = ["sellers", "fairest", "buyers"].map((goal) => Object.values(flows.best(goal).sums));
  assert.deepEqual(sums.map(String), ["4,16,20", "8,12,20", "16,4,20"]);
});

test("bounds move the fairest flow, and a conflict keeps the flow and names its edges", async () => {
  const { flows, edge, applied } = await open(TEN);
  await flows.toggle("required", edge("AZ"));
  assert.equal(applied(), "111110");
  await flows.toggle("required", edge("BX"));
  assert.deepEqual([applied(), flows.conflict.edges], ["111110", [edge("AZ"), edge("BX")]]);
  await flows.toggle("forbidden", edge("BX"));
  assert.equal(flows.conflict, undefined);
  const standings = flows.standings();
  assert.deepEqual(
    ["AZ", "BX", "AW", "sA"].map((name) => standings[edge(name)]),
    ["required", "forbidden", null, "always"],
  );
});

test("a bound takes the place of its edge's other one, and is lifted when set again", async () => {
  const { flows, edge } = await open(TEN);
  const [e, free] = [edge("AZ"), flows.best("fairest").flow];
  for (const [kind, required, forbidden] of [
    ["forbidden", [], [e]],
    ["required", [e], []],
    ["required", [], []],
    ["required", [e], []],
    ["forbidden", [], [e]],
    ["forbidden", [], []],
  ]) {
    await flows.toggle(kind, e);
    assert.deepEqual(flows.bounds, { required, forbidden });
  }
  assert.deepEqual(flows.shown.reached.flow, free);
});

test("a rotation that is applied in part is completed by a click", async () => {
  const { flows, turn, applied } = await open(ring(3));
  assert.equal(flows.overview.lattice.flows.length, 4);
  await flows.choose({ flows: [2] });
  assert.equal(applied(), "20");
  await turn(0);
  assert.equal(applied(), "30");
  await turn(1);
  assert.deepEqual([applied(), flows.picked], ["33", [0]]);
});

test("too many flows are drawn only for a link that names one", async () => {
  const [many, countless] = [await open(ring(100)), await open(ring(1000))];
  assert.deepEqual([many.flows.overview.lattice, many.flows.overview.count], [null, 101]);
  assert.equal(countless.flows.overview.count, null);
  const { flows, applied } = await open(ring(1000), true);
  await flows.restore({ flows: [250] });
  assert.equal(applied(), "2500");
});

test("a place restores every kind of choice, with its bounds", async () => {
  const { flows, another, edge } = await open(TEN);
  await flows.toggle("forbidden", edge("AX"));
  const turned = { rotation: 3, applied: [..."111000"] };
  for (const choice of [{ goal: "fairest" }, { flows: [1, 2] }, { cover: [0, 1] }, turned]) {
    await flows.choose(choice);
    const restored = another();
    await restored.restore(JSON.parse(JSON.stringify(flows.place())));
    for (const part of ["shown", "bounds", "compared"])
      assert.deepEqual(restored[part], flows[part]);
  }
});

test("a place that makes no sense shows the sellers' best, and never an unstable flow", async () => {
  const { flows, applied } = await open(TEN);
  await flows.restore({ goal: "x", flows: [99], rotation: 9, cover: 1, required: ["a", -1] });
  assert.deepEqual(flows.place(), { goal: "sellers", required: [], forbidden: [] });
  for (const amounts of ["001000", "200000", "x00000"])
    await assert.rejects(flows.restore({ rotation: 0, applied: [...amounts] }));
  assert.equal(applied(), "000000");
});
