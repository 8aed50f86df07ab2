/**
 * Loads the player from text, so that it needs no server of static files and no build step.
 * Modules run as inline scripts: a browser takes some 4 ms to fetch each one that it imports.
 */

/**
 * @typedef {object} Bundle
 * @property {string} vis the vis-network script
 * @property {[string, string][]} modules each one's name, and the body of a function from
 *   `imported` to its exports. A module comes after those it imports, and the entry comes last.
 */

/**
 * @param {string} name what the browser's tools call it
 * @param {string} source
 * @returns {any} the element that ran it
 */
function runScript(name, source) {
  const script = document.createElement("script");
  script.text = `${source}\n//# sourceURL=stableflow/${name}`;
  document.head.appendChild(script).remove();
  return script;
}

/**
 * @param {Bundle} bundle
 * @returns {any} the entry's exports
 */
export function link({ vis, modules }) {
  runScript("vis-network.js", vis);
  /** @type {Record<string, object>} */
  const imported = {};
  for (const [name, body] of modules) {
    const source = `document.currentScript.load = (imported) => { "use strict"; ${body} };`;
    imported[name] = runScript(name, source).load(imported);
  }
  return Object.values(imported).at(-1);
}
