/* global element, heading, word, table, count, browser, modulePage, findingsTable, locationOf */
/* exported archivePage */
"use strict";

/**
 * @typedef {object} ArchiveReport
 * @property {FileEntry[]} files
 * @property {{rule: string}[]} ignored
 * @property {{files: number, valid: number, invalid: number, unrecognised: number, unreadable: number,
 *   formats: {name: string, files: number, valid: number, invalid: number}[],
 *   rules: {id: string, severity: string, files: number, findings: number, players: string}[]}} summary
 */

const SEVERITIES = ["error", "warning", "note"];

/** @param {FileEntry} file @returns {string[]} */
function rulesOf(file) {
  return [...new Set(file.findings.map(finding => finding.rule))];
}

/** @type {Listing<FileEntry>} */
const FILE_LISTING = {
  columns: [
    { title: "File", value: file => locationOf(file) },
    { title: "Verdict", value: file => file.verdict, show: file => word(file.verdict) },
    { title: "Format", value: file => file.format ? `${file.format}\u00a0${file.variant}` : "" },
    { title: "Title", value: file => file.title || "" },
    { title: "Bytes", value: file => file.size },
    { title: "Errors", value: file => file.findings.filter(finding => finding.severity === "error").length },
    { title: "Rules", value: file => rulesOf(file).join(", ") },
  ],
  filters: [
    { title: "verdict", values: file => [file.verdict] },
    { title: "format", values: file => file.format ? [file.format] : [] },
    { title: "rule", values: rulesOf },
  ],
  detail: file => [...findingsTable(file), file.sha256 && element("code", {}, [`SHA-256 ${file.sha256}`])],
};

/** @param {ArchiveReport} report @returns {Content[]} */
function archivePage(report) {
  const summary = report.summary;
  const ignored = report.ignored.length > 0 && element("p", { class: "faint" }, [`Ignored: ${report.ignored.map(item => item.rule).join(", ")}`]);
  if (report.files.length === 1 && report.files[0].regions) {
    return [...modulePage(report.files[0]), ignored];
  }
  const rules = SEVERITIES.flatMap(severity => summary.rules.filter(rule => rule.severity === severity).sort((a, b) => b.files - a.files));
  return [
    element("h1", {}, [`${count(summary.files)} file${summary.files === 1 ? "" : "s"}`]),
    element("p", {}, [`${count(summary.valid)} `, word("valid"), `, ${count(summary.invalid)} `, word("invalid"),
      `, ${count(summary.unrecognised)} `, word("unrecognised"), `, ${count(summary.unreadable)} `, word("unreadable")]),
    ignored,
    heading("By format"),
    table(["Format", "Files", "Valid", "Invalid"], summary.formats.map(format => [format.name, format.files, format.valid, format.invalid])),
    heading("By rule"),
    table(["Severity", "Rule", "Files", "Findings", "What players do"],
      rules.map(rule => [word(rule.severity), element("span", { class: "word" }, [rule.id]), rule.files, rule.findings, rule.players])),
    heading("Files"), element("p", { class: "faint" }, ["Click a heading to sort, and a row for its findings."]),
    browser(report.files, FILE_LISTING),
  ];
}
