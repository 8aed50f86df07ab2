/** Real runs as frames, with a ruler for text in place of a page. */

import { formOf, gammaOf } from "#web/player/drawing/forms.js";
import { twoSides } from "#web/player/drawing/sides.js";
import { runLook } from "#web/player/looks.js";
import { onTwoSides } from "#web/player/market_looks.js";
import { Run } from "#web/player/run.js";
import { stepFrom, stepTo } from "#web/player/stepping.js";
import { subjectOf } from "#web/player/subject.js";

/** In em, as in the bold of DejaVu Sans, the widest of the page's typefaces. */
const LETTER = { narrow: 0.38, wide: 1, usual: 0.68, sign: 0.84 };
const widthOf = (letter) =>
  LETTER[
    /[ilfjtrI .,/']/.test(letter)
      ? "narrow"
      : /[mwMW]/.test(letter)
        ? "wide"
        : /[+−]/.test(letter)
          ? "sign"
          : "usual"
  ];
const ruler = {
  font: "",
  measureText(text) {
    const size = Number(/([\d.]+)px/.exec(this.font)[1]);
    return { width: size * [...text].reduce((sum, letter) => sum + widthOf(letter), 0) };
  },
};
globalThis.document = { createElement: () => ({ getContext: () => ruler }) };
Object.assign(globalThis, { window: globalThis, innerWidth: 1366, innerHeight: 768 });

/** The rectangles that a picture gets at 1366×768, and on a phone. */
export const VIEWPORTS = {
  stage: { width: 825, height: 520, textSize: 1 },
  inset: { width: 540, height: 226, textSize: 1 },
  phone: { width: 390, height: 280, textSize: 1 },
};

/** The look at a run's position, in the form that the page opens with. */
export function lookOf(run, range) {
  const subject = subjectOf(run.scene, range);
  const look = runLook(run, true, subject);
  return twoSides(run.scene.picture).twoSided ? onTwoSides(run, look, subject) : look;
}

/** Each step of a scene with its frame, as the camera would follow it. */
export function framesOf(scene, viewport, { size = "event", gamma = false, marks = {} } = {}) {
  const form = formOf((gamma ? gammaOf : twoSides)(scene.picture), viewport);
  const [run, steps] = [new Run(scene), []];
  let shot;
  for (let to = 0; ; to = stepTo(scene, to, size)) {
    run.seek(to);
    const range = { from: stepFrom(scene, to, size), to };
    const look = { ...lookOf(run, range), ...marks };
    shot = form.follow(look, shot);
    const isWhole = shot.scale <= form.whole(look).scale;
    const state = structuredClone(run.state);
    steps.push({
      ...range,
      step: run.step,
      state,
      look,
      isWhole,
      form,
      frame: form.frame(look, shot),
    });
    if (run.atEnd) return steps;
  }
}

export function overlaps(a, b, slack = 0.01) {
  return Math.abs(a.x - b.x) < a.w + b.w - slack && Math.abs(a.y - b.y) < a.h + b.h - slack;
}

export function* pairsOf(items) {
  for (const [i, first] of items.entries())
    for (const second of items.slice(i + 1)) yield [first, second];
}

/** Hospitals that rank everybody, and applicants who list only three of them. */
export function intake() {
  const applicants = [..."ABCDEFGHIJKLMNOPQRSTUVWXY"].map((letter) => `Applicant ${letter}`);
  const hospitals = [
    "City General",
    "Northgate",
    "Riverside",
    "St Luke's",
    "St Mary's",
    "University",
  ];
  const choices = (i) => [i % 4, (i * i + 1) % 6, (i + 3) % 6].map((at) => hospitals[at]);
  const ranking = (i) => applicants.map((_, at) => applicants[(7 * at + 3 * i) % 25]);
  return {
    format: "stableflow-market",
    version: 1,
    proposers: Object.fromEntries(applicants.map((name, i) => [name, [...new Set(choices(i))]])),
    receivers: Object.fromEntries(
      hospitals.map((name, i) => [name, { ranking: ranking(i), quota: 3 }]),
    ),
  };
}
