// Finding, making and marking elements. Users' text only ever goes in as a text node.

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @returns {T}
 */
function the(selector, type) {
  const found = document.querySelector(selector);
  if (!(found instanceof type)) throw new Error(`the page has no ${selector}`);
  return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function make(tag, properties = {}, children = []) {
  const element = Object.assign(document.createElement(tag), properties);
  for (const child of children) element.append(child);
  return element;
}

/**
 * Gives `element` the class `base` and those that `look` turns on.
 * @param {HTMLElement | SVGElement} element
 * @param {string} base
 * @param {Look} look
 * @returns {void}
 */
function dress(element, base, look = {}) {
  const classes = Object.keys(look).filter((name) => look[name] === true);
  element.setAttribute("class", [base, ...classes].join(" ").trim());
  if (look.hue !== undefined) element.style.setProperty("--hue", String(look.hue));
}

/**
 * Scrolls `box` until `part` is in it. `scrollIntoView` would move the whole page too.
 * @param {Element} box
 * @param {Element} part
 * @returns {void}
 */
function bringIntoSight(box, part) {
  const outer = box.getBoundingClientRect();
  const inner = part.getBoundingClientRect();
  // A table's heading and first column stay in place, and cover some of the box.
  const top = outer.top + 1.5 * inner.height;
  if (inner.top < top || inner.bottom > outer.bottom) box.scrollTop += inner.top - outer.top - outer.height / 2;
  const isCut = inner.left < outer.left || inner.right > outer.right;
  if (isCut && inner.width < outer.width / 2) box.scrollLeft += inner.left - outer.left - outer.width / 2;
}

/**
 * @param {string[]} names
 * @returns {string}
 */
function setText(names) {
  return names.length ? `{${names.join(",")}}` : "∅";
}
