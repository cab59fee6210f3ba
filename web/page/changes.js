// Telling the user that a chosen file has changed on the disk, also when they come back to the page.

import { notice, showMessages } from "./display.js";
import { listed } from "./dom.js";

/** @import { ChosenFile } from "./files.js" */

/** @type {ChosenFile[]} */
let watched = [];
let changesShown = "";

addEventListener("focus", () => warnOfChanges(watched));

/**
 * From now on, the result rests on these files.
 * @param {ChosenFile[]} files
 * @param {Set<ChosenFile>} [justChosen] These need not be read again yet.
 */
export function watch(files, justChosen = new Set()) {
  watched = files;
  changesShown = "";
  return warnOfChanges(files.filter((file) => !justChosen.has(file)));
}

/** @param {ChosenFile[]} files */
export async function requireUnchanged(files) {
  const changes = await describeChanges(files);
  if (changes) throw new Error(`${changes}\n  hint: choose the file again, and then save`);
}

/** @param {ChosenFile[]} files */
async function warnOfChanges(files) {
  const before = watched;
  const changes = await describeChanges(files);
  if (!changes || changes === changesShown || watched !== before) return;
  changesShown = changes;
  const hint = "the page still uses the old contents; add a changed file again to use the new ones";
  showMessages("changes", [notice(`${changes}\n  hint: ${hint}`)]);
}

/** @param {ChosenFile[]} files */
async function describeChanges(files) {
  const hasChanged = await Promise.all(files.map((file) => file.hasChanged()));
  const paths = files.filter((_, index) => hasChanged[index]).map(({ path }) => path);
  if (paths.length === 0) return "";
  if (paths.length === 1) return `${paths[0]} has changed since you chose it`;
  return `${listed(paths)} have changed since you chose them`;
}
