/** What the preference board says, in its cells' names and in their looks. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { abridgedRow, blockingCells, boardOf } from "#web/player/board/content.js";
import { rowView } from "#web/player/board/rows.js";
import { twoSides } from "#web/player/drawing/sides.js";
import { textOf } from "#web/ui/dom.js";
import { all, classesOf, indexOf, market, network, texts } from "./page.mjs";
import { engineStates, python, scene } from "./python.mjs";
import { shownAt } from "./shown.mjs";

const END = Infinity;
const STORY = scene("first-story", "basic");
const HOSPITALS = scene("hospitals", "basic");

/** The rows of every table, by their owners' names. */
function rowsOn({ picture, look }) {
  const rows = boardOf(picture, look).flatMap((table) => table.rows);
  return new Map(rows.map((row) => [row.name, rowView(row, Boolean(picture.twoSided))]));
}

const labels = (row, selector = ".choice") =>
  all(row, selector).map(({ props }) => props["aria-label"]);

function expectedCells(ranking, state, name) {
  return Object.entries({ suppliers: "critical", customers: "active" }).flatMap(([side, pointer]) =>
    ranking[side].map(([e, other, capacity], place) => {
      const [isClosed, flow] = [state.closed.includes(e), state.flow[e]];
      const words = [`${side.slice(0, -1)} ${place + 1}: ${other}`];
      if (flow !== "0" || !isClosed) words.push(`${flow}/${capacity}`);
      if (isClosed) words.push("closed");
      if (state[pointer][name] === e) words.push(pointer);
      return words.join(", ");
    }),
  );
}

for (const algorithm of ["basic", "modified"]) {
  test(`${algorithm}: the board has the engine's flows, pointers and closings at every step`, () => {
    const problem = ["cyclic", 11, 1];
    const shown = scene(problem, algorithm);
    const rankings = python("tests.visualizer.engine_states:rankings", problem);
    const inOrder = Object.keys(rankings).sort((a, b) => a.slice(1) - b.slice(1));
    for (const [at, state] of engineStates(problem, algorithm).slice(0, -1).entries()) {
      const rows = rowsOn(shownAt(shown, at));
      assert.deepEqual([...rows.keys()], inOrder);
      for (const [name, row] of rows) {
        const cells = labels(row).map((label) => label.replace(/, lit$/, ""));
        assert.deepEqual(cells, expectedCells(rankings[name], state, name), `step ${at}`);
        const badge = name in state.excess ? ` +${state.excess[name]}` : "";
        assert.deepEqual(labels(row, ".agent"), [name + badge]);
      }
    }
  });
}

test("a cell looks as its name says", () => {
  const rows = rowsOn(shownAt(STORY, 9));
  const looks = (name) =>
    all(rows.get(name), ".choice").map((cell) => {
      const parts = cell.children.filter(Boolean).map((part) => {
        return [part.tag, ...classesOf(part), textOf(part)].filter(Boolean).join(" ");
      });
      return [classesOf(cell).slice(1).join(" "), ...parts];
    });
  assert.deepEqual(looks("b"), [
    ["full", "span s", "small 2/2"],
    ["part closed now at-pointer", "s a", "small 1/3", "i pointer critical"],
    ["full", "span t", "small 3/3"],
  ]);
  assert.deepEqual(looks("a").at(-1), [
    "part at-pointer",
    "span t",
    "small 1/2",
    "i pointer active",
  ]);
  const fills = all(rows.get("a"), ".choice").map(({ props }) => props.style || null);
  assert.deepEqual([fills[0], fills[2]], [null, "--fill: 50%"]);
  const [, free] = all(rowsOn(shownAt(STORY, 0)).get("b"), ".choice");
  assert.deepEqual([classesOf(free), free.props.style || null], [["choice"], null]);
  assert.deepEqual(labels([...rows.values()], ".waits"), ["a +2"]);
  assert.deepEqual(texts(rows.get("a"), ".badge"), [" +2"]);
  const acting = [...rows].filter(([, row]) => row.props["aria-current"]).map(([name]) => name);
  assert.deepEqual(acting, ["b"]);
});

test("the end of a run keeps its closed edges, and has no pointer or acting row", () => {
  const row = rowsOn(shownAt(STORY, END)).get("b");
  assert.equal(row.props["aria-current"], undefined);
  assert.deepEqual(labels(row), [
    "supplier 1: s, 2/2",
    "supplier 2: a, 1/3, closed",
    "customer 1: t, 3/3",
  ]);
});

test("a network has one table, and a market one for each side in its own words", () => {
  const tables = (shown) => {
    const { picture, look } = shownAt(shown, 0);
    return boardOf(picture, look).map(({ headings, rows }) => [
      ...headings,
      rows.map((r) => r.name).join(" "),
    ]);
  };
  assert.deepEqual(tables(STORY), [["buys from, best first", "sells to", "a b"]]);
  assert.deepEqual(tables(HOSPITALS), [
    ["Proposers, best choice first", "A B C D"],
    ["Receivers, best choice first", "City Lake"],
  ]);
  assert.deepEqual(tables(scene("hospitals", "basic", { optimal: "buyers" })).sort(), [
    ["Proposers, who now receive", "A B C D"],
    ["Receivers, who now propose", "City Lake"],
  ]);
  assert.deepEqual(tables(scene(network("st:1"))), []);
});

