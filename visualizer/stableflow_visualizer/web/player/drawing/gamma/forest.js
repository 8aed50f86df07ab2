/** The shape of Γ. Each vertex has at most one way on, so Γ is trees that hang from roots or cycles. */

/**
 * @typedef {object} Forest
 * @property {number[][]} children those whose way leads to a vertex, except round a cycle
 * @property {number[][]} cores one for each connected part: its root alone, or its cycle in the
 *   order in which excess goes round
 */

/**
 * Children keep the order of the vertices, and parts that of their least vertices, so that a change
 * of Γ moves little else.
 * @param {(number | null)[]} next for each vertex, the one that its way leads to
 * @returns {Forest}
 */
export function forestOf(next) {
  const cores = [];
  /** @type {number[]} the vertex from which each was first reached */
  const reachedFrom = [];
  for (const start of next.keys()) {
    const path = [];
    let v = /** @type {number | null} */ (start);
    for (; v !== null && reachedFrom[v] === undefined; v = next[v]) {
      reachedFrom[v] = start;
      path.push(v);
    }
    if (v === null) cores.push(path.slice(-1));
    else if (path.length && reachedFrom[v] === start) cores.push(fromLeast(path, v));
  }
  const inCores = new Set(cores.flat());
  const children = next.map(() => /** @type {number[]} */ ([]));
  for (const [v, parent] of next.entries())
    if (parent !== null && !inCores.has(v)) children[parent].push(v);
  return { children, cores };
}

/**
 * The cycle that a path has run into, from its least vertex, wherever the path came in.
 * @param {number[]} path
 * @param {number} entry
 */
function fromLeast(path, entry) {
  const cycle = path.slice(path.indexOf(entry));
  const first = cycle.indexOf(Math.min(...cycle));
  return [...cycle.slice(first), ...cycle.slice(0, first)];
}
