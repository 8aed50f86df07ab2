/** The narration, read back as a student would read it, and held against the run's own state. */

import assert from "node:assert/strict";
import { afterEach, test } from "node:test";
import { edgeAsTyped, inOriginalNames } from "#web/player/names.js";
import { sumOf } from "#web/player/numbers.js";
import { Playback } from "#web/player/playback.js";
import { Run } from "#web/player/run.js";
import { stepsBetween } from "#web/player/stepping.js";
import { tell } from "#web/player/story/narration.js";
import { say, setLanguage } from "#web/ui/words.js";
import { ALL, scene } from "./python.mjs";

const SIZES = ["event", "operation", "iteration"];
const SAMPLES = [
  "first-story",
  "tour",
  "slow-triangle",
  "initial-cycle",
  "tree-to-sink",
  "tree-to-source",
  "several-terminals",
  "below-maximum",
  "join-counterexample",
];
const seeds = (kind, size, count) => Array.from({ length: count }, (_, seed) => [kind, size, seed]);
const bothWays = (problems, options) =>
  problems.flatMap((own) =>
    ["basic", "modified"].map((algorithm) => scene(own, algorithm, options)),
  );

/** Quotas and pairs of 5, round which proposals circle, and one agent too many. */
const ALLOCATION = {
  format: "stableflow-market",
  version: 1,
  pair_capacity: 5,
  proposers: {
    A: { ranking: ["X", "Y"], quota: 5 },
    B: { ranking: ["Y", "X"], quota: 5 },
    C: { ranking: ["X"], quota: 1 },
  },
  receivers: { X: { ranking: ["B", "C", "A"], quota: 5 }, Y: { ranking: ["A", "B"], quota: 5 } },
};
const NETWORKS = [
  ...bothWays([
    ...SAMPLES,
    ...seeds("cyclic", 12, ALL ? 60 : 4),
    ["cyclic", 30, 1],
    ["layered", 14, 1],
  ]),
  ...bothWays(["tour", ["cyclic", 14, 3]], { optimal: "buyers" }),
];
const MARKETS = [
  ...bothWays(["marriage", "hospitals", ALLOCATION, ...seeds("marriage", 8, ALL ? 10 : 1)]),
  ...bothWays(["hospitals"], { optimal: "buyers" }),
];
const QUASI = [...bothWays(["quasi-flow"]), ...bothWays(["quasi-flow"], { optimal: "buyers" })];
const RUNS = [...NETWORKS, ...MARKETS, ...QUASI];

afterEach(() => setLanguage("en"));

/** Each step of a run with its sentences, its events, and the states before and after it. */
function* story(shown, size, pointers) {
  const [previous, run] = [new Run(shown), new Run(shown)];
  for (const { from, to } of stepsBetween(shown, { from: -1, to: run.last }, size)) {
    const [before, after] = [previous.state, run.state];
    previous.seek(from);
    run.seek(to);
    const sentences = tell(run, from, pointers).map(say);
    const events = shown.steps.slice(from + 1, to + 1);
    const isInner = to > 0 && to < run.last;
    yield { text: sentences.join(" "), sentences, events, before, after, isInner };
  }
}

const texts = (shown, size) => Array.from(story(shown, size), ({ text }) => text);
const vertexCalled = ({ picture }, name) => picture.nodes.find(({ label }) => label === name);

test("a whole run takes at most 12 words an event by default, in both languages", () => {
  for (const language of ["en", "ru"]) {
    setLanguage(language);
    for (const shown of RUNS) {
      const words = texts(shown, new Playback(shown).stepSize).join(" ").split(" ").length;
      assert.ok(words <= 12 * shown.steps.length, `${words} words, ${shown.steps.length} events`);
    }
  }
});

test("every step of every size has one sentence or two, with no slot left open", () => {
  for (const [language, shown, size] of ["en", "ru"].flatMap((own) =>
    RUNS.flatMap((run) => SIZES.map((size) => [own, run, size])),
  )) {
    setLanguage(language);
    for (const { text, isInner } of story(shown, size)) {
      assert.doesNotMatch(text, /undefined|null|object|[{}]|\.\./);
      if (isInner) assert.match(text, /^([^.]|no\. )+\.( ([^.]|no\. )+\.)?$/);
    }
  }
});

