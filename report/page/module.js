/* global element, drawing, heading, word, table, count */
/* exported modulePage, findingsTable, locationOf */
"use strict";

/**
 * @typedef {{offset: number, length: number}} Span
 * @typedef {Span & {rule: string, severity: string, message: string, count?: number}} Finding
 * @typedef {Span & {part: string, field: string, index?: number}} Region
 * @typedef {{number: number, name: string, frames: number, volume: number, finetune: number,
 *   loop: string, "loop-start"?: number, "loop-end"?: number, points?: number,
 *   waveform?: number[], sha256?: string}} Sample
 * @typedef {object} FileEntry
 * @property {string} path
 * @property {string} [member]
 * @property {number} [offset]
 * @property {number} size
 * @property {string} [format]
 * @property {string} [variant]
 * @property {number} [channels]
 * @property {string} [title]
 * @property {string} verdict
 * @property {string} [sha256]
 * @property {Finding[]} findings
 * @property {{rule: string, count: number}[]} [unlisted]
 * @property {Region[]} [regions]
 * @property {Sample[]} [samples]
 * @property {{message?: string, profile?: string, "profile-reason"?: string}} [header]
 * @property {{number: number, name: string, "first-order": number, seconds: number, rows: number, end: string, orders: string}[]} [songs]
 * @property {{code: string, name: string, cells: number}[]} [effects]
 * @property {{guess: string, pronom?: string, evidence: string[], alternatives: string[]}} [provenance]
 * @property {(Span & {message: string})[]} [hidden]
 * @property {{number: number, played: boolean, rows: string[]}[]} [patterns]
 */

/** @type {Record<string, string>} */
const PART_COLOURS = {
  "header": "#5b6ee1", "music": "#8d5fd3", "sample record": "#2f9e8f", "order table": "#d4569b",
  "pattern": "#e0a030", "track table": "#a0703c", "track": "#d98248", "wavetable": "#7fae3a",
  "message": "#58b4d8", "sample data": "#4d9a62", "gap": "#8a929b", "trailing data": "#c0262d",
};

/** @param {{path: string, member?: string, offset?: number, deleted?: boolean}} file @returns {string} */
function locationOf(file) {
  const member = file.member === undefined ? "" : ` > ${file.member}`;
  return file.path + member + (file.offset === undefined ? "" : ` at ${file.offset}`) + (file.deleted ? " (deleted)" : "");
}

/** @param {FileEntry} file @returns {Content[]} */
function findingsTable(file) {
  const rows = file.findings.map(finding => [
    word(finding.severity), element("span", { class: "word" }, [finding.rule]), finding.offset, finding.length,
    finding.message + (finding.count && finding.count > 1 ? ` (${finding.count} places in all)` : ""),
  ]);
  return [
    rows.length > 0 ? table(["Severity", "Rule", "Offset", "Bytes", "Message"], rows) : element("p", {}, ["No findings."]),
    ...(file.unlisted || []).map(more => element("p", {}, [`And ${count(more.count)} more of ${more.rule}.`])),
  ];
}

/**
 * Fields are too small to see, so each record is one block.
 * @param {Region[]} regions @returns {Region[]}
 */
function records(regions) {
  /** @type {Region[]} */
  const merged = [];
  for (const region of regions) {
    const last = merged[merged.length - 1];
    if (last && last.part === region.part && (last.index === region.index || regions.length > 5000)) {
      last.length += region.length;
    } else {
      merged.push({ ...region });
    }
  }
  return merged;
}

/** @param {FileEntry} file @param {Region[]} blocks @param {number} end @returns {Element} */
function strip(file, blocks, end) {
  const scale = 1000 / Math.max(end, 1);
  const parts = blocks.filter(block => block.offset < end).map((block, index) => drawing("rect", {
    x: block.offset * scale, width: block.length * scale, y: 18, height: 46,
    fill: PART_COLOURS[block.part], opacity: index % 2 ? 0.72 : 1,
  }, [drawing("title", {}, [`${block.part}${block.index === undefined ? "" : ` ${block.index}`}: ${block.length} bytes at ${block.offset}`])]));
  const marks = file.findings.filter(finding => finding.offset < end || end === file.size).map(finding => drawing("rect", {
    class: `mark ${finding.severity}`, x: Math.min(finding.offset * scale, 996),
    width: Math.max(finding.length * scale, 4), y: finding.severity === "error" ? 0 : 6, height: finding.severity === "error" ? 15 : 9,
  }, [drawing("title", {}, [`${finding.rule}: ${finding.message}`])]));
  return element("div", {}, [
    drawing("svg", { class: "strip", viewBox: "0 0 1000 64", preserveAspectRatio: "none" }, [...parts, ...marks]),
    element("div", { class: "axis faint" }, [element("span", {}, ["0"]), element("span", {}, [`${count(end)} bytes`])]),
  ]);
}

