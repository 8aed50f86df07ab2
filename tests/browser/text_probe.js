/**
 * Finds the words that do not fit: those that stand outside a box that they belong in, those that a
 * box cuts off with no ellipsis and no way to scroll, and those in a field too narrow to read.
 * @param {HTMLElement} root
 * @returns {string[]}
 */
(root) => {
  const px = Number.parseFloat;
  const named = (/** @type {Element} */ box) => [box.localName, ...box.classList].join(".");
  // Nothing stands beside a box as wide as its parent, so it is the parent that must hold the words.
  const standsAlone = (/** @type {HTMLElement} */ box) => {
    const { paddingLeft, paddingRight } = getComputedStyle(box.parentElement);
    const room = box.parentElement.clientWidth - px(paddingLeft) - px(paddingRight);
    return getComputedStyle(box).overflow === "visible" && Math.abs(box.offsetWidth - room) <= 1;
  };
  const faultOf = (/** @type {Text} */ text) => {
    const range = document.createRange();
    range.selectNode(text);
    let { left, right, top, bottom } = range.getBoundingClientRect();
    // A line's box is taller than its letters.
    const slack = px(getComputedStyle(text.parentElement).fontSize) / 4;
    for (let box = text.parentElement; box !== root; box = box.parentElement) {
      const [style, edge] = [getComputedStyle(box), box.getBoundingClientRect()];
      if (right <= left || bottom <= top || style.opacity === "0") return null;
      if (["inline", "contents"].includes(style.display)) continue;
      const sideways = standsAlone(box) ? 0 : Math.max(edge.left - left, right - edge.right);
      const outside = Math.max(sideways, edge.top - top, bottom - edge.bottom);
      const isMeant =
        /auto|scroll/.test(style.overflow) ||
        style.textOverflow === "ellipsis" ||
        style.webkitLineClamp !== "none" ||
        style.clipPath !== "none";
      if (outside > slack && !isMeant)
        return `"${text.data.trim()}" is ${Math.round(outside)} px outside ${named(box)}`;
      if (["absolute", "fixed"].includes(style.position)) return null;
      if (!isMeant) continue;
      [left, right] = [Math.max(left, edge.left), Math.min(right, edge.right)];
      [top, bottom] = [Math.max(top, edge.top), Math.min(bottom, edge.bottom)];
    }
    return null;
  };
  const faults = [];
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const text = walker.currentNode;
    if (text.data.trim() && text.parentElement.checkVisibility({ visibilityProperty: true }))
      faults.push(faultOf(text));
  }
  for (const field of root.querySelectorAll('input[type="text"]')) {
    const { paddingLeft, paddingRight, fontSize } = getComputedStyle(field);
    const room = field.clientWidth - px(paddingLeft) - px(paddingRight);
    if (field.checkVisibility() && room < px(fontSize))
      faults.push(`the field "${field.ariaLabel}" has no room for two digits`);
  }
  return faults.filter(Boolean);
};
