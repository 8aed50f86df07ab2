/** What the preference board says, as plain data: the page and the figures both paint it. */

import { t } from "../../ui/words.js";
import { brief, flowLabel, otherEnd, rankAt, shortNames, worded } from "../names.js";
import { compareNumbers } from "../numbers.js";

/** @import { Content } from "../../ui/dom.js" */
/** @import { Cell, Look, Picture, Side, Vertex } from "../drawing/types.js" */
/** @typedef {"gains" | "loses"} Trend */
/** @typedef {"now" | "reason" | "wrong" | "more" | "less"} Mark */
/** @typedef {"never" | "always" | "required" | "forbidden"} Standing among all stable flows */
/**
 * What the board shows beyond the picture's own look.
 * @typedef {object} BoardMarks
 * @property {Record<Side, Set<number | null>>} [pointers] the edges ẽ, and the edges ê
 * @property {number[]} [acting] the rows that stand out, if not those of the ringed vertices
 * @property {Map<number, string>} [rowBadges] if the picture's badges are too long for a row
 * @property {boolean[]} [struck] the closed edges
 * @property {[number, number, Mark][]} [cells] a row's vertex, an edge in that row, and its mark
 * @property {number} [gap] to mark in the first acting row
 * @property {(Standing | null)[]} [standings] of the edges
 * @property {Cell[]} [before] another flow, against which agents gain and lose
 * @property {Map<number, Trend>} [trends] who gains and who loses, if the two flows do not tell
 * @property {(row: Row) => Row} [revise] what Edit makes of each row
 */
/** @typedef {Look & BoardMarks} BoardLook */
/**
 * @typedef {object} Entry an edge as one of its ends ranks it, or a gap in a ranking
 * @property {number | null} edge
 * @property {number} [gap] its index
 * @property {number} rank
 * @property {number | null} other the other end, or the agent in a gap; null where only a count is shown
 * @property {string} name
 * @property {string} short as much of the name as is shown
 * @property {string} amount empty where it would say nothing
 * @property {number} fill 0 if free, 1 if saturated
 * @property {boolean} closed
 * @property {"active" | "critical" | null} pointer
 * @property {Mark | null} mark
 * @property {Standing | null} [standing]
 * @property {Content} [tools] Edit's buttons
 */
/** @typedef {{side: Side, trend: Trend | null, entries: Entry[], tools?: Content}} List best first */
/**
 * @typedef {object} Row
 * @property {number} vertex
 * @property {string} name
 * @property {string} short as much of the name as is shown
 * @property {string} note a market's places
 * @property {string} badge
 * @property {boolean} acting
 * @property {List[]} lists
 */
/** @typedef {{headings: string[], rows: Row[], isEdited?: boolean}} Table with a heading for each list of a row */
/** @typedef {{agents: Vertex[], sides: Side[]}} Plan what a table is to hold */
/** @typedef {{cell: number, header: number}} Letters */
/** @typedef {Table[]} Board one table for a network, and one for each side of a market */

/** @type {Record<Side, "active" | "critical">} */
const POINTERS = { customers: "active", suppliers: "critical" };
/** @type {Letters[]} how long names may be, from the roomiest table to the tightest */
export const LETTERS = [
  [40, 40],
  [28, 40],
  [28, 28],
  [22, 28],
  [16, 28],
  [16, 20],
  [12, 20],
  [12, 12],
  [9, 10],
  [7, 8],
  [6, 6],
].map(([cell, header]) => ({ cell, header }));
/** Only a small screen gets shorter names. */
export const USUAL_LETTERS = 12;
/** A hospital may rank many who never applied. Their names would crowd out those who did. */
const MOST_NAMED_GAPS = 2;
const NAMES = new Intl.Collator("en", { numeric: true });

/**
 * @param {Picture} picture
 * @param {BoardLook} look
 * @returns {Board}
 */
export function boardOf(picture, look) {
  return plansOf(picture).map((plan) => ({
    headings: headingsOf(picture, plan),
    rows: plan.agents.map((agent) => rowOf(picture, look, agent, plan.sides)),
    isEdited: Boolean(look.revise),
  }));
}

/**
 * Who stands in each table: a network's agents by name, and a market's as in its picture.
 * @param {Picture} picture
 * @returns {Plan[]}
 */
export function plansOf(picture) {
  const agents = picture.nodes.filter(({ role }) => role === "internal");
  if (!agents.length) return [];
  if (!picture.twoSided) {
    agents.sort((a, b) => NAMES.compare(a.label, b.label));
    return [{ agents, sides: ["suppliers", "customers"] }];
  }
  const sideOf = (/** @type {Vertex} */ { id }) =>
    proposes(picture, id) ? "customers" : "suppliers";
  return [...new Set(agents.map(sideOf))].map((side) => ({
    agents: agents.filter((agent) => sideOf(agent) === side),
    sides: [side],
  }));
}

/**
 * @param {Picture} picture
 * @param {BoardLook} look
 * @param {Vertex} agent
 * @param {Side[]} sides
 * @returns {Row}
 */
export function rowOf(picture, look, agent, sides) {
  const row = {
    vertex: agent.id,
    name: agent.label,
    short: agent.label,
    note: picture.twoSided ? quotaNote(quotaOf(picture, agent)) : "",
    badge: (look.rowBadges ?? look.badges)?.get(agent.id) ?? "",
    acting: (look.acting ?? look.rings)?.includes(agent.id) ?? false,
    lists: sides.map((side) => list(picture, look, agent, side)),
  };
  return look.revise?.(row) ?? row;
}

/**
 * @param {Picture} picture
 * @param {Plan} plan
 */
export function headingsOf({ twoSided, reversed }, { sides }) {
  return sides.map((side) =>
    t(twoSided && reversed ? `board.exchanged.${side}` : worded(`board.${side}`, twoSided)),
  );
}

