/** Steps of each size, and the outline that is made of them. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { Playback } from "#web/player/playback.js";
import { Outline } from "#web/player/story/outline.js";
import { say } from "#web/ui/words.js";
import { scene } from "./python.mjs";

const CYCLIC = scene(["cyclic", 12, 2]);

function playing(shown, size) {
  const crossed = [];
  const playback = new Playback(shown, (_, range) => crossed.push(range));
  playback.stepSize = size ?? playback.stepSize;
  return { playback, crossed };
}

function stops(playback, direction) {
  const positions = [];
  while (positions.at(-1) !== (direction > 0 ? playback.run.last : 0)) {
    playback.step(direction);
    positions.push(playback.run.position);
  }
  return positions;
}

test("steps of any size cross every event once, and the way back has the same steps", () => {
  for (const size of ["event", "operation", "iteration"]) {
    const { playback, crossed } = playing(CYCLIC, size);
    const ends = stops(playback, 1);
    const ranges = ends.map((to, i) => ({ from: ends[i - 1] ?? 0, to }));
    stops(playback, -1);
    assert.deepEqual(crossed, [...ranges, ...ranges.toReversed()]);
    assert.equal(ends.at(-2), playback.run.last - 1);
  }
});

test("by default a step is an operation, but a cycle is shown before its rotation", () => {
  const { playback } = playing(CYCLIC);
  assert.deepEqual(
    stops(playback, 1).filter((at) => at > 46 && at < 62),
    [47, 52, 53, 54, 55, 57, 61],
  );
});

test("after a seek, the step on show is its group's events so far, and nothing was crossed", () => {
  const { playback, crossed } = playing(CYCLIC, "iteration");
  assert.equal(playback.from, -1);
  playback.go(56);
  assert.deepEqual([playback.from, crossed], [52, [undefined]]);
});

test("no step passes over a caption", () => {
  const { playback } = playing({ ...CYCLIC, captions: [[49, "Here."]] }, "iteration");
  assert.deepEqual(
    stops(playback, 1).filter((at) => at > 44 && at < 58),
    [45, 49, 52, 57],
  );
});

test("Play stops at a breakpoint within a step", () => {
  const { playback } = playing(CYCLIC);
  playback.go(47);
  playback.breakpoints.kind = "close";
  playback.toggle();
  assert.deepEqual([playback.run.position, playback.playing], [50, false]);
});

test("predict mode has a step size of its own", () => {
  const { playback } = playing(CYCLIC, "iteration");
  playback.gate = (target) => target;
  assert.equal(playback.stepSize, "event");
  playback.gate = null;
  assert.equal(playback.stepSize, "iteration");
});

test("the outline opens down to every event once, whatever the captions", () => {
  for (const shown of [CYCLIC, scene(["cyclic", 12, 2], "basic")]) {
    const outline = new Outline({ ...shown, captions: [[49, "Here."]] });
    const leaves = (entry) =>
      outline.partsOf(entry).length ? outline.partsOf(entry).flatMap(leaves) : entry.to;
    assert.deepEqual(outline.top.flatMap(leaves), [...shown.steps.keys()]);
    assert.equal(outline.top.length, shown.steps.at(-1).iteration + 2);
  }
});

test("an entry of the outline tells its own events, wherever the run is", () => {
  const outline = new Outline(CYCLIC);
  outline.words(outline.top.at(-1));
  assert.match(outline.words(outline.top[15]).map(say).join(" "), /a rotation sends 3 round it/);
});
