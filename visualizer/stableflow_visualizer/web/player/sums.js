/** Adds two amounts exactly. */

import { fraction } from "./numbers.js";

/** An amount that needs more decimals than this is written as a fraction, as Python writes it. */
const DECIMALS = 9;
const SCALE = 10n ** BigInt(DECIMALS);

/** @type {(a: bigint, b: bigint) => bigint} */
const gcd = (a, b) => (b ? gcd(b, a % b) : a);

/**
 * @param {string} a
 * @param {string} b
 * @returns {string} 3, 0.25 or 1/3
 */
export function sumOf(a, b) {
  if (a === "0") return b;
  const [[p, q], [r, s]] = /** @type {[bigint, bigint][]} */ ([a, b].map(fraction));
  const [top, bottom] = [p * s + r * q, q * s];
  const common = gcd(top, bottom);
  if ((top * SCALE) % bottom) return `${top / common}/${bottom / common}`;
  const decimals = `${((top * SCALE) / bottom) % SCALE}`.padStart(DECIMALS, "0");
  return `${top / bottom}.${decimals}`.replace(/\.?0*$/, "");
}
