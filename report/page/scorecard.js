/* global element, heading, word, table, browser */
/* exported scorecardPage */
"use strict";

/**
 * @typedef {{passed: number, failed: number, refused: number, unchecked: number, "passed-in-part": number}} Score
 * @typedef {{path: string, profile: string, effect: string, result: string, sentence: string,
 *   message?: string, "unchecked-columns"?: string}} ScoredCase
 * @typedef {Score & {name: string, format: string, effects: (Score & {name: string})[]}} ScoredProfile
 * @typedef {{a: string, b: string, cases: ScoredCase[], summary: Score & {profiles: ScoredProfile[]}}} Scorecard
 */

/** @type {Listing<ScoredCase>} */
const CASE_LISTING = {
  columns: [
    { title: "Profile", value: scored => scored.profile },
    { title: "Effect", value: scored => scored.effect },
    { title: "Result", value: scored => scored.result, show: scored => word(scored.result) },
    { title: "The right result", value: scored => scored.sentence },
    { title: "First wrong tick", value: scored => scored.message || "" },
  ],
  filters: [
    { title: "result", values: scored => [scored.result] },
    { title: "profile", values: scored => [scored.profile] },
    { title: "effect", values: scored => [scored.effect] },
  ],
  detail: scored => [scored.path, scored["unchecked-columns"] &&
    element("p", { class: "faint" }, [`Not compared: ${scored["unchecked-columns"]}`])],
};

/** @param {Score} score @returns {string} */
function scoreText(score) {
  return `${score.passed} passed (${score["passed-in-part"]} only in part), ${score.failed} failed, ` +
    `${score.refused} refused, ${score.unchecked} unchecked`;
}

/** @param {Scorecard} card @returns {Content[]} */
function scorecardPage(card) {
  return [
    element("h1", {}, [`${card.b} against ${card.a}`]),
    element("p", {}, [scoreText(card.summary)]),
    heading("Scores"),
    ...card.summary.profiles.map(profile => element("details", {}, [
      element("summary", {}, [`${profile.name} (${profile.format}): ${scoreText(profile)}`]),
      table(["Effect", "Passed", "Failed", "Refused", "Unchecked"],
        profile.effects.map(effect => [effect.name, effect.passed, effect.failed, effect.refused, effect.unchecked])),
    ])),
    heading("Cases"),
    browser(card.cases, CASE_LISTING),
  ];
}
