// A teacher can work through a large class, and the page guards the grades as the command does.

import assert from "node:assert/strict";
import fs from "node:fs";
import { inflateSync } from "node:zlib";
import { choose, resultOf, saved } from "./chromium.js";
import {
  assertNothingIsSaved,
  assertSameError,
  assertSameFiles,
  grade,
  isInView,
  PHONE,
  pageTest,
} from "./harness.js";
import { ABSENT, STUDENTS, writeLargeClass } from "./large_class.js";
import {
  CAREFUL,
  DOWNLOAD,
  entriesOf,
  outputOf,
  SUITE,
  WORKSHEET,
  write,
  writeZip,
} from "./support.js";

const large = writeLargeClass();
const ROWS = ".leaderboard tbody tr";

pageTest("decisions, with a file that they name, give the command's files", async (page) => {
  const table = write(
    "decisions.csv",
    [
      "student,case,choose,file,percent,reason",
      "102,farms,farms.txt,,,the file at the top is the newer one",
      "Student E,,,mail/e.zip,,sent by e-mail",
      "103,,,,80,two hours late",
    ].join("\n"),
  );
  assert.match(await grade(page, DOWNLOAD, WORKSHEET), /add this to the table under “Decisions”/);
  await choose(page, "decisions", table);
  assert.match(await resultOf(page), /^Nothing was graded.*decisions\.csv.*e\.zip/s);
  await choose(page, "decisions", table, writeZip("mail/e.zip", entriesOf(CAREFUL, "")));
  assert.match(await resultOf(page), /What was decided.*from 58 to 46\.4: two hours late/s);
  await assertSameFiles(page, SUITE, DOWNLOAD, "--roster", WORKSHEET, "--decisions", table);

  await choose(page, "decisions", write("unknown.csv", "student,set,reason\n999,5,who?\n"));
  await assertSameError(page, [
    SUITE,
    DOWNLOAD,
    "--roster",
    WORKSHEET,
    "--decisions",
    "unknown.csv",
  ]);
});

pageTest(
  "a grade changed in Moodle is left alone, and warnings outlast other saves",
  async (page) => {
    const changed = fs
      .readFileSync(WORKSHEET, "utf8")
      .replace(/,,(10\.00,Yes,"Tuesday.*?"),-,/, ',3.00,$1,"4 March 2026",late')
      .replace(/,,(10\.00,Yes,"Sunday.*?"),-,/, ',1.00,$1,"4 March 2026",');
    const shown = await grade(page, DOWNLOAD, write("regrade.csv", changed));
    assert.match(shown, /grades\.csv leaves.*Student C \(103\)\s+3\.00 in Moodle, 5\.80 here/s);
    await assertSameFiles(page, SUITE, DOWNLOAD, "--roster", "regrade.csv");
    assert.doesNotMatch(String(await saved(page, "#grades")), /Student C/);

    for (const warning of [/read the red warnings.*Allow updating/s, /the zip has no page/]) {
      assert.match(String(await page.locator("#result [role=alert]").allInnerTexts()), warning);
    }
    await page.click('.leaderboard a:text("Student C")');
    assert.match(
      await resultOf(page),
      /^Feedback for Student C \(103\)\s+3 of 5 cases ok, 58 of 100 points\n/,
    );
    await choose(page, "roster", WORKSHEET);
    assert.doesNotMatch(await resultOf(page), /Allow updating records|the zip has no page/);
  },
);

pageTest("the wrong suite is named, and gives no grades", async (page) => {
  await grade(page, DOWNLOAD, WORKSHEET);
  const maps = ["01", "02"].map((it) =>
    write(`other/${it}.txt`, fs.readFileSync("sample/instance.txt")),
  );
  await choose(page, "suite", .../** @type {[string]} */ (maps));
  assert.match(await resultOf(page), /the wrong suite/);
  await assertNothingIsSaved(page, /the wrong suite/);
});

