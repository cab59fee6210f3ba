// A class of 200 at the contest's largest size, graded in turn by the page and by the command on
// one thread. The page's time runs from choosing the download until the class is shown.

import assert from "node:assert/strict";
import fs from "node:fs";
import { choose, launchBrowser, openPage, resultOf, saved } from "./chromium.js";
import { enterScratchFolder, outputOf, write, writeZip } from "./support.js";

/** @import { Browser } from "playwright-core" */

const FAMILIES = ["uniform", "cities", "skewed", "planted", "lattice"];
const STUDENTS = 200;
/** This many different plans for each case go round the class. */
const PLANS_PER_CASE = 4;
const ROUNDS = Number(process.env.ROUNDS ?? 5);

/**
 * Writes `suite` and `class.zip`.
 * @param {number} districts
 */
function writeClass(districts) {
  /** @type {Record<string, Uint8Array>} */
  const entries = {};
  for (const [index, family] of FAMILIES.entries()) {
    const name = `0${index + 1}.txt`;
    const sizes = `--height 200 --width 200 --provinces 10000 --districts ${districts}`.split(" ");
    write(`suite/${name}`, outputOf("gen", "--family", family, "--seed", "1", ...sizes));
    for (let seed = 0; seed < PLANS_PER_CASE; seed++) {
      const plan = outputOf("solve", `suite/${name}`, "--time", "0.2", "--seed", String(seed));
      for (let student = 0; student < STUDENTS; student++) {
        const folder = `Student ${student}_${student + 1}_assignsubmission_file`;
        if ((student >> index) % PLANS_PER_CASE === seed) {
          entries[`${folder}/${name}`] = Buffer.from(plan);
        }
      }
    }
  }
  writeZip("class.zip", entries);
}

/** @param {() => unknown} work */
async function seconds(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/**
 * Each round has a new page, as a user's first visit has.
 * @param {Browser} browser
 */
async function round(browser) {
  const grade = ["grade", "suite", "class.zip", "--grades", "grades.csv"];
  const command = await seconds(() => outputOf(...grade));

  const { page, complaints } = await openPage(browser);
  await choose(page, "suite", "suite");
  const inPage = await seconds(async () => {
    await choose(page, "plans", "class.zip");
    await page.waitForFunction(() => document.querySelector("#result table"));
  });
  assert.equal((await resultOf(page)).match(/\t5\/5\t/g)?.length, STUDENTS, "all must be valid");
  assert.deepEqual(await saved(page, "#grades"), fs.readFileSync("grades.csv"));
  assert.deepEqual(complaints, []);
  await page.close();
  return { inPage, command };
}

enterScratchFolder();
const browser = await launchBrowser();
console.log(`${STUDENTS} students in Chromium ${browser.version()}, median of ${ROUNDS} rounds\n`);
console.log("| Districts | The page | `grade` on one thread | Ratio |");
console.log("|--:|--:|--:|--:|");
for (const districts of [10, 300, 3000]) {
  writeClass(districts);
  /** @type {Awaited<ReturnType<typeof round>>[]} */
  const rounds = [];
  while (rounds.length < ROUNDS) rounds.push(await round(browser));
  const median = (/** @type {"inPage" | "command"} */ key) =>
    rounds.map((times) => times[key]).sort((a, b) => a - b)[ROUNDS >> 1] ?? Number.NaN;
  const [page, command] = [median("inPage"), median("command")];
  const ratio = (page / command).toFixed(1);
  console.log(`| ${districts} | ${page.toFixed(2)} s | ${command.toFixed(2)} s | ${ratio} |`);
}
await browser.close();
