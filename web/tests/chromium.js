// Driving the built page in headless Chromium.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { PAGE } from "./support.js";

/** @import { Browser, Page } from "playwright-core" */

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
export async function openPage(browser, file = PAGE) {
  const page = await browser.newPage();
  page.setDefaultTimeout(60_000);
  const url = pathToFileURL(file).href;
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
 * @param {"roster" | `${"suite" | "plans" | "decisions"}${"" | "-add"}`} input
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
  // Chromium drops the eleventh download within one second.
  await page.waitForTimeout(110);
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
  return fs.readFileSync(await download.path());
}
