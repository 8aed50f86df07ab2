/** Predict mode: what it asks, what it says to each wrong answer, and the score that it keeps. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { Playback } from "#web/player/playback.js";
import { questionsAt, TOPICS } from "#web/player/predict/questions.js";
import { Quiz } from "#web/player/predict/quiz.js";
import { total, withScore } from "#web/player/predict/scores.js";
import { t } from "#web/ui/words.js";
import { fakeShell, fill, indexOf, market, named, network, press, rowsOf, said } from "./page.mjs";
import { python, scene } from "./python.mjs";

const TOUR = scene("tour");
const HOSPITALS = scene("hospitals", "basic");
const RIGHT = /^✓ Right\./;

class Student {
  shell = fakeShell();

  constructor(shown, score = { answers: {}, step: 0, asking: false }) {
    this.picture = shown.picture;
    this.playback = new Playback(shown, () => {});
    this.quiz = new Quiz(this.shell, this.playback, score);
    this.playback.gate = (target) => this.quiz.gate(target);
  }

  /** One who is being asked about that topic at that step. */
  static at(shown, step, topic) {
    const practice = { seed: "", topics: [topic] };
    const student = new Student(shown, { answers: {}, step: step - 1, asking: true, practice });
    assert.equal(student.quiz.question?.id, `${step} ${topic}`);
    return student;
  }

  get reads() {
    return said(this.quiz.words());
  }

  get position() {
    return this.playback.run.position;
  }

  goOn() {
    this.playback.go(this.playback.run.last);
    return this;
  }

  types(text) {
    fill(this.quiz.form(), "Your answer", text);
    press(this.quiz.form(), "Check");
    return this.reads;
  }

  clicks(name) {
    const index = indexOf(this.picture, name);
    const isEdge = name.includes("→");
    this.quiz.point({ edge: isEdge ? index : null, vertex: isEdge ? null : index });
    return this.reads;
  }

  /** What the question lights on the picture. */
  lit(...edges) {
    const expected = edges.map((name) => indexOf(this.picture, name));
    assert.deepEqual([...this.quiz.look().halo.keys()], expected);
  }
}

for (const problem of ["tour", "tree-to-source", ["cyclic", 8, 2]]) {
  test(`${problem}: it asks what the engine decided, and scores each topic by its tries`, () => {
    const questions = python("tests.visualizer.questions:answers_to", problem);
    const [student, tries] = [new Student(scene(problem)), {}];
    for (const [number, [topic, right, wrong]] of questions.entries()) {
      const { at, topic: asked } = student.goOn().quiz.question;
      assert.deepEqual([t(`topic.${asked}`), student.position], [topic, at - 1]);
      const misses = right === wrong ? 0 : number % 3;
      if (misses > 0) assert.match(student.types(wrong), /^✗ Not quite\..*Try once more\./);
      if (misses > 1) assert.match(student.types(wrong), /^✗ Not quite\..*The answer is/);
      assert.deepEqual([student.position, student.quiz.awaitsAnswer], [at - 1, misses < 2]);
      if (misses < 2) assert.match(student.types(right), RIGHT);
      else press(student.quiz.form(), "Continue");
      assert.equal(RIGHT.test(student.reads), misses < 2);
      assert.equal(student.position, student.quiz.question ? at - 1 : at);
      tries[topic] ??= [0, 0, 0];
      tries[topic][misses]++;
    }
    const right = Object.values(tries).reduce((sum, [first]) => sum + first, 0);
    assert.match(student.goOn().reads, new RegExp(`first try: ${right} of ${questions.length}\\.`));
    assert.deepEqual([student.playback.run.atEnd, student.quiz.form()], [true, null]);
    press(student.quiz.scoreboard(), "By topic");
    const rows = Object.entries(tries).map((row) => row.flat().join(" | "));
    const [headings, ...shown] = rowsOf(student.shell.dialog.body());
    assert.equal(headings, "Topic | First try | Second try | Shown");
    assert.deepEqual(shown.sort(), rows.sort());
  });
}

test("each question names who decides, what it holds, and the edge at stake", () => {
  for (const [shown, step, topic, words] of [
    [TOUR, 1, "push", "a holds 5. On which edge does it push?"],
    [TOUR, 1, "amount", "a holds 5. How much does it push on a→b?"],
    [TOUR, 9, "amount", "d holds 6. How much does it push on d→t?"],
    [TOUR, 12, "return", "d holds 3 that it cannot sell. On which edge does it return flow first?"],
    [TOUR, 18, "close", "b is about to return flow on s→b. Which edges close now?"],
    [TOUR, 19, "amount", "b holds 3. How much does it return on s→b?"],
    [TOUR, 30, "bottleneck", "What is the bottleneck of this cycle?"],
    [HOSPITALS, 1, "push", "To whom does A propose now?"],
    [HOSPITALS, 9, "amount", "City has been offered 2 more. How much of that fits in its places?"],
    [HOSPITALS, 14, "return", "Lake holds more proposals than it has room for."],
    [HOSPITALS, 15, "close", "Lake is about to reject B. Whom does it rule out now?"],
  ]) {
    assert.equal(Student.at(shown, step, topic).reads.slice(0, words.length), words);
  }
});

