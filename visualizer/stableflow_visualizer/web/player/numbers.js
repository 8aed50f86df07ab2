/** Exact arithmetic on amounts as text, in which 0.5 and 1/2 are one number. */

const BILLION = 10n ** 9n;

/** @type {(a: bigint, b: bigint) => bigint} */
const gcd = (a, b) => (b ? gcd(b, a % b) : a);

/**
 * @param {string} text
 * @returns {[bigint, bigint] | null}
 */
export function fraction(text) {
  const match = /^\+?(\d*)(?:[.,](\d+)|\/(\d*[1-9]\d*))?$/.exec(
    text.replace(/\s*\/\s*/, "/").trim(),
  );
  if (!match || !(match[1] || match[2])) return null;
  const [, whole, decimals = "", denominator] = match;
  return [
    BigInt(whole + decimals),
    denominator ? BigInt(denominator) : 10n ** BigInt(decimals.length),
  ];
}

/**
 * @param {string} a
 * @param {string} b
 * @returns {number | null} the sign of a − b, or null if either is no number
 */
export function compareNumbers(a, b) {
  const [p, q] = [fraction(a), fraction(b)];
  return p && q && Math.sign(Number(p[0] * q[1] - q[0] * p[1]));
}

/**
 * @param {string} a
 * @param {string} b
 * @returns {string} a + b, written as the engine writes amounts
 */
export function sumOf(a, b) {
  if (a === "0") return b;
  const [[p, q], [r, s]] = /** @type {[bigint, bigint][]} */ ([a, b].map(fraction));
  return written(p * s + r * q, q * s);
}

/**
 * @param {string} a perhaps ∞
 * @param {string} b no larger
 * @returns {string} a − b, written as the engine writes amounts
 */
export function differenceOf(a, b) {
  const [p, q] = [fraction(a), fraction(b)];
  return p && q ? written(p[0] * q[1] - q[0] * p[1], p[1] * q[1]) : a;
}

/**
 * A whole number, a decimal of up to nine places, or a fraction in its lowest terms.
 * @param {bigint} top
 * @param {bigint} bottom
 */
function written(top, bottom) {
  const common = gcd(top, bottom);
  const [p, q] = [top / common, bottom / common];
  if (q === 1n) return `${p}`;
  if (BILLION % q) return `${p}/${q}`;
  const places = `${((p % q) * BILLION) / q}`.padStart(9, "0");
  return `${p / q}.${places.replace(/0+$/, "")}`;
}