test("a market's rows show who is held, ruled out and next, and who waits", () => {
  const rows = rowsOn(shownAt(HOSPITALS, 16));
  assert.deepEqual(labels(rows.get("B")), [
    "choice 1: Lake, ruled out, lit",
    "choice 2: City, next to ask",
  ]);
  assert.deepEqual(labels(rows.get("Lake")), [
    "choice 1: D, held",
    "choice 2: A",
    "choice 3: B, ruled out, cut-off, lit",
  ]);
  const headers = (at) => labels([...rowsOn(shownAt(HOSPITALS, at)).values()], ".agent");
  assert.deepEqual(headers(16), ["A", "B free", "C", "D", "City ×2", "Lake"]);
  assert.deepEqual(headers(8).slice(-2), ["City ×2 new", "Lake 2/1"]);
  assert.deepEqual(headers(17).slice(-2), ["City ×2 3/2", "Lake"]);
});

test("a proposer with several places shows them, and how many are free", () => {
  const shown = scene(market({ A: { ranking: ["X"], quota: 3 } }, { X: ["A"] }), "basic");
  assert.deepEqual(labels(rowsOn(shownAt(shown, 0)).get("A"), ".agent"), ["A ×3 3 free"]);
});

test("a choice that is not mutual keeps its place, and several in a row share a cell", () => {
  const students = { Ada: ["North", "South", "East", "West", "Park"], Ben: ["North"] };
  const schools = { North: ["Ben"], South: ["Ada"], East: [], West: [], Park: ["Ada"] };
  const { picture, look } = shownAt(scene(market(students, schools)), END);
  const asked = { ...look, gap: 1, acting: [indexOf(picture, "Ada")] };
  const row = rowsOn({ picture, look: asked }).get("Ada");
  assert.deepEqual(labels(row), [
    "choice 1: North, not mutual",
    "choice 2: South, held",
    "choice 3: 2 others, not mutual, lit",
    "choice 5: Park",
  ]);
  assert.deepEqual(texts(row, ".choice"), ["North", "South", "…2", "Park"]);
});

test("against another flow, an agent gains by trading a worse partner for a better", () => {
  const flow = (amounts) => amounts.split(" ").map((amount) => [amount, amount / 4]);
  const look = { before: flow("4 1 2 2 3"), flow: flow("3 2 1 2 3") };
  const rows = rowsOn({ picture: STORY.picture, look });
  assert.deepEqual(labels(rows.get("b")), [
    "supplier 1: s, 1→2, more",
    "supplier 2: a, 2→1, less",
    "customer 1: t, 3/3",
  ]);
  assert.deepEqual(
    [labels(rows.get("b"), ".trend"), texts(rows.get("b"), ".trend")],
    [["better off"], ["▲"]],
  );
  assert.deepEqual(labels(rows.get("a"), ".trend"), []);
  const back = rowsOn({ picture: STORY.picture, look: { before: look.flow, flow: look.before } });
  assert.deepEqual(
    [labels(back.get("b"), ".trend"), texts(back.get("b"), ".trend")],
    [["worse off"], ["▼"]],
  );
});

test("a blocking walk is marked in its seller's row and in its buyer's", () => {
  const marked = (shown, ...walk) => {
    const picture = twoSides(shown.picture);
    const cells = blockingCells(
      picture,
      walk.map((edge) => indexOf(picture, edge)),
    );
    const look = { flow: picture.edges.map(() => ["0", 0]), cells };
    return [...rowsOn({ picture, look })].flatMap(([name, row]) =>
      labels(row, ".wrong").map((label) => `${name}: ${label}`),
    );
  };
  assert.deepEqual(marked(scene("tour"), "a→c", "c→b", "b→d"), [
    "a: customer 2: c, 0/7, at fault",
    "d: supplier 2: b, 0/8, at fault",
  ]);
  assert.deepEqual(marked(STORY, "s→a", "a→b", "b→t"), [
    "a: supplier 1: s, 0/4, at fault",
    "b: customer 1: t, 0/3, at fault",
  ]);
  assert.deepEqual(marked(HOSPITALS, "s→B", "B→City", "City→t"), [
    "B: choice 2: City, blocking pair",
    "City: choice 1: B, blocking pair",
  ]);
});

test("a shortened name is whole in the cell's accessible name", () => {
  const { picture, look } = shownAt(
    scene(market({ Alexandrina: ["Northumberland"] }, { Northumberland: ["Alexandrina"] })),
    END,
  );
  const row = rowView(
    abridgedRow(picture, boardOf(picture, look)[0].rows[0], { cell: 6, header: 8 }),
    true,
  );
  assert.deepEqual([texts(row, ".agent"), texts(row, ".choice")], [["Alexand…"], ["North…"]]);
  assert.deepEqual(
    [labels(row, ".agent"), labels(row)],
    [["Alexandrina"], ["choice 1: Northumberland, held"]],
  );
});
