// Driving the built page in headless Chromium, and the command beside it.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { zipSync } from "fflate";
import { chromium } from "playwright-core";

/** @import { Browser, Page } from "playwright-core" */

export const PROJECT = fileURLToPath(new URL("../..", import.meta.url));
export const PAGE = path.join(PROJECT, "target/dist/disparity.html");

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

export function launchBrowser() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const candidates = names.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? candidates.find((file) => fs.existsSync(file));
  assert.ok(executablePath, "put Chromium on the path, or name it in CHROMIUM");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/**
 * Opens the page from `file://`. `complaints` collects its errors, dialogs and requests.
 * @param {Browser} browser
 */
export async function openPage(browser) {
  const page = await browser.newPage();
  page.setDefaultTimeout(60_000);
  const url = pathToFileURL(PAGE).href;
  /** @type {string[]} */
  const complaints = [];
  page.on("console", (message) => complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("dialog", (dialog) => {
    complaints.push(`a dialog: ${dialog.message()}`);
    dialog.dismiss();
  });
  page.context().on("request", (request) => {
    const address = request.url();
    if (address !== url && !address.startsWith("blob:")) complaints.push(`a request: ${address}`);
  });
  await page.goto(url);
  return { page, complaints };
}

/**
 * Chooses files, or one folder, as a user does in the dialog.
 * @param {Page} page
 * @param {"suite" | "plans" | "roster"} input
 * @param {[string, ...string[]]} paths
 */
export async function choose(page, input, ...paths) {
  const isFolder = fs.statSync(paths[0]).isDirectory();
  await page.setInputFiles(isFolder ? `#${input}-folder` : `#${input}`, paths);
}

/**
 * Waits until the page is idle, and gives the text of its result.
 * @param {Page} page
 */
export async function resultOf(page) {
  await page.waitForSelector('#result[aria-busy="false"] > *', { state: "attached" });
  return page.innerText("#result");
}

/**
 * The bytes of the file that a button saves.
 * @param {Page} page
 * @param {string} button
 */
export async function saved(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
  return fs.readFileSync(await download.path());
}
