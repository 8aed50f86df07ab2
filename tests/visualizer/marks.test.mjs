/** Marking a class, on files that tests/visualizer/students.py wrote from the engine's trace. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gradebook, likeliestTask, markClass, tasksAnswered } from "#web/app/homework/marks.js";
import { answersFile } from "#web/player/predict/answers.js";
import { judged } from "#web/player/predict/given.js";
import { TOPICS } from "#web/player/predict/questions.js";
import { say } from "#web/ui/words.js";
import { call, python, scene } from "./python.mjs";

const handedIn = (...args) => python("tests.visualizer.students:handed_in", ...args);

/** The files are called "0.json", "1.json" and so on. Without `homework`, the task is guessed. */
async function marked(contents, homework) {
  const files = contents.map((content, i) => {
    const text = typeof content === "string" ? content : JSON.stringify(content);
    return { name: `${i}.json`, data: Buffer.from(text).toString("base64") };
  });
  const batch = await call("answers", { files });
  const set = { topics: TOPICS, algorithm: "modified", document: null, seed: null, ...homework };
  const task = homework
    ? await call("homeworkTask", await call("homeworkLink", set))
    : likeliestTask(batch.papers, tasksAnswered(batch.papers));
  return markClass(batch, task);
}

const remarks = ({ marks }) =>
  Object.fromEntries(marks.map((mark) => [mark.paper.file, mark.remarks.map(say).join(" ")]));

test("marks come from what was given, by topic, whatever the file claims", async () => {
  const misses = [0, 1, 2];
  const files = [1, 2, 3, 4, 5, 6].map((seed) => handedIn(`Student ${seed}`, seed, misses));
  const result = await marked(files, {});
  result.marks.forEach(({ total, byTopic, remarks }, i) => {
    const tally = (topics) => {
      const own = files[i].answers.flatMap(({ topic }, k) =>
        topics.includes(topic) ? [misses[k % 3]] : [],
      );
      const [firstTry, secondTry] = [0, 1].map((n) => own.filter((m) => m === n).length);
      return { firstTry, secondTry, answered: own.length, questions: own.length };
    };
    assert.deepEqual(total, tally(TOPICS));
    for (const topic of TOPICS) assert.deepEqual(byTopic[topic], tally([topic]));
    assert.deepEqual(remarks, []);
  });
});

test("a file of 1.1.0 gets the score that it earned there", async () => {
  const text = readFileSync(new URL("../release_1_1/files/answers.json", import.meta.url), "utf8");
  const [{ paper, total, remarks }] = (await marked([text], { seed: "7" })).marks;
  assert.deepEqual(total, { firstTry: 7, secondTry: 1, answered: 9, questions: 25 });
  assert.deepEqual([paper.name, remarks], ["", []]);
});

test("nonsense, a third try and a list of every edge earn nothing", async () => {
  const tricks = [
    () => [""],
    () => ["right"],
    ([right]) => ["?", "?", right],
    ([right]) => [`${right}, s→a, s→b`],
    () => ["s→a, s→b, a→b, a→c, a→d, b→d, c→d, c→t, d→t"],
  ];
  const files = tricks.map((trick, i) => {
    const file = handedIn(`Student ${i}`, 1);
    for (const answer of file.answers) answer.given = trick(answer.given);
    return file;
  });
  const { marks } = await marked(files);
  const earned = marks.map(({ total }) => total.firstTry + total.secondTry);
  assert.deepEqual(earned, [0, 0, 0, 0, 0]);
});

test("a bottleneck may be given as its tightest edge", () => {
  const triangle = scene("slow-triangle");
  const missesOf = (text) => {
    const [{ question }] = judged(triangle, ["bottleneck"], {});
    const [{ answer }] = judged(triangle, ["bottleneck"], { [question.id]: [text] });
    return answer.misses;
  };
  assert.deepEqual(["5", "5,0", "v→w", "6", "u→w", "s→u"].map(missesOf), [0, 0, 0, 1, 1, 1]);
});

test("names with commas and arrows in them are read back as edges", async () => {
  const names = { a: "Lee, A→B", b: "Lee", c: "c, Lee" };
  const file = handedIn("Ann", "tour");
  const renamed = (name) => names[name] ?? name;
  for (const answer of file.answers) answer.given = [answer.given[0].replace(/\w+/g, renamed)];
  const { vertices, edges } = file.network;
  for (const edge of edges) [edge.from, edge.to] = [edge.from, edge.to].map(renamed);
  for (const own of Object.values(vertices))
    for (const side of ["in", "out"]) own[side] &&= own[side].map(renamed);
  file.network.vertices = Object.fromEntries(
    Object.entries(vertices).map(([name, own]) => [renamed(name), own]),
  );
  const [{ total }] = (await marked([file])).marks;
  assert.equal(total.firstTry, file.answers.length);
});

