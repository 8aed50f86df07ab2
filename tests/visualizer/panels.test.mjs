/** The panels beside a run: counters, pseudocode, invariants, the table, the lists and the result. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { runLook } from "#web/player/looks.js";
import { Details } from "#web/player/panels/details.js";
import { result } from "#web/player/panels/result.js";
import { Playback } from "#web/player/playback.js";
import { Pager } from "#web/ui/controls.js";
import { textOf } from "#web/ui/dom.js";
import { all, choose, fakeShell, market, named, network, press, rowsOf, texts } from "./page.mjs";
import { engineStates, scene } from "./python.mjs";

const STORY = scene("first-story", "basic");
const TOUR = scene("tour");

function detailsAt(shown, step) {
  const playback = Object.assign(new Playback(shown, () => {}), { stepSize: "event" });
  playback.go(step);
  return new Details(fakeShell(), playback);
}

test("the counters count edges saturated, edges freed and changes of Γ, after the start", () => {
  const counts = (step) => rowsOf(detailsAt(TOUR, step).counters()).slice(1);
  const numbers = (step) => counts(step).map((row) => Number(row.split(" | ")[1]));
  assert.deepEqual(counts(40), [
    "Operations | 21",
    "S: an edge saturated | 2",
    "F: an edge freed | 3",
    "M: Γ changed | 9",
  ]);
  assert.deepEqual(numbers(0), [0, 0, 0, 0]);
  assert.deepEqual(numbers(1), [1, 1, 0, 0]);
  // Step 15 returns flow and frees nothing, 19 frees s→b, and the rotation at 30 frees two edges.
  assert.deepEqual(
    [15, 18, 19, 29, 30].map((step) => numbers(step)[2]),
    [0, 0, 1, 1, 3],
  );
});

test("the pseudocode marks the line of the step, and that of a breakpoint", () => {
  const current = (details) => all(details.code(), "li").filter((li) => li.props["aria-current"]);
  for (const [step, line] of [
    [2, "if ẽ(v) is saturated, move it on"],
    [14, "move on each ẽ that was closed"],
    [30, "rotate the cycle's bottleneck"],
  ]) {
    assert.deepEqual(current(detailsAt(TOUR, step)).map(textOf), [line]);
  }
  const details = detailsAt(STORY, 0);
  choose(details.breakpoints(), "Pseudocode line", "return v's excess along ê(v)");
  assert.deepEqual(texts(details.code(), "li.break"), ["return v's excess along ê(v)"]);
});

test("an invariant holds, is being restored, or is broken", () => {
  const verdicts = (shown, step) => texts(detailsAt(shown, step).invariants(), "strong");
  assert.deepEqual(verdicts(TOUR, 30), ["(C1) ✓ holds", "(C2) ✓ holds", "(C3) ✓ holds"]);
  assert.equal(verdicts(TOUR, 1)[2], "(C3) … is being restored at a");
  const broken = structuredClone(TOUR);
  broken.steps[1].breaches = [1, 2].map((v) => ["C2", v, v === 1]);
  assert.deepEqual(verdicts(broken, 1), [
    "(C1) ✓ holds",
    "(C2) ✗ is broken at a, b",
    "(C3) ✓ holds",
  ]);
});

test("the run goes to a breakpoint that was chosen from a list, and says when none is ahead", () => {
  const details = detailsAt(STORY, 0);
  for (const [list, choice, position] of [
    ["Vertex", "t", 2],
    ["Edge", "b→t", 4],
    ["Kind of event", "balancing", 9],
    ["Pseudocode line", "close ê(v) and the edges after it", 14],
    ["Edge", "a→b", 14],
  ]) {
    details.playback.clearBreakpoints();
    assert.doesNotMatch(textOf(details.breakpoints()), /No later step/);
    choose(details.breakpoints(), list, choice);
    const isSpent = position === details.playback.run.position;
    assert.equal(all(details.breakpoints(), ".spent").length, Number(isSpent));
    press(details.breakpoints(), "Run to breakpoint");
    assert.equal(details.playback.run.position, position);
  }
  assert.match(textOf(details.breakpoints()), /No later step/);
});

test("the table gives the whole state, and no pointer while predicting", () => {
  assert.deepEqual(rowsOf(detailsAt(STORY, 8).table(false)), [
    "Edge | Flow | Capacity | State",
    "s→a | 4 | 4 | saturated",
    "s→b | 2 | 2 | saturated",
    "a→b | 3 | 3 | saturated, critical",
    "a→t | 1 | 2 | middle, active",
    "b→t | 3 | 3 | saturated",
    "Vertex | excess | List | Buys from | Sells to",
    "a | 0 |  | s | b, t",
    "b | 2 | Old | s, a | t",
  ]);
  const predicting = rowsOf(detailsAt(STORY, 0).table(true));
  assert.deepEqual(
    [predicting[3], predicting[7]],
    ["a→b | 0 | 3 | free", "a | 4 | New | s | b, t"],
  );
});

test("the panel opened last comes first; predicting shows only the table, presenting none", () => {
  const details = detailsAt(STORY, 0);
  const open = (predicting) =>
    all(details.view(predicting), "section").map((s) => s.props["aria-label"]);
  for (const name of ["table", "code", "counters", "code"]) details.toggle(name);
  assert.deepEqual(
    [open(false), open(true)],
    [["Counters", "State as a table"], ["State as a table"]],
  );
  assert.deepEqual(
    details.actions(true).map(({ name }) => name),
    ["table.title"],
  );
  details.shell.presenting = true;
  assert.deepEqual(open(false), []);
});

test("a long table is shown a page at a time, and every row is on one", () => {
  const pager = new Pager(() => {}, 2);
  const view = () => pager.table(["Name"], [..."abcde"], (name, i) => [`${name}${i}`]);
  const turn = (button) => {
    all(view(), "button").at(button).props.onclick();
    return rowsOf(view()).slice(1).join(" ");
  };
  assert.deepEqual([1, 1, 1, 0].map(turn), ["c2 d3", "e4", "a0 b1", "e4"]);
  pager.reveal(3);
  assert.deepEqual(rowsOf(view()).slice(1), ["c2", "d3"]);
});

test("New and Old are the engine's lists, in its order, at every step", () => {
  const { run } = new Playback(scene("several-terminals", "basic"), () => {});
  const states = engineStates("several-terminals", "basic");
  assert.ok(states.some(({ old }) => old.length > 2));
  for (const [at, state] of states.entries()) {
    run.seek(at);
    const { queues } = runLook(run);
    for (const list of ["new", "old"])
      assert.deepEqual(
        queues[list].map((v) => run.scene.picture.nodes[v].label),
        state[list],
      );
  }
});

test("a network's result gives its verdict, its value beside the maximum, and what is kept", () => {
  const below = scene("below-maximum").outcome;
  assert.deepEqual(texts(result(below), ".verdict.good"), ["✓ Stable: no blocking walk"]);
  assert.deepEqual(texts(result(below), ".totals"), ["Value3Maximum flow6"]);
  assert.deepEqual(texts(result({ ...below, stable: false }), ".verdict.bad"), ["✗ Not stable"]);
  const stocked = network("sa:3 at:1 sb:1 bt:4", { a: { gamma: 1 }, b: { beta: 2 } });
  assert.deepEqual(texts(result(scene(stocked).outcome), ".chips"), [
    "Kepta 1",
    "Drawn from stockb 2",
  ]);
});

test("a market's result counts who got which choice, and names who is left out", () => {
  const shown = result(scene("hospitals").outcome);
  assert.deepEqual(rowsOf(shown), [
    "Got choice no. | 1 | 2 | none",
    "Proposers | 2 | 1 | 1",
    "Receivers | 2 | 1 | 0",
  ]);
  assert.deepEqual(texts(named(shown, "Matched"), ".chip"), ["B – City", "C – City", "D – Lake"]);
  assert.deepEqual(texts(shown, ".verdict"), ["✓ Stable: no blocking pair"]);
  assert.deepEqual(texts(shown, ".chips").slice(0, -1), ["Left unmatchedA"]);
  const roomy = market({ A: ["X"], B: [] }, { X: { ranking: ["A"], quota: 3 } });
  const lists = ["Left unmatchedB", "With room leftX (2)", "Got nothingB", "MatchedA – X"];
  assert.deepEqual(texts(result(scene(roomy).outcome), ".chips"), lists);
  assert.match(textOf(result(scene(market({ A: [] }, { X: [] })).outcome)), /Nobody is matched\./);
});