test("nothing is asked that has one possible answer, or was just answered", () => {
  const topics = (shown, at, only) => questionsAt(shown, at, only).map(({ topic }) => topic);
  assert.deepEqual(topics(TOUR, 1), ["push", "amount"]);
  assert.deepEqual(topics(TOUR, 1, ["amount", "close"]), ["amount"]);
  assert.deepEqual(topics(TOUR, 5), ["amount"]);
  assert.deepEqual([topics(TOUR, 15), topics(TOUR, 19)], [["amount"], ["amount"]]);
  assert.deepEqual(topics(TOUR, 26), ["return", "amount"]);
  assert.deepEqual([topics(HOSPITALS, 1), topics(HOSPITALS, 5)], [["push"], []]);
});

// Its rotation moves 2. Then b→d and a→b are empty, while a→c and c→d still have room.
const BOTTLENECK = [TOUR, 30, "bottleneck"];
const BLOCKED = scene(network("sa:2 ab:0 ac:1 at:1 bt:1 ct:1"), "basic");
for (const [question, act, given, why] of [
  [[TOUR, 1, "push"], "types", "c", "a likes another customer better than c"],
  [[TOUR, 1, "push"], "clicks", "s→a", "s→a does not leave a."],
  [[TOUR, 3, "push"], "clicks", "b", "a→b is saturated"],
  [[BLOCKED, 1, "push"], "types", "b", "a→b is saturated"],
  [[TOUR, 23, "push"], "clicks", "a→b", "a→b is closed: b will take no more on it."],
  [[TOUR, 17, "return"], "types", "a", "b also buys from someone it likes less than a."],
  [[TOUR, 17, "return"], "types", "c", "c→b carries nothing"],
  [[TOUR, 17, "return"], "clicks", "b→d", "b→d does not enter b."],
  [[TOUR, 18, "close"], "types", "s", "More close: b refuses"],
  [[TOUR, 18, "close"], "types", "s, c, a", "a→b stays open"],
  [[TOUR, 21, "close"], "types", "a s", "s→b was closed earlier."],
  [[TOUR, 1, "amount"], "types", "3", "a moves as much as it can in one go"],
  [[TOUR, 1, "amount"], "types", "5", "a→b does not have that much room left."],
  [[TOUR, 1, "amount"], "types", "5.5", "a does not hold that much."],
  [[TOUR, 19, "amount"], "types", "3", "s→b does not carry that much."],
  [BOTTLENECK, "types", "3", "That would overfill a forward edge"],
  [BOTTLENECK, "types", "1", "A rotation goes on until an edge is saturated or free"],
  [BOTTLENECK, "clicks", "a→c", "Another edge of the cycle is saturated or freed before a→c is."],
  [BOTTLENECK, "clicks", "c→t", "c→t is not on the cycle."],
  [[HOSPITALS, 1, "push"], "types", "Lake", "A likes someone better than Lake"],
  [[HOSPITALS, 17, "push"], "types", "Lake", "Lake has already ruled B out."],
  [[HOSPITALS, 14, "return"], "clicks", "A", "Lake holds no proposal from A."],
]) {
  test(`a wrong answer is told why: ${why}`, () => {
    const [told, expected] = [Student.at(...question)[act](given), `✗ Not quite. ${why}`];
    assert.equal(told.slice(0, expected.length), expected);
  });
}

test("a right answer is taken however it is given", () => {
  const primed = scene(market({ 1: ["1", "2"] }, { 1: ["1"], 2: ["1"] }), "basic");
  const cased = scene(network("sa:1 aB:1 ab:1 bt:1 Bt:1"), "basic");
  for (const [question, act, answers] of [
    [[TOUR, 1, "push"], "types", ["b", " B ", "a→b", "a -> b", "a>b", "ab"]],
    [[TOUR, 1, "push"], "clicks", ["b", "a→b"]],
    [[TOUR, 1, "amount"], "types", ["4", "4.0", "4,00", "8 / 2", "+4"]],
    [[TOUR, 18, "close"], "types", ["s c", "c, s", "s→b,c→b,"]],
    [BOTTLENECK, "types", ["2"]],
    [BOTTLENECK, "clicks", ["b→d", "a→b"]],
    [[primed, 1, "push"], "types", ["1"]],
    [[cased, 1, "push"], "types", ["B"]],
  ]) {
    for (const answer of answers) assert.match(Student.at(...question)[act](answer), RIGHT, answer);
  }
  assert.match(Student.at(cased, 1, "push").types("b"), /^✗/);
});

