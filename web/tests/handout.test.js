// The page that a teacher saves for the students.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { unzipSync } from "fflate";
import { choose, openPage, resultOf, saved } from "./chromium.js";
import { browser, drop, isInView, PHONE, pageTest } from "./harness.js";
import { CAREFUL, DOWNLOAD, entriesOf, outputOf, SUITE, WORKSHEET, write } from "./support.js";

const SECRET = "seed 987654321";
fs.cpSync(SUITE, "secret", { recursive: true });
fs.appendFileSync("secret/suite.toml", `# ${SECRET}\n`);
write("secret/plans/towns.out", fs.readFileSync(`${CAREFUL}/towns.txt`));

/** Saves it from a page that has graded a class. */
async function makeHandout() {
  if (fs.existsSync("handout.html")) return path.resolve("handout.html");
  const { page, complaints } = await openPage(browser);
  assert.ok(await page.isHidden("#handout"));
  await choose(page, "suite", "secret");
  await choose(page, "plans", DOWNLOAD);
  await choose(page, "roster", WORKSHEET);
  await resultOf(page);
  write("handout.html", await saved(page, "#handout"));
  assert.deepEqual(complaints, []);
  await page.close();
  return path.resolve("handout.html");
}

test("it holds nothing of the class, the demo or the suite's secrets", async () => {
  const html = fs.readFileSync(await makeHandout(), "utf8");
  for (const text of [SECRET, "Student A", "moodle.zip", "worksheet.csv", "Save the grades"]) {
    assert.ok(!html.includes(text), text);
  }
  assert.ok(html.length <= 4_000_000);
});

pageTest(
  "it has the statement and the maps of `export handout`",
  async (page) => {
    outputOf("export", "handout", "secret", "exported");
    const expected = entriesOf("exported/suite", "");
    const bytes = await saved(page, "#suite-zip");
    const date = bytes.readUInt16LE(12);
    assert.deepEqual([1980 + (date >> 9), (date >> 5) % 16, date % 32], [1980, 1, 2]);
    const zip = Object.entries(unzipSync(bytes));
    assert.deepEqual(
      Object.fromEntries(zip.map(([name, it]) => [name, Buffer.from(it)])),
      expected,
    );
    assert.deepEqual(await saved(page, "a[download='towns.txt']"), expected["towns.txt"]);
    assert.match(
      await page.innerText("#maps-to-solve"),
      /one plan for each.*suite\.toml is no map/,
    );

    const exported = await browser.newPage();
    await exported.setContent(fs.readFileSync("exported/statement.html", "utf8"));
    assert.equal(await page.innerText(".statement"), await exported.innerText(".statement"));
    assert.equal(
      await page.locator("#suite, #roster, #decisions, #grades, #demo, #handout").count(),
      0,
    );
  },
  makeHandout,
);

pageTest(
  "a student drops their plans and sees their points, also on a phone",
  async (page) => {
    await page.setViewportSize(PHONE);
    await drop(page, "#statement", CAREFUL);
    assert.match(await resultOf(page), /5 of 5 cases ok, 100 of 100 points/);
    assert.ok(await isInView(page, "text=100 of 100 points"));
    await drop(page, ".masthead", write("towns.txt", "1\n"), write("notes.md", ""));
    assert.match(await resultOf(page), /80 of 100 points/);
    await choose(page, "plans", "demo/submissions/hasty.zip");
    assert.match(await resultOf(page), /58 of 100 points/);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.width);
  },
  makeHandout,
);

pageTest(
  "it has no setting, no hint for a teacher, and does not name the command",
  async (page) => {
    await choose(page, "plans", write("line.txt", "0\n0\n1\n"));
    assert.match(await resultOf(page), /0 of 20 points.*add 1 to every district/s);
    await choose(page, "plans", write("line.csv", "mine\n1\n1\n2\n"));
    assert.doesNotMatch(await resultOf(page), /district_field/);
    assert.doesNotMatch(await resultOf(page), /Thresholds:/);
    assert.equal(await page.locator("select, input:not([type=file])").count(), 0);
    assert.doesNotMatch(await page.content(), /disparity (grade|solve)/);
    await choose(page, "plans", WORKSHEET);
    assert.match(await resultOf(page), /this is a list of students$/);
  },
  async () => {
    write("path/line.graph", "3 2 010\n1 2\n1 1 3\n2 2\n");
    write("path/suite.toml", "[defaults]\ndistricts = 2\nx = 1\ny = 2\n");
    const { page } = await openPage(browser);
    await choose(page, "suite", "path");
    write("graphs.html", await saved(page, "#handout"));
    await page.close();
    return path.resolve("graphs.html");
  },
);

pageTest("a suite with a fault gives no handout", async (page) => {
  await choose(page, "suite", write("01.txt", "2 3 4 3\n1 1 x\n"));
  await resultOf(page);
  await page.click("#handout");
  await page.waitForSelector("text=Nothing was saved");
});
