/* global element, drawing, heading, word, table, count, browser, locationOf */
/* exported diffPage, comparisonPage */
"use strict";

/**
 * @typedef {{kind: string, order?: number, row: number, tick: number, channel: number,
 *   "whole-song": boolean, message: string, cause?: {name: string, message: string}}} DiffItem
 * @typedef {{number: number, differs: string} & Record<string, string>} PlotChannel
 * @typedef {{"ticks-per-point": number, channels: PlotChannel[]}} Plot
 * @typedef {{side: string, distance: number} & Record<string, string>} ContextLine
 * @typedef {object} Difference
 * @property {string} result
 * @property {number} [differences]
 * @property {string} [columns]
 * @property {string} [blank-columns]
 * @property {string} [unknown-columns]
 * @property {{side: string, name: string, player?: string, profile?: string, ticks: number}[]} [traces]
 * @property {DiffItem} [first]
 * @property {{lines: ContextLine[], rows: {number: number, cells: string}[]}} [context]
 * @property {DiffItem[]} [items]
 * @property {Plot} [plot]
 * @typedef {Difference & {path: string, member?: string, song?: number, message?: string, reduced?: Reduced}} ComparedModule
 * @typedef {{path?: string, size?: number, message?: string, orders?: string,
 *   cells?: {pattern: number, row: number, channel: number, text: string}[]}} Reduced
 * @typedef {{a: string, b: string, modules: ComparedModule[],
 *   summary: {columns: string, effects: {name: string, modules: number, first: number, differences: number}[]}}} Comparison
 */

/**
 * Each point is its lowest and highest value, or empty.
 * @param {string} text @returns {number[][]}
 */
function parseSeries(text) {
  return text.split(",").map(point => point === "" ? [] : point.split(":").map(value => Number(value) / 100));
}

/** @param {number[][]} series @returns {string} */
function seriesPath(series) {
  return series.map((point, x) => {
    const start = x > 0 && series[x - 1].length > 0 ? "V" : `M${x} `;
    return point.length === 0 ? "" : `${start}${-point[0]}V${-point[point.length - 1]}H${x + 1}`;
  }).join("");
}

/** @param {PlotChannel} channel @param {string} quantity @param {string} unit @returns {Content[]} */
function plotRow(channel, quantity, unit) {
  const sides = ["a", "b"].map(side => ({ side, series: parseSeries(channel[`${quantity}-${side}`]) }));
  const values = sides.flatMap(({ series }) => series.flat());
  if (values.length === 0) {
    return [];
  }
  const low = quantity === "volume" ? 0 : Math.floor(Math.min(...values));
  const high = Math.max(Math.ceil(Math.max(...values)), quantity === "volume" ? 64 : low + 1);
  const margin = (high - low) / 12;
  const box = { y: -high - margin, height: high - low + 2 * margin };
  const width = channel.differs.length;
  const marks = [...channel.differs.matchAll(/1+/g)].map(run =>
    drawing("rect", { class: "divergence", x: run.index || 0, width: Math.max(run[0].length, width / 300), ...box }));
  return [
    element("div", { class: "faint" }, [quantity, element("br"), `${low} to ${high}${unit}`]),
    drawing("svg", { class: "plot", viewBox: `0 ${box.y} ${width} ${box.height}`, preserveAspectRatio: "none" },
      [...marks, ...sides.map(({ side, series }) => drawing("path", { class: `side-${side}`, d: seriesPath(series) }))]),
  ];
}

/** @param {Plot} plot @returns {Content[]} */
function plots(plot) {
  const legend = element("p", { class: "faint" }, [element("b", { class: "side-a" }, ["A"]), " is the wide line and ",
    element("b", { class: "side-b" }, ["B"]), " the thin one. Divergences are shaded. Pitch is in semitones from period 428."]);
  return [heading("Pitch and volume"), legend, ...plot.channels.flatMap(channel => {
    const ticks = channel.differs.length * plot["ticks-per-point"];
    const axis = [0, 0.25, 0.5, 0.75, 1].map(part => element("span", {}, [count(Math.round(part * ticks))]));
    return [
      element("h3", {}, [`Channel ${channel.number}`]),
      element("div", { class: "plots" }, [...plotRow(channel, "pitch", ""), ...plotRow(channel, "volume", ""),
        element("div", { class: "faint" }, ["tick"]), element("div", { class: "axis faint" }, axis)]),
    ];
  })];
}

/** @param {DiffItem[]} items @returns {HTMLElement} */
function itemTable(items) {
  return table(["Order", "Row", "Tick", "Channel", "Difference", "Likely cause"], items.map(item =>
    [item.order, item.row, item.tick, item["whole-song"] ? "all" : item.channel, item.message, item.cause && item.cause.message]));
}

