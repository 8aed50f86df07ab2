/** Moving through a run: the state at each step, the controls, the clock and the breakpoints. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { playbackActions, transport } from "#web/player/panels/transport.js";
import { Playback } from "#web/player/playback.js";
import { Run } from "#web/player/run.js";
import { keyName } from "#web/ui/actions.js";
import { all, choose, classesOf, fakeShell, fill, indexOf, named, press, texts } from "./page.mjs";
import { call, engineStates, scene } from "./python.mjs";

const STORY = scene("first-story", "basic");
const TOUR = scene("tour");
const [STEP_MS, ROTATION_AT] = [2000, 30];

function byEvent(shown = STORY, changed = () => {}) {
  return Object.assign(new Playback(shown, changed), { stepSize: "event" });
}

const edgesIn = (flags) => [...flags.keys()].filter((e) => flags[e]);
const controls = (playback) => transport(fakeShell(), playback, false);

function withClock(context) {
  context.mock.timers.enable({ apis: ["setTimeout"] });
  // A timer that is set during a tick waits for the next one.
  return (ms) => {
    for (let passed = 0; passed < ms; passed += 10) context.mock.timers.tick(10);
  };
}

test("every sample's state is the engine's at every step, forward and back", async () => {
  for (const [sample] of (await call("boot")).samples) {
    for (const algorithm of ["basic", "modified"]) {
      const [run, states] = [new Run(scene(sample, algorithm)), engineStates(sample, algorithm)];
      const name = (v) => run.scene.picture.nodes[v].label;
      const allBut = (values, blank, key) =>
        Object.fromEntries(
          values.flatMap((value, i) => (value === blank ? [] : [[key(i), value]])),
        );
      assert.equal(run.last, states.length - 1);
      for (const at of [...states.keys(), ...[...states.keys()].reverse(), run.last, 1]) {
        run.seek(at);
        const { flow, excess, active, critical, closed, path, tree, gamma } = run.state;
        const { saturated, offered, ...expected } = states[at];
        const shown = {
          flow: flow.map(([amount]) => amount),
          excess: allBut(excess, "0", name),
          active: allBut(active, null, name),
          critical: allBut(critical, null, name),
          closed: edgesIn(closed),
          path: edgesIn(path),
          tree: edgesIn(tree),
          gamma: allBut(gamma, 0, String),
          new: run.queue("new").map(name),
          old: run.queue("old").map(name),
        };
        assert.deepEqual(shown, expected, `${sample}, ${algorithm}, step ${at}`);
        assert.equal(run.atEnd, at === run.last);
      }
    }
  }
});

test("a search finds the nearest step in its direction, and never the one on show", () => {
  const run = new Run(STORY);
  const nearest = (direction, kind) => run.find(direction, (step) => step.kind === kind);
  run.seek(4);
  assert.deepEqual([nearest(1, "push"), nearest(-1, "push")], [10, 3]);
  assert.deepEqual([nearest(1, "done"), nearest(-1, "start"), nearest(-1, "close")], [16, 0, null]);
});

test("the buttons and the timeline move through the run, and stop at its ends", () => {
  const playback = byEvent();
  const spent = () => all(controls(playback), "button.spent").map((b) => b.props["aria-label"]);
  assert.deepEqual(spent(), ["First step", "Step back"]);
  for (const [button, position] of [
    ["Step back", 0],
    ["Step forward", 1],
    ["Step forward", 2],
    ["Step back", 1],
    ["First step", 0],
    ["Last step", 16],
    ["Step forward", 16],
  ]) {
    press(controls(playback), button);
    assert.equal(playback.run.position, position, button);
  }
  assert.deepEqual(spent(), ["Step forward", "Last step"]);
  fill(controls(playback), "Timeline", "9");
  const { value, max, "aria-valuetext": told } = named(controls(playback), "Timeline").props;
  assert.deepEqual([value, max, told, spent()], [9, 16, "step 9 of 16", []]);
  assert.match(texts(controls(playback), ".where")[0], /iteration 2 · balancing/);
  playback.go(99);
  assert.equal(playback.run.position, 16);
  playback.go(-5);
  assert.equal(playback.run.position, 0);
});

test("a larger step lands on the last event of each operation or iteration, both ways", () => {
  for (const [size, ends] of [
    ["by operation", [3, 6, 9, 12, 15, 16]],
    ["by iteration", [6, 12, 15, 16]],
  ]) {
    const playback = byEvent();
    choose(controls(playback), "Step size", size);
    const after = (direction) => {
      playback.step(direction);
      return playback.run.position;
    };
    const [forward, back] = [1, -1].map((direction) => ends.map(() => after(direction)));
    assert.deepEqual([forward, back], [ends, [0, ...ends.slice(0, -1)].reverse()]);
  }
});

test("the screen is told which way each move went, and its events if it was one step", () => {
  const told = [];
  const playback = byEvent(STORY, (...news) => told.push(news));
  for (const target of [3, 2, 2]) playback.go(target);
  playback.toggle();
  playback.toggle();
  const crossed = { from: 2, to: 3 };
  assert.deepEqual(told, [
    [true, undefined],
    [false, crossed],
    [false, undefined],
    [true, crossed],
    [false],
  ]);
});

test("each key does what the help says", () => {
  const playback = byEvent();
  const hit = (key, code = "") => {
    const name = keyName({ key, code });
    playbackActions(playback)
      .find(({ keys }) => keys?.includes(name))
      .run();
    return playback.run.position;
  };
  const keys = ["PageDown", "ArrowRight", "PageUp", "End", "ArrowLeft", "Home"];
  assert.deepEqual(
    keys.map((key) => hit(key)),
    [1, 2, 1, 16, 15, 0],
  );
  const speeds = [..."--=+++++-"].map((key) => [hit(key), playback.speed][1]);
  assert.deepEqual(speeds, [0.5, 0.5, 1, 2, 4, 10, 50, 50, 10]);
  assert.equal(hit("и", "KeyB"), 0);
  playback.breakpoints.kind = "close";
  assert.equal(hit("и", "KeyB"), 8);
  const playing = () => [hit(" "), playback.playing][1];
  assert.deepEqual([playing(), playing()], [true, false]);
});

test("Jump goes to the next event of a kind, and round to the first", () => {
  const playback = byEvent();
  const jump = () => {
    choose(controls(playback), "Jump to next…", "balancing");
    return playback.run.position;
  };
  assert.deepEqual([jump(), jump(), jump()], [9, 15, 9]);
  const offered = texts(named(controls(playback), "Jump to next…"), "option").slice(1);
  const kinds = ["push", "active shift", "move to Old", "critical shift", "closing", "balancing"];
  assert.deepEqual(offered, kinds);
});

test("the timeline marks phases, rotations, trees and captions, but not while predicting", () => {
  const playback = byEvent({ ...TOUR, captions: [[20, "Look."]] });
  const [marks] = all(controls(playback), ".marks");
  const symbols = all(marks, "b").map(({ children, props }) => `${children} ${props.style}`);
  assert.deepEqual(symbols, ["▲ left: 22.5%", "◆ left: 75%", "¶ left: 50%"]);
  const phases = TOUR.steps.slice(1).map(({ phase }) => phase);
  assert.deepEqual(all(marks, "i").flatMap(classesOf), phases);
  const predicting = transport(fakeShell(), playback, true);
  assert.deepEqual(all(predicting, ".marks")[0].children, []);
  assert.equal(named(predicting, "Jump to next…"), undefined);
});

test("Play takes a step at once and then by the clock, stops at the end, and begins again", (t) => {
  const [playback, wait] = [byEvent(), withClock(t)];
  press(controls(playback), "Play");
  wait(STEP_MS - 10);
  assert.equal(playback.run.position, 1);
  choose(controls(playback), "Speed", "4×");
  wait(10 + STEP_MS / 2);
  assert.equal(playback.run.position, 4);
  press(controls(playback), "Pause");
  wait(STEP_MS);
  assert.equal(playback.run.position, 4);
  press(controls(playback), "Play");
  wait(10 * STEP_MS);
  assert.deepEqual([playback.run.position, playback.playing], [16, false]);
  press(controls(playback), "Play");
  assert.deepEqual([playback.run.position, playback.playing], [1, true]);
});

test("Play waits for a long motion to end, and a second more", (t) => {
  const [playback, wait] = [byEvent(TOUR), withClock(t)];
  playback.go(ROTATION_AT - 1);
  playback.busyFor = () => 3000;
  playback.toggle();
  wait(3990);
  assert.equal(playback.run.position, ROTATION_AT);
  wait(10);
  assert.equal(playback.run.position, ROTATION_AT + 1);
});

test("a move by hand, or another run, stops Play at once", (t) => {
  const [playback, wait] = [byEvent(), withClock(t)];
  for (const [interrupt, position] of [
    [() => playback.step(1), 2],
    [() => playback.load(TOUR), 0],
  ]) {
    playback.toggle();
    interrupt();
    wait(3 * STEP_MS);
    assert.deepEqual([playback.run.position, playback.playing], [position, false]);
  }
  assert.equal(playback.run.last, 40);
});

test("Play waits at a caption and at a breakpoint, even inside a larger step", (t) => {
  const [playback, wait] = [byEvent({ ...STORY, captions: [[2, "Look."]] }), withClock(t)];
  Object.assign(playback, { stepSize: "iteration", speed: 50 });
  playback.breakpoints.kind = "close";
  for (const position of [2, 8, 14, 16]) {
    playback.toggle();
    wait(STEP_MS);
    assert.deepEqual([playback.run.position, playback.playing], [position, false]);
  }
});

test("a gate holds every move short, and stops Play", (t) => {
  const [playback, wait] = [byEvent(), withClock(t)];
  playback.gate = (target) => Math.min(target, 2);
  playback.toggle();
  wait(3 * STEP_MS);
  assert.deepEqual([playback.run.position, playback.playing], [2, false]);
  playback.go(16);
  assert.equal(playback.run.position, 2);
});

test("each kind of breakpoint stops at the steps that involve it, and at no other", () => {
  const index = (name) => String(indexOf(STORY.picture, name));
  for (const [what, value, expected] of [
    ["vertex", index("t"), [2, 3, 4, 10]],
    ["vertex", index("s"), [13, 14, 15]],
    ["vertex", index("b"), [1, 4, 5, 6, 7, 8, 9]],
    ["edge", index("a→b"), [1, 7, 8, 9]],
    ["edge", index("s→a"), [13, 14, 15]],
    ["kind", "balance", [9, 15]],
    ["line", "close", [8, 14]],
  ]) {
    const [playback, stops] = [byEvent(), []];
    playback.breakpoints[what] = value;
    for (let next = playback.nextBreak(); next !== null; next = playback.nextBreak()) {
      stops.push(next);
      playback.go(next);
    }
    assert.deepEqual(stops, expected, `${what} ${value}`);
    playback.go(0);
    playback.clearBreakpoints();
    assert.deepEqual([playback.hasBreakpoint, playback.nextBreak()], [false, null]);
  }
});
