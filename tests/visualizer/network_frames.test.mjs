/** The frames of a network and of a market's two sides, at every step of real runs. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { edgeAt, LIT, vertexAt } from "#web/player/drawing/frame.js";
import { distance, offset, overlap, pointAt, samples } from "#web/player/drawing/geometry.js";
import { handlesOf } from "#web/player/drawing/overlay.js";
import { paintFrame } from "#web/player/drawing/painter.js";
import { faded, PALETTES } from "#web/player/drawing/palette.js";
import { framesOf, intake, overlaps, pairsOf, VIEWPORTS } from "./frames.mjs";
import { scene } from "./python.mjs";

const LAPTOP = { width: 780, height: 520, textSize: 1 };
const [PHONE, TALL_PHONE] = [VIEWPORTS.phone, { ...VIEWPORTS.phone, height: 340 }];
const SCENES = {
  tour: scene("tour"),
  hospitals: scene("hospitals"),
  intake: scene(intake()),
  "cyclic 12": scene(["cyclic", 12, 3]),
  "cyclic 20": scene(["cyclic", 20, 0]),
  "layered 30": scene(["layered", 30, 0]),
  "marriage 10": scene(["marriage", 10, 0]),
};
const known = new Map();

function steps(name, viewport = LAPTOP, options = {}) {
  const key = JSON.stringify([name, viewport, options]);
  if (!known.has(key)) known.set(key, framesOf(SCENES[name], viewport, options));
  return known.get(key);
}

/** Every step of several runs, on a laptop and on a phone. */
function everywhere(names = ["tour", "cyclic 20", "layered 30", "marriage 10"], options = {}) {
  return names.flatMap((name) =>
    [LAPTOP, PHONE].flatMap((viewport) =>
      steps(name, viewport, options).map((step) => ({
        ...step,
        ...SCENES[name].picture,
        viewport,
      })),
    ),
  );
}

const ofKind = (all, ...kinds) => all.filter(({ step }) => kinds.includes(step.kind));
const notesOf = ({ frame }, ...kinds) => frame.notes.filter(({ kind }) => kinds.includes(kind));
const ranksOf = (step) => notesOf(step, "customer", "supplier");
const vertexIn = ({ vertices }, v) => vertices.find(({ id }) => id === v);
const namesIn = ({ vertices }) =>
  vertices.flatMap(({ size, lines }) => (size && lines.join(" ")) || []);
const textsByEdge = (notes) => new Map(notes.map(({ edge, text }) => [edge, text]));

test("a frame is plain data, and the same whenever it is made", () => {
  const { form, look, frame } = steps("tour")[30];
  assert.deepEqual(structuredClone(frame), form.frame(look, form.whole(look)));
});

test("the handle for drawing an edge covers none of its vertex's ranks", () => {
  const covered = [];
  let ranks = 0;
  for (const name of ["tour", "cyclic 12", "cyclic 20", "layered 30"])
    for (const [viewport, radius] of [
      [LAPTOP, 11],
      [PHONE, 15],
    ]) {
      const { form, look: last } = steps(name, viewport).at(-1);
      for (const { id, label } of SCENES[name].picture.nodes) {
        const look = { ...last, ranksOf: id, rings: [id], acting: [id], everyLabel: true };
        const frame = form.frame(look, form.whole(look));
        const own = ranksOf({ frame });
        ranks += own.length;
        for (const handle of handlesOf(frame, [id], radius))
          if (own.some(({ box }) => overlap(box, handle)))
            covered.push(`${name} ${radius} ${label}`);
      }
    }
  assert.ok(ranks > 100);
  assert.deepEqual(covered, []);
});

test("no note covers another, in a step of any size", () => {
  const wholeSteps = everywhere(["cyclic 20"], { size: "iteration", marks: { animated: true } });
  for (const { frame } of [...everywhere(), ...wholeSteps]) {
    const notes = frame.notes.filter(({ key }) => !key.startsWith("name"));
    for (const [a, b] of pairsOf(notes)) assert.ok(!overlaps(a.box, b.box), `${a.key}, ${b.key}`);
  }
});

test("the acting vertex is in sight and can be read", () => {
  for (const { step, frame, nodes, viewport } of everywhere()) {
    if (nodes[step.vertex]?.role !== "internal") continue;
    const { outline, size, lines, fade } = vertexIn(frame, step.vertex);
    const [x, y, w, h] = ["x", "y", "w", "h"].map((length) => outline[length] * frame.unit);
    assert.ok(w <= x && x <= viewport.width - w && h <= y && y <= viewport.height - h);
    assert.ok(size * frame.unit >= 9);
    assert.deepEqual([lines, fade], [[nodes[step.vertex].label], 0]);
  }
});

test("a still says of every edge that changes by how much, and which way", () => {
  for (const own of everywhere(["tour", "cyclic 20", "layered 30"])) {
    const { edges, rises = [], amount } = own.step;
    const changes = rises.map((isRise, i) => [edges[i], `${isRise ? "+" : "−"}${amount}`]);
    const tags = notesOf(own, "rises", "falls").map(({ edge, text }) => [edge, text.split(" ")[0]]);
    assert.deepEqual(new Map(tags), new Map(changes));
    for (const [i, isRise] of rises.entries())
      assert.equal(own.frame.edges.find(({ id }) => id === edges[i]).chevrons, isRise);
  }
});

