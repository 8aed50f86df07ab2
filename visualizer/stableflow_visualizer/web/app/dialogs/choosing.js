/** Getting files from the user: by a button, dropped on the page, or as pasted cells. */

import { h } from "../../ui/dom.js";

/** @import { Shell } from "../../ui/shell.js" */
/** @typedef {{name: string, data: string}} Upload its bytes are in base64 */

const MAX_MEGABYTES = 100;

/**
 * @param {File} file
 * @returns {Promise<Upload>} rejects as a request does
 */
export function upload(file) {
  return new Promise((resolve, reject) => {
    const { name } = file;
    const reader = new FileReader();
    reader.onload = () => resolve({ name, data: String(reader.result).split(";base64,")[1] ?? "" });
    reader.onerror = () => reject({ error: ["open.unreadable", { name }] });
    if (file.size <= MAX_MEGABYTES * 2 ** 20) reader.readAsDataURL(file);
    else reject({ error: ["open.too_large", { name, limit: MAX_MEGABYTES }] });
  });
}

/**
 * @param {Shell} shell
 * @param {File[]} files
 * @returns {Promise<Upload[] | null>} null, with a notice, if any of them cannot be had
 */
export async function uploads(shell, files) {
  return (await shell.attempt(Promise.all(files.map(upload))))?.value ?? null;
}

/**
 * @param {string} text
 * @param {(files: File[]) => unknown} take
 * @param {boolean} [multiple]
 */
export function filesButton(text, take, multiple = true) {
  /** @param {Event} event */
  const onchange = (event) => {
    const input = /** @type {HTMLInputElement} */ (event.target);
    if (input.files?.length) take([...input.files]);
    input.value = "";
  };
  return h("label.file", {}, text, h("input", { type: "file", multiple, onchange }));
}

/**
 * A button that asks for one file, and hands over its name and its bytes in base64.
 * @param {Shell} shell
 * @param {string} text
 * @param {(name: string, data: string) => unknown} take
 */
export function fileButton(shell, text, take) {
  /** @param {File[]} files */
  const read = async (files) => {
    for (const { name, data } of (await uploads(shell, files)) ?? []) take(name, data);
  };
  return filesButton(text, read, false);
}

/**
 * Take what is dropped anywhere on the page, and what is pasted outside its fields.
 * @param {Shell} shell
 * @param {(given: File[] | string) => unknown} take
 */
export function watchDropsAndPastes(shell, take) {
  /** @type {(event: Event, selector: string) => boolean} */
  const isOn = (event, selector) => {
    const [target] = event.composedPath();
    return target instanceof Element && target.matches(selector);
  };
  /** @param {DragEvent} event */
  const isOurs = (event) =>
    Boolean(event.dataTransfer?.types.includes("Files")) && !isOn(event, 'input[type="file"]');
  /** @param {boolean} dropping */
  const mark = (dropping) => shell.root.classList.toggle("dropping", dropping);
  window.addEventListener("dragover", (event) => {
    if (mark(isOurs(event))) event.preventDefault();
  });
  window.addEventListener("dragleave", (event) => event.relatedTarget || mark(false));
  window.addEventListener("drop", (event) => {
    mark(false);
    if (!isOurs(event) || !event.dataTransfer?.files.length) return;
    event.preventDefault();
    take([...event.dataTransfer.files]);
  });
  window.addEventListener("paste", (event) => {
    if (!event.clipboardData || isOn(event, 'textarea, input[type="text"]')) return;
    // A spreadsheet offers a picture of its cells too.
    const text = event.clipboardData.getData("text/plain");
    const files = [...event.clipboardData.files].filter(({ type }) => !type.startsWith("image/"));
    if (!files.length && !/[\t\n]/.test(text.trim())) return;
    event.preventDefault();
    take(files.length ? files : text);
  });
}
