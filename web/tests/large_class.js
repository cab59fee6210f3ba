// A Moodle class of 300 with the usual troubles, and its worksheet.

import fs from "node:fs";
import { CAREFUL, entriesOf, WORKSHEET, write, writeZip } from "./support.js";

export const STUDENTS = 300;
export const ABSENT = 10;

const LONG_STATUS =
  "Submitted for grading - 12 days 23 hours late - Extension granted until: Monday, 2 March 2026";

/**
 * The files of the student with this number. Those of every twelfth need a teacher's attention.
 * @param {number} number
 * @returns {Record<string, Uint8Array>}
 */
function handIn(number) {
  const plans = entriesOf(number % 5 < 2 ? CAREFUL : "demo/submissions/greedy", "");
  const coast = (/** @type {string} */ file) => fs.readFileSync(`demo/submissions/${file}`);
  if (number % 36 === 0) return { "answer.txt": coast("careful/coast.txt") };
  if (number % 36 === 12) return { "plans.zip": Buffer.from("not a zip") };
  if (number % 36 === 24) {
    return {
      "coast.txt": coast("careful/coast.txt"),
      "old/coast.txt": coast("greedy/output_coast.txt"),
    };
  }
  return number % 7 === 0 ? { "coast.txt": Buffer.from("1\n".repeat(30)) } : plans;
}

export function writeLargeClass() {
  /** @type {Record<string, Uint8Array>} */
  const entries = {};
  const rows = fs.readFileSync(WORKSHEET, "utf8").split("\n").slice(0, 1);
  for (let number = 1; number <= STUDENTS + ABSENT; number++) {
    const [name, id] = [`Student S${number}`, 1000 + number];
    const handedIn = number % 9 === 0 ? LONG_STATUS : "Submitted for grading";
    const [status, date] = number > STUDENTS ? ["No submission", "-"] : [handedIn, "2 March 2026"];
    rows.push(`Participant ${id},${name},s${id}@example.org,"${status}",,10.00,Yes,${date},-,`);
    for (const [file, bytes] of Object.entries(number > STUDENTS ? {} : handIn(number))) {
      entries[`${name}_${id}_assignsubmission_file/${file}`] = bytes;
    }
  }
  return { download: writeZip("class.zip", entries), roster: write("class.csv", rows.join("\n")) };
}
