/** The frames of Γ, held to the engine's own state and to plain geometry. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { forestOf } from "#web/player/drawing/gamma/forest.js";
import { distanceTo, pointAt, samples } from "#web/player/drawing/geometry.js";
import { framesOf, intake, overlaps, pairsOf, VIEWPORTS } from "./frames.mjs";
import { network } from "./page.mjs";
import { ALL, engineStates, scene } from "./python.mjs";

const { stage, inset, phone } = VIEWPORTS;
const seeds = (count) => [...Array(ALL ? 4 * count : count).keys()];
const gammaSteps = (shown, viewport, size = "event") =>
  framesOf(shown, viewport, { gamma: true, size });
const CYCLIC_14 = seeds(4).map((seed) =>
  scene(["cyclic", 14, seed], seed % 2 ? "basic" : "modified"),
);
const CYCLIC_30 = seeds(2).map((seed) => scene(["cyclic", 30, seed]));
const MARKETS = seeds(1).map((seed) => scene(["marriage", 8, seed]));
const AT_HOME = [
  ...CYCLIC_14.map((shown) => gammaSteps(shown, inset, "operation")),
  ...[...CYCLIC_30, ...MARKETS].map((shown) => gammaSteps(shown, stage, "operation")),
].flat();
const ELSEWHERE = [
  ...[CYCLIC_14[0], scene("quasi-flow"), scene(intake())].map((shown) =>
    gammaSteps(shown, phone, "operation"),
  ),
  gammaSteps(scene(["slow-triangle", 10 ** 12, 0]), phone),
].flat();

/** Each arrow as the eye reads it: by the vertices that its curve touches. */
function arrowsOf({ vertices, edges, notes }) {
  const at = (point) => vertices.find(({ outline }) => distanceTo(outline, point) < 2.5).lines[0];
  return edges.map(({ curve, pipe, id }) => ({
    ends: `${at(pointAt(curve, curve.start))} → ${at(pointAt(curve, curve.end))}`,
    colour: pipe.wall,
    room: notes.find(({ edge }) => edge === id).text,
  }));
}

test("the arrows are the engine's Γ as excess would move, each with what can still move", () => {
  for (const [problem, algorithm] of [
    [["cyclic", 14, 41], "modified"],
    ["tour", "basic"],
    ["marriage", "basic"],
    ["quasi-flow", "modified"],
  ]) {
    const [shown, states] = [scene(problem, algorithm), engineStates(problem, algorithm)];
    const { nodes, edges } = shown.picture;
    for (const { to, frame, form, look } of gammaSteps(shown, stage)) {
      const { gamma, flow, excess } = states[to];
      const expected = Object.entries(gamma).map(([e, side]) => {
        const [tail, head] = [edges[e].from, edges[e].to].map((v) => nodes[v].label);
        const room = edges[e].capacity === "∞" ? "∞" : `${edges[e].capacity - flow[e]}`;
        return side > 0
          ? { ends: `${tail} → ${head}`, colour: "active", room }
          : { ends: `${head} → ${tail}`, colour: "critical", room: flow[e] };
      });
      const sorted = (arrows) => arrows.toSorted((a, b) => a.ends.localeCompare(b.ends));
      assert.deepEqual(sorted(arrowsOf(frame)), sorted(expected));
      const described = form.words(look).description.split(", ").filter(Boolean);
      assert.deepEqual(described.sort(), expected.map(({ ends }) => ends).sort());
      const badges = frame.notes.filter(({ kind }) => kind === "held");
      const held = badges.map(({ vertex, text }) => [nodes[vertex].label, text.slice(1)]);
      assert.deepEqual(Object.fromEntries(held), excess);
    }
  }
});

test("what can still move is exact for decimals and fractions", () => {
  const [, { frame }] = gammaSteps(scene(network("sa:1/3 at:1 sb:0.25 bt:2")), stage);
  assert.deepEqual(
    arrowsOf(frame)
      .map(({ room }) => room)
      .sort(),
    ["2", "2/3"],
  );
  const last = gammaSteps(scene(network("sb:0.25 bt:2")), stage).at(-1);
  assert.equal(arrowsOf(last.frame)[0].room, "1.75");
});

