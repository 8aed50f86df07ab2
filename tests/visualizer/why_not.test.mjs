/** "Why not?" says only what is true of the engine's state, and lights what it speaks of. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { twoSides } from "#web/player/drawing/sides.js";
import { Run } from "#web/player/run.js";
import { answerLook, momentOf, whyNoPair, whyNot } from "#web/player/why_not.js";
import { indexOf, market, network, said } from "./page.mjs";
import { engineStates, python, scene } from "./python.mjs";

const END = Infinity;

function ask(shown, step, edge) {
  const [run, picture] = [new Run(shown), twoSides(shown.picture)];
  run.seek(step);
  const names = picture.nodes.map(({ label }) => label);
  const e = indexOf(picture, edge);
  const answer = whyNot(picture, momentOf(run), e, names);
  const nameOf = (own) => `${names[picture.edges[own].from]}→${names[picture.edges[own].to]}`;
  const { halo, rings, cells } = answerLook(picture, e, answer);
  return {
    words: said(answer.say),
    lit: Object.fromEntries([...halo].map(([own, kind]) => [nameOf(own), kind])),
    rings: rings.map((v) => names[v]),
    cells: cells.map(([v, own, mark]) => `${mark}: ${nameOf(own)} in row ${names[v]}`),
  };
}

/** The sentences that are due for an edge with room, by the definitions and the checker's search. */
function due(picture, rankings, state, e) {
  const [seller, buyer] = ["from", "to"].map((end) => picture.nodes[picture.edges[e][end]].label);
  const inUse = (ranking = []) => {
    const names = (part) => part.filter(([own]) => state.flow[own] !== "0").map(([, name]) => name);
    const place = ranking.findIndex(([own]) => own === e);
    return { better: names(ranking.slice(0, place)), worse: names(ranking.slice(place + 1)) };
  };
  const [sells, buys] = [inUse(rankings[seller]?.customers), inUse(rankings[buyer]?.suppliers)];
  const hasRoom = rankings[buyer]?.customers.some(([own]) => !state.saturated.includes(own));
  const holds = seller in state.excess;
  const firstTrue = (sentences) => sentences.find(([, isTrue]) => isTrue);
  return [
    firstTrue([
      ["seller.source", !rankings[seller]],
      ["seller.would_swap", sells.worse.length, sells.worse.slice(-1)],
      ["seller.offered", state.offered.includes(e)],
      ["seller.refused", holds && state.closed.includes(e)],
      ["seller.not_yet", holds],
      ["seller.prefers", sells.better.length, sells.better],
      ["seller.idle", true],
    ]),
    firstTrue([
      ["buyer.would_take", !rankings[buyer] || buys.worse.length || (picture.twoSided && hasRoom)],
      ["buyer.prefers", buys.better.length, buys.better],
      ["buyer.content", picture.twoSided || state.flow[e] !== "0"],
      ["buyer.idle", true],
    ]),
  ].map(([key, , names = []]) => [key, names.join(", ")]);
}

test("every answer at every step agrees with the engine's state and the checker's search", () => {
  const seen = new Set();
  for (const problem of ["tour", "hospitals", "below-maximum", ["cyclic", 6, 2]]) {
    const run = new Run(scene(problem));
    const picture = twoSides(run.scene.picture);
    const names = picture.nodes.map(({ label }) => label);
    const rankings = python("tests.visualizer.engine_states:rankings", problem);
    for (const [at, state] of engineStates(problem).entries()) {
      run.seek(at);
      for (const [e, { from, to }] of picture.edges.entries()) {
        if (picture.twoSided && !(rankings[names[from]] && rankings[names[to]])) continue;
        const { say, walk } = whyNot(picture, momentOf(run), e, names);
        const where = `${problem}, step ${at}: ${said(say)}`;
        const told = say.map(([key, values]) => [
          key.replace(/^why\.(market\.)?/, ""),
          values.names,
        ]);
        for (const [key] of told) seen.add(key);
        assert.equal(walk.length > 0, state.offered.includes(e), where);
        if (state.saturated.includes(e)) assert.match(String(told), /^(saturated|doomed),$/, where);
        else assert.deepEqual(told.slice(1, 3), due(picture, rankings, state, e), where);
        assert.equal(told.length > 3, walk.length > 0 && !picture.twoSided, where);
        // The preflow is stable, so no edge is wanted at both ends.
        assert.ok(!walk.length || told[2][0] !== "buyer.would_take", where);
      }
    }
  }
  assert.equal([...seen].filter((key) => /^(seller|buyer)\./.test(key)).length, 11);
});

