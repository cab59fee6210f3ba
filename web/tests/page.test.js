// The built page must give the command's results and messages.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { after, test } from "node:test";
import {
  choose,
  disparity,
  enterScratchFolder,
  launchBrowser,
  openPage,
  outputOf,
  PAGE,
  resultOf,
  saved,
  write,
  writeZip,
} from "./support.js";

/** @import { Page } from "playwright-core" */

const SUITE = "demo/suite";
const DOWNLOAD = "demo/moodle.zip";
const WORKSHEET = "demo/worksheet.csv";
const CAREFUL = "demo/submissions/careful";

enterScratchFolder();
const browser = await launchBrowser();
after(() => browser.close());

/**
 * A test on a new page, which must also log no error and make no request.
 * @param {string} name
 * @param {(page: Page) => Promise<void>} steps
 */
function pageTest(name, steps) {
  test(name, async () => {
    const { page, complaints } = await openPage(browser);
    await steps(page);
    assert.deepEqual(complaints, []);
    await page.close();
  });
}

/** @param {string} folder */
function filesIn(folder) {
  const files = fs.readdirSync(folder).map((name) => path.join(folder, name));
  return /** @type {[string, ...string[]]} */ (files);
}

/**
 * The files of a folder as a zip's entries, each with `prefix` before its name.
 * @param {string} folder
 * @param {string} prefix
 */
function entriesOf(folder, prefix) {
  const entry = (/** @type {string} */ file) => [
    prefix + path.basename(file),
    fs.readFileSync(file),
  ];
  return Object.fromEntries(filesIn(folder).map(entry));
}

/**
 * The page's two files must be those of `disparity grade ARGS`.
 * @param {Page} page
 * @param {string[]} args
 */
async function assertSameFiles(page, ...args) {
  const out = fs.mkdtempSync("out-");
  outputOf("grade", ...args, "--grades", `${out}/grades.csv`, "--feedback", `${out}/feedback.zip`);
  await resultOf(page);
  assert.equal(String(await saved(page, "#grades")), fs.readFileSync(`${out}/grades.csv`, "utf8"));
  const feedback = await saved(page, "#feedback");
  assert.ok(feedback.equals(fs.readFileSync(`${out}/feedback.zip`)), "the feedback zips differ");
}

/**
 * The page must show the error of `disparity grade ARGS`, and offer nothing to save.
 * @param {Page} page
 * @param {string[]} args
 */
async function assertSameError(page, ...args) {
  const { status, stderr } = disparity("grade", ...args);
  assert.equal(status, 2);
  await resultOf(page);
  assert.equal(`error: ${await page.textContent("#result pre")}\n`, stderr);
  assert.ok(await page.isHidden("#grades"));
}

/**
 * Drops real files and folders on an input, as from a file manager.
 * @param {Page} page
 * @param {"suite" | "plans"} input
 * @param {string[]} paths
 */
async function drop(page, input, ...paths) {
  const box = await page.locator(`#${input}-chooser`).boundingBox();
  assert.ok(box);
  const data = { items: [], files: paths.map((it) => path.resolve(it)), dragOperationsMask: 1 };
  const session = await page.context().newCDPSession(page);
  for (const type of /** @type {const} */ (["dragEnter", "dragOver", "dragOver", "drop"])) {
    await session.send("Input.dispatchDragEvent", { type, x: box.x + 30, y: box.y + 30, data });
  }
  await page.waitForSelector(`#${input}-chooser.filled`);
}

test("the page is at most 4 MB", () => {
  assert.ok(fs.statSync(PAGE).size <= 4_000_000);
});

pageTest("the demo loads from the keyboard, and gives the command's files", async (page) => {
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await assertSameFiles(page, SUITE, DOWNLOAD, "--roster", WORKSHEET);
});

pageTest("a class is graded again when a roster is added or removed", async (page) => {
  await choose(page, "suite", ...filesIn(SUITE));
  await choose(page, "plans", DOWNLOAD);
  await assertSameFiles(page, SUITE, DOWNLOAD);
  await choose(page, "roster", WORKSHEET);
  await assertSameFiles(page, SUITE, DOWNLOAD, "--roster", WORKSHEET);
  await page.getByRole("button", { name: "Remove the roster" }).click();
  await assertSameFiles(page, SUITE, DOWNLOAD);
  assert.ok(await page.isHidden("#layout"));
  assert.ok(await page.isHidden("#assignment"));
});

pageTest("a student sees their feedback page, with its maps", async (page) => {
  const hasty = "demo/submissions/hasty.zip";
  await choose(page, "suite", SUITE);
  await choose(page, "plans", hasty);
  const shown = await resultOf(page);
  assert.match(shown, /58 of 100 points.*Invalid: .*The next point needs D.*notes\.md/s);
  assert.equal(await page.locator("#result figure svg").count(), 4);

  outputOf("grade", SUITE, hasty, "--feedback", "pages");
  const written = await browser.newPage();
  await written.setContent(fs.readFileSync("pages/hasty.html", "utf8"));
  assert.equal(shown, await written.innerText("body"));
});

