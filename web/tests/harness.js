// What the tests in Chromium share. Importing this starts the browser, in a scratch folder.

import assert from "node:assert/strict";
import path from "node:path";
import { after, test } from "node:test";
import { choose, launchBrowser, openPage, resultOf, saved } from "./chromium.js";
import { disparity, enterScratchFolder, filesOfCommand, SUITE } from "./support.js";

/** @import { Page } from "playwright-core" */

export const PHONE = { width: 390, height: 664 };

enterScratchFolder();
export const browser = await launchBrowser();
after(() => browser.close());

/**
 * A test on a new page, which must also log no error, make no request and end without naming a flag.
 * @param {string} name
 * @param {(page: Page) => Promise<void>} steps
 * @param {() => Promise<string>} [makeFile] Gives another file to open than the built page.
 */
export function pageTest(name, steps, makeFile) {
  test(name, { timeout: 120_000 }, async () => {
    const { page, complaints } = await openPage(browser, await makeFile?.());
    await steps(page);
    assert.doesNotMatch(await page.innerText("body"), /--[a-z]/);
    assert.deepEqual(complaints, []);
    await page.close();
  });
}

/**
 * Grades on the demo's suite, and gives the result.
 * @param {Page} page
 * @param {string} plans
 * @param {string} [roster]
 */
export async function grade(page, plans, roster) {
  await choose(page, "suite", SUITE);
  if (roster) await choose(page, "roster", roster);
  await choose(page, "plans", plans);
  return resultOf(page);
}

/**
 * Whether all of the first such element is on the screen.
 * @param {Page} page
 * @param {string} selector
 */
export async function isInView(page, selector) {
  const [box, size] = [await page.locator(selector).first().boundingBox(), page.viewportSize()];
  assert.ok(box && size);
  const [right, bottom] = [box.x + box.width, box.y + box.height];
  return box.x >= 0 && box.y >= 0 && right <= size.width && bottom <= size.height;
}

/**
 * The page's two files must be those of `disparity grade ARGS`.
 * @param {Page} page
 * @param {string[]} args
 */
export async function assertSameFiles(page, ...args) {
  const { grades, feedback } = filesOfCommand(...args);
  await resultOf(page);
  assert.equal(String(await saved(page, "#grades")), String(grades));
  assert.ok((await saved(page, "#feedback")).equals(feedback), "the feedback zips differ");
}

/**
 * @param {Page} page
 * @param {RegExp} cause
 */
export async function assertNothingIsSaved(page, cause, buttons = ["#grades", "#feedback"]) {
  const fail = () => assert.fail("a file was saved");
  page.on("download", fail);
  for (const button of buttons) {
    await page.click(button);
    assert.match(await resultOf(page), /^Nothing was saved/);
    assert.match(await page.innerText("#result pre"), cause);
  }
  page.off("download", fail);
}

/**
 * The page must show the error of `disparity grade ARGS`, with `hint` for a hint that names a flag,
 * and offer nothing to save.
 * @param {Page} page
 * @param {string[]} args
 * @param {string} [hint]
 */
export async function assertSameError(page, args, hint) {
  const { status, stderr } = disparity("grade", ...args);
  assert.equal(status, 2);
  const expected = hint ? stderr.replace(/hint: .*--.*/, `hint: ${hint}`) : stderr;
  await resultOf(page);
  assert.equal(`error: ${await page.textContent("#result pre")}\n`, expected);
  assert.ok(await page.isHidden("#grades"));
}

/**
 * Drops real files and folders on an element, as from a file manager.
 * @param {Page} page
 * @param {string} target A selector.
 * @param {string[]} paths
 */
export async function drop(page, target, ...paths) {
  const [zone, choosers] = [page.locator(target), page.locator(".chooser")];
  const chosen = async () => String(await choosers.allInnerTexts());
  await zone.evaluate((it) => it.scrollIntoView());
  const [box, before] = [await zone.boundingBox(), await chosen()];
  assert.ok(box);
  const data = { items: [], files: paths.map((it) => path.resolve(it)), dragOperationsMask: 1 };
  const session = await page.context().newCDPSession(page);
  for (const type of /** @type {const} */ (["dragEnter", "dragOver", "dragOver", "drop"])) {
    await session.send("Input.dispatchDragEvent", { type, x: box.x + 30, y: box.y + 30, data });
  }
  while ((await chosen()) === before) await page.waitForTimeout(10);
}
