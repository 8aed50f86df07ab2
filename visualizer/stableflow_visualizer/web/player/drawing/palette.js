/** The picture's colours, after Okabe and Ito. No state differs from another by colour alone. */

const LIGHT = {
  paper: "#ffffff",
  ink: "#16202b",
  wall: "#6b7785",
  faint: "#dde2e8",
  flow: "#3d9fdc",
  saturated: "#0072b2",
  active: "#007a5a",
  critical: "#c24e00",
  closed: "#4a5561",
  now: "#f7ec6a",
  pointed: "#b5e0f7",
  entering: "#b9ecd9",
  path: "#f7cf7c",
  tree: "#e3aecb",
  wrong: "#ff9d73",
  excess: "#e69f00",
  added: "#a24a7c",
  terminal: "#27384a",
};

/** @typedef {typeof LIGHT} Palette */

/** @type {Palette} */
const DARK = {
  paper: "#121820",
  ink: "#eef2f6",
  wall: "#8d99a7",
  faint: "#2c3743",
  flow: "#3a93cc",
  saturated: "#6cc0f0",
  active: "#34d1a3",
  critical: "#ff8a3d",
  closed: "#b5bfca",
  now: "#756d0e",
  pointed: "#1d4f6e",
  entering: "#175a49",
  path: "#86621a",
  tree: "#9c5080",
  wrong: "#a3421a",
  excess: "#e69f00",
  added: "#e3a1c6",
  terminal: "#cfd9e4",
};

export const PALETTES = { light: LIGHT, dark: DARK };
/** Text on an excess badge, which is the same colour in both themes. */
export const ON_EXCESS = "#16202b";

const SHADES = 50;
/** @type {Map<Palette, Palette[]>} by shade */
const fadedPalettes = new Map();

/**
 * A palette mixed with its paper, for what recedes. Ink fades less, so that names can still be read.
 * @param {Palette} palette
 * @param {number} share of paper, from 0 to 1
 */
export function faded(palette, share) {
  if (!share) return palette;
  const known = fadedPalettes.get(palette) ?? [];
  fadedPalettes.set(palette, known);
  const shade = Math.round(share * SHADES);
  known[shade] ??= mixedWithPaper(palette, shade / SHADES);
  return known[shade];
}

/**
 * @param {Palette} palette
 * @param {number} share
 * @returns {Palette}
 */
function mixedWithPaper(palette, share) {
  // A line is lost in dark paper sooner than in light.
  const ofColours = palette === DARK ? share ** 2 : share;
  const entries = Object.entries(palette).map(([name, colour]) => {
    return [name, mix(colour, palette.paper, name === "ink" ? share ** 2 : ofColours)];
  });
  return /** @type {Palette} */ (Object.fromEntries(entries));
}

/**
 * @param {string} from
 * @param {string} to
 * @param {number} share
 */
function mix(from, to, share) {
  const channels = [1, 3, 5].map((i) => {
    const [a, b] = [from, to].map((colour) => Number.parseInt(colour.slice(i, i + 2), 16));
    return Math.round(a + (b - a) * share)
      .toString(16)
      .padStart(2, "0");
  });
  return `#${channels.join("")}`;
}
