// The page's main paths in each of the three engines, from `file://`, against the command's bytes.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { after, before, describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import { launchBrowser } from "./chromium.js";
import {
  CAREFUL,
  DOWNLOAD,
  enterScratchFolder,
  filesIn,
  filesOfCommand,
  PAGE,
  SUITE,
  WORKSHEET,
  write,
} from "./support.js";
import { eventually, launchFirefox, launchWebKit } from "./webdriver.js";

/** @import { Driver } from "./webdriver.js" */

enterScratchFolder();

/** @returns {Promise<Driver>} */
async function launchChromium() {
  const browser = await launchBrowser();
  const page = await browser.newPage();
  return {
    version: browser.version(),
    open: (url) => page.goto(url),
    choose: (selector, files) => page.setInputFiles(selector, files),
    click: (selector) => page.click(selector),
    evaluate: (expression) => page.evaluate(expression),
    close: () => browser.close(),
  };
}

/** Runs in the page. WebDriver cannot get at a download, so this keeps the last one from the disk. */
function catchDownloads() {
  /** @type {Map<string, Blob>} */
  const blobs = new Map();
  const { createObjectURL } = URL;
  URL.createObjectURL = (/** @type {Blob} */ blob) => {
    const url = createObjectURL(blob);
    blobs.set(url, blob);
    return url;
  };
  HTMLAnchorElement.prototype.click = function () {
    const reader = new FileReader();
    reader.onload = () => Object.assign(document.body.dataset, { saved: reader.result });
    reader.readAsDataURL(blobs.get(this.href) ?? new Blob());
  };
}

/**
 * Adds to a file a moment later, as a person would. WebKit sees no change within the same second.
 * @param {string} file
 * @param {string} text
 */
function appendLater(file, text) {
  fs.appendFileSync(file, text);
  const later = new Date(Date.now() + 2000);
  fs.utimesSync(file, later, later);
}

const LAUNCHERS = { Chromium: launchChromium, Firefox: launchFirefox, WebKit: launchWebKit };

for (const [name, launch] of Object.entries(LAUNCHERS)) {
  describe(name, { timeout: 300_000 }, () => {
    /** @type {Driver} */
    let driver;
    before(async () => {
      driver = await launch();
    });
    after(() => driver.close());

    const open = async (file = PAGE) => {
      await driver.open(pathToFileURL(file).href);
      await driver.evaluate(`(${catchDownloads})()`);
    };
    /** @type {(id: string, ...files: string[]) => Promise<unknown>} */
    const choose = (id, ...files) =>
      driver.choose(
        `#${id}`,
        files.map((it) => path.resolve(it)),
      );
    const shows = (/** @type {RegExp} */ pattern) =>
      eventually(async () => {
        const idle = `document.querySelector('#result[aria-busy="false"]')?.innerText`;
        assert.match(String(await driver.evaluate(idle)), pattern);
      });
    const saved = async (/** @type {string} */ id) => {
      await driver.evaluate("delete document.body.dataset.saved");
      await driver.click(`#${id}`);
      const base64 = await eventually(() =>
        driver.evaluate("document.body.dataset.saved.split(',')[1]"),
      );
      return Buffer.from(String(base64), "base64");
    };
    const assertSameFiles = async (/** @type {string[]} */ ...args) => {
      const { grades, feedback } = filesOfCommand(...args);
      assert.equal(String(await saved("grades")), String(grades));
      assert.ok((await saved("feedback")).equals(feedback), "the feedback zips differ");
    };

    test("the demo gives the command's files", async (context) => {
      context.diagnostic(`${name} ${driver.version}`);
      await open();
      await driver.click("#demo");
      await shows(/This is sample data.*Leaderboard/s);
      await assertSameFiles(SUITE, DOWNLOAD, "--roster", WORKSHEET);
    });

    test("a teacher grades with decisions, opens a student's page and goes back", async () => {
      const decisions = write("decisions.csv", "student,percent,reason\n103,80,two hours late\n");
      await open();
      await choose("suite", ...filesIn(SUITE));
      await choose("plans", DOWNLOAD);
      await choose("roster", WORKSHEET);
      await choose("decisions", decisions);
      await shows(/two hours late.*Leaderboard.*46\.4/s);
      await assertSameFiles(SUITE, DOWNLOAD, "--roster", WORKSHEET, "--decisions", decisions);
      await driver.click(".leaderboard a");
      await shows(/Feedback for Student A/);
      await driver.evaluate("history.back()");
      await shows(/Leaderboard/);
      appendLater(decisions, "101,50,copied\n");
      await driver.click("#grades");
      await shows(/^Nothing was saved.*decisions\.csv has changed/s);
    });

    test("a student checks and updates their plans in the handout", async () => {
      await open();
      await choose("suite", ...filesIn(SUITE));
      await open(path.resolve(write(`${name}.html`, await saved("handout"))));
      await choose("plans", `${CAREFUL}/coast.txt`, write("towns.txt", "1\n"));
      await shows(/20 of 100 points/);
      appendLater("towns.txt", "2\n");
      await choose("plans-add", `${CAREFUL}/farms.txt`);
      await shows(/^towns\.txt has changed.*40 of 100 points/s);
      await choose("plans-add", `${CAREFUL}/towns.txt`);
      await shows(/^\s*3 of 5 cases ok, 60 of 100 points/);
      const links = "document.querySelectorAll('#map-files a').length";
      await eventually(async () => assert.equal(await driver.evaluate(links), 6));
    });
  });
}
