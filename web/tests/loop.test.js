// Editing files on the disk and checking again, as a student and a teacher do.

import assert from "node:assert/strict";
import fs from "node:fs";
import { choose, resultOf, saved } from "./chromium.js";
import { assertNothingIsSaved, assertSameFiles, drop, grade, pageTest } from "./harness.js";
import {
  CAREFUL,
  DOWNLOAD,
  entriesOf,
  filesIn,
  outputOf,
  SUITE,
  WORKSHEET,
  write,
  writeZip,
} from "./support.js";

const HASTY = "demo/submissions/hasty.zip";
const [COAST, TOWNS] = [`${CAREFUL}/coast.txt`, `${CAREFUL}/towns.txt`];
const LATE = "student,percent,reason\n103,80,two hours late\n";
const BY_MAIL = "student,file,reason\nStudent E,mail/e.zip,sent by e-mail\n";

/**
 * A folder with the maps, their plans and a solver. The plan for `coast` has a fault.
 * @param {string} folder
 */
function writeWork(folder) {
  fs.cpSync(SUITE, `${folder}/input`, { recursive: true });
  fs.cpSync(CAREFUL, `${folder}/output`, { recursive: true });
  write(`${folder}/output/coast.txt`, "1\n".repeat(30));
  write(`${folder}/solve.py`, "print(1)\n");
  return folder;
}

pageTest("a chosen folder stays as it was while its other files are edited", async (page) => {
  await choose(page, "suite", SUITE);
  await drop(page, "#plans-chooser", writeWork("work"));
  assert.match(await resultOf(page), /80 of 100 points/);
  write("work/solve.py", "print(2, 3)\n");
  await drop(page, "#plans-chooser", COAST);
  const shown = await resultOf(page);
  assert.match(shown, /100 of 100 points/);
  assert.doesNotMatch(shown, /has changed/);
});

pageTest("a changed plan is named, and takes the place of its old self", async (page) => {
  await grade(page, writeWork("mended"));
  fs.copyFileSync(COAST, "mended/output/coast.txt");
  await page.evaluate(() => dispatchEvent(new Event("focus")));
  await page.waitForSelector("text=mended/output/coast.txt has changed since you chose it");
  await choose(page, "plans-add", write("notes.md", ""));
  assert.match(await resultOf(page), /^mended\/output\/coast\.txt has changed.*80 of 100 points/s);

  await choose(page, "plans-add", "mended/output/coast.txt");
  const shown = await resultOf(page);
  assert.match(shown, /^Feedback for mended.*100 of 100 points/s);
  assert.match(shown, /^coast\.txt takes the place of mended\/output\/coast\.txt$/m);
  assert.deepEqual(await page.locator(".unused").allInnerTexts(), ["mended/output/coast.txt×"]);
});

pageTest("a plan in an archive is replaced, also by one with a fault", async (page) => {
  await grade(page, HASTY);
  await choose(page, "plans-add", TOWNS);
  const replaced = /towns\.txt takes the place of hasty\.zip\/hasty\/towns\.txt/;
  assert.match(await resultOf(page), /60 of 100 points/);
  assert.match(await resultOf(page), replaced);
  await choose(page, "plans-add", write("output_towns.txt", ""));
  assert.match(await resultOf(page), /40 of 100 points.*Graded output_towns\.txt/s);
  for (const name of ["output_towns.txt", "towns.txt"]) {
    await page.locator("#plans-chooser").getByLabel(`Remove ${name}`).click();
  }
  assert.match(await resultOf(page), /58 of 100 points/);
});