test("no arrow crosses another, or runs through a vertex", () => {
  const turn = (a, b, c) => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
  const parts = ([a, b], [c, d]) => turn(a, b, c) * turn(a, b, d) < 0;
  for (const { frame, to } of [...AT_HOME, ...ELSEWHERE]) {
    const arrows = frame.edges.map((edge) => {
      const points = samples(edge.curve, 6);
      return { ...edge, points, pieces: points.slice(1).map((point, i) => [points[i], point]) };
    });
    for (const [a, b] of pairsOf(arrows))
      assert.ok(
        !a.pieces.some((p) => b.pieces.some((q) => parts(p, q) && parts(q, p))),
        `step ${to}`,
      );
    for (const { points, from, to: head } of arrows)
      for (const { id, outline } of frame.vertices)
        assert.ok(id === from || id === head || points.every((at) => distanceTo(outline, at) > 1));
  }
});

test("no name, excess or number covers another", () => {
  for (const { frame, to } of [...AT_HOME, ...ELSEWHERE]) {
    const names = frame.vertices.map(({ id, outline }) => ({ key: `vertex ${id}`, box: outline }));
    // An excess sits on the rim of its vertex.
    for (const [a, b] of pairsOf([...names, ...frame.notes]))
      assert.ok(!overlaps(a.box, b.box, 2.1), `step ${to}: ${a.key}, ${b.key}`);
  }
});

test("all of Γ can be read: beside the stage at 14 vertices, and on it at 30", () => {
  const whole = AT_HOME.filter(({ form, look }) => form.isReadable(look));
  assert.ok(whole.length >= 0.99 * AT_HOME.length);
  for (const { frame, look } of whole) {
    assert.equal(frame.vertices.length, look.gamma.ways.length);
    assert.ok(frame.vertices.every(({ size }) => size * frame.unit >= 10.9));
  }
});

test("beyond that the names keep their size, and the camera follows the action", () => {
  const all = gammaSteps(scene(["cyclic", 120, 1]), inset, "iteration").slice(1, -1);
  for (const { frame, look, isWhole } of all) {
    const { outline, size } = frame.vertices.find(({ id }) => id === look.gamma.rings[0]);
    const [x, y] = [outline.x * frame.unit, outline.y * frame.unit];
    assert.ok(!isWhole && size * frame.unit >= 10.9);
    assert.ok(x > 0 && x < inset.width && y > 0 && y < inset.height);
  }
});

test("a cycle is lit as a ring, and its bottleneck is the edge that the rotation takes out", () => {
  const all = gammaSteps(scene(["cyclic", 14, 41]), stage);
  const found = all.find(({ step }) => step.kind === "cycle");
  const lit = found.frame.edges.filter(({ halo }) => halo?.kind === "now").map(({ id }) => id);
  assert.deepEqual(new Set(lit), new Set(found.step.edges));
  const marked = found.frame.notes.filter(({ kind }) => kind === "bottleneck");
  const { tight, amount } = all[found.to + 1].step;
  assert.deepEqual(
    marked.map(({ edge, text }) => [edge, text]),
    tight.map((e) => [e, amount]),
  );
});

test("the proper path and the proper trees stand out, with their vertices", () => {
  const seen = new Set();
  for (const { frame, state } of gammaSteps(scene("tree-to-sink"), stage).slice(1, -1))
    for (const { id, from, halo } of frame.edges.filter((edge) => edge.halo?.kind !== "now")) {
      assert.equal(halo?.kind, state.path[id] ? "path" : state.tree[id] ? "tree" : undefined);
      if (halo) assert.ok(frame.vertices.find((vertex) => vertex.id === from).halo);
      seen.add(halo?.kind);
    }
  assert.deepEqual(seen, new Set(["path", "tree", undefined]));
});

test("a step looks the same however one came to it, and nothing moves while Γ stays the same", () => {
  const placesOf = ({ frame }) => frame.vertices.map(({ outline: { x, y } }) => [x, y]);
  const all = gammaSteps(CYCLIC_14[0], stage);
  for (const own of gammaSteps(CYCLIC_14[0], stage, "iteration"))
    assert.deepEqual(placesOf(own), placesOf(all[own.to]));
  for (const [i, own] of all.slice(1).entries())
    if (!own.step.patch.gamma) assert.deepEqual(placesOf(own), placesOf(all[i]));
});

test("a forest has each cycle from its least vertex, and each root, with children in order", () => {
  const { cores, children } = forestOf([3, 4, null, 4, 5, 3, 2, 4]);
  assert.deepEqual(cores, [[3, 4, 5], [2]]);
  assert.deepEqual(children, [[], [], [6], [0], [1, 7], [], [], []]);
});
