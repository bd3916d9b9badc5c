/* global element, archivePage, modulePage, diskPage, diffPage, comparisonPage, repairPage, duplicatesPage, rulesPage, scorecardPage */
"use strict";

/** @type {Record<string, (report: any) => Content[]>} */
const PAGES = {
  report: archivePage,
  inspection: report => report.disk ? diskPage(report) : modulePage(report.file),
  diff: diffPage,
  comparison: comparisonPage,
  scorecard: scorecardPage,
  repair: repairPage,
  duplicates: duplicatesPage,
  rules: rulesPage,
};

const data = /** @type {HTMLElement} */ (document.getElementById("data"));
document.body.append(element("main", {}, PAGES[data.dataset.kind || ""](JSON.parse(data.textContent || ""))));
