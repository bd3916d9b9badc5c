/* global element, heading, word, table, count, locationOf */
/* exported diskPage */
"use strict";

/**
 * @typedef {object} Disk
 * @property {string} path
 * @property {string} volume
 * @property {{name: string, size: number, deleted: boolean, recovery: string}[]} entries
 * @property {{first: number, count: number, use: string, name?: string}[]} blocks
 */

/** @param {{disk: Disk & {"file-system": string, "block-count": number}, files: FileEntry[]}} report @returns {Content[]} */
function diskPage({ disk, files }) {
  return [
    element("h1", {}, [locationOf(disk)]),
    element("p", {}, [`${disk["file-system"]}, volume “${disk.volume}”, ${count(disk["block-count"])} blocks`]),
    heading("Modules"),
    table(["File", "Verdict", "Format", "Title"], files.map(file => [locationOf(file), word(file.verdict), file.variant, file.title])),
    heading("Files"),
    table(["Name", "Bytes", "State", "Recovery"], disk.entries.map(entry => [entry.name, entry.size, entry.deleted && "deleted", entry.recovery])),
    heading("Blocks"),
    table(["First", "Count", "Use", "File"], disk.blocks.map(run => [run.first, run.count, run.use, run.name])),
  ];
}