pageTest("a part of a suite grades no class, and saves nothing", async (page) => {
  const lacking = /the suite has no case "coast"/;
  await choose(page, "suite", `${SUITE}/towns.txt`, `${SUITE}/suite.toml`);
  await choose(page, "plans", DOWNLOAD);
  assert.match(await resultOf(page), lacking);
  assert.ok(await page.isHidden("#grades"));
  await choose(page, "plans", CAREFUL);
  assert.match(await resultOf(page), /20 of 20 points/);
  await assertNothingIsSaved(page, lacking, ["#grades", "#feedback", "#handout"]);
});

pageTest("a student's page shows nobody else, also after a save", async (page) => {
  await grade(page, large.download, large.roster);
  await page.selectOption("#view", "0");
  await saved(page, "#grades");
  assert.match(await resultOf(page), /^About grades\.csv.*Leaderboard/s);
  await page.selectOption("#view", "0");
  await resultOf(page);
  assert.equal(new Set((await page.textContent("#result"))?.match(/Student S\d+/g)).size, 1);
  await page.emulateMedia({ media: "print" });
  assert.equal(new Set((await page.innerText("body")).match(/Student S\d+/g)).size, 1);
  await page.goBack();
  await page.waitForSelector("text=About grades.csv");
});

pageTest("the search finds a name however it is typed", async (page) => {
  const plan = fs.readFileSync(`${CAREFUL}/hamlet.txt`);
  const names = ["Student Østergaard", "Student Å Weiß", `Student ${"Long ".repeat(15)}`.trim()];
  const entries = names.map((name, at) => [
    `${name}_${7701 + at}_assignsubmission_file/hamlet.txt`,
    plan,
  ]);
  await grade(page, writeZip("names.zip", Object.fromEntries(entries)));
  const searches = {
    ostergaard: /Øster/,
    "Østergaard, student": /Øster/,
    "weiss a": /Weiß/,
    7703: /Long/,
  };
  for (const [words, row] of Object.entries(searches)) {
    await page.fill("#search", words);
    assert.match(await page.locator(`${ROWS}:visible`).innerText(), row);
  }
});

pageTest("the search finds a group by a member", async (page) => {
  const rows = ["A,Red", "B,Red", "C,Blue"].map(
    (it, at) => `Participant ${at + 1},Student ${it},,10.00,Yes,-,-`,
  );
  const header =
    "Identifier,Full name,Group,Grade,Maximum grade,Grade can be changed,Last modified (submission),Last modified (grade)";
  const entries = {
    ...entriesOf(CAREFUL, "Red_8_assignsubmission_file/"),
    ...entriesOf(CAREFUL, "Blue_9_assignsubmission_file/"),
  };
  await grade(
    page,
    writeZip("groups.zip", entries),
    write("groups.csv", [header, ...rows].join("\n")),
  );
  await page.fill("#search", "student c");
  assert.match(await page.locator(`${ROWS}:visible`).innerText(), /Blue/);
});

pageTest("the class begins with the command's notices, the gravest first", async (page) => {
  await grade(page, large.download, large.roster);
  const json = outputOf("grade", SUITE, large.download, "--roster", large.roster, "--json");
  /** @type {{ stake: string, students: { name: string, id: string }[] }[]} */
  const notices = JSON.parse(json).notices;
  const named = (/** @type {typeof notices} */ some) =>
    new Set(some.flatMap(({ students }) => students.map(({ name, id }) => `${name} (${id})`)));
  const shown = async (/** @type {string} */ box) =>
    new Set(await page.locator(`${box} li > b`).allInnerTexts());
  assert.equal(await page.innerText("#result h2"), `Who needs attention (${named(notices).size})`);
  assert.deepEqual(await shown("#attention"), named(notices));
  assert.deepEqual(await shown(".at-stake"), named(notices.filter((it) => it.stake === "grade")));
  const looks = await page
    .locator("#attention > div")
    .evaluateAll((all) => all.map((it) => getComputedStyle(it).backgroundColor));
  assert.equal(await page.locator("#attention > div").first().getAttribute("class"), "at-stake");
  assert.notEqual(looks.at(0), looks.at(-1));
});