test("a rotation or a tree elimination is always named with its amount", () => {
  const seen = new Set();
  for (const [shown, size] of RUNS.flatMap((run) => SIZES.map((size) => [run, size]))) {
    for (const { text, events } of story(shown, size)) {
      for (const kind of ["rotation", "tree_elimination"]) {
        const event = events.find((own) => own.kind === kind);
        if (!event) continue;
        assert.match(text, new RegExp(`${kind.replace("_", " ")}[^.;]*\\b${event.amount}\\b`));
        seen.add(`${kind} ${shown.isMarket}`);
      }
    }
  }
  assert.ok(
    ["rotation true", "rotation false", "tree_elimination false"].every((own) => seen.has(own)),
  );
});

/** What the sentences say was moved, as [from, to, amount]. */
function movesIn(text) {
  const along = (amount, way) =>
    way.split("→").flatMap((v, i, all) => (i ? [[all[i - 1], v, amount]] : []));
  const deeds = text.matchAll(
    /(\w+)(?:, next in \w+,)?(?: is stuck with \d+, moves to Old and)? (?:pushes|returns) (\d+ to \w+(?:(?:,| and) \d+ to \w+)*)/g,
  );
  const ways = text.matchAll(/(\d+),? (?:along|by the way|round) (\w+(?:→\w+)+)/g);
  const cycles = text.matchAll(/([\w→]+) is a proper cycle, so a rotation sends (\d+)/g);
  return [
    ...[...deeds].flatMap(([, v, shares]) =>
      [...shares.matchAll(/(\d+) to (\w+)/g)].map(([, amount, w]) => [v, w, amount]),
    ),
    ...[...ways].flatMap(([, amount, way]) => along(amount, way)),
    ...[...cycles].flatMap(([, way, amount]) => along(amount, way)),
  ];
}

function totals(moves) {
  const sums = {};
  for (const [v, w, amount] of moves) sums[`${v} ${w}`] = (sums[`${v} ${w}`] ?? 0) + Number(amount);
  return sums;
}

test("the moves can be retold from the words, unless the words say that they sum up", () => {
  for (const size of SIZES) {
    let [steps, summed] = [0, 0];
    for (const shown of NETWORKS) {
      const { nodes, edges } = shown.picture;
      for (const { sentences, events, isInner } of story(shown, size)) {
        if (!isInner) continue;
        steps++;
        if (/excess on,|arrives|\d others|…/.test(sentences[0]) && ++summed) continue;
        const moved = events.flatMap(({ edges: own, rises = [], amount }) =>
          rises.map((forward, i) => {
            const ends = [edges[own[i]].from, edges[own[i]].to].map((v) => nodes[v].label);
            return [...(forward ? ends : ends.reverse()), amount];
          }),
        );
        assert.deepEqual(totals(movesIn(sentences[0])), totals(moved), sentences[0]);
      }
    }
    assert.ok(summed < steps / 10, `${summed} of ${steps} steps by ${size} are summed up`);
  }
});

test("Γ after a step is Γ before it, changed as the words say", () => {
  const claims = [
    [/leaves? Γ/, 0],
    [/as critical/, -1],
    [/becomes? active/, 1],
  ];
  for (const [shown, size] of NETWORKS.flatMap((run) => SIZES.map((size) => [run, size]))) {
    const names = shown.picture.edges.map((_, e) => edgeAsTyped(shown.picture, e));
    for (const { sentences, before, after, isInner } of story(shown, size)) {
      if (!isInner || /\d others/.test(sentences.at(-1))) continue;
      const gamma = [...before.gamma];
      for (const clause of sentences.at(-1).split("; ")) {
        const [, direction] = claims.find(([words]) => words.test(clause)) ?? [];
        for (const name of clause.match(/\w+→\w+/g) ?? []) {
          const e = names.indexOf(name);
          if (direction !== undefined) gamma[e] = direction;
          if (/ saturated/.test(clause)) assert.equal(after.flow[e][1], 1, clause);
          if (/ freed/.test(clause)) assert.equal(after.flow[e][0], "0", clause);
          if (/ closed/.test(clause)) assert.ok(after.closed[e], clause);
        }
      }
      assert.deepEqual(gamma, after.gamma, sentences.join(" "));
    }
  }
});

