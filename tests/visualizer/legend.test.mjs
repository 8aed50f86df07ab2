/** The legend lists the marks that are in use, each with its meaning. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { legend, marksOfFlow, marksOfRun } from "#web/player/panels/legend.js";
import { setLanguage } from "#web/ui/words.js";
import { all, classesOf, market, network } from "./page.mjs";
import { scene } from "./python.mjs";

function meanings(marks, twoSided = false) {
  return all(legend("light", marks, twoSided ? "market" : "network"), "li")
    .map(({ children }) => children.at(-1))
    .join(", ");
}

test("a run's legend lists only what the run shows at some step", () => {
  const listed = (problem, algorithm) => meanings(marksOfRun(scene(problem, algorithm)));
  assert.equal(listed(network("st:1"), "basic"), "saturated");
  assert.equal(listed(network("sa:1 at:1"), "basic"), "free, saturated, active, rank, excess");
  assert.equal(
    listed("first-story", "basic"),
    "free, middle, saturated, active, critical, closed, rank, excess",
  );
  assert.match(listed("tour", "modified"), /closed, path, tree, rank/);
});

test("a market's legend is in a market's words, and has a gap only if a ranking has", () => {
  const listed = (problem) => meanings(marksOfRun(scene(problem, "basic")), true);
  assert.equal(
    listed("hospitals"),
    "held, ruled out, next to ask, cut-off, rank, proposal, proposals/places",
  );
  assert.match(listed(market({ A: ["X", "Y"] }, { X: [], Y: ["A"] })), /^held, not mutual, /);
});

test("one flow's legend has its fills and its marked cells", () => {
  const listed = (fills, cells) =>
    meanings(marksOfFlow({ flow: fills.map((fill) => ["", fill]), cells }));
  assert.deepEqual(
    [[0], [0.5], [1]].map((fills) => listed(fills)),
    ["free", "middle", "saturated"],
  );
  assert.equal(listed([1, 0, 1], [[1, 0, "wrong"]]), "free, saturated, at fault");
});

test("a sample of a mark looks like the board's own", () => {
  const sample = (mark) => all(legend("light", [mark], "market"), "li")[0].children[0];
  assert.deepEqual(
    ["gains", "loses"].map((mark) => sample(mark).children[0]),
    ["▲", "▼"],
  );
  assert.ok(classesOf(sample("held")).includes("full"));
  assert.deepEqual([all(sample("closed"), "s").length, all(sample("held"), "s").length], [1, 0]);
  for (const mark of ["active", "critical"])
    assert.equal(all(sample(mark), `i.pointer.${mark}`).length, 1);
});

test("the legend follows the language, the theme and the form, and every mark has its words", () => {
  const everyMark = { includes: () => true };
  const seen = new Set();
  for (const [language, theme, form] of [
    ["en", "light", "network"],
    ["en", "dark", "network"],
    ["ru", "dark", "network"],
    ["ru", "dark", "market"],
    ["ru", "dark", "gamma"],
  ]) {
    setLanguage(language);
    // A mark without words would throw.
    const shown = legend(theme, everyMark, form);
    seen.add(JSON.stringify(shown));
  }
  assert.equal(seen.size, 5);
});