pageTest(
  "a printed leaderboard has its titles on each sheet, and all of 15 cases",
  async (page) => {
    fs.cpSync(SUITE, "fifteen", { recursive: true });
    for (let number = 0; number < 10; number++) {
      write(`fifteen/mountains_${number}.txt`, fs.readFileSync("sample/instance.txt"));
    }
    await choose(page, "suite", "fifteen");
    await choose(page, "roster", large.roster);
    await choose(page, "plans", large.download);
    await resultOf(page);
    // The sheets are told by colours: red for the last title, and blue for the cells below it.
    const content = ".leaderboard :last-child { &:is(th) { color: red } &:is(td) { color: blue } }";
    await page.addStyleTag({ content });
    const pdf = (await page.pdf({ format: "A4" })).toString("latin1");
    const sheets = [...pdf.matchAll(/>> stream\n(.*?)\nendstream/gs)]
      .map(([, packed]) => String(inflateSync(Buffer.from(packed ?? "", "latin1"))))
      .filter((sheet) => sheet.includes("0 0 1 rg"));
    assert.ok(sheets.length > 1 && sheets.every((sheet) => sheet.includes("1 0 0 rg")));

    // Chromium shrinks up to 1,077 pixels to the width of A4.
    await page.emulateMedia({ media: "print" });
    await page.setViewportSize({ width: 1077, height: 700 });
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 1077);
  },
);

pageTest(
  "a name leads to its feedback, and Back returns to the same search and place",
  async (page) => {
    await grade(page, large.download, large.roster);
    await page.fill("#search", "student s29");
    assert.equal(await page.locator(`${ROWS}:visible`).count(), 11);
    const link = '.leaderboard a:text("Student S295")';
    for (const goBack of [() => page.goBack(), () => page.click("#back")]) {
      await page.click(link);
      await page.waitForSelector("text=Feedback for Student S295");
      assert.ok(await isInView(page, "#result .verdict"));
      await goBack();
      await page.waitForSelector("#search");
      assert.equal(await page.locator(`${ROWS}:visible`).count(), 11);
      assert.ok(await isInView(page, link));
    }
  },
);

pageTest("the leaderboard is sorted by any column", async (page) => {
  await grade(page, large.download, large.roster);
  const sortedBy = async (/** @type {string} */ name, /** @type {number} */ column) => {
    await page.locator(".leaderboard").getByRole("button", { name, exact: true }).click();
    return [...new Set(await page.locator(`${ROWS} > :nth-child(${column})`).allTextContents())];
  };
  assert.deepEqual(await sortedBy("points", 3), ["0", "18", "100", "-"]);
  assert.deepEqual(await sortedBy("points", 3), ["100", "18", "0", "-"]);
  assert.deepEqual(await sortedBy("coast", 5), ["invalid", "missing", "4", "20", "-"]);
  assert.deepEqual((await sortedBy("submission", 2)).slice(8, 10), [
    "Student S9 (1009), late",
    "Student S10 (1010)",
  ]);
});

pageTest("cases stay in view beside a long status, and every row is printed", async (page) => {
  await page.setViewportSize({ width: 900, height: 700 });
  await grade(page, large.download, large.roster);
  await page.locator("#search").evaluate((it) => it.scrollIntoView());
  assert.ok(await isInView(page, '.leaderboard th:has-text("valleys")'));
  const colour = (/** @type {string} */ text) =>
    page
      .locator(`${ROWS} td:text-is("${text}")`)
      .first()
      .evaluate((it) => getComputedStyle(it).backgroundColor);
  assert.equal(new Set(await Promise.all(["20", "invalid", "missing"].map(colour))).size, 3);

  await page.setViewportSize(PHONE);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.width);
  await page.emulateMedia({ media: "print" });
  assert.equal(await page.locator(`${ROWS}:visible`).count(), STUDENTS + ABSENT);
  const box = page.locator(".scroll:has(.leaderboard)");
  assert.ok(await box.evaluate((it) => it.scrollHeight <= it.clientHeight));
});

