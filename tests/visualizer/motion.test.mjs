/** A step as a film, and the frames between two frames. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { formOf, gammaOf } from "#web/player/drawing/forms.js";
import { distance, pointAt } from "#web/player/drawing/geometry.js";
import { hasShifted, shifting, travelling } from "#web/player/drawing/motion.js";
import { backwards, filmOf, lengthOf } from "#web/player/film.js";
import { Run } from "#web/player/run.js";
import { stepsBetween } from "#web/player/stepping.js";
import { lookOf, VIEWPORTS } from "./frames.mjs";
import { indexOf, network } from "./page.mjs";
import { scene } from "./python.mjs";

const CYCLIC = scene(["cyclic", 12, 2]);
const CHAIN = scene(network("sa:5 ab:3 bt:9"));

function film(shown, range) {
  const run = new Run(shown);
  run.seek(range.to);
  const beats = filmOf(run, range, () => lookOf(run, range));
  assert.equal(run.position, range.to);
  return beats;
}

function frame(picture, look) {
  const form = formOf(picture, VIEWPORTS.stage);
  return form.frame(look, form.whole(look));
}

function rangesOf(shown, size) {
  return stepsBetween(shown, { from: 0, to: shown.steps.length - 2 }, size);
}

const amounts = ({ flow }) => flow.map(([amount]) => Number(amount));
const inPixels = ({ unit }, { x, y }) => ({ x: x * unit, y: y * unit });
const centreOf = (own, v) => inPixels(own, own.vertices.find(({ id }) => id === v).outline);

/** Each beat's look must be the one before it, changed by its drops and by nothing else. */
function assertCarried(beats) {
  for (const [i, { look, moves }] of beats.slice(1).entries()) {
    const flow = amounts(beats[i].look);
    for (const { edge, forward, text } of moves) flow[edge] += (forward ? 1 : -1) * Number(text);
    assert.deepEqual(amounts(look), flow);
    if (moves.length) assert.deepEqual(look.gamma.ways, beats[i].look.gamma.ways);
  }
}

test("a film carries every unit of a step from its start to its end, and back again", () => {
  for (const range of ["event", "operation", "iteration"].flatMap((size) =>
    rangesOf(CYCLIC, size),
  )) {
    const [beats, run] = [film(CYCLIC, range), new Run(CYCLIC)];
    const [first, last] = [range.from, range.to].map((at) => {
      run.seek(at);
      return lookOf(run, range);
    });
    assert.deepEqual([beats[0].look, beats.at(-1).look], [first, last]);
    const back = backwards(beats);
    assert.deepEqual([back[0].look, back.at(-1).look], [last, first]);
    assertCarried(beats);
    assertCarried(back);
  }
});

test("an iteration plays its rotation, with a drop on every edge of the cycle at once", () => {
  const at = CYCLIC.steps.findIndex(({ kind }) => kind === "rotation");
  const range = rangesOf(CYCLIC, "iteration").find(({ to }) => to >= at);
  const { moves } = film(CYCLIC, range).find((beat) => beat.moves.length > 1);
  const { edges, amount } = CYCLIC.steps[at];
  assert.deepEqual(
    moves.map(({ edge, text }) => [edge, text]),
    edges.map((e) => [e, amount]),
  );
});

test("a step of hundreds of moves is over in a few seconds", () => {
  const shown = scene(["layered", 150, 1], "basic");
  const [range] = rangesOf(shown, "iteration");
  assert.ok(range.to > 200);
  assert.ok(lengthOf(film(shown, range)) <= 6001);
});