test("what is no answer at all costs no try, and the names offered do not tell the ranking", () => {
  const [amount, edge] = [Student.at(TOUR, 1, "amount"), Student.at(TOUR, 4, "push")];
  for (const text of ["", "four", "1/0", "-4"]) assert.match(amount.types(text), /^Write a number/);
  for (const text of ["", "nobody", "d t"]) assert.match(edge.types(text), /other end: b, d, t\./);
  amount.clicks("a→b");
  edge.clicks("s");
  assert.deepEqual([amount.quiz.score.answers, edge.quiz.score.answers], [{}, {}]);
});

test("the edges that close are picked one by one, and judged together", () => {
  const student = Student.at(TOUR, 18, "close");
  for (const name of ["a→b", "s", "a"]) student.clicks(name);
  student.lit("s→b");
  assert.match(student.types(""), /More close/);
  student.lit();
  student.clicks("c→b");
  assert.match(student.types("s"), RIGHT);
  const given = ["s→b", "c→b, s→b"];
  assert.deepEqual(student.quiz.score.answers, { "18 close": { given, misses: 1, settled: true } });
});

test("a second miss shows the answer, takes no third, and any step forward counts it", () => {
  for (const [question, wrong, answer, lit] of [
    [[TOUR, 18, "close"], "a", "s→b, c→b", ["s→b", "c→b"]],
    [[TOUR, 1, "amount"], "1", "4", ["a→b"]],
    [[HOSPITALS, 1, "push"], "Lake", "City", ["A→City"]],
  ]) {
    const student = Student.at(...question);
    student.types(wrong);
    assert.equal(named(student.quiz.form(), "Your answer").props.value, "");
    assert.ok(student.types(wrong).endsWith(`The answer is ${answer}.`), student.reads);
    student.lit(...lit);
    student.clicks(lit[0]);
    assert.deepEqual(total(student.quiz.score), { right: 0, asked: 0 });
    student.playback.step(1);
    assert.deepEqual(
      [student.position, total(student.quiz.score)],
      [question[1], { right: 0, asked: 1 }],
    );
  }
});

test("nothing gives the answer away before it is asked", () => {
  const student = new Student(TOUR).goOn();
  student.lit();
  assert.deepEqual(student.quiz.look().rings, [indexOf(TOUR.picture, "a")]);
  student.types("b");
  student.lit("a→b");
  student.types("4");
  student.playback.step(1);
  assert.equal(student.position, 2);
  assert.match(student.reads, /^The edge on which a was selling can take no more\.[^→]*$/);
});

test("going back asks nothing twice, and a score is carried on where it was left", () => {
  const first = new Student(TOUR).goOn();
  for (const answer of ["b", "4"]) first.types(answer);
  first.playback.go(0);
  assert.deepEqual([first.position, first.quiz.question], [0, null]);
  first.playback.go(2);
  const resumed = () => new Student(TOUR, structuredClone(first.quiz.score));
  assert.deepEqual([resumed().position, resumed().quiz.question], [2, null]);
  first.goOn().types("b");
  const second = resumed();
  assert.equal(second.quiz.question.id, "3 push");
  second.types("c");
  assert.deepEqual(total(second.quiz.score), { right: 2, asked: 3 });
});

test("practice asks about its topics alone", () => {
  const practice = { seed: "7", topics: TOPICS.slice(-1) };
  const student = new Student(TOUR, { answers: {}, step: 0, asking: false, practice });
  assert.equal(student.goOn().position, 29);
  student.types("2");
  assert.match(student.goOn().reads, /first try: 1 of 1\./);
});

test("the twelve latest runs keep their scores, and one with no answer is not kept", () => {
  let scores = withScore({}, "blank");
  for (let run = 1; run <= 13; run++) {
    scores = withScore(scores, `run ${run}`);
    scores[`run ${run}`].answers["1 push"] = { given: ["b"], misses: 0, settled: true };
  }
  scores = withScore(scores, "run 5");
  const order = [2, 3, 4, 6, 7, 8, 9, 10, 11, 12, 13, 5].map((run) => `run ${run}`);
  assert.deepEqual(Object.keys(scores), order);
  assert.deepEqual([total(scores["run 5"]).right, total(undefined).asked], [1, 0]);
  assert.deepEqual(withScore(scores, "new").new, { answers: {}, step: 0, asking: false });
});