pageTest("the assignment is asked for, named, and asked again for a new download", async (page) => {
  const gradebook = [
    "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (500),Districts (501)",
    "    Points Possible,,,,,10.00,50.00",
    '"A, Student",3143,s0001,student-a,Section 1,7.00,',
  ];
  const args = [SUITE, "canvas.zip", "--roster", write("gradebook.csv", gradebook.join("\n"))];
  const files = entriesOf(CAREFUL, "astudent_3143_9001_");
  await grade(page, writeZip("canvas.zip", files), "gradebook.csv");
  await assertSameError(page, args, "set “Which assignment is this?” to one of these");
  await page.getByLabel("Which assignment is this?").selectOption({ index: 2 });
  assert.match(await resultOf(page), /Assignment: Districts \(501\)/);
  await assertSameFiles(page, ...args, "--assignment", "Districts");

  await choose(page, "plans", writeZip("next.zip", files));
  assert.match(await resultOf(page), /^Please answer the question above/);
  assert.equal(await page.inputValue("#assignment"), "");
  assert.ok(await page.isHidden("#grades"));
});

pageTest("nothing is saved while it is open whether the plans are a class", async (page) => {
  const shown = await grade(page, "demo/submissions");
  assert.match(shown, /looks like a class.*to “one folder or archive for each student”/s);
  assert.match(await page.innerText("#result .verdict.bad"), /^this looks like a class/);
  assert.ok((await page.isHidden("#grades")) && (await page.isHidden("#feedback")));
  await page.selectOption("#layout", "folders");
  await assertSameFiles(page, SUITE, "demo/submissions", "--class");
});

pageTest("the layout can be set although nothing was asked", async (page) => {
  const entries = { ...entriesOf(CAREFUL, "a/"), ...entriesOf(CAREFUL, "b/") };
  const loose = writeZip("loose.zip", { ...entries, "towns.txt": Buffer.from("1\n") });
  await grade(page, loose);
  await page.selectOption("#layout", "folders");
  await assertSameFiles(page, SUITE, loose, "--layout", "folders");
  await page.selectOption("#layout", "moodle");
  await assertSameError(
    page,
    [SUITE, loose, "--layout", "moodle"],
    "set “How are the plans laid out?” back to “automatic”, and it is worked out from the names",
  );

  const layouts = await page
    .locator("#layout option")
    .evaluateAll((all) => all.map((it) => it.getAttribute("value")));
  assert.ok(
    outputOf("grade", "-h")
      .replace(/\s+/g, " ")
      .includes(`values: ${layouts.slice(1).join(", ")}]`),
  );
});

pageTest("two downloads are one class, and one student's two archives are not", async (page) => {
  const late = writeZip("late.zip", entriesOf(CAREFUL, "Student E_105_assignsubmission_file/"));
  await choose(page, "suite", SUITE);
  await choose(page, "roster", WORKSHEET);
  await choose(page, "plans", DOWNLOAD, late);
  await assertSameFiles(page, SUITE, DOWNLOAD, late, "--roster", WORKSHEET);
  await page.getByRole("button", { name: "Remove the roster" }).click();

  const zips = ["coast", "towns"].map((it) =>
    writeZip(`${it}.zip`, { [`${it}.txt`]: fs.readFileSync(`${CAREFUL}/${it}.txt`) }),
  );
  await choose(page, "plans", .../** @type {[string]} */ (zips));
  assert.match(await resultOf(page), /2 of 5 cases ok, 40 of 100 points/);
});