test("the page's own file is marked alike for a market, a quasi-flow and the buyers' run", async () => {
  for (const [sample, optimal] of [
    ["hospitals", "sellers"],
    ["quasi-flow", "sellers"],
    ["tour", "buyers"],
  ]) {
    const view = { algorithm: "basic", optimal, start: null };
    const { document } = await call("open", { source: { sample }, view });
    const own = scene(sample, "basic", { optimal });
    const name = (e) => ["from", "to"].map((end) => own.picture.nodes[own.picture.edges[e][end]]);
    const answers = {};
    for (const { question } of judged(own, TOPICS, {})) {
      const edges = question.step.edges.map((e) => name(e).map(({ label }) => label));
      const given = question.choices.length
        ? edges.map((ends) => ends.join("→")).join(", ")
        : question.step.amount;
      answers[question.id] = { given: [given], misses: 0, settled: true };
    }
    const [mark] = (await marked([answersFile(own, { answers }, { document, optimal }, "Ann")]))
      .marks;
    assert.ok(mark.total.questions > 3);
    assert.deepEqual([mark.total.firstTry, mark.remarks], [Object.keys(answers).length, []]);
  }
});

test("a file that answers something else is marked, and flagged", async () => {
  const eased = handedIn("Di", 7);
  eased.network.edges[0].capacity += 1;
  const fewer = { ...handedIn("Ed", 7), topics: ["push"] };
  fewer.answers = fewer.answers.filter(({ topic }) => topic === "push");
  const cut = handedIn("Flo", 7);
  cut.answers.pop();
  const retitled = handedIn("Gus", 7);
  retitled.network.title = "Mine";
  const basic = { ...handedIn("Hal", 7), algorithm: "basic" };
  const files = [handedIn("Al", 7), handedIn("Bo", 8), eased, fewer, cut, retitled, basic];
  for (const homework of [{ seed: "7" }, undefined]) {
    const found = Object.values(remarks(await marked(files, homework)));
    const expected = [
      /^$/,
      /network that/,
      /network that/,
      /topics/,
      /questions/,
      /^$/,
      /algorithm/,
    ];
    for (const [i, pattern] of expected.entries()) assert.match(found[i], pattern);
  }
});

test("with a network for each, a borrowed seed and an edited network are flagged", async () => {
  const swapped = { ...handedIn("Di", 4), seed: "5" };
  const files = [handedIn("Al", 1), handedIn("Bo", 2), handedIn("Cy", 2), swapped];
  assert.deepEqual(remarks(await marked(files, {})), {
    "0.json": "",
    "1.json": "Same seed as Cy.",
    "2.json": "Same seed as Bo.",
    "3.json": "Not the network that was set.",
  });
});

test("a repeat is counted once, unless it has no name to tell it by", async () => {
  const [named, nameless] = [handedIn("Al", 7), handedIn("", 7, [1])];
  const result = await marked([named, named, handedIn("al", 7, [2]), nameless, nameless]);
  assert.deepEqual(
    result.refused.map(({ file, cause }) => [file, say(cause)]),
    [["1.json", "It repeats 0.json, which is marked"]],
  );
  assert.deepEqual(remarks(result), {
    "0.json": "Same name as in 2.json.",
    "2.json": "Same name as in 0.json.",
    "3.json": "No name, and may repeat 4.json.",
    "4.json": "No name, and may repeat 3.json.",
  });
});

test("the question missed most comes first, with its commonest wrong answer", async () => {
  const files = ["99", "98", "196/2", null].map((wrong, i) => {
    const file = handedIn(`Student ${i}`, "tour", [0], ["amount"]);
    if (wrong) file.answers[2].given.unshift(wrong);
    return file;
  });
  files[0].answers[0].given.unshift("0");
  const { troubles } = await marked([...files, handedIn("Stray", 1, [2], ["amount"])]);
  const found = troubles.map(({ tried, missed, mistakes: [{ step, given, count }] }) => {
    return { tried, missed, step, given, count };
  });
  assert.deepEqual(found, [
    { tried: 4, missed: 3, step: files[0].answers[2].step, given: "98", count: 2 },
    { tried: 4, missed: 1, step: files[0].answers[0].step, given: "0", count: 1 },
  ]);
});

test("on different networks, misses are counted by the kind of question", async () => {
  const files = [1, 2, 3].map((seed) => handedIn(`Student ${seed}`, seed, [1], ["bottleneck"]));
  const [trouble, ...others] = (await marked(files)).troubles;
  assert.equal(trouble.missed, files.flatMap(({ answers }) => answers).length);
  assert.match(say(trouble.mistakes[0].why), /overfill/);
  assert.deepEqual([trouble.mistakes.length, others], [1, []]);
});

test("the gradebook keeps a name as text, and counts what was not reached", async () => {
  const file = handedIn("=1+1", "tour", [0], ["amount"]);
  for (const answer of file.answers.slice(3)) answer.given = [];
  file.answers[0].given.unshift("0");
  const { data } = await call("marksFile", { rows: gradebook(await marked([file])) });
  const count = file.answers.length;
  assert.deepEqual(Buffer.from(data, "base64").toString().split("\r\n").slice(0, 2), [
    "file,name,first_try,second_try,answered,questions,amount_first_try,amount_questions,seed,remarks",
    `0.json,'=1+1,2,1,3,${count},2,${count},,`,
  ]);
});
