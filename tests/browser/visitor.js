/**
 * Runs in the page. Does `action` with the last visible element that matches `selector` and, if one
 * is given, has that accessible name. Gives null while there is none, or the app is busy.
 */
(selector, name, action, ...given) => {
  const hosts = [...document.querySelectorAll("*")].map((element) => element.shadowRoot);
  const root = [document, ...hosts].map((tree) => tree?.querySelector(".stableflow")).find(Boolean);
  if (!root || root.getAttribute("aria-busy") === "true") return null;
  if (!root.hasAttribute("data-faults")) {
    root.setAttribute("data-faults", "");
    const note = (fault) => (root.dataset.faults += `${fault.message ?? fault.reason}\n`);
    for (const kind of ["error", "unhandledrejection"]) window.addEventListener(kind, note);
  }
  if (root.dataset.faults) throw new Error(root.dataset.faults);

  const nameOf = (element) =>
    element.getAttribute("aria-label") ?? (element.labels?.[0] ?? element).textContent.trim();
  const scope = root.querySelector("dialog[open]") ?? root;
  const element = [...scope.querySelectorAll(selector)].findLast(
    (element) =>
      element.getClientRects().length && !element.disabled && (!name || nameOf(element) === name),
  );
  const actions = {
    name: () => nameOf(element),
    text: () => element.value ?? element.textContent,
    box() {
      element.scrollIntoView({ block: "nearest" });
      const { x, y, width, height } = element.getBoundingClientRect();
      return [x, y, width, height];
    },
    colours() {
      const pixels = [...element.querySelectorAll(".layers:not(.parting) canvas")].flatMap(
        (canvas) => {
          const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
          return [...new Set(new Uint32Array(data.buffer))];
        },
      );
      return new Set(pixels).size;
    },
    choose(value) {
      element.value = value;
      element.dispatchEvent(new Event("change", { bubbles: true }));
      return true;
    },
    give(fileName, base64) {
      const transfer = new DataTransfer();
      const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
      transfer.items.add(new File([bytes], fileName));
      element.files = transfer.files;
      element.dispatchEvent(new Event("change", { bubbles: true }));
      return true;
    },
  };
  return element ? actions[action](...given) : null;
};