/**
 * Whether an agent of a market is on the side that the source feeds.
 * @param {Picture} picture
 * @param {number} v
 */
export function proposes(picture, v) {
  const [first] = picture.nodes[v].suppliers;
  return first !== undefined && otherEnd(picture, first, v).role === "source";
}

/**
 * Whether an edge joins two agents, and not an agent and a terminal.
 * @param {Picture} picture
 * @param {number} e
 */
export function joinsAgents({ nodes, edges }, e) {
  return nodes[edges[e].from].role === "internal" && nodes[edges[e].to].role === "internal";
}

/**
 * The two cells that make a walk block: its first edge, as the seller ranks it, and its last, as the
 * buyer does. A terminal has no row, so there the edge's one cell stands in.
 * @param {Picture} picture
 * @param {number[]} walk
 * @returns {NonNullable<BoardMarks["cells"]>}
 */
export function blockingCells(picture, walk) {
  const shown = walk.filter((e) => !picture.twoSided || joinsAgents(picture, e));
  if (!shown.length) return [];
  const [first, last] = [shown[0], shown[shown.length - 1]];
  /** @type {(own: number, other: number) => number} */
  const row = (own, other) => (picture.nodes[own].role === "internal" ? own : other);
  const { edges } = picture;
  return [
    [row(edges[first].from, edges[first].to), first, "wrong"],
    [row(edges[last].to, edges[last].from), last, "wrong"],
  ];
}

/**
 * @param {Picture} picture
 * @param {Vertex} agent of a market
 */
export function quotaOf(picture, { id, suppliers, customers }) {
  return picture.edges[(proposes(picture, id) ? suppliers : customers)[0]].capacity;
}

/** @param {string} quota which is shown as "×3", unless it is 1 */
export function quotaNote(quota) {
  return quota === "1" ? "" : `×${brief(quota)}`;
}

/**
 * @param {Picture} picture
 * @param {BoardLook} look
 * @param {Vertex} vertex
 * @param {Side} side
 * @returns {List}
 */
function list(picture, look, vertex, side) {
  const marks = new Map(
    look.cells?.filter(([v]) => v === vertex.id).map(([, e, mark]) => [e, mark]),
  );
  const entries = vertex[side].map((edge, place) => {
    const [amount, fill] = look.flow[edge];
    const { capacity } = picture.edges[edge];
    const before = look.before?.[edge]?.[0] ?? amount;
    const closed = look.struck?.[edge] ?? false;
    /** @type {Mark | null} */
    let mark = look.halo?.get(edge) === "now" ? "now" : null;
    let text = closed && !fill ? "" : flowLabel(amount, capacity);
    if (before !== amount) {
      mark = compareNumbers(amount, before) === 1 ? "more" : "less";
      text = `${brief(before)}→${brief(amount)}`;
    }
    const isAllOrNothing = picture.twoSided && capacity === "1" && Number.isInteger(fill);
    const { id: other, label: name } = otherEnd(picture, edge, vertex.id);
    return {
      edge,
      rank: rankAt(vertex, place),
      other,
      name,
      short: name,
      amount: isAllOrNothing ? "" : text,
      fill,
      closed,
      pointer: look.pointers?.[side].has(edge) ? POINTERS[side] : null,
      mark: marks.get(edge) ?? mark,
      standing: look.standings?.[edge],
    };
  });
  const whole = picture.twoSided ? withGaps(picture, look, vertex, entries) : entries;
  const own = look.trends ? look.trends.get(vertex.id) : look.before && trend(entries);
  return { side, trend: own ?? null, entries: whole };
}

/**
 * An agent's ranking as it was written. Several choices in a row that are not mutual share a cell.
 * @param {Picture} picture
 * @param {BoardLook} look
 * @param {Vertex} vertex
 * @param {Entry[]} entries
 */
function withGaps({ nodes }, look, vertex, entries) {
  const whole = [...entries];
  const { gaps = [] } = vertex;
  for (const [gap, { before, count, first }] of gaps.entries()) {
    const name = count === 1 ? nodes[first[0]].label : t("board.gap", { count });
    const other = count === 1 && gaps.length <= MOST_NAMED_GAPS ? first[0] : null;
    const isAsked = look.gap === gap && look.acting?.[0] === vertex.id;
    whole.splice(before + gap, 0, {
      edge: null,
      gap,
      rank: rankAt(vertex, before) - count,
      other,
      name,
      short: other === null ? `…${count}` : name,
      amount: "",
      fill: 0,
      closed: true,
      pointer: null,
      mark: isAsked ? "now" : null,
    });
  }
  return whole;
}

/**
 * An agent gains by trading a worse partner for a better. More or less of the same is neither.
 * @param {Entry[]} entries
 */
function trend(entries) {
  const [more, less] = ["more", "less"].map((own) => entries.findIndex(({ mark }) => mark === own));
  if (more < 0 || less < 0) return null;
  return more < less ? "gains" : "loses";
}

/**
 * @param {Picture} picture
 * @param {Entry[]} entries
 */
export function capacitiesOf({ edges }, entries) {
  return entries.flatMap(({ edge }) => (edge === null ? [] : edges[edge].capacity));
}

/**
 * A row with its names shortened.
 * @param {Picture} picture
 * @param {Row} row
 * @param {Letters} letters
 * @returns {Row}
 */
export function abridgedRow(picture, row, letters) {
  const names = shortNames(picture, letters.cell);
  return {
    ...row,
    short: shortNames(picture, letters.header)[row.vertex],
    lists: row.lists.map((list) => ({
      ...list,
      entries: list.entries.map((entry) => {
        return entry.other === null ? entry : { ...entry, short: names[entry.other] };
      }),
    })),
  };
}