/** @param {FileEntry} file @param {Region[]} regions @returns {Content[]} */
function byteMap(file, regions) {
  const blocks = records(regions);
  const bulk = blocks.find(block => ["pattern", "track", "sample data"].includes(block.part));
  const legend = [...new Set(blocks.map(block => block.part))].map(part =>
    element("span", {}, [element("i", { style: `background: ${PART_COLOURS[part]}` }), part]));
  return [
    heading("Byte map"), element("p", { class: "legend" }, legend),
    element("p", { class: "faint" }, ["Findings are marked above the strip. Point at anything for its name."]),
    strip(file, blocks, file.size),
    bulk && bulk.offset > 0 && bulk.offset < file.size / 4 && strip(file, blocks, bulk.offset),
  ];
}

/** @param {Sample} sample @returns {Content} */
function waveform(sample) {
  const levels = sample.waveform || [];
  const points = sample.points || 1;
  let path = "";
  for (let i = 0; i < levels.length; i += 2) {
    path += `${i ? "L" : "M"}${i / 2} ${-levels[i]}V${-levels[i + 1]}H${i / 2 + 1}`;
  }
  const [start, end] = [sample["loop-start"] || 0, sample["loop-end"] || 0].map(frame => Math.min(frame / sample.frames, 1) * points);
  const loop = sample.loop === "off" ? [] : [
    drawing("rect", { x: start, width: Math.max(end - start, 0), y: -130, height: 260 }),
    ...[start, end].map(x => drawing("line", { x1: x, x2: x, y1: -130, y2: 130 })),
  ];
  return levels.length > 0 && drawing("svg", { class: "wave", viewBox: `0 -130 ${points} 260`, preserveAspectRatio: "none" },
    [drawing("title", {}, [`SHA-256 ${sample.sha256}`]), drawing("path", { d: path }), ...loop]);
}

/** @param {Sample[]} samples @returns {Content[]} */
function sampleTable(samples) {
  const rows = samples.filter(sample => sample.frames > 0 || sample.name !== "").map(sample => [
    sample.number, element("code", { style: "white-space: pre" }, [sample.name]), sample.frames, sample.volume, sample.finetune,
    sample.loop === "off" ? "" : `${sample["loop-start"]} to ${sample["loop-end"]}`, waveform(sample),
  ]);
  return [heading("Samples"), table(["No.", "Name", "Frames", "Volume", "Finetune", "Loop", "Waveform"], rows)];
}

/** @param {NonNullable<FileEntry["provenance"]>} provenance @returns {Content[]} */
function provenanceSection(provenance) {
  return [
    heading("Provenance"),
    element("p", {}, [`Probably ${provenance.guess}; or else ${provenance.alternatives.join(", ")}.`,
      provenance.pronom && ` PRONOM ${provenance.pronom}.`]),
    element("ul", {}, provenance.evidence.map(text => element("li", {}, [text]))),
  ];
}

/** @param {NonNullable<FileEntry["patterns"]>[0]} pattern @returns {HTMLElement} */
function patternView(pattern) {
  return element("details", {}, [
    element("summary", {}, [`Pattern ${pattern.number}${pattern.played ? "" : " (never played)"}`]),
    element("pre", {}, [pattern.rows.map((row, index) => `${String(index).padStart(3)}  ${row}`).join("\n")]),
  ]);
}

/**
 * @template T
 * @param {string} title
 * @param {string[]} titles
 * @param {T[] | undefined} items
 * @param {(item: T) => Content[]} row
 * @returns {Content[]}
 */
function section(title, titles, items, row) {
  return items && items.length > 0 ? [heading(title), table(titles, items.map(row))] : [];
}

/** @param {FileEntry & {"size-mismatch"?: {message: string}}} file @returns {Content[]} */
function modulePage(file) {
  const kind = file.format ? `, ${file.format} ${file.variant}, ${file.channels || 0} channels, “${file.title}”` : "";
  const mismatch = file["size-mismatch"];
  return [
    element("h1", {}, [locationOf(file)]),
    element("p", {}, [word(file.verdict), `${kind}, ${count(file.size)} bytes`]),
    file.sha256 && element("p", { class: "faint" }, [element("code", {}, [`SHA-256 ${file.sha256}`])]),
    file.header && file.header.message && element("pre", {}, [file.header.message]),
    ...(file.regions ? byteMap(file, file.regions) : []),
    heading("Findings"), ...findingsTable(file),
    mismatch && element("p", {}, [`Likeliest cause of the wrong size. ${mismatch.message}`]),
    ...(file.samples ? sampleTable(file.samples) : []),
    ...section("Songs", ["No.", "Name", "First order", "Seconds", "Rows", "End", "Orders"], file.songs,
      song => [song.number, song.name, song["first-order"], song.seconds, song.rows, song.end, song.orders]),
    ...(file.provenance ? provenanceSection(file.provenance) : []),
    ...section("Hidden material", ["Offset", "Bytes", "What"], file.hidden, item => [item.offset, item.length, item.message]),
    ...section("Effects", ["Code", "Name", "Cells"], file.effects, effect => [effect.code, effect.name, effect.cells]),
    ...(file.patterns ? [heading("Patterns"), ...file.patterns.map(patternView)] : []),
  ];
}
