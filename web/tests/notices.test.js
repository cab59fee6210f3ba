// The licences of the crates in the page.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { choose, openPage, saved } from "./chromium.js";
import { browser, PHONE, pageTest } from "./harness.js";
import { PROJECT, SUITE, write } from "./support.js";

/** @param {import("playwright-core").Page} page */
async function assertNotices(page) {
  await page.setViewportSize(PHONE);
  assert.ok(await page.isHidden("#notices"));
  await page.click("footer >> text=Licences");
  const shown = await page.innerText("#notices");
  assert.equal(shown.trim(), fs.readFileSync(path.join(PROJECT, "NOTICES.txt"), "utf8").trim());
  assert.ok(await page.isVisible("#notices"));
  assert.doesNotMatch(shown, /disparity/i);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.width);
  await page.keyboard.press("Escape");
  assert.ok(await page.isHidden("#notices"));
}

pageTest("a link shows the notices, also in the students' page", async (page) => {
  await choose(page, "suite", SUITE);
  await assertNotices(page);
  const handout = write(path.resolve("handout.html"), await saved(page, "#handout"));
  await assertNotices((await openPage(browser, handout)).page);
});
