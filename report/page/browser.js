/* global element, cell, count */
/* exported browser */
"use strict";

// A table to filter and sort. Only one page of rows is ever in the document.

const PAGE_ROWS = 200;

/**
 * @template T
 * @typedef {object} Listing
 * @property {{title: string, value: (item: T) => string | number, show?: (item: T) => Content}[]} columns
 * @property {{title: string, values: (item: T) => string[]}[]} filters
 * @property {(item: T) => Content[]} detail
 */

/**
 * @template T
 * @param {T[]} items
 * @param {Listing<T>["filters"][0]} filter
 * @returns {HTMLSelectElement}
 */
function filterMenu(items, filter) {
  const values = [...new Set(items.flatMap(filter.values))].sort();
  return element("select", { "aria-label": filter.title }, [
    element("option", { value: "" }, [`any ${filter.title}`]),
    ...values.map(value => element("option", { value }, [value])),
  ]);
}

/** @template T @param {T} item @param {Listing<T>} listing @returns {HTMLElement} */
function openingRow(item, listing) {
  const row = element("tr", { class: "opens", tabindex: 0 },
    listing.columns.map(column => cell((column.show || column.value)(item))));
  const toggle = () => {
    const next = row.nextElementSibling;
    if (next && next.className === "detail") {
      next.remove();
    } else {
      row.after(element("tr", { class: "detail" },
        [element("td", { colspan: listing.columns.length }, listing.detail(item))]));
    }
  };
  row.addEventListener("click", toggle);
  row.addEventListener("keydown", event => event.key === "Enter" && toggle());
  return row;
}

/**
 * @template T
 * @param {T[]} items
 * @param {Listing<T>} listing
 * @returns {HTMLElement}
 */
function browser(items, listing) {
  const entries = items.map(item => {
    const keys = listing.columns.map(column => column.value(item));
    return { item, keys, text: keys.join("\n").toLowerCase() };
  });
  const search = element("input", { type: "search", placeholder: "Filter", "aria-label": "Filter" });
  const menus = listing.filters.map(filter => filterMenu(items, filter));
  const [back, forward] = ["Previous", "Next"].map(label => element("button", {}, [label]));
  const status = element("span", { class: "faint", role: "status" });
  const body = element("tbody");
  let first = 0;

  /** @param {number} start */
  function show(start) {
    const wanted = search.value.toLowerCase();
    const matches = entries.filter(entry => entry.text.includes(wanted) && menus.every((menu, index) =>
      menu.value === "" || listing.filters[index].values(entry.item).includes(menu.value)));
    const page = matches.slice(start, start + PAGE_ROWS);
    first = start;
    body.replaceChildren(...page.map(entry => openingRow(entry.item, listing)));
    status.textContent = `${count(Math.min(start + 1, matches.length))} to ${count(start + page.length)} of ${count(matches.length)}`;
    back.disabled = start === 0;
    forward.disabled = start + PAGE_ROWS >= matches.length;
  }

  /** @param {number} index */
  function sortBy(index) {
    const sign = heads[index].getAttribute("aria-sort") === "ascending" ? -1 : 1;
    heads.forEach(head => head.removeAttribute("aria-sort"));
    heads[index].setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    entries.sort((a, b) => sign * (Number(a.keys[index] > b.keys[index]) - Number(a.keys[index] < b.keys[index])));
    show(0);
  }

  const heads = listing.columns.map((column, index) => {
    const isNumber = entries.length > 0 && typeof entries[0].keys[index] === "number";
    const head = element("th", isNumber ? { class: "number" } : {}, [element("button", {}, [column.title])]);
    head.addEventListener("click", () => sortBy(index));
    return head;
  });
  [search, ...menus].forEach(control => control.addEventListener("input", () => show(0)));
  back.addEventListener("click", () => show(first - PAGE_ROWS));
  forward.addEventListener("click", () => show(first + PAGE_ROWS));
  show(0);
  return element("div", { id: "browser" }, [
    element("div", { class: "controls" }, [search, ...menus, back, forward, status]),
    element("table", {}, [element("thead", {}, [element("tr", {}, heads)]), body]),
  ]);
}
