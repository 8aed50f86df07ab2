/**
 * Runs in a page that can import web/. It paints every step of a scene as the stage would, on a
 * surface that only takes notes, and reports what a viewer would have seen.
 * @param {[string, {width: number, height: number}, object]} arguments the scene as JSON, the
 *   stage, and a catalogue
 */
async ([text, size, words]) => {
  const names = [
    "drawing",
    "focus",
    "painter",
    "palette",
    "projection",
    "shots",
    "sides",
    "geometry",
  ];
  const paths = [
    ...names.map((name) => `drawing/${name}`),
    "run",
    "looks",
    "market_looks",
    "../ui/words",
  ];
  const web = Object.assign(
    {},
    ...(await Promise.all(paths.map((path) => import(`/player/${path}.js`)))),
  );
  web.loadCatalogues({ en: words });
  const run = new web.Run(JSON.parse(text));
  const viewport = { ...size, textSize: 1 };
  const drawing = new web.Drawing(web.twoSides(run.scene.picture), viewport);
  const whole = web.wholeShot(drawing, viewport);
  let shot = whole;
  return run.scene.steps.map((_, position) => {
    run.seek(position);
    const own = web.runLook(run);
    const look = drawing.picture.twoSided ? web.onTwoSides(run, own) : own;
    shot = web.actionShot(drawing, viewport, new web.Focus(drawing, look), whole, shot);
    const projection = new web.Projection(drawing, look, viewport, shot);
    const texts = {};
    const surface = {
      path: () => {},
      text: (written, _, type) => {
        texts[written] = { pixels: type.size * projection.mark, colour: type.fill };
      },
    };
    const notes = web.paintProjection(surface, projection, web.PALETTES.light);
    const inPixels = ({ x, y, w, h }) => [x, y, w, h].map((length) => length * projection.mark);
    const crosses = (e, box) =>
      web.samples(projection.curve(e), 200).some((at) => web.overlap(box, { ...at, w: 0, h: 0 }));
    return {
      texts,
      follows: shot !== whole,
      vertices: projection.outlines.map(inPixels),
      notes: notes.map(({ note, box, edge, tiedTo }) => ({
        ...note,
        edge,
        box: inPixels(box),
        isTied: Boolean(tiedTo),
        covers: tiedTo
          ? projection.edges.filter((e) => e !== edge && look.flow[e][1] && crosses(e, box))
          : [],
      })),
    };
  });
};
