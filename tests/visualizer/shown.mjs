/** What the player hands to the board at one event of a run. */

import { twoSides } from "#web/player/drawing/sides.js";
import { evidence, runLook } from "#web/player/looks.js";
import { onTwoSides } from "#web/player/market_looks.js";
import { Run } from "#web/player/run.js";

export function shownAt(scene, step) {
  const [run, picture] = [new Run(scene), twoSides(scene.picture)];
  run.seek(step);
  const look = picture.twoSided ? onTwoSides(run, runLook(run)) : runLook(run);
  return { picture, look: { ...look, ...evidence(run) } };
}
