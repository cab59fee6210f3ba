// The files of a test, and the command beside the page.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { zipSync } from "fflate";

export const PROJECT = fileURLToPath(new URL("../..", import.meta.url));
export const PAGE = path.join(PROJECT, "target/dist/disparity.html");

export const SUITE = "demo/suite";
export const DOWNLOAD = "demo/moodle.zip";
export const WORKSHEET = "demo/worksheet.csv";
export const CAREFUL = "demo/submissions/careful";

/** Moves into a scratch folder that holds a copy of the test data. */
export function enterScratchFolder() {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "disparity-"));
  process.on("exit", () => fs.rmSync(scratch, { recursive: true }));
  fs.cpSync(path.join(PROJECT, "testdata"), scratch, { recursive: true });
  process.chdir(scratch);
}

/**
 * Runs the `disparity` that is on the path, on one thread.
 * @param {string[]} args
 */
export function disparity(...args) {
  const env = { ...process.env, RAYON_NUM_THREADS: "1" };
  const ran = spawnSync("disparity", args, { env, encoding: "utf8", maxBuffer: 2 ** 30 });
  assert.ifError(ran.error);
  return ran;
}

/**
 * As {@link disparity}, but it must succeed. Gives what it printed.
 * @param {string[]} args
 */
export function outputOf(...args) {
  const { status, stdout, stderr } = disparity(...args);
  assert.equal(status, 0, stderr);
  return stdout;
}

/**
 * @param {string} file
 * @param {string | Uint8Array} contents
 */
export function write(file, contents) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, contents);
  return file;
}

/**
 * @param {string} file
 * @param {Record<string, Uint8Array>} entries
 */
export function writeZip(file, entries) {
  return write(file, zipSync(entries));
}

/** @param {string} folder */
export function filesIn(folder) {
  const files = fs.readdirSync(folder).map((name) => path.join(folder, name));
  return /** @type {[string, ...string[]]} */ (files);
}

/**
 * The files of a folder as a zip's entries, each with `prefix` before its name.
 * @param {string} folder
 * @param {string} prefix
 */
export function entriesOf(folder, prefix) {
  const entry = (/** @type {string} */ file) => [
    prefix + path.basename(file),
    fs.readFileSync(file),
  ];
  return Object.fromEntries(filesIn(folder).map(entry));
}

/**
 * The two files that `disparity grade ARGS` writes.
 * @param {string[]} args
 */
export function filesOfCommand(...args) {
  const out = fs.mkdtempSync("out-");
  outputOf("grade", ...args, "--grades", `${out}/grades.csv`, "--feedback", `${out}/feedback.zip`);
  return {
    grades: fs.readFileSync(`${out}/grades.csv`),
    feedback: fs.readFileSync(`${out}/feedback.zip`),
  };
}
