// Whatever goes into the page through here is text or an element, never markup.

/** @typedef {Node | string | false | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...Child} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...present(children));
  return element;
}

/** @type {(id: string) => HTMLElement} */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @type {(label: string, onclick: () => void) => HTMLButtonElement} */
export function button(label, onclick) {
  return make("button", { type: "button", onclick }, label);
}

/** @type {(items: string[]) => HTMLElement} */
export function list(items) {
  return make("ul", {}, ...items.map((item) => make("li", {}, item)));
}

/** @type {(className: string, label: string, ...children: Child[]) => HTMLElement} A box that keys can scroll. */
export function scrolling(className, label, ...children) {
  return make("div", { className, tabIndex: 0, role: "group", ariaLabel: label }, ...children);
}

/** @type {(id: string, ...children: Child[]) => void} Replaces an element's content, and keeps the keyboard's place. */
export function fill(id, ...children) {
  const box = byId(id);
  const focused = box.contains(document.activeElement) ? document.activeElement : null;
  box.replaceChildren(...present(children));
  if (focused) {
    const heading = box.closest("section")?.querySelector("h2");
    (document.getElementById(focused.id) ?? box.querySelector("button") ?? heading)?.focus();
  }
}

/** @type {(name: string, content: BlobPart) => void} */
export function save(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @type {(children: Child[]) => (Node | string)[]} */
function present(children) {
  return children.filter((child) => child !== false && child !== undefined);
}
