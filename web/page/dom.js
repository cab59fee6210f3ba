// Finding and making elements, with their types, and moving bytes into and out of the page.

/** 2 comes before 10. */
export const compareNames = new Intl.Collator(undefined, { numeric: true }).compare;

const MAX_NAMES_LISTED = 3;

/** @param {string[]} names */
export function listed(names) {
  const more = names.length - MAX_NAMES_LISTED;
  return names.slice(0, MAX_NAMES_LISTED).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @param {ParentNode} within
 * @returns {T}
 */
export function find(selector, type, within = document) {
  const found = within.querySelector(selector);
  if (found instanceof type) return found;
  throw new TypeError(`the page has no ${selector}`);
}

/**
 * Strings among the children become text, never markup.
 * @param {string} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
export function create(tag, className, ...children) {
  const element = Object.assign(document.createElement(tag), { className });
  element.append(...children);
  return element;
}

/**
 * Shows or hides a control, with the label around it.
 * @param {HTMLElement} control
 * @param {boolean} isVisible
 */
export function setVisible(control, isVisible) {
  control.closest("label")?.toggleAttribute("hidden", !isVisible);
}

/** @param {string} base64 */
export function decodeBase64(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return new Blob([bytes]);
}

/**
 * A link that saves the contents under this name.
 * @param {string} name
 * @param {BlobPart} contents
 */
export function downloadLink(name, contents) {
  // With a type that it knows, a browser may change the name's extension.
  const href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  return Object.assign(create("a", "", name), { href, download: name });
}