test("the excess leaves, the pipe fills behind it, and the numbers change on arrival", () => {
  const [start, { look, moves }] = film(CHAIN, { from: 0, to: 1 });
  const [before, after] = [start.look, look].map((own) => frame(CHAIN.picture, own));
  const [a, b, ab] = ["a", "b", "a→b"].map((name) => indexOf(CHAIN.picture, name));
  const texts = ({ notes }) =>
    [`badge ${a}`, `label ${ab}`, `badge ${b}`].map(
      (own) => notes.find(({ key }) => key === own)?.text,
    );
  const halfway = travelling(before, after, moves, 0.5);
  assert.deepEqual(texts(before), ["+5", "0/3", undefined]);
  assert.deepEqual(texts(halfway), ["+2", "0/3", undefined]);
  assert.deepEqual(texts(after), ["+2", "3/3", "+3"]);
  const { curve, pipe, passed } = halfway.edges.find(({ id }) => id === ab);
  assert.deepEqual([pipe.fill, passed.pipe.fill, passed.from], [0, 1, 0]);
  assert.ok(Math.abs(passed.to - (curve.start + curve.end) / 2) < 1e-9);
  const dropAt = (time) => travelling(before, after, moves, time).notes.at(-1);
  const badge = (own, v) => own.notes.find(({ key }) => key === `badge ${v}`).box;
  assert.equal(dropAt(0.5).text, "+3");
  for (const [time, point] of [
    [0, badge(before, a)],
    [0.5, pointAt(curve, passed.to)],
    [1, badge(after, b)],
  ])
    assert.ok(distance(dropAt(time).box, point) < 1e-6);
});

test("a return goes against its edge in the network, and along its arrow in Γ", () => {
  const at = CHAIN.steps.findIndex(({ kind }) => kind === "balance");
  const [start, { look, moves }] = film(CHAIN, { from: at - 1, to: at });
  for (const picture of [CHAIN.picture, gammaOf(CHAIN.picture)]) {
    const [before, after] = [start.look, look].map((own) => frame(picture, own));
    const late = travelling(before, after, moves, 0.75);
    const [s, a] = ["s", "a"].map((name) => centreOf(late, indexOf(picture, name)));
    const drop = inPixels(late, late.notes.at(-1).box);
    assert.ok(distance(drop, s) < distance(drop, a));
  }
});

test("going from the network to Γ carries each vertex from its old place to its new", () => {
  const look = film(CYCLIC, { from: 20, to: 21 })[0].look;
  const [from, to] = [CYCLIC.picture, gammaOf(CYCLIC.picture)].map((own) => frame(own, look));
  for (const { id } of CYCLIC.picture.nodes) {
    const [a, b] = [centreOf(from, id), centreOf(to, id)];
    const middle = { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
    for (const [time, point] of [
      [0, a],
      [0.5, middle],
      [1, b],
    ])
      assert.ok(distance(centreOf(shifting(from, to, time), id), point) < 1e-6);
  }
  const early = shifting(from, to, 0.3);
  for (const { from: v, curve } of early.edges)
    assert.ok(distance(inPixels(early, curve.a), centreOf(early, v)) < 1e-6);
});

test("an arrow that changes swings over from its old head to its new", () => {
  const shown = scene(network("sa:5 ab:3 ac:3 bt:9 cd:9 dt:9"));
  const at = shown.steps.findIndex(({ kind }) => kind === "active_shift");
  const beats = film(shown, { from: at - 1, to: at });
  const [from, to] = beats.map(({ look }) => frame(gammaOf(shown.picture), look));
  const [a, b, c] = ["a", "b", "c"].map((name) => indexOf(shown.picture, name));
  const arrowIn = (own) => own.edges.find((edge) => edge.from === a);
  assert.deepEqual([arrowIn(from).to, arrowIn(to).to], [b, c]);
  assert.ok(hasShifted(from, to) && !hasShifted(to, to));
  const heads = [from, shifting(from, to, 0.5), to].map((own) =>
    inPixels(own, arrowIn(own).curve.b),
  );
  const [start, middle, end] = heads;
  assert.ok(distance(start, end) > 10);
  assert.ok(distance(middle, { x: (start.x + end.x) / 2, y: (start.y + end.y) / 2 }) < 1e-6);
});
