/** A file of answers that release 1.1.0 saved. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { markClass } from "#web/app/homework/marks.js";
import { call } from "./python.mjs";

test("it earns the marks that it did, on the network that its seed made", async () => {
  const data = readFileSync(
    new URL("../release_1_1/files/answers.json", import.meta.url),
    "base64",
  );
  const batch = await call("answers", { files: [{ name: "answers.json", data }] });
  const [{ paper, total, remarks }] = markClass(batch, batch.papers[0].task).marks;
  assert.deepEqual(total, { firstTry: 7, secondTry: 1, answered: 9, questions: 25 });
  assert.deepEqual([paper.isPractice, remarks], [true, []]);
});
