/* exported element, drawing, heading, word, table, count */
"use strict";

// Text from a file only ever enters the page as a text node.

/** @typedef {Node | string | number | undefined | false} Content */

/**
 * @template {Element} T
 * @param {T} node
 * @param {Record<string, string | number>} attributes
 * @param {Content[]} children
 * @returns {T}
 */
function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    node.setAttribute(name, String(value));
  }
  for (const child of children) {
    if (child !== undefined && child !== false) {
      node.append(typeof child === "number" ? String(child) : child);
    }
  }
  return node;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, string | number>} attributes
 * @param {Content[]} children
 * @returns {HTMLElementTagNameMap[K]}
 */
function element(tag, attributes = {}, children = []) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {Content[]} children
 * @returns {Element}
 */
function drawing(tag, attributes, children = []) {
  // The parser knows SVG's namespace, so the page need hold no address, not even that one.
  const holder = document.createElement("template");
  holder.innerHTML = "<svg></svg>";
  const namespace = /** @type {Element} */ (holder.content.firstChild).namespaceURI;
  return fill(document.createElementNS(namespace, tag), attributes, children);
}

/** @param {string} text @returns {HTMLElement} */
function heading(text) {
  return element("h2", {}, [text]);
}

/**
 * A verdict or severity, in its colour.
 * @param {string} text @returns {HTMLElement}
 */
function word(text) {
  return element("span", { class: `word ${text}` }, [text]);
}

/** @param {number} value @returns {string} */
function count(value) {
  return value.toLocaleString("en");
}

/** @param {Content} content @returns {HTMLElement} */
function cell(content) {
  if (typeof content === "number") {
    return element("td", { class: "number" }, [content]);
  }
  return element("td", typeof content === "string" && /\S{30}/.test(content) ? { class: "long" } : {}, [content]);
}

/** @param {string[]} titles @param {Content[][]} rows @returns {HTMLTableElement} */
function table(titles, rows) {
  const heads = titles.map((title, index) =>
    element("th", rows.some(row => typeof row[index] === "number") ? { class: "number" } : {}, [title]));
  return element("table", {}, [
    element("thead", {}, [element("tr", {}, heads)]),
    element("tbody", {}, rows.map(row => element("tr", {}, row.map(cell)))),
  ]);
}
