/** History's rows against a replay of the run, and its chart at several sizes. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { PALETTES } from "#web/player/drawing/palette.js";
import { Chart, countsOf } from "#web/player/history/chart.js";
import { paintHistory } from "#web/player/history/painter.js";
import { historyOf } from "#web/player/history/rows.js";
import { Run } from "#web/player/run.js";
import { scene } from "./python.mjs";

const PROBLEMS = [
  "tour",
  "quasi-flow",
  "hospitals",
  ["cyclic", 12, 2],
  ["cyclic", 14, 41],
  ["cyclic", 30, 2],
];
const MODIFIED = PROBLEMS.map((problem) => scene(problem));
const RUNS = [...MODIFIED, ...PROBLEMS.map((problem) => scene(problem, "basic"))];
const LAPTOP = { width: 880, height: 520, type: 13 };
const PHONE = { width: 390, height: 300, type: 12 };

const ruler = (text, size) => 0.6 * size * text.length;
const chartOf = (shown, box) => new Chart(shown, historyOf(shown), box, ruler);

function painted(shown, chart) {
  const calls = { paths: [], texts: [] };
  const surface = {
    path: (path) => calls.paths.push(path),
    text: (text, at) => calls.texts.push({ text, ...at }),
    within: (_corner, _scale, _clip, paint) => paint(),
  };
  const { flow } = new Run(shown).state;
  const moment = { step: { from: -1, to: 0 }, flow, lit: new Set(), chosen: new Set() };
  paintHistory(surface, chart, moment, PALETTES.light);
  return calls;
}

test("at every event a row has its edge's flow, place in Γ and closing; no used edge lacks one", () => {
  for (const shown of RUNS) {
    const { rows } = historyOf(shown);
    const run = new Run(shown);
    const states = shown.steps.map((_, at) => {
      run.seek(at);
      return {
        flow: [...run.state.flow],
        gamma: [...run.state.gamma],
        closed: [...run.state.closed],
      };
    });
    const peaks = shown.picture.edges.map((_, e) =>
      Math.max(...states.map(({ flow }) => flow[e][0])),
    );
    assert.deepEqual(
      new Set(rows.map(({ edge }) => edge)),
      new Set([...peaks.keys()].filter((e) => peaks[e])),
    );
    for (const { edge, levels, stays, closedAt } of rows) {
      for (const [at, { flow, gamma, closed }] of states.entries()) {
        const { share = 0, isSaturated = false } = levels.findLast((own) => own.at <= at) ?? {};
        assert.ok(Math.abs(share - flow[edge][0] / peaks[edge]) <= 0.01);
        assert.equal(isSaturated, flow[edge][1] === 1);
        const stay = stays.find(({ first, end }) => first <= at && at < end);
        assert.equal(stay?.kind, { 1: "active", [-1]: "critical" }[gamma[edge]]);
        assert.equal(closedAt !== null && closedAt <= at, closed[edge]);
      }
    }
  }
});

test("the paper's argument holds in what is drawn: one peak, two stays in Γ, 4m changes", () => {
  for (const shown of RUNS) {
    for (const { levels, stays } of historyOf(shown).rows) {
      const slopes = levels.map(({ share }, i) =>
        share < (levels[i - 1]?.share ?? 0) ? "v" : "^",
      );
      assert.match(slopes.join(""), /^\^+v*$/);
      assert.match(stays.map(({ kind }) => kind).join(""), /^(active)?(critical)?$/);
    }
    assert.ok(shown.steps.at(-1).counts[2] <= 4 * shown.picture.edges.length);
  }
});

test("every big iteration but the last ends at a row whose stay in Γ begins or ends in it", () => {
  for (const shown of MODIFIED) {
    const { rows, iterations } = historyOf(shown);
    assert.equal(iterations.length, shown.steps.at(-1).iteration);
    for (const [i, { edge, end }] of iterations.slice(0, -1).entries()) {
      const changes = rows
        .find((row) => row.edge === edge)
        .stays.flatMap((own) => [own.first, own.end]);
      assert.ok(changes.some((at) => at >= (iterations[i - 1]?.end ?? 1) && at < end));
    }
  }
});

test("the counts stand beside n and m", () => {
  const shown = MODIFIED[4];
  assert.deepEqual(countsOf(shown, historyOf(shown)), [
    "n = 16, m = 36",
    "14 big iterations",
    "14 changes of Γ, of at most 4m = 144",
  ]);
});

test("a place on the chart gives back its event and its edge, however zoomed and scrolled", () => {
  const chart = chartOf(MODIFIED[5], PHONE);
  for (const [zoom, x, y] of [
    [1, 0, 0],
    [7, 900, 333],
  ]) {
    Object.assign(chart, { zoom, scroll: { x, y } });
    for (let at = 0; at < chart.history.length; at++)
      assert.equal(chart.eventAt(chart.x(at + 0.5)), at);
    const [first, last] = chart.rowsInSight;
    for (let row = first + 1; row < last; row++)
      assert.equal(chart.edgeAt(chart.y(row + 0.5)), chart.history.rows[row].edge);
  }
});

test("the chart scrolls to a step only if it is out of sight", () => {
  const chart = Object.assign(chartOf(MODIFIED[5], PHONE), { zoom: 5 });
  const { edge } = chart.history.rows[40];
  chart.scroll = chart.scrollTo(200, edge);
  assert.ok(chart.left < chart.x(200) && chart.x(201) < chart.right);
  assert.ok(chart.top < chart.y(40) && chart.y(41) < PHONE.height);
  assert.deepEqual(chart.scrollTo(201, edge), chart.scroll);
});

test("14 vertices need no scrolling on a laptop, and a phone keeps half its width for time", () => {
  assert.ok(chartOf(MODIFIED[4], LAPTOP).extent.height <= LAPTOP.height);
  for (const shown of RUNS) {
    const { notes, left, right } = chartOf(shown, PHONE);
    assert.ok(right - left > PHONE.width / 2);
    for (const { text, x } of notes) assert.ok(x + ruler(text, PHONE.type) <= PHONE.width, text);
  }
});

test("thousands of events make a small picture, and enormous amounts a true one", () => {
  const shown = scene(["slow-triangle", 1500], "basic");
  const { paths, texts } = painted(shown, chartOf(shown, LAPTOP));
  assert.ok(shown.steps.length > 7000);
  assert.ok(paths.join("").length < 10_000 && texts.length < 50);
  const edges = [
    ["s", "a", "3e390"],
    ["a", "t", "1e390"],
  ].map(([from, to, amount]) => ({
    from,
    to,
    capacity: amount.replace("e390", "0".repeat(390)),
  }));
  const huge = scene({ format: "stableflow", version: 1, sources: ["s"], sinks: ["t"], edges });
  assert.deepEqual(
    historyOf(huge).rows[0].levels.map(({ share }) => share),
    [1, 0.34],
  );
});

test("the margin has room for a flow that is written longer than its capacity", () => {
  const edges = [
    { from: "s", to: "a", capacity: 1e9 },
    { from: "a", to: "t", capacity: 2 },
    { from: "a", to: "u", capacity: 0.5 },
    { from: "a", to: "w", capacity: 0.7 },
    { from: "a", to: "x", capacity: 999 },
  ];
  const sinks = ["t", "u", "w", "x"];
  const shown = scene({ format: "stableflow", version: 1, sources: ["s"], sinks, edges });
  assert.ok(chartOf(shown, PHONE).right + ruler("1002.2/1e9", PHONE.type) < PHONE.width);
});

test("a network with no edges has a History with no rows", () => {
  const blank = scene({
    format: "stableflow",
    version: 1,
    sources: ["s"],
    sinks: ["t"],
    edges: [],
  });
  const { paths } = painted(blank, chartOf(blank, PHONE));
  assert.doesNotMatch(paths.join(""), /NaN|Infinity/);
});
