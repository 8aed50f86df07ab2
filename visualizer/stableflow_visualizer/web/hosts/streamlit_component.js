/**
 * The Streamlit component. Streamlit resends this file with every reply, so it only starts the
 * page, whose bundle is its first data, and then passes on whatever comes.
 */

/** @typedef {{data: Uint8Array<ArrayBuffer>, parentElement: ShadowRoot, setStateValue: (name: string, value: string) => void}} Mount */

/**
 * @param {Mount} mount
 * @returns {Promise<(mount: Mount) => void>}
 */
async function load(mount) {
  const packed = new Blob([mount.data.subarray("bundle ".length)]).stream();
  const bundle = await new Response(packed.pipeThrough(new DecompressionStream("deflate"))).json();
  const linker = new Blob([bundle.linker], { type: "text/javascript" });
  const { link } = await import(URL.createObjectURL(linker));
  return link(bundle).connect(mount, bundle);
}

/** @param {Mount} mount */
export default function (mount) {
  const page = /** @type {{stableflowLoaded?: ReturnType<typeof load>}} */ (globalThis);
  page.stableflowLoaded ??= load(mount);
  page.stableflowLoaded.then(
    (receive) => receive(mount),
    (failure) => {
      mount.parentElement.textContent = `Stableflow could not start in this browser: ${failure}`;
    },
  );
}