/** @param {NonNullable<Difference["context"]>} context @returns {Content[]} */
function contextView(context) {
  const names = Object.keys(Object.assign({}, ...context.lines)).filter(name => !["side", "distance", "channel"].includes(name));
  const distances = [...new Set(context.lines.map(line => line.distance))];
  const view = table(["A", "B"].flatMap(side => names.map(name => `${side} ${name}`)), distances.map(distance =>
    ["a", "b"].flatMap(side => {
      const line = context.lines.find(other => other.side === side && other.distance === distance);
      return names.map(name => line && line[name]);
    })));
  distances.forEach((distance, index) => view.tBodies[0].rows[index].classList.toggle("marked", distance === 0));
  const rows = context.rows.map(row => `${String(row.number).padStart(3)}  ${row.cells}`);
  return [view, rows.length > 0 && element("pre", {}, [rows.join("\n")])];
}

/** @param {Difference} diff @returns {Content[]} */
function coverage(diff) {
  return [["Compared", diff.columns], ["Not compared where blank", diff["blank-columns"]],
    ["Not compared, as unknown", diff["unknown-columns"]]]
    .map(([title, columns]) => columns && element("p", { class: "faint" }, [`${title}: ${columns}`]));
}

/** @param {Difference} diff @returns {Content[]} */
function differenceView(diff) {
  const items = diff.items || [];
  return [
    ...(diff.traces || []).map(trace => element("p", {}, [element("b", { class: `side-${trace.side}` }, [trace.side.toUpperCase()]),
      ` ${[trace.name, trace.player, trace.profile].filter(Boolean).join(", ")}, ${count(trace.ticks)} ticks`])),
    ...coverage(diff),
    ...(diff.first && diff.context ? [heading("First divergence"), itemTable([diff.first]), ...contextView(diff.context)] : []),
    ...(diff.plot ? plots(diff.plot) : []),
    ...(items.length > 1 ? [heading(`Differences: ${items.length} of ${count(diff.differences || 0)}`), itemTable(items)] : []),
  ];
}

/** @param {Difference} diff @returns {Content[]} */
function diffPage(diff) {
  return [element("h1", {}, ["The traces are ", word(diff.result)]), ...differenceView(diff)];
}

/** @param {ComparedModule} module @returns {string} */
function firstCause(module) {
  return module.first && module.first.cause ? module.first.cause.name : "";
}

/** @param {ComparedModule} module @returns {Content[]} */
function reducedView({ reduced }) {
  if (!reduced || !reduced.cells) {
    return [reduced && element("p", {}, [`Not reduced: ${reduced.message}`])];
  }
  return [
    element("p", {}, [`Reduced to ${reduced.path}: ${count(reduced.size || 0)} bytes. Orders: ${reduced.orders}`]),
    table(["Pattern", "Row", "Channel", "Cell"], reduced.cells.map(cell => [cell.pattern, cell.row, cell.channel, cell.text])),
  ];
}

/** @type {Listing<ComparedModule>} */
const MODULE_LISTING = {
  columns: [
    { title: "Module", value: module => locationOf(module) + (module.song && module.song > 1 ? `, song ${module.song}` : "") },
    { title: "Result", value: module => module.result, show: module => word(module.result) },
    { title: "Differences", value: module => module.differences || 0 },
    { title: "First cause", value: module => module.message || firstCause(module) },
  ],
  filters: [
    { title: "result", values: module => [module.result] },
    { title: "first cause", values: module => [firstCause(module)].filter(Boolean) },
  ],
  detail: module => [...reducedView(module),
    ...module.traces ? differenceView(module) : [module.message || module.result, ...coverage(module)]],
};

/** @param {Comparison} report @returns {Content[]} */
function comparisonPage(report) {
  const outcomes = Object.entries(report.summary).filter(([, total]) => typeof total === "number");
  return [
    element("h1", {}, [`${report.a} against ${report.b}`]),
    element("p", {}, outcomes.flatMap(([name, total], index) => [`${index ? ", " : ""}${total} `, word(name)])),
    report.summary.columns && element("p", { class: "faint" }, [`Compared in all that were played: ${report.summary.columns}`]),
    heading("Likely causes, by the modules that they break"),
    table(["Effect", "Modules", "First", "Differences"],
      report.summary.effects.map(effect => [effect.name, effect.modules, effect.first, effect.differences])),
    heading("Modules"), element("p", { class: "faint" }, ["Click a heading to sort, and a row for its plots."]),
    browser(report.modules, MODULE_LISTING),
    ...(report.modules.length === 1 ? [...reducedView(report.modules[0]), ...differenceView(report.modules[0])] : []),
  ];
}
