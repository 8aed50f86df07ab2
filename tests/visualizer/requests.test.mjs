/** The queue of calls that every host shares. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import { Requests, readReply } from "#web/hosts/requests.js";

function host() {
  const sent = [];
  return { sent, requests: new Requests(({ body }) => sent.push(JSON.parse(body).op)) };
}

test("calls go one at a time, and each gets its own reply or refusal", async () => {
  const { sent, requests } = host();
  const [first, second] = [requests.call("open"), requests.call("edit")];
  assert.deepEqual(sent, ["open"]);
  requests.settle({ error: "no" });
  requests.settle({ result: "yes" });
  await assert.rejects(first, { error: "no" });
  assert.deepEqual([await second, sent], ["yes", ["open", "edit"]]);
});

test("a request that was in hand at three failures is given up, and the next goes", async () => {
  const { sent, requests } = host();
  const doomed = requests.call("open");
  requests.call("edit");
  requests.interrupted();
  requests.interrupted();
  assert.deepEqual(sent, ["open"]);
  requests.interrupted();
  assert.deepEqual(sent, ["open", "edit"]);
  await assert.rejects(doomed, { error: ["host.gave_up", {}] });
});

test("a watcher hears each change of status once, and progress ends with its request", () => {
  const [{ requests }, heard] = [host(), []];
  requests.watch((status) => heard.push(status?.state));
  for (const state of ["away", "working"]) {
    requests.call("open");
    requests.tell({ state });
    requests.tell({ state });
    requests.settle({ result: null });
  }
  assert.deepEqual(heard, [undefined, "away", "working", undefined]);
});

test("a reply that cannot be read is a refusal", async () => {
  assert.deepEqual(await readReply(deflateSync('{"result": 1}')), { result: 1 });
  assert.deepEqual(await readReply(deflateSync("{")), { error: ["host.too_large", {}] });
});
