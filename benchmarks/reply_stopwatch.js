/**
 * Runs in the page. Once it is called, `root.lap` is the time from the next arrow key to the end of
 * the first frame that shows the service's reply.
 * @param {HTMLElement & {lap?: Promise<number>}} root
 */
(root) => {
  root.lap = new Promise((resolve) => {
    const listening = new AbortController();
    /** @param {KeyboardEvent} event */
    const begin = (event) => {
      if (!event.key.startsWith("Arrow")) return;
      listening.abort();
      const channel = new MessageChannel();
      channel.port1.onmessage = () => resolve(performance.now() - event.timeStamp);
      // Between a part of the steps and the edit that waited for it, the page is idle for no frame.
      const finishIfIdle = () => {
        if (root.ariaBusy === "true") return;
        observer.disconnect();
        // A message posted in a frame's callback arrives once that frame is painted.
        channel.port2.postMessage(null);
      };
      // The page shows a reply in the same task in which it stops being busy.
      const observer = new MutationObserver(() => requestAnimationFrame(finishIfIdle));
      observer.observe(root, { attributeFilter: ["aria-busy"] });
    };
    root.addEventListener("keydown", begin, { capture: true, signal: listening.signal });
  });
};
