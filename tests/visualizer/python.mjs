/**
 * Real scenes, words and replies for the tests under Node. They come from the pytest that started
 * Node (conftest.py), over its standard streams. Importing this loads the page's catalogues.
 */

import { readSync, writeSync } from "node:fs";
import { loadCatalogues } from "#web/ui/words.js";

const [STDIN, STDOUT, NEWLINE] = [0, 1, 10];

/** Whether pytest was given --all, and so has time for a sweep. */
export const ALL = process.argv.includes("--all");

/** Call a function, named as "package.module:function". Arguments and the result are JSON. */
export function python(name, ...args) {
  writeLine(`call to Python: ${JSON.stringify([name, args])}`);
  const { result, failure } = JSON.parse(readLine());
  if (failure) throw new Error(failure);
  return result;
}

/**
 * `problem` is a sample's name, a generator's [kind, size, seed], or the JSON of a network or a
 * market. `options` are the further arguments of `build_scene`.
 */
export function scene(problem, algorithm = "modified", options = {}) {
  return python("tests.visualizer.for_node:scene", problem, algorithm, options);
}

/** The engine's own state after each event of that run; engine_states.py gives the shape. */
export function engineStates(problem, algorithm = "modified") {
  return python("tests.visualizer.engine_states:states", problem, algorithm);
}

/** The real service, as a host's `call`: a refusal is a rejection with `{error}`. */
export async function call(op, args = {}) {
  const reply = python("tests.visualizer.for_node:reply", op, args);
  if ("error" in reply) throw reply;
  return reply.result;
}

function writeLine(text) {
  const bytes = Buffer.from(`${text}\n`);
  for (let done = 0; done < bytes.length; ) done += whenReady(() => writeSync(STDOUT, bytes, done));
}

function readLine() {
  const parts = [];
  while (parts.at(-1)?.at(-1) !== NEWLINE) {
    const buffer = Buffer.allocUnsafe(2 ** 16);
    const length = whenReady(() => readSync(STDIN, buffer));
    if (!length) throw new Error("Python does not answer: run this file through pytest.");
    parts.push(buffer.subarray(0, length));
  }
  return Buffer.concat(parts).toString();
}

/** Node may have made the stream non-blocking. */
function whenReady(transfer) {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (error.code !== "EAGAIN") throw error;
    }
  }
}

export const catalogues = python("stableflow_visualizer.words:catalogues");
loadCatalogues(catalogues);
