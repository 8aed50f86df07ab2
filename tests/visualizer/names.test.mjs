/** How names, amounts and sentences are written. */

import assert from "node:assert/strict";
import { test } from "node:test";
import {
  brief,
  edgeName,
  flowLabel,
  inOriginalNames,
  listed,
  shortNames,
  widthOf,
} from "#web/player/names.js";
import { compareNumbers, sumOf } from "#web/player/numbers.js";
import { textOf } from "#web/ui/dom.js";
import { emphasized, language, say, setLanguage, t } from "#web/ui/words.js";
import { network, texts } from "./page.mjs";
import { scene } from "./python.mjs";

const PROJECTS = [
  "Machine learning for protein folding",
  "Machine learning for protein binding",
  "Machine learning for traffic",
  "Departmentofmathematics1building",
  "Departmentofmathematics2building",
];
const MARK = "\u200E";

const pictureOf = (labels) => ({
  nodes: labels.map((label) => ({ label })),
  edges: [{ from: 0, to: 1 }],
});
const short = (labels, most) => shortNames(pictureOf(labels), most);

test("a name is whole where it fits, and otherwise keeps its beginning", () => {
  assert.deepEqual(short(["Katherine", "Alexandrina", "St Mary's Hospital"], 9), [
    "Katherine",
    "Alexandr…",
    "St Mary'…",
  ]);
  assert.deepEqual(short(["New York City"], 5), ["New…"]);
  assert.deepEqual(short(["😀😀😀😀😀😀"], 4), ["😀😀😀…"]);
  assert.deepEqual(
    [widthOf("北海道a"), short(["北海道穀物流通協同組合連合会"], 12)],
    [7, ["北海道穀物…"]],
  );
});

test("names that begin and end alike stay different at every length", () => {
  const picture = pictureOf([...PROJECTS, PROJECTS[0]]);
  for (let most = 4; most <= 40; most++) {
    const names = shortNames(picture, most);
    assert.deepEqual([new Set(names).size, names.at(-1)], [PROJECTS.length, names[0]], `${names}`);
    if (most >= 10)
      assert.ok(
        names.every((name) => name.length <= most),
        `${most}: ${names}`,
      );
  }
  assert.deepEqual(shortNames(picture, 16).slice(0, 3), [
    "Machine…folding",
    "Machine…binding",
    "Machine…traffic",
  ]);
  assert.deepEqual(shortNames(picture, 40).slice(0, -1), PROJECTS);
});

test("a long list of names keeps its first few and its last", () => {
  assert.deepEqual(
    [listed([..."abcde"], 5), listed([..."abcdef"], 5)],
    ["a, b, c, d, e", "a, b, c, d and 2 more"],
  );
});

test("a short amount is exact, or says that it is rounded", () => {
  for (const [amount, shown] of [
    ["999999", "999999"],
    ["1000000", "1e6"],
    ["1230000", "1.23e6"],
    ["1230001", "≈1.23e6"],
    ["1234000", "≈1.23e6"],
    ["1499500", "≈1.5e6"],
    ["9996000", "≈1e7"],
    ["2500000000", "2.5e9"],
    ["1000000.5", "≈1e6"],
    ["-1234567", "≈-1.23e6"],
    ["123456.75", "123456.75"],
    ["12345.678951", "≈12345.68"],
    ["99999.999999", "≈100000"],
    ["0.0000000001", "0.0000000001"],
    ["1/3000000", "1/3e6"],
  ]) {
    assert.equal(brief(amount), shown);
  }
  assert.deepEqual([flowLabel("3", "5000000"), flowLabel("1/3", "2")], ["3/5e6", "(1/3)/2"]);
});

test("amounts are compared and added exactly, however they are written", () => {
  const huge = "9007199254740992";
  for (const [a, b, sign] of [
    ["0.5", "1/2", 0],
    [",5", " 2 / 4 ", 0],
    ["0.33", "1/3", -1],
    ["10", "9", 1],
    [`${huge}1`, `${huge}0`, 1],
  ]) {
    assert.equal(compareNumbers(a, b), sign, `${a} and ${b}`);
  }
  for (const text of ["", "x", "1/0", "/2", "1.", "1e3", "1 2", "-1"])
    assert.equal(compareNumbers(text, "1"), null);
  const sums = [
    ["0", "2.5"],
    ["1/6", "1/3"],
    ["0.5", "3/2"],
    [huge, "1"],
  ].map(([a, b]) => sumOf(a, b));
  assert.deepEqual(sums, ["2.5", "0.5", "2", "9007199254740993"]);
});

test("an edge reads from left to right, in whatever script its ends are named", () => {
  assert.equal(edgeName(pictureOf(["a", "b"]), 0), "a→b");
  assert.equal(edgeName(pictureOf(["س", "t"]), 0), `${MARK}س${MARK}→${MARK}t`);
});

test("a name is bold, is never read as a template, and may end its sentence by itself", () => {
  const phrase = (v) => ["why.buyer.content", { v, u: "Andina S.A." }];
  const sentence = "{u} has no worse supplier to drop for Andina S.A.";
  assert.deepEqual([say(phrase("{u}")), textOf(emphasized([phrase("{u}")]))], [sentence, sentence]);
  const two = emphasized([phrase("$&"), "<b>"]);
  assert.deepEqual(texts(two, "bdi"), ["$&", "Andina S.A."]);
  assert.ok(textOf(two).endsWith("S.A. <b>"));
});

test("words and numbers follow the language, and one that we lack is English", () => {
  const words = () => [
    language(),
    t("transport.position", { position: 1, last: 12345 }),
    say({ en: "yes", ru: "да" }),
  ];
  setLanguage("ru");
  assert.deepEqual(words(), ["ru", "шаг 1 из 12\u00A0345", "да"]);
  setLanguage("constructor");
  assert.deepEqual(words(), ["en", "step 1 of 12,345", "yes"]);
  assert.throws(() => t("no.such.key"), /no\.such\.key/);
});

test("on the original network, a second half is told apart only beside its first", () => {
  const quasi = scene(network("sb:3 bt:1", { b: { beta: 1, gamma: 1 } }));
  const renamed = (values) => inOriginalNames(quasi, [["key", values]])[0][1];
  assert.deepEqual(renamed({ v: "b″", edge: "b″→t" }), { v: "b", edge: "b→t" });
  assert.deepEqual(renamed({ v: "b", names: "t, b″" }), { v: "b", names: "t, b (selling side)" });
  assert.deepEqual(inOriginalNames(quasi, ["b″"]), ["b″"]);
});