pageTest("a teacher can look at one student's page", async (page) => {
  await page.click("#demo");
  await resultOf(page);
  await page.selectOption("#view", { index: 4 });
  assert.match(await resultOf(page), /^Feedback for Student C.*58 of 100 points/s);
});

pageTest("a suite may be a zip or one instance, and plans may be loose files", async (page) => {
  const clutter = { "__MACOSX/suite/._coast.txt": Buffer.from("clutter") };
  await choose(page, "suite", writeZip("suite.zip", { ...entriesOf(SUITE, "suite/"), ...clutter }));
  await choose(page, "plans", ...filesIn(CAREFUL));
  assert.match(await resultOf(page), /5 of 5 cases ok, 100 of 100 points/);
  await choose(page, "plans", `${CAREFUL}/towns.txt`);
  assert.match(await resultOf(page), /1 of 5 cases ok, 20 of 100 points/);
  await choose(page, "suite", `${SUITE}/towns.txt`);
  assert.match(await resultOf(page), /1 of 1 cases? ok/);
});

/**
 * Writes a class with more students than a browser lists at a time, and with awkward names.
 * @param {string} folder
 */
function writeLargeClass(folder) {
  const plan = fs.readFileSync(`${CAREFUL}/hamlet.txt`);
  const names = ['Student "A"', "Student\u200cB", ...Array(108).fill("Student")];
  for (const [id, name] of names.entries()) {
    write(`${folder}/${name}_${id + 1}_assignsubmission_file/hamlet.txt`, plan);
  }
  return folder;
}

pageTest("files and a whole folder may be dropped", async (page) => {
  await drop(page, "suite", ...filesIn(SUITE));
  await drop(page, "plans", writeLargeClass("large"));
  await assertSameFiles(page, SUITE, "large");

  await page.getByRole("button", { name: "Remove the plans" }).click();
  await drop(page, "plans", write("hamlet", fs.readFileSync(`${CAREFUL}/hamlet.txt`)));
  assert.match(await resultOf(page), /1 of 5 cases ok, 20 of 100 points/);
});

test("on a web site, a dropped folder also keeps its empty folders", async () => {
  const page = await browser.newPage();
  await page.route("**", (route) => route.fulfill({ path: PAGE }));
  await page.goto("http://localhost/disparity.html");
  fs.mkdirSync(`${writeLargeClass("posted")}/Student Z_999_assignsubmission_file`);
  await drop(page, "suite", SUITE);
  await drop(page, "plans", "posted");
  await assertSameFiles(page, SUITE, "posted");
  await page.close();
});

pageTest("every kind of archive gives the command's result", async (page) => {
  const suite = path.dirname(write("one/01.txt", fs.readFileSync("sample/instance.txt")));
  write("one/02.txt", fs.readFileSync("sample/instance.txt"));
  await choose(page, "suite", suite);
  const damaged = write("damaged.zip", fs.readFileSync("hand-ins/xz.zip").subarray(0, 200));
  // A message names an archive by its path, of which a browser tells only the last part.
  const archives = filesIn("hand-ins").map((it) => write(path.basename(it), fs.readFileSync(it)));
  for (const archive of [...archives, damaged]) {
    await choose(page, "plans", archive);
    await assertSameFiles(page, suite, archive);
  }
});

pageTest("archives that are nested too deep meet the command's limit", async (page) => {
  writeZip("deep.zip", entriesOf(CAREFUL, ""));
  for (let depth = 0; depth < 20; depth++) {
    writeZip("deep.zip", { "inner.zip": fs.readFileSync("deep.zip") });
  }
  await choose(page, "suite", SUITE);
  await choose(page, "plans", "deep.zip");
  assert.match(await resultOf(page), /nested more than the limit/);
  await assertSameFiles(page, SUITE, "deep.zip");
});

pageTest("a bad suite or roster gets the command's message", async (page) => {
  await choose(page, "plans", DOWNLOAD);
  write("bad-instance/01.txt", "2 3 4 3\n1 1 x\n");
  write("bad-settings/01.txt", fs.readFileSync("sample/instance.txt"));
  write("bad-settings/suite.toml", "[defaults]\nx = 1.5\n");
  write("no-instance/notes.md", "Nothing here.");
  for (const suite of ["bad-instance", "bad-settings", "no-instance"]) {
    await choose(page, "suite", suite);
    await assertSameError(page, suite, DOWNLOAD);
  }
  await choose(page, "suite", SUITE);
  await choose(page, "roster", write("shopping.csv", "item,price\nmilk,2\n"));
  await assertSameError(page, SUITE, DOWNLOAD, "--roster", "shopping.csv");
});

