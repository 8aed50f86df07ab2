/**
 * Runs in the page, and counts the frames that it paints in some milliseconds.
 * @param {number} ms
 * @returns {Promise<number>}
 */
(ms) =>
  new Promise((resolve) => {
    const end = performance.now() + ms;
    /** @param {number} frames */
    const count = (frames) =>
      requestAnimationFrame(() => (performance.now() < end ? count(frames + 1) : resolve(frames)));
    count(0);
  });
