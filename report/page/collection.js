/* global element, heading, word, table, count, browser, locationOf, findingsTable */
/* exported repairPage, duplicatesPage */
"use strict";

/**
 * @typedef {{rule: string, offset: number, length: number, "new-length": number, old?: string, new?: string,
 *   invented: number, donor?: string, message: string}} Change
 * @typedef {FileEntry & {"verdict-after": string, output?: string, "output-sha256"?: string, replay?: string,
 *   "replay-note"?: string, reason?: string, changes: Change[]}} RepairedFile
 * @typedef {{path: string, member?: string, best: boolean, sample?: number, size: number, title: string,
 *   verdict: string, reason?: string, difference?: string}} Copy
 * @typedef {{kind: string, files: Copy[]}} Group
 */

/** @param {Change} change @returns {Content[]} */
function changeRow(change) {
  return [change.rule, change.offset, change.old ?? `${change.length} bytes`, change.new ?? `${change["new-length"]} bytes`,
    change.invented, change.message + (change.donor ? ` Donor: ${change.donor}` : "")];
}

/** @type {Listing<RepairedFile>} */
const REPAIR_LISTING = {
  columns: [
    { title: "File", value: file => locationOf(file) },
    { title: "Before", value: file => file.verdict, show: file => word(file.verdict) },
    { title: "After", value: file => file["verdict-after"], show: file => word(file["verdict-after"]) },
    { title: "Changes", value: file => file.changes.length },
    { title: "Made up", value: file => file.changes.reduce((sum, change) => sum + change.invented, 0) },
    { title: "Replay, or reason", value: file => file.replay || file.reason || "" },
  ],
  filters: [
    { title: "outcome", values: file => [file.changes.length > 0 ? "repaired" : file["verdict-after"]] },
    { title: "rule", values: file => file.changes.map(change => change.rule) },
  ],
  detail: file => [
    ...(file.changes.length > 0 ? [table(["Rule", "Offset", "Old", "New", "Made up", "What"], file.changes.map(changeRow))] : findingsTable(file)),
    ...[file["replay-note"], file.reason, file.output && `Saved as ${file.output}`, file.sha256 && `SHA-256 before: ${file.sha256}`,
      file["output-sha256"] && `SHA-256 after: ${file["output-sha256"]}`].map(text => text !== undefined && element("p", {}, [text])),
  ],
};

/** @param {{files: RepairedFile[], summary: Record<string, number>}} report @returns {Content[]} */
function repairPage({ files, summary }) {
  return [
    element("h1", {}, [`${count(summary.repaired)} of ${count(summary.files)} files repaired`]),
    element("p", {}, [`${count(summary.unmended)} not mended, ${count(summary.unreadable)} unreadable; ${count(summary.invented)} bytes made up.`]),
    heading("Files"), element("p", { class: "faint" }, ["Click a row for its changes."]),
    browser(files, REPAIR_LISTING),
  ];
}

/** @type {Listing<Group>} */
const GROUP_LISTING = {
  columns: [
    { title: "Kind", value: group => group.kind },
    { title: "Title", value: group => group.files[0].title },
    { title: "Best copy", value: group => locationOf(group.files[0]) },
    { title: "Others", value: group => group.files.slice(1).map(locationOf).join(", ") },
    { title: "Files", value: group => group.files.length },
  ],
  filters: [{ title: "kind", values: group => [group.kind] }],
  detail: group => [table(["File", "Sample", "Bytes", "Verdict", "Standing"], group.files.map(copy =>
    [locationOf(copy), copy.sample, copy.size, word(copy.verdict), copy.best ? `Best: ${copy.reason}` : copy.difference]))],
};

/** @param {{groups: Group[], summary: {modules: number}}} report @returns {Content[]} */
function duplicatesPage({ groups, summary }) {
  return [
    element("h1", {}, [`${count(groups.length)} group${groups.length === 1 ? "" : "s"} of copies among ${count(summary.modules)} modules`]),
    element("p", { class: "faint" }, ["Click a row to see how its files differ."]),
    browser(groups, GROUP_LISTING),
  ];
}
