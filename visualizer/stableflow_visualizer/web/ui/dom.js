/**
 * Describe the page as a tree, and patch the real one to match. Elements survive a patch, so focus,
 * typing and a click in progress do too. Text is only ever set as text.
 */

/** @typedef {{tag: string, props: Record<string, any>, children: Child[]}} Tag */
/** @typedef {Tag | Element | string} Child */
/** @typedef {Child | number | false | null | undefined | Content[]} Content */

const NO_ATTRIBUTES = new Set(["key", "value", "checked", "mounted"]);
const SVG = new Set(["svg", "g", "path", "line", "polyline", "rect", "circle", "text"]);
/** @type {WeakMap<Node, Tag>} */
const described = new WeakMap();

/**
 * @param {string} selector a tag, perhaps with classes: "div.row.wide"
 * @param {Record<string, any>} [props] attributes, and handlers named "on…"
 * @param {Content[]} content
 * @returns {Tag}
 */
export function h(selector, props = {}, ...content) {
  const [tag, ...classes] = selector.split(".");
  const names = [...classes, props.class].filter(Boolean).join(" ");
  return { tag, props: names ? { ...props, class: names } : props, children: flatten(content) };
}

/**
 * What is absent leaves an empty text in its place, so that its siblings keep theirs.
 * @param {Content[]} content
 * @param {Child[]} [children] to add to
 * @returns {Child[]}
 */
function flatten(content, children = []) {
  for (const item of content) {
    if (Array.isArray(item)) flatten(item, children);
    else if (item === false || item === null || item === undefined) children.push("");
    else children.push(typeof item === "number" ? String(item) : item);
  }
  return children;
}

/**
 * @param {Content} content
 * @returns {string} what it says
 */
export function textOf(content) {
  const texts = flatten([content]).map((child) => {
    if (typeof child === "string") return child;
    return child instanceof Element ? child.textContent : textOf(child.children);
  });
  return texts.join("");
}

/**
 * @param {Element} parent
 * @param {Content[]} content
 */
export function patch(parent, ...content) {
  patchChildren(parent, flatten(content));
}

/**
 * @param {Element} parent
 * @param {Child[]} children
 */
function patchChildren(parent, children) {
  /** @type {ChildNode | null} */
  let last = null;
  for (const child of children) {
    /** @type {ChildNode | null} */
    const present = last ? last.nextSibling : parent.firstChild;
    last = nodeFor(child, present);
    if (last !== present) present ? present.replaceWith(last) : parent.append(last);
    if (typeof child !== "string" && last !== child) update(last, /** @type {Tag} */ (child));
  }
  while (parent.lastChild !== last) parent.lastChild?.remove();
}

/**
 * @param {Child} child
 * @param {ChildNode | null} present
 * @returns {ChildNode}
 */
function nodeFor(child, present) {
  if (child instanceof Element) return child;
  if (typeof child === "string") {
    if (!(present instanceof Text)) return new Text(child);
    if (present.data !== child) present.data = child;
    return present;
  }
  const before = present && described.get(present);
  if (before?.tag === child.tag && before.props.key === child.props.key && present) return present;
  return SVG.has(child.tag)
    ? document.createElementNS("http://www.w3.org/2000/svg", child.tag)
    : document.createElement(child.tag);
}

/**
 * `value` and `checked` are properties; `mounted` is called once, with the new element.
 * @param {any} element
 * @param {Tag} tag
 */
function update(element, tag) {
  const previous = described.get(element);
  if (previous === tag) return;
  described.set(element, tag);
  const before = previous?.props ?? {};
  for (const name in before) if (!(name in tag.props)) setProp(element, name, undefined);
  for (const name in tag.props)
    if (tag.props[name] !== before[name]) setProp(element, name, tag.props[name]);
  patchChildren(element, tag.children);
  if ("checked" in tag.props) element.checked = tag.props.checked;
  if ("value" in tag.props && !(previous && isBeingTyped(element, before.value))) {
    if (element.value !== String(tag.props.value)) element.value = tag.props.value;
  }
  if (!previous && tag.props.mounted) queueMicrotask(() => tag.props.mounted(element));
}

/**
 * @param {any} element
 * @param {string} name
 * @param {any} value
 */
function setProp(element, name, value) {
  if (NO_ATTRIBUTES.has(name)) return;
  if (name.startsWith("on")) element[name] = value ?? null;
  else if (name.startsWith("aria-") && value !== undefined) element.setAttribute(name, value);
  else if (value === false || value === undefined) element.removeAttribute(name);
  else element.setAttribute(name, value === true ? "" : value);
}

/**
 * @param {HTMLInputElement} element
 * @param {unknown} given the value that the last patch gave it
 */
function isBeingTyped(element, given) {
  const takesText = ["text", "textarea", "number", "search"].includes(element.type);
  const focused = /** @type {Document} */ (element.getRootNode()).activeElement === element;
  return takesText && focused && element.value !== String(given);
}

/** @param {Event} event */
export function typedIn(event) {
  return /** @type {HTMLInputElement} */ (event.target).value;
}

/**
 * @param {Blob} blob
 * @param {string} title
 * @param {string} ending
 */
export function saveFile(blob, title, ending) {
  const stem = title
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .replace(/^-|-$/g, "")
    .slice(0, 60);
  const href = URL.createObjectURL(blob);
  const download = `${stem.toLowerCase() || "network"}${ending}`;
  Object.assign(document.createElement("a"), { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