test("a vertex that is called next in a list, or stuck, or a choice, truly is", () => {
  const seen = new Set();
  for (const [shown, size] of NETWORKS.flatMap((run) => SIZES.map((size) => [run, size]))) {
    for (const { text, events, before, after } of story(shown, size)) {
      const { id, customers, suppliers } = shown.picture.nodes[events[0].vertex] ?? {};
      const edge = events.find(({ rises }) => rises)?.edges[0];
      const list = /next in (\w+)/.exec(text)?.[1].toLowerCase();
      if (list) {
        assert.equal(before[list][id], Math.min(...before[list].filter(Boolean)), text);
        seen.add(list);
      }
      const held = /stuck with (\d+)/.exec(text)?.[1];
      if (held) assert.equal(held, (/pushes/.test(text) ? after : before).excess[id], text);
      const choice = ["first", "second", "third"].findIndex((own) => text.includes(`its ${own}`));
      if (choice >= 0) assert.equal(customers[choice], edge, text);
      if (text.includes("worst current")) {
        const used = suppliers.filter((e) => before.flow[e][1]);
        assert.deepEqual([used.length > 1, used.at(-1)], [true, edge], text);
      }
    }
  }
  assert.equal(seen.size, 2);
});

test("by operation, each of the 12 changes of flow in the marriage is told", () => {
  const told = texts(scene("marriage", "basic"), "operation");
  assert.equal(told.filter((text) => /proposes|holds|is offered|rejects/.test(text)).length, 12);
});

test("a market's words never name a terminal, and a receiver prefers whom it is said to", () => {
  let rejections = 0;
  for (const [shown, size] of MARKETS.flatMap((run) => SIZES.map((size) => [run, size]))) {
    const { nodes, edges } = shown.picture;
    for (const { text, after } of story(shown, size)) {
      assert.doesNotMatch(text, /\b[st]\b/);
      const [, v, w, kept] = /^(\w+).*rejects (\w+) for good, as it prefers (\w+)/.exec(text) ?? [];
      if (!v) continue;
      const { suppliers } = vertexCalled(shown, v);
      const ranking = suppliers.map((e) => nodes[edges[e].from].label);
      assert.ok(ranking.indexOf(kept) < ranking.indexOf(w), text);
      assert.equal(after.flow[suppliers[ranking.indexOf(w)]][0], "0", text);
      rejections++;
    }
  }
  assert.ok(rejections > 20);
});

test("a proposal that is rejected in part is said to be", () => {
  assert.match(
    texts(scene(ALLOCATION, "basic"), "operation").join(" "),
    /X, next in Old, rejects 1 of what A proposed/,
  );
});

test("a quasi-flow keeps and puts back, and its original network has no second halves", () => {
  const [shown] = QUASI;
  assert.match(texts(shown, "operation").join(" "), /keeps 2 in stock.*back into its stock/);
  const run = new Run(shown);
  for (const { from, to } of stepsBetween(shown, { from: -1, to: run.last }, "iteration")) {
    run.seek(to);
    assert.doesNotMatch(inOriginalNames(shown, tell(run, from)).map(say).join(" "), /″/);
  }
});

test("predict mode's words do not give the next active edge away", () => {
  for (const shown of [NETWORKS[0], MARKETS[0]]) {
    const said = (pointers) =>
      Array.from(story(shown, "operation", pointers), ({ text }) => text).join();
    assert.match(said(true), /becomes active|its next choice/);
    assert.doesNotMatch(said(false), /becomes active|its next choice/);
  }
});

test("an iteration in which nothing moves is still told", () => {
  const edges = ["a", "b"].map((to) => ({ from: "s", to, capacity: 1 }));
  const deadEnds = { format: "stableflow", version: 1, sources: ["s"], sinks: ["t"], edges };
  const [, first] = texts(scene(deadEnds, "basic"), "iteration");
  assert.equal(first, "a and b are stuck, and move to Old.");
});

test("a sum is written as Python writes an amount", () => {
  const sums = [
    ["0.1", "0.2"],
    ["1/3", "1/6"],
    ["1/3", "1/3"],
    ["9.5", "0.5"],
    ["60", "40"],
  ];
  assert.deepEqual(
    sums.map(([a, b]) => sumOf(a, b)),
    ["0.3", "0.5", "2/3", "10", "100"],
  );
});

test("a run that is cut says after how many events", () => {
  const cut = scene(["slow-triangle", 1000], "basic", { max_events: 1200 });
  assert.match(texts(cut, "iteration").at(-1), /cut here, after 1,200 events/);
});

test("a rotation names the edges that lose flow, and only those", () => {
  const told = (problem) => {
    const run = new Run(scene(problem));
    const rotations = [...run.scene.steps.entries()].filter(([, { tight }]) => tight);
    return rotations.map(([at]) => {
      run.seek(at);
      return tell(run, at - 1)
        .map(say)
        .join(" ");
    });
  };
  const [forward, backward] = told(["cyclic", 12, 732]);
  assert.doesNotMatch(forward, /that much/);
  assert.match(backward, /v4→v3 and v3→v4 lose that much/);
});