pageTest("an added plan settles two different ones, and a map replaces none", async (page) => {
  const inner = writeZip("old.zip", entriesOf("demo/submissions/greedy", ""));
  const entries = { ...entriesOf(CAREFUL, "new/"), "old.zip": fs.readFileSync(inner) };
  assert.match(await grade(page, writeZip("both.zip", entries)), /case towns: two different/);
  await choose(page, "plans-add", writeZip("final.zip", entriesOf(CAREFUL, "")));
  assert.match(await resultOf(page), /100 of 100 points/);
  await choose(page, "plans-add", `${SUITE}/towns.txt`);
  assert.match(await resultOf(page), /100 of 100 points.*towns\.txt: a copy of the instance/s);
});

pageTest("only the files that are named are kept, and replace no newer plan", async (page) => {
  const worse = fs.readFileSync("demo/submissions/greedy/output_towns.txt");
  write("newer/towns.txt", fs.readFileSync(TOWNS));
  await choose(page, "suite", SUITE);
  for (const old of ["towns.txt", "towns.out"]) {
    await choose(page, "plans", COAST, write(`older/${old}`, worse));
    await choose(page, "plans", "newer");
    await page.getByRole("button", { name: /^Keep (it|them) too$/ }).click();
    assert.match(await resultOf(page), /2 of 5 cases ok, 40 of 100 points/);
    assert.equal(await page.locator("#plans-chooser li").count(), old === "towns.txt" ? 2 : 3);
  }
});

pageTest("in a class, a file is updated by its name and no plan by its case", async (page) => {
  const entries = entriesOf(CAREFUL, "");
  write("class/b.zip", fs.readFileSync(writeZip("class/a.zip", entries)));
  await grade(page, "class");
  await choose(
    page,
    "plans-add",
    writeZip("class/b.zip", entriesOf("demo/submissions/greedy", "")),
  );
  await resultOf(page);
  assert.match(await page.innerText("#plans-chooser"), /Updated: class\/b\.zip/);
  await page.selectOption("#layout", "folders");
  await assertSameFiles(page, SUITE, "class", "--class");
});

pageTest("nothing is saved from decisions or a roster that have changed", async (page) => {
  const [roster, table] = [write("r.csv", fs.readFileSync(WORKSHEET)), write("d.csv", LATE)];
  await choose(page, "decisions", table);
  await grade(page, DOWNLOAD, roster);
  fs.appendFileSync(table, "101,50,copied\n");
  await assertNothingIsSaved(page, /d\.csv has changed since you chose it/);
  await choose(page, "decisions-add", table);
  await assertSameFiles(page, SUITE, DOWNLOAD, "--roster", roster, "--decisions", table);
  fs.appendFileSync(roster, "\n");
  await assertNothingIsSaved(page, /r\.csv has changed since you chose it/);
});

pageTest("under Decisions, a file that is no table is added", async (page) => {
  const mail = writeZip("term/mail/e.zip", entriesOf(CAREFUL, ""));
  const table = write("term/decisions.csv", BY_MAIL);
  const guess = /check that these rows are read as you meant them.*Student E.*e\.zip/s;
  await grade(page, DOWNLOAD, WORKSHEET);
  for (const add of [
    () => choose(page, "decisions", mail),
    () => drop(page, "#decisions-chooser", mail),
  ]) {
    await choose(page, "decisions", table);
    assert.match(await resultOf(page), /found no file "mail\/e\.zip"/);
    await add();
    assert.match(await resultOf(page), guess);
    await assertSameFiles(page, SUITE, DOWNLOAD, "--roster", WORKSHEET, "--decisions", table);
    await page.getByRole("button", { name: "Remove the decisions" }).click();
  }
  await choose(page, "decisions", "term");
  assert.doesNotMatch(await resultOf(page), guess);
  await choose(page, "decisions", write("other.csv", LATE));
  await assertSameFiles(page, SUITE, DOWNLOAD, "--roster", WORKSHEET, "--decisions", "other.csv");
});

