/** The Streamlit component. It starts the page once, from the bundle that is its data. */

/**
 * @param {Uint8Array<ArrayBuffer>} data
 * @returns {Promise<HTMLElement>} the page
 */
async function load(data) {
  const unpacked = new Blob([data]).stream().pipeThrough(new DecompressionStream("deflate"));
  const bundle = await new Response(unpacked).json();
  const linker = new Blob([bundle.linker], { type: "text/javascript" });
  const { link } = await import(URL.createObjectURL(linker));
  return link(bundle).connect(bundle);
}

/**
 * After a restart of the server, Streamlit mounts the component again, perhaps in another place.
 * @param {{data: Uint8Array<ArrayBuffer>, parentElement: ShadowRoot}} mount
 */
export default function ({ data, parentElement }) {
  const host = /** @type {{stableflowLoaded?: ReturnType<typeof load>}} */ (globalThis);
  host.stableflowLoaded ??= load(data);
  host.stableflowLoaded.then(
    (page) => page.parentNode === parentElement || parentElement.append(page),
    (failure) => {
      parentElement.textContent = `Stableflow could not start in this browser: ${failure}`;
    },
  );
}
