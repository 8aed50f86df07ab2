/** Your own flow, the buyers' run, the race, and a quasi-flow's original network. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { App } from "./app.mjs";
import { all, named, rowsOf, texts } from "./page.mjs";
import { engineStates } from "./python.mjs";

async function typeAmounts(app, amounts) {
  for (const [[tail, head], amount] of Object.entries(amounts))
    await app.fill(`Flow on ${tail}→${head}`, String(amount));
  return app.narration;
}

/** The board's cells that have a mark, as "owner: other". */
function marked(app, mark) {
  return app.rows.flatMap(({ name, lists }) =>
    lists.flatMap(({ entries }) =>
      entries.filter((entry) => entry.mark === mark).map((entry) => `${name}: ${entry.name}`),
    ),
  );
}

const matched = (app) => texts(named(app.view, "Matched"), ".chip");

test("a trial flow is judged as it is typed", async () => {
  const app = await (await App.open()).press("Try your own flow");
  assert.match(app.narration, /The walk s→a→t blocks it/);
  assert.match(await typeAmounts(app, { sa: 9 }), /s → a carries 9, more than its capacity 4/);
  assert.match(await typeAmounts(app, { sa: "x" }), /"x" is not a number/);
  const blocked = await typeAmounts(app, { sa: 4, sb: 1, ab: 2, at: 2, bt: 3 });
  assert.match(blocked, /s→b blocks it.*b buys from a, but would rather buy from s/);
  assert.deepEqual(marked(app, "wrong"), ["b: s"]);
  assert.match(await typeAmounts(app, { sa: 3, sb: 2, ab: 1 }), /✓ Stable/);
  await app.press("Compare with the sellers' best");
  assert.equal(app.narration, "f and g are the same flow.");
});

test("a matching is tried by clicks, and its blocking pair is marked in both tables", async () => {
  const app = await (await App.on("Residents and hospitals")).press("Try your own flow");
  for (const pair of ["A→City", "C→City", "D→Lake"]) await app.click(pair);
  assert.match(app.narration, /B and City are a blocking pair/);
  assert.deepEqual(marked(app, "wrong"), ["B: City", "City: B"]);
  assert.match((await app.click("B→City")).narration, /More partners than places: City\./);
  assert.match((await app.click("A→City")).narration, /✓ Stable/);
});

test("a stable preflow is completed by either algorithm", async () => {
  const app = await App.open();
  for (const algorithm of ["Modified", "Basic"]) {
    await typeAmounts(await app.press("Try your own flow"), { sa: 4, sb: 2, ab: 1, at: 1, bt: 3 });
    await app.press(`Complete with ${algorithm}`);
    assert.match(app.narration, /We start from your preflow/);
    assert.equal(app.screen.run.scene.algorithm, algorithm.toLowerCase());
    assert.deepEqual(
      app.rows.map(({ badge }) => badge),
      ["+2", ""],
    );
    assert.match((await app.press("Last step")).narration, /stable\. Its value is 5;/);
  }
});

test("the buyers' run ends at the other end of the lattice", async () => {
  const app = await App.on("Ten stable matchings");
  await app.press("Run to the buyers' best flow", "Last step");
  assert.deepEqual(matched(app), ["A – Z", "B – Y", "C – X", "D – W"]);
  await app.press("Sellers' best beside buyers' best", "join");
  assert.deepEqual(matched(app), ["A – W", "B – X", "C – Y", "D – Z"]);
});

test("trial amounts and the buyers' run outlive a refresh, and stay with their network", async () => {
  let app = await App.open();
  const amount = async () =>
    named((await app.press("Try your own flow")).view, "Flow on s→a").props.value;
  await typeAmounts(await app.press("Try your own flow"), { sa: 2 });
  app = await (await app.press("Run to the buyers' best flow")).refresh();
  assert.match(app.text, /The buyers' best flow/);
  assert.equal(await amount(), "2");
  await app.choose("Network", "The grand tour");
  assert.equal(await amount(), "0");
});

test("basic beside modified counts real runs, and charts only a slow triangle", async () => {
  const app = await App.on("The slow triangle");
  const counted = () => rowsOf(app.view).find((row) => row.startsWith("Changes of flow"));
  const [basic, modified] = ["basic", "modified"].map((algorithm) => {
    const flows = engineStates("slow-triangle", algorithm).map(({ flow }) => flow);
    return flows.flatMap((flow, at) =>
      flow.filter((amount, e) => amount !== (flows[at - 1]?.[e] ?? "0")),
    ).length;
  });
  await app.press("Basic beside modified", "Step forward");
  assert.equal(counted(), "Changes of flow | 2 | 2");
  await app.press("Last step");
  assert.equal(counted(), `Changes of flow | ${basic} | ${modified}`);
  const chart = all(app.view, ".chart")[0].props["aria-label"];
  const [, climbing, flat] = chart.split(".").map((part) => part.match(/\d+/g)?.map(Number));
  assert.ok(climbing.length > 2 && climbing.every((count, i) => count > (climbing[i - 1] ?? 0)));
  assert.deepEqual([...new Set(flat)], [modified]);
  await (await app.choose("Network", "A first story")).press("Basic beside modified", "Last step");
  assert.deepEqual([counted(), all(app.view, ".chart")], ["Changes of flow | 8 | 8", []]);
});

test("the original network is told without its second halves, and shows who acts", async () => {
  const app = await (await App.on("A quasi-flow")).press("Run to the buyers' best flow");
  await app.choose("Step size", "by event");
  const told = {};
  for (const form of ["Extended network", "Original network"]) {
    await app.press(form);
    told[form] = "";
    for (let step = 0; step < app.screen.run.last; step++)
      told[form] += (await app.seek(step)).narration;
  }
  assert.match(told["Extended network"], /b″/);
  assert.doesNotMatch(told["Original network"], /″/);
  assert.match((await app.seek(8)).narration, /b \(selling side\)/);
  assert.deepEqual(
    app.rows.filter(({ acting }) => acting).map(({ name }) => name),
    ["b"],
  );
});