pageTest("a roster among the plans is sent to its own input", async (page) => {
  await choose(page, "suite", SUITE);
  await choose(page, "plans", DOWNLOAD, WORKSHEET);
  assert.match(await resultOf(page), /worksheet\.csv: this is a list of students.*under Roster/s);
  assert.ok(await page.isHidden("#grades"));
});

pageTest("a layout in doubt is asked for, until other plans are chosen", async (page) => {
  const plans = fs.readFileSync(writeZip("plans.zip", entriesOf(CAREFUL, "")));
  writeZip("course.zip", { "cs_1_20231001_a.zip": plans, "cs_1_20231002_b.zip": plans });
  await choose(page, "suite", SUITE);
  await choose(page, "plans", "course.zip");
  await assertSameError(page, SUITE, "course.zip");
  assert.match(await resultOf(page), /^Please answer the question above/);
  for (const layout of ["folders", "canvas"]) {
    await page.getByLabel("How are the plans laid out?").selectOption(layout);
    await assertSameFiles(page, SUITE, "course.zip", "--layout", layout);
  }
  await choose(page, "plans", DOWNLOAD);
  await assertSameFiles(page, SUITE, DOWNLOAD);
  assert.ok(await page.isHidden("#layout"));
});

pageTest("an assignment in doubt is asked for", async (page) => {
  const gradebook = [
    "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (500),Districts (501)",
    "    Points Possible,,,,,10.00,50.00",
    '"A, Student",3143,s0001,student-a,Section 1,7.00,',
  ];
  const args = [SUITE, "canvas.zip", "--roster", write("gradebook.csv", gradebook.join("\n"))];
  const plan = (/** @type {string} */ name) => fs.readFileSync(`${CAREFUL}/${name}`);
  writeZip("canvas.zip", {
    "astudent_3143_9001_towns.txt": plan("towns.txt"),
    "astudent_3143_9002_farms.txt": plan("farms.txt"),
  });
  await choose(page, "suite", SUITE);
  await choose(page, "plans", "canvas.zip");
  await choose(page, "roster", "gradebook.csv");
  await assertSameError(page, ...args);
  await page.getByLabel("Which assignment is this?").selectOption({ index: 2 });
  await assertSameFiles(page, ...args, "--assignment", "Districts");
});

pageTest("plans for graphs may count districts from 0", async (page) => {
  write("path/line.graph", "3 2 010\n1 2\n1 1 3\n2 2\n");
  write("path/suite.toml", "[defaults]\ndistricts = 2\nx = 1\ny = 2\n");
  write("metis/line.txt", "0\n0\n1\n");
  await choose(page, "suite", "path");
  await choose(page, "plans", "metis");
  await assertSameFiles(page, "path", "metis");
  await page.check("#zero-based");
  assert.match(await resultOf(page), /20 of 20 points/);
});

pageTest("names stay text", async (page) => {
  const name = "<img src=x onerror=alert(1)>";
  const instance = write(`marked/${name}.txt`, fs.readFileSync("sample/instance.txt"));
  const download = writeZip(`${name}.zip`, {
    [`${name}_1_assignsubmission_file/${name}.txt`]: fs.readFileSync("sample/plan.txt"),
    [`${name}_1_assignsubmission_file/${name}.md`]: Buffer.from(name),
    [`Student B_2_assignsubmission_file/${name}.txt`]: Buffer.from(name),
    [`${name}.pdf`]: Buffer.from("nobody's"),
  });
  const assertIsText = async () => {
    assert.ok((await resultOf(page)).includes(name));
    assert.equal(await page.locator("img").count(), 0);
  };
  await choose(page, "suite", instance);
  await choose(page, "plans", download);
  await assertIsText();
  for (const index of [1, 2, 3]) {
    await page.selectOption("#view", { index });
    await assertIsText();
  }
  await choose(page, "roster", instance);
  await assertIsText();
});

pageTest("nothing is wider than a phone", async (page) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await page.click("#demo");
  await resultOf(page);
  for (const index of [1, 4]) {
    await page.selectOption("#view", { index });
    await resultOf(page);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  }
});

test("the security policy refuses connections and foreign scripts", async () => {
  const { page } = await openPage(browser);
  // Neither attempt would leave the browser, even without the policy.
  const fetched = () =>
    fetch("data:,text").then(
      () => "fetched",
      () => "refused",
    );
  assert.equal(await page.evaluate(fetched), "refused");
  const title = await page.evaluate(() => {
    const script = document.createElement("script");
    document.body.append(Object.assign(script, { text: "document.title = 'ran'" }));
    return document.title;
  });
  assert.notEqual(title, "ran");
});