test("where the flow is seen to move, a pushed edge has its halo and its amounts alone", () => {
  const pushes = ofKind(steps("cyclic 20", LAPTOP, { marks: { animated: true } }), "push");
  assert.ok(pushes.length);
  for (const own of pushes) {
    const { chevrons, halo, pipe } = own.frame.edges.find(({ id }) => id === own.step.edges[0]);
    assert.deepEqual([chevrons, halo.kind, notesOf(own, "rises")], [undefined, "now", []]);
    assert.notEqual(pipe.wall, "active");
  }
});

test("an operation or an iteration lights every edge on which it moves flow, with the sum", () => {
  for (const size of ["operation", "iteration"]) {
    const all = steps("cyclic 12", LAPTOP, { size });
    for (const [i, own] of all.slice(1, -1).entries()) {
      const changes = own.state.flow.map(([amount], e) => [e, amount - all[i].state.flow[e][0]]);
      const moved = changes.filter(([, by]) => by);
      if (!moved.length) continue;
      const lit = own.frame.edges.filter(({ level }) => level === LIT).map(({ id }) => id);
      assert.ok(moved.every(([e]) => lit.includes(e)));
      const tags = [...own.look.tags].map(([e, tag]) => [e, parseInt(tag.replace("−", "-"), 10)]);
      assert.deepEqual(new Map(tags), new Map(moved));
    }
  }
});

test("a label of the step seldom lies on the flow of another edge alone", () => {
  const labels = everywhere(["cyclic 20", "layered 30"]).flatMap((own) =>
    notesOf(own, "now").map((note) => ({ ...note, others: own.frame.edges })),
  );
  const covering = labels.filter(({ tiedTo, box, edge, others }) => {
    const isUnder = ({ curve }) =>
      samples(curve, 100).some((at) => overlaps(box, { ...at, w: 0, h: 0 }));
    return tiedTo && others.some((other) => other.id !== edge && other.pipe.fill && isUnder(other));
  });
  assert.ok(covering.length < labels.length / 25);
});

test("a stuck vertex shows what bars each of its edges", () => {
  const seen = new Set();
  for (const own of ofKind(steps("cyclic 20"), "stuck")) {
    const { customers } = SCENES["cyclic 20"].picture.nodes[own.step.vertex];
    if (customers.length > 4) continue;
    const words = textsByEdge(own.frame.notes.filter(({ text }) => /^(closed|full)$/.test(text)));
    assert.deepEqual(
      words,
      new Map(customers.map((e) => [e, own.state.closed[e] ? "closed" : "full"])),
    );
    for (const word of words.values()) seen.add(word);
  }
  assert.deepEqual(seen, new Set(["closed", "full"]));
});

test("a market names the next choice, and who is ruled out", () => {
  const words = (...kinds) =>
    new Set(
      ofKind(steps("marriage 10"), ...kinds).flatMap((own) =>
        notesOf(own, "now", "lit").map(({ text }) => text),
      ),
    );
  assert.deepEqual(words("active_shift"), new Set(["next", "ruled out"]));
  assert.deepEqual(words("close"), new Set(["ruled out"]));
  assert.deepEqual(words("push", "balance"), new Set());
});

test("a proposer that gives up with nothing is marked from then on", () => {
  const all = steps("hospitals");
  const marked = all.filter(({ frame }) => frame.notes.some(({ text }) => text === "none"));
  assert.deepEqual(marked, all.slice(-2));
});

test("a rotation marks its bottleneck", () => {
  const [rotation] = ofKind(steps("tour"), "rotation");
  const marked = rotation.frame.notes.filter(({ text }) => /(full|empty)$/.test(text));
  assert.deepEqual(new Set(marked.map(({ edge }) => edge)), new Set(rotation.step.tight));
});

test("a rank is true, and stands by its owner", () => {
  const ranks = everywhere().flatMap((own) => ranksOf(own).map((note) => ({ ...own, note })));
  assert.ok(ranks.length > 100);
  for (const { note, frame, nodes, edges } of ranks) {
    const { from, to } = edges[note.edge];
    const owner = note.kind === "customer" ? from : to;
    assert.equal(nodes[owner][`${note.kind}s`][note.text - 1], note.edge);
    const { a, b } = frame.edges.find(({ id }) => id === note.edge).curve;
    assert.equal(distance(note.box, a) < distance(note.box, b), owner === from);
  }
});

test("ranks are shown only for the ranking that decides the step", () => {
  const shown = (...kinds) =>
    new Set(
      ofKind(steps("cyclic 20"), ...kinds)
        .flatMap(ranksOf)
        .map(({ kind }) => kind),
    );
  for (const kind of ["push", "active_shift"]) assert.deepEqual(shown(kind), new Set(["customer"]));
  for (const kind of ["critical_shift", "close", "balance"])
    assert.deepEqual(shown(kind), new Set(["supplier"]));
  assert.deepEqual(shown("stuck", "cycle", "rotation", "tree_built"), new Set());
});