pageTest(
  "another suite forgets the roster and the decisions, and the same one does not",
  async (page) => {
    const chosen = async () => {
      await resultOf(page);
      return page.locator(".for-teachers .filled output").allInnerTexts();
    };
    fs.cpSync(SUITE, "week", { recursive: true });
    await choose(page, "decisions", write("late.csv", LATE));
    await choose(page, "roster", WORKSHEET);
    await choose(page, "plans", DOWNLOAD);
    await choose(page, "suite", "week");
    await resultOf(page);
    write("week/suite.toml", "[defaults]\nx = 1.5\ny = 3\n");
    await choose(page, "suite", "week");
    assert.deepEqual(await chosen(), ["worksheet.csv", "late.csv"]);

    const maps = filesIn("week").filter((file) => file.endsWith(".txt"));
    const next = maps.map((map) =>
      write(
        map.replace("week", "next"),
        outputOf(
          "gen",
          "--seed",
          "1",
          "--height",
          "4",
          "--width",
          "4",
          "--provinces",
          "6",
          "--districts",
          "2",
        ),
      ),
    );
    await drop(page, "#suite-chooser", ...next);
    assert.deepEqual(await chosen(), []);
    for (const [input, file] of [
      ["roster", "worksheet"],
      ["decisions", "late"],
    ]) {
      const note = `This is another suite. No longer chosen: ${file}.csv.`;
      assert.ok((await page.innerText(`#${input}-chooser`)).includes(note));
    }
    assert.match(await page.innerText("#status"), /^Graded/);

    await choose(page, "suite", SUITE);
    await choose(page, "roster", WORKSHEET);
    assert.deepEqual(await chosen(), ["worksheet.csv"]);
  },
);

pageTest("the demo names the files that it replaced, which can be kept", async (page) => {
  await grade(page, HASTY);
  await page.click("#demo");
  await page.click("#demo");
  assert.match(await page.innerText("#plans-chooser"), /No longer chosen: hasty\.zip/);
  await page.click("#suite-chooser >> text=Keep them too");
  await page.click("#plans-chooser >> text=Keep it too");
  assert.match(await resultOf(page), /^Feedback for hasty.*58 of 100 points/s);
  assert.equal(await page.locator("output", { hasText: /^Demo: / }).count(), 0);
});

pageTest("Back opens the same student after the ranking has changed", async (page) => {
  await grade(page, DOWNLOAD, WORKSHEET);
  await page.click('.leaderboard a:text("Student A")');
  await page.waitForSelector("text=Feedback for Student A");
  await page.click("#back");
  await choose(page, "decisions", write("copied.csv", "student,set,reason\n101,0,copied\n"));
  await resultOf(page);
  await page.goBack();
  assert.match(await page.innerText("h1:has-text('Feedback')"), /^Feedback for Student A/);
  assert.match(String(await saved(page, "#grades")), /Participant 101,.*0\.00/);
});

pageTest("a class is read from the disk once", async (page) => {
  await choose(page, "suite", SUITE);
  await choose(page, "roster", WORKSHEET);
  for (const id of [101, 102]) {
    fs.cpSync(CAREFUL, `once/Student_${id}_assignsubmission_file`, { recursive: true });
  }
  const reads = await page.evaluateHandle(() => {
    const [names, { arrayBuffer }] = [/** @type {string[]} */ ([]), Blob.prototype];
    File.prototype.arrayBuffer = function () {
      if (this.webkitRelativePath.startsWith("once/")) names.push(this.webkitRelativePath);
      return arrayBuffer.call(this);
    };
    return names;
  });
  await choose(page, "plans", "once");
  assert.match(await resultOf(page), /2 submissions/);
  assert.equal((await reads.jsonValue()).length, 10);
});

pageTest("a file past the limit is not read, and can be taken away", async (page) => {
  fs.cpSync(CAREFUL, "huge", { recursive: true });
  fs.truncateSync(write("huge/film.png", ""), 3 * 2 ** 30);
  assert.match(await grade(page, "huge"), /larger than the page's limit of 2 GiB/);
  await page.getByLabel("Remove film.png").click();
  assert.match(await resultOf(page), /100 of 100 points/);
});
