/** The player, the lessons and the last visit, as the app joins them. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { t } from "#web/ui/words.js";
import { App } from "./app.mjs";
import { all, indexOf, named, newTab, texts } from "./page.mjs";
import { call } from "./python.mjs";

const { lessons } = await call("boot");
const isPressed = (app, name) => named(app.view, name).props["aria-pressed"];

async function afterOneRightAnswer() {
  const app = await App.open();
  await app.press("Predict mode", "Step forward");
  return app.answer("b");
}

test("a question about an edge stands until a second click, Escape or a move", async () => {
  const app = await App.open();
  const step = app.narration;
  for (const end of [
    () => app.click("a→b"),
    () => app.key("Escape"),
    () => app.press("Back to the step"),
    () => app.press("Step forward", "Step back"),
  ]) {
    await app.click("a→t");
    await app.click("a→b");
    assert.match(app.narration, /^Why not a→b\?/);
    const { picture, look } = app.shown;
    assert.equal(look.halo.get(indexOf(picture, "a→b")), "now");
    await end();
    assert.deepEqual([app.narration, named(app.view, "Back to the step")], [step, undefined]);
  }
});

test("a clicked vertex stands out in place of the one that acts", async () => {
  const app = await App.open();
  const acting = () => app.shown.look.acting;
  await app.seek(1);
  assert.deepEqual(acting(), [1]);
  await app.click("b");
  assert.deepEqual([acting(), app.shown.look.ranksOf], [[2], 2]);
});

test("another network begins at its start, with no breakpoint or question, and the score waits", async () => {
  const app = await afterOneRightAnswer();
  app.screen.playback.breakpoints.kind = "close";
  await app.choose("Network", "The grand tour");
  const { predicting, playback } = app.screen;
  assert.deepEqual([app.position, predicting, playback.hasBreakpoint], [0, false, false]);
  assert.equal(isPressed(app, "Modified"), true);
  await (await app.choose("Network", "A first story")).press("Predict mode");
  assert.match(app.text, /first try: 1 of 1\./);
});

test("a score waits with its run through a change of algorithm, and ends when predicting does", async () => {
  const app = await afterOneRightAnswer();
  await app.press("Modified");
  assert.match(app.notice, /score, 1 of 1, belongs to the run that you have left/);
  assert.match(app.text, /first try: 0 of 0\./);
  await app.press("Basic");
  assert.deepEqual([app.notice, /first try: 1 of 1\./.test(app.text)], ["", true]);
  assert.match(app.narration, /How much does it push/);
  await app.press("Stop predicting", "Last step");
  assert.equal(app.position, 16);
  await app.press("Predict mode");
  assert.deepEqual([app.position, /first try: 0 of 0\./.test(app.text)], [0, true]);
});

test("while predicting, a click is an answer, and no pointer is shown or explained", async () => {
  const app = await App.open();
  const pointers = () => [
    Boolean(app.shown.look.pointers),
    texts(named(app.view, "Legend"), "li").some((text) => /active|critical/.test(text)),
  ];
  assert.deepEqual(pointers(), [true, true]);
  await app.press("Predict mode", "Last step");
  assert.deepEqual(pointers(), [false, false]);
  await app.click("a→b");
  assert.match(app.narration, /^✓ Right\./);
});

test("a refresh keeps the network, the algorithm, the step and the question about an edge", async () => {
  let app = await App.on("Residents and hospitals");
  await app.press("Modified", "Reduced network");
  await app.seek(7);
  await app.click("A→Lake");
  const before = app.text;
  app = await app.refresh();
  assert.deepEqual([app.position, isPressed(app, "Modified"), app.text], [7, true, before]);
});

test("a refresh keeps the score, and a miss on the open question", async () => {
  let app = await afterOneRightAnswer();
  await app.answer("4");
  app = await app.refresh();
  assert.match(app.text, /first try: 1 of 1\./);
  await app.answer("3");
  assert.match(app.text, /first try: 1 of 2\./);
});

test("a link opens its place, and its visitor's own step outlives a refresh", async () => {
  const app = await App.on("A quasi-flow");
  await app.seek(9);
  await app.press("Original network");
  const [link, told] = [await app.link(), app.narration];
  localStorage.removeItem("stableflow:last");
  newTab();
  let guest = await App.open(link);
  assert.deepEqual([guest.position, guest.narration], [9, told]);
  assert.equal(guest.shown.picture, guest.screen.run.scene.original);
  await guest.press("Modified");
  await guest.seek(3);
  guest = await guest.refresh();
  assert.deepEqual([guest.position, isPressed(guest, "Modified")], [3, true]);
});

test("a damaged link is refused, and the visitor's last network opens", async () => {
  const link = await (await App.on("The grand tour")).link();
  for (const damaged of [link.slice(0, -20), "#share="]) {
    const app = await App.open(damaged);
    assert.match(app.notice, /the link is damaged/);
    assert.match(app.text, /Every kind of event/);
  }
});

for (const [screen, ...presses] of [
  ["All stable flows", "Flow 2", "Compare two", "Flow 3"],
  ["Sellers' best beside buyers' best", "join"],
  ["Try your own flow", "Fill in the answer"],
  ["Basic beside modified", "Step forward", "Step forward"],
]) {
  test(`a link and a refresh keep the screen and its selection: ${screen}`, async () => {
    const app = await App.on("Ten stable matchings");
    const fresh = (await app.press(screen)).text;
    const chosen = (await app.press(...presses)).text;
    assert.notEqual(chosen, fresh);
    const link = await app.link();
    assert.equal((await app.refresh()).text, chosen);
    newTab();
    assert.equal((await App.open(link)).text, chosen);
  });
}

test("a remote goes through every stop of every lesson, each on its sample at its step", async () => {
  const app = await App.open();
  await app.press("Start the lessons");
  for (const { name, stops } of lessons) {
    for (const [index, { sample, place }] of stops.entries()) {
      assert.ok(app.caption.startsWith(`${t(`lesson.${name}`)} (${index + 1}/${stops.length})`));
      const { screen, step } = app.screen.place();
      assert.deepEqual([screen, step], [place.screen, place.step], app.caption);
      if (screen === "run") {
        const { original, reduced, folded, predicting } = app.screen.place();
        const expected = [place.original, place.reduced, place.folded, false].map(Boolean);
        assert.deepEqual([original, reduced, folded, predicting], expected, app.caption);
      }
      assert.equal(all(app.view, "select")[0].props.value, `sample:${sample}`);
      await app.key("PageDown");
    }
  }
  assert.deepEqual([app.caption, app.screen.place().screen], ["", "run"]);
});

test("a lesson follows a student who steps by hand, and ends with another network", async () => {
  let app = await App.open();
  await app.press("Lessons", "2. Pushing and balancing", "Back", "Next");
  assert.match(app.caption, /\(2\/8\)/);
  await app.seek(6);
  assert.match(app.caption, /\(5\/8\)/);
  await app.seek(8);
  assert.match(app.caption, /between two stops/);
  assert.equal((await app.press("Next")).position, 9);
  await app.seek(8);
  assert.equal((await app.press("Back")).position, 6);
  app = await app.refresh();
  assert.match(app.caption, /\(5\/8\)/);
  await app.choose("Network", "The grand tour");
  assert.equal(app.caption, "");
});

test("Back from before a run's first stop leads to the stop before that run", async () => {
  const app = await App.open();
  await app.press("Lessons", `3. ${t("lesson.closing")}`, ...Array(5).fill("Next"));
  await app.seek(1);
  assert.match((await app.press("Back")).caption, /\(5\/10\)/);
});

test("a lesson's question is judged, and only its right answer marks the lesson done", async () => {
  let app = await App.open();
  const done = async () => {
    const marks = texts((await app.press("Lessons")).shell.dialog.body(), ".good");
    app.shell.close();
    return marks.length;
  };
  await app.press("Start the lessons", "Next", "Next", "Next", "Next", "It has two edges");
  assert.match(app.caption, /Not quite\. A walk of any length can block\./);
  assert.deepEqual([isPressed(app, "It has two edges"), await done()], [true, 0]);
  app = await (await app.press("c prefers a")).refresh();
  assert.match(app.caption, /Right\. c buys only from a/);
  assert.equal(await done(), 1);
});

test("a caption stands at its own step, and waits while a question is open", async () => {
  const app = await App.open();
  await app.press("Caption this step…");
  await app.fill("Caption", "Who gets it?");
  await app.press("Save the caption");
  assert.equal(app.caption, "Who gets it?");
  assert.equal((await app.seek(1)).caption, "");
  assert.equal((await app.press("Predict mode")).caption, "Who gets it?");
  assert.equal((await app.press("Step forward")).caption, "");
});

test("a generated network outlives a refresh, and is not among the user's own", async () => {
  const app = await (await App.open()).press("Generate…", "Generate");
  const { picture } = app.shown;
  assert.ok(picture.nodes.length > 4);
  assert.deepEqual((await app.refresh()).shown.picture.edges, picture.edges);
  assert.deepEqual(
    Object.keys(localStorage).filter((key) => key.includes(":network:")),
    [],
  );
});

test("an edited network's whole run can be played, and is there after a refresh", async () => {
  const app = await (await App.open()).press("Edit", "Tables");
  named(app.view, "Capacity of b→t").props.onchange({ target: { value: "9" } });
  (await app.idle()).shell.close();
  await app.press("Done", "First step", "Step forward");
  assert.match(app.narration, /^a /);
  for (const tab of [app, await app.refresh()])
    assert.match((await tab.press("Last step")).narration, /Its value is 6;/);
});

test("a notice goes at the next step forward, unless it is an error or offers an action", async () => {
  const app = await App.open();
  const action = { name: "saved.show_latest", run() {} };
  for (const [isError, offered, button, left] of [
    [false, undefined, "Step forward", ""],
    [false, undefined, "Step back", "News."],
    [true, undefined, "Step forward", "News."],
    [false, action, "Step forward", "News."],
  ]) {
    app.shell.notify(["News."], isError, offered);
    assert.equal((await app.press(button)).notice, left);
  }
});