test("a market says why someone did not get a choice, and marks the reason", () => {
  const hospitals = scene("hospitals", "basic");
  assert.deepEqual(ask(hospitals, END, "B→Lake"), {
    words:
      "Why not B with Lake? B would rather have Lake than City. Lake is full, and prefers D to B.",
    lit: { "B→City": "path", "D→Lake": "path", "B→Lake": "now" },
    rings: ["Lake", "B"],
    cells: ["reason: B→City in row B", "reason: D→Lake in row Lake"],
  });
  const unwanted = ask(hospitals, END, "D→City");
  assert.match(unwanted.words, /D does not want City: it prefers Lake\./);
  assert.deepEqual(unwanted.rings, ["D", "City"]);
});

test("a proposal is called doomed only while it is ruled out and still held", () => {
  const hospitals = scene("hospitals", "basic");
  assert.equal(
    ask(hospitals, 14, "B→Lake").words,
    "B and Lake are together: Lake holds the proposal.",
  );
  assert.match(ask(hospitals, 15, "B→Lake").words, /^Lake still holds .* about to reject it\.$/);
  assert.match(ask(hospitals, 15, "D→Lake").words, /are together/);
  assert.match(ask(scene("tour"), 18, "s→b").words, /^s→b is saturated/);
});

test("an offer is followed from where it starts to whoever turns it down", () => {
  const chain = scene(network("sa:3 ab:3 bc:3 sc:1 ct:1", { c: { in: ["s", "b"] } }));
  const middle = ask(chain, END, "a→b");
  assert.deepEqual(middle, {
    words:
      "Why not a→b? An offer from s reaches a, which could pass it on. b buys nothing, so it could" +
      " only take what it can sell on. Further on, c does not want more from b: it prefers s.",
    lit: { "s→a": "path", "s→c": "path", "a→b": "now" },
    rings: ["b", "a"],
    cells: ["reason: s→c in row c"],
  });
  const first = ask(chain, END, "s→a");
  assert.match(first.words, /it prefers s\. Nobody else further on wants more either\.$/);
  assert.deepEqual(first.rings, ["a"]);
  assert.match(
    ask(chain, END, "b→c").words,
    /An offer from s reaches b.* c has no room to sell more\.$/,
  );
  const deadEnd = scene(network("sa:1 ab:1 st:1"));
  assert.match(ask(deadEnd, END, "s→a").words, /Nobody further on wants more\.$/);
});

test("an edge of no capacity has no room, to be asked about or to sell on", () => {
  const shown = scene(network("sa:1 at:0"));
  assert.match(ask(shown, END, "a→t").words, /^Why not a→t\? Its capacity is 0/);
  assert.match(ask(shown, END, "s→a").words, /a has no room to sell more\.$/);
});

test("an unbounded source edge is not said to be refused before it is", () => {
  const shown = scene(network("sa:inf at:2"));
  assert.match(ask(shown, 0, "s→a").words, /s already offers more/);
  assert.match(ask(shown, END, "s→a").words, /The source s would always sell more\./);
});

test("the end of a run that was cut is explained by its final flow, and no other step is", () => {
  const rankings = { u: { out: ["v", "w"] }, w: { in: ["u", "v"] } };
  const slow = network("su:101 uv:101 vw:101 uw:101 wt:100", rankings);
  const cut = scene(slow, "basic", { max_events: 2 });
  assert.match(ask(cut, END, "v→w").words, /An offer from u reaches v.*it prefers u/);
  assert.match(ask(cut, 0, "v→w").words, /No offer reaches v/);
});

test("a choice that is not mutual says who does not list whom", () => {
  const students = { Ada: ["North", "South", "East", "West", "Park"], Ben: ["North"] };
  const schools = { North: ["Ben"], South: ["Ada"], East: [], West: [], Park: ["Ada"] };
  const { picture } = scene(market(students, schools));
  const why = (gap) => said(whyNoPair(picture, indexOf(picture, "Ada"), gap));
  assert.match(why(0), /^Ada lists North, but North does not list Ada\./);
  assert.match(why(1), /^Ada lists East, West, but none of them lists Ada\./);
});
