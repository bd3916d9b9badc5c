/* global element, word, table */
/* exported rulesPage */
"use strict";

/** @param {{rules: Record<string, string>[]}} report @returns {Content[]} */
function rulesPage(report) {
  return [
    element("h1", {}, ["Rules"]),
    table(["Rule", "Severity", "Formats", "Meaning", "Basis", "Players", "Remedy"], report.rules.map(rule =>
      [rule.id, word(rule.severity), rule.formats, rule.meaning, rule.basis, rule.players, rule.remedy])),
  ];
}