test("a market shows ranks only for a lone pair", () => {
  const shown = (kind) =>
    new Set(
      ofKind(steps("marriage 10"), kind).map((own) =>
        String(ranksOf(own).map((rank) => rank.kind)),
      ),
    );
  assert.deepEqual(shown("balance"), new Set(["customer,supplier"]));
  assert.deepEqual(shown("stuck"), new Set([""]));
});

test("in a still, a label stands beside a short edge of the step and is tied to it", () => {
  const moves = [...steps("cyclic 12"), ...steps("layered 30")].filter(({ step }) => step.rises);
  const onShort = moves.flatMap((own) =>
    notesOf(own, "now").filter(({ edge }) => {
      const { curve } = own.frame.edges.find(({ id }) => id === edge);
      return curve.length * own.frame.unit < 140;
    }),
  );
  assert.ok(onShort.length);
  assert.ok(onShort.every(({ tiedTo }) => tiedTo));
});

test("a shift of the active edge shows the edge that caused it", () => {
  const shifts = ofKind(everywhere(["cyclic 20"]), "active_shift");
  assert.ok(shifts.length);
  for (const own of shifts) {
    const [[, ...edges]] = own.step.patch.active;
    const labelled = notesOf(own, "now").map(({ edge }) => edge);
    assert.deepEqual(new Set(labelled), new Set(edges.filter((e) => e !== null)));
  }
});

test("the end of a run keeps its names and some amounts on a phone", () => {
  assert.ok(notesOf(steps("cyclic 20", TALL_PHONE).at(-1), "label").length >= 5);
  const names = namesIn(steps("layered 30", TALL_PHONE).at(-1).frame);
  assert.equal(names.length, SCENES["layered 30"].picture.nodes.length);
});

test("the rest recedes, and more so in a larger network", () => {
  const fade = (name) => Math.max(...steps(name)[1].frame.vertices.map((vertex) => vertex.fade));
  assert.ok(fade("tour") > 0 && fade("tour") < fade("cyclic 20"));
});

test("in the dark theme, a free edge that has receded and a tree can still be seen", () => {
  const linear = (byte) => ((byte / 255 + 0.055) / 1.055) ** 2.4;
  const luminance = (colour) =>
    [0.2126, 0.7152, 0.0722].reduce(
      (sum, weight, i) => sum + weight * linear(parseInt(colour.substr(1 + 2 * i, 2), 16)),
      0.05,
    );
  const contrast = (colour) => luminance(colour) / luminance(PALETTES.dark.paper);
  const edges = steps("cyclic 20").flatMap(({ frame }) => frame.edges);
  const palest = Math.max(...edges.map(({ fade }) => fade));
  const trees = edges.filter(({ halo }) => halo?.kind === "tree");
  assert.ok(contrast(faded(PALETTES.dark, palest).wall) >= 2);
  assert.ok(trees.length);
  for (const { halo } of trees) assert.ok(contrast(faded(PALETTES.dark, halo.fade).tree) >= 2);
});

test("the camera follows only where the whole is too small", () => {
  const follows = (name, viewport) => steps(name, viewport).some(({ isWhole }) => !isWhole);
  assert.ok(follows("cyclic 20", PHONE));
  assert.ok(follows("layered 30", LAPTOP));
  assert.ok(follows("cyclic 12", TALL_PHONE));
  assert.ok(!follows("tour", PHONE));
  assert.ok(!follows("marriage 10", LAPTOP));
});

test("a long side keeps its names at the end, and round an agent with many partners", () => {
  assert.equal(namesIn(steps("intake", { ...LAPTOP, width: 600 }).at(-1).frame).length, 31);
  const fans = ofKind(steps("intake", PHONE), "stuck");
  assert.ok(fans.length);
  for (const { frame } of fans)
    assert.ok(namesIn(frame).filter((name) => name.startsWith("Applicant")).length >= 6);
});

test("a market is painted as its two sides alone", () => {
  const written = new Set();
  const surface = { path() {}, text: (text) => written.add(text) };
  for (const { frame } of steps("marriage 10")) paintFrame(surface, frame, PALETTES.light);
  assert.ok(written.has("m1") && written.has("w10"));
  assert.deepEqual(
    [...written].filter((text) => /^[st]$|[ẽê]|[01]\/1$/.test(text) && text !== "2/1"),
    [],
  );
});

test("a point finds the vertex or the edge that it is near, within the slack", () => {
  const { frame } = steps("tour")[0];
  for (const { id, outline } of frame.vertices) assert.equal(vertexAt(frame, outline, 0), id);
  const [edge] = frame.edges;
  const lone = { ...frame, edges: [edge] };
  const { a, b, length } = edge.curve;
  const along = { x: (b.x - a.x) / length, y: (b.y - a.y) / length };
  const beside = offset(pointAt(edge.curve, 0.5), along, 0, 18 / frame.unit);
  assert.deepEqual([edgeAt(lone, beside, 12), edgeAt(lone, beside, 22)], [null, edge.id]);
});
