// The built page must give the command's results and messages.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { choose, openPage, resultOf } from "./chromium.js";
import { assertSameError, assertSameFiles, browser, drop, pageTest } from "./harness.js";
import {
  CAREFUL,
  DOWNLOAD,
  entriesOf,
  filesIn,
  outputOf,
  PAGE,
  PROJECT,
  SUITE,
  WORKSHEET,
  write,
  writeZip,
} from "./support.js";

test("the page is at most 4 MB", () => {
  assert.ok(fs.statSync(PAGE).size <= 4_000_000);
});

test("the build fails if an import would survive it", () => {
  for (const part of ["web/build.sh", "web/page", "recipes/build-common.sh"]) {
    fs.cpSync(path.join(PROJECT, part), path.join("project", part), { recursive: true });
  }
  fs.appendFileSync("project/web/page/dom.js", 'import * as views from "./views.js";\n');
  const { status, stderr } = spawnSync("project/web/build.sh", { encoding: "utf8" });
  assert.equal(status, 1);
  assert.match(stderr, /^import \* as views.*\nerror: the page's script would keep this import/);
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
  assert.equal(
    shown.replace("\nThresholds: from suite.toml\n\n", ""),
    await written.innerText("body"),
  );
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
  await drop(page, "#suite-chooser", ...filesIn(SUITE));
  await drop(page, "#plans-chooser", writeLargeClass("large"));
  await assertSameFiles(page, SUITE, "large");

  await page.getByRole("button", { name: "Remove the plans" }).click();
  await drop(page, "#plans-chooser", write("hamlet", fs.readFileSync(`${CAREFUL}/hamlet.txt`)));
  assert.match(await resultOf(page), /1 of 5 cases ok, 20 of 100 points/);
});

test("on a web site, a dropped folder also keeps its empty folders", async () => {
  const page = await browser.newPage();
  await page.route("**", (route) => route.fulfill({ path: PAGE }));
  await page.goto("http://localhost/disparity.html");
  fs.mkdirSync(`${writeLargeClass("posted")}/Student Z_999_assignsubmission_file`);
  await drop(page, "#suite-chooser", SUITE);
  await drop(page, "#plans-chooser", "posted");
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
  fs.cpSync(SUITE, "lost-case", { recursive: true, filter: (file) => !file.includes("towns") });
  write("no-instance/notes.md", "Nothing here.");
  for (const suite of ["bad-instance", "bad-settings", "lost-case", "no-instance"]) {
    await choose(page, "suite", suite);
    await assertSameError(page, [suite, DOWNLOAD]);
  }
  await choose(page, "suite", SUITE);
  await choose(page, "roster", write("shopping.csv", "item,price\nmilk,2\n"));
  await assertSameError(page, [SUITE, DOWNLOAD, "--roster", "shopping.csv"]);
});

pageTest("a roster among the plans or the maps is sent to its own input", async (page) => {
  await choose(page, "suite", SUITE);
  await choose(page, "plans", DOWNLOAD, WORKSHEET);
  assert.match(await resultOf(page), /worksheet\.csv: this is a list of students.*under Roster/s);
  assert.ok(await page.isHidden("#grades"));
  await choose(page, "suite", WORKSHEET);
  assert.match(await resultOf(page), /under Roster, and only the maps under Suite/);
});

pageTest("a layout in doubt is asked for, until other plans are chosen", async (page) => {
  const plans = fs.readFileSync(writeZip("plans.zip", entriesOf(CAREFUL, "")));
  writeZip("course.zip", { "cs_1_20231001_a.zip": plans, "cs_1_20231002_b.zip": plans });
  await choose(page, "suite", SUITE);
  await choose(page, "plans", "course.zip");
  await assertSameError(
    page,
    [SUITE, "course.zip"],
    "set “How are the plans laid out?” to “a Canvas download” or “one folder or archive for each student”",
  );
  assert.match(await resultOf(page), /^Please answer the question above/);
  for (const layout of ["folders", "canvas"]) {
    await page.getByLabel("How are the plans laid out?").selectOption(layout);
    await assertSameFiles(page, SUITE, "course.zip", "--layout", layout);
  }
  await choose(page, "plans", DOWNLOAD);
  await assertSameFiles(page, SUITE, DOWNLOAD);
  assert.equal(await page.inputValue("#layout"), "");
});

pageTest("plans for graphs may count districts from 0", async (page) => {
  write("path/line.graph", "3 2 010\n1 2\n1 1 3\n2 2\n");
  write("path/suite.toml", "[defaults]\ndistricts = 2\nx = 1\ny = 2\n");
  write("metis/line.txt", "0\n0\n1\n");
  await choose(page, "suite", "path");
  await choose(page, "plans", "metis");
  await assertSameFiles(page, "path", "metis");
  assert.match(await resultOf(page), /tick “The plans count districts from 0”/);
  await page.check("#zero-based");
  assert.match(await resultOf(page), /20 of 20 points/);
});

pageTest("a graph's settings are named by their keys in suite.toml", async (page) => {
  await choose(page, "suite", "graphs/adjacency.json");
  assert.match(await resultOf(page), /hint: set `districts` in suite\.toml/);
  await choose(page, "suite-add", write("suite.toml", "[defaults]\ndistricts = 2\n"));
  assert.match(await resultOf(page), /with `voters_field` in suite\.toml/);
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
