/** Boxes and curves, and the paths that outline them. */

/** @import { Box, Point } from "./types.js" */
/** @typedef {Box & {corner: number}} Outline */
/**
 * A quadratic curve from centre to centre, of which the part from `start` to `end` is seen.
 * @typedef {{a: Point, c: Point, b: Point, start: number, end: number, length: number}} Curve
 */

/**
 * @param {Point} a
 * @param {Point} b
 * @param {number} bend how far the control point lies to the left, as a share of the length
 * @returns {Curve}
 */
export function curveBetween(a, b, bend) {
  const c = { x: (a.x + b.x) / 2 + bend * (b.y - a.y), y: (a.y + b.y) / 2 - bend * (b.x - a.x) };
  return { a, c, b, start: 0, end: 1, length: Math.max(distance(a, b), 1e-9) };
}

/**
 * The curve between two outlines, seen only outside them.
 * @param {Outline} a
 * @param {Outline} b
 * @param {number} bend
 * @returns {Curve}
 */
export function curveOutside(a, b, bend) {
  return trimmed(curveBetween(a, b, bend), a, b);
}

/**
 * A curve without its ends, which lie inside two outlines.
 * @param {Curve} curve
 * @param {Outline} a
 * @param {Outline} b
 * @returns {Curve}
 */
export function trimmed(curve, a, b) {
  /** @type {(outline: Outline, inside: number) => number} */
  const leaving = (outline, inside) => {
    let outside = 1 - inside;
    for (let span = curve.length; span > 0.7; span /= 2) {
      const middle = (inside + outside) / 2;
      if (distanceTo(outline, pointAt(curve, middle)) < 1) inside = middle;
      else outside = middle;
    }
    return outside;
  };
  const start = leaving(a, 0);
  return { ...curve, start, end: Math.max(leaving(b, 1), start) };
}

/**
 * @param {Point} a
 * @param {Point} b
 */
export function distance(a, b) {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

/**
 * Negative inside.
 * @param {Outline} outline
 * @param {Point} point
 */
export function distanceTo({ x, y, w, h, corner }, point) {
  const dx = Math.max(Math.abs(point.x - x) - w + corner, 0);
  const dy = Math.max(Math.abs(point.y - y) - h + corner, 0);
  return Math.sqrt(dx * dx + dy * dy) - corner;
}

/**
 * @param {Curve} curve
 * @param {Point} point
 */
export function distanceToCurve(curve, point) {
  const points = samples(curve, 8);
  const distances = points.slice(1).map((q, i) => {
    const p = points[i];
    const [dx, dy] = [q.x - p.x, q.y - p.y];
    const share = ((point.x - p.x) * dx + (point.y - p.y) * dy) / (dx * dx + dy * dy || 1);
    const along = clamp(share, 0, 1);
    return distance(point, { x: p.x + along * dx, y: p.y + along * dy });
  });
  return Math.min(...distances);
}

/**
 * @param {Curve} curve
 * @param {number} t
 * @returns {Point}
 */
export function pointAt({ a, c, b }, t) {
  const u = 1 - t;
  return {
    x: u * u * a.x + 2 * u * t * c.x + t * t * b.x,
    y: u * u * a.y + 2 * u * t * c.y + t * t * b.y,
  };
}

/**
 * @param {Curve} curve
 * @param {number} t
 * @returns {Point} of length 1
 */
export function directionAt({ a, c, b }, t) {
  const x = (1 - t) * (c.x - a.x) + t * (b.x - c.x);
  const y = (1 - t) * (c.y - a.y) + t * (b.y - c.y);
  const length = Math.sqrt(x * x + y * y) || 1;
  return { x: x / length, y: y / length };
}

/**
 * The point so far ahead of another, and so far to its side.
 * @param {Point} point
 * @param {Point} direction
 * @param {number} ahead
 * @param {number} aside
 */
export function offset({ x, y }, direction, ahead, aside) {
  return {
    x: x + ahead * direction.x - aside * direction.y,
    y: y + ahead * direction.y + aside * direction.x,
  };
}

/**
 * @param {Curve} curve
 * @param {number} count
 */
export function samples(curve, count) {
  const { start, end } = curve;
  const points = [];
  for (let i = 0; i <= count; i++) points.push(pointAt(curve, start + ((end - start) * i) / count));
  return points;
}

/**
 * @param {Box} a
 * @param {Box} b
 */
export function overlap(a, b) {
  return Math.abs(a.x - b.x) < a.w + b.w && Math.abs(a.y - b.y) < a.h + b.h;
}

/**
 * @param {Box[]} boxes at least one
 * @returns {Box}
 */
export function boxRound(boxes) {
  let [left, right, top, bottom] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { x, y, w, h } of boxes) {
    left = Math.min(left, x - w);
    right = Math.max(right, x + w);
    top = Math.min(top, y - h);
    bottom = Math.max(bottom, y + h);
  }
  const [w, h] = [(right - left) / 2, (bottom - top) / 2];
  return { x: left + w, y: top + h, w, h };
}

/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
export function clamp(value, low, high) {
  return Math.min(Math.max(value, low), high);
}

/** @param {number} number */
export function short(number) {
  return Math.round(number * 100) / 100;
}

/** @param {Point} point */
function pair({ x, y }) {
  return `${short(x)} ${short(y)}`;
}

/**
 * @param {Curve} curve
 * @param {number} [from]
 * @param {number} [to]
 */
export function curvePath(curve, from = curve.start, to = curve.end) {
  const [p, m, q] = [pointAt(curve, from), pointAt(curve, (from + to) / 2), pointAt(curve, to)];
  const control = { x: 2 * m.x - (p.x + q.x) / 2, y: 2 * m.y - (p.y + q.y) / 2 };
  const isStraight = distance(control, m) < 0.01;
  return `M${pair(p)}${isStraight ? "L" : `Q${pair(control)} `}${pair(q)}`;
}

/** @param {Point[]} points */
export function linePath(...points) {
  return points.reduce((path, point) => `${path}${path ? "L" : "M"}${pair(point)}`, "");
}

/**
 * @param {Box} box
 * @param {number} corner
 * @param {number} [grow]
 */
export function boxPath({ x, y, w, h }, corner, grow = 0) {
  const r = short(clamp(corner + grow, 0, Math.min(w, h) + grow));
  const [across, down] = [short(2 * (w + grow - r)), short(2 * (h + grow - r))];
  const arc = `a${r} ${r} 0 0 1 `;
  const top = `M${pair({ x: x - across / 2, y: y - h - grow })}h${across}${arc}${r} ${r}v${down}`;
  return `${top}${arc}${-r} ${r}h${-across}${arc}${-r} ${-r}v${-down}${arc}${r} ${-r}Z`;
}

/**
 * A box whose left and right ends are pointed.
 * @param {Box} box
 */
export function pointedPath({ x, y, w, h }) {
  const flat = Math.max(w - 0.8 * h, 0);
  const corners = [-w, -flat, flat, w, flat, -flat].map((dx, i) => {
    return { x: x + dx, y: y + [0, -h, -h, 0, h, h][i] };
  });
  return `${linePath(...corners)}Z`;
}

/**
 * @param {Point} tip
 * @param {Point} direction
 * @param {number} length
 * @param {number} half its width
 */
export function arrowPath(tip, direction, length, half) {
  const corners = [half, -half].map((aside) => offset(tip, direction, -length, aside));
  return `${linePath(tip, ...corners)}Z`;
}
