// A student who chooses the wrong thing is told so, and is never shown points that mislead.

import assert from "node:assert/strict";
import fs from "node:fs";
import { choose, resultOf } from "./chromium.js";
import { drop, isInView, PHONE, pageTest } from "./harness.js";
import {
  CAREFUL,
  DOWNLOAD,
  disparity,
  entriesOf,
  filesIn,
  SUITE,
  write,
  writeZip,
} from "./support.js";

const SETTINGS = `${SUITE}/suite.toml`;
const [INSTANCE, PLAN] = ["sample/instance.txt", "sample/plan.txt"];
const [COAST, TOWNS] = [`${CAREFUL}/coast.txt`, `${CAREFUL}/towns.txt`];

pageTest("the demo explains the task, and says what to do next", async (page) => {
  await page.click("#demo");
  const shown = await resultOf(page);
  assert.match(shown, /^This is sample data.*What to do next.*is called a plan.*The disparity D/s);
  assert.match(shown, /first line says that the map has 2 rows of 3 blocks/);
  assert.ok(await page.isVisible("#result .introduction svg"));
  assert.ok(await isInView(page, "#result .verdict"));
  await page.click("text=see one student’s feedback");
  await page.waitForSelector("text=Feedback for Student C");
  assert.match(await page.innerText("#status"), /^Sample data/);
});

pageTest("one map and one file get the verdict of `check`, whatever their names", async (page) => {
  const map = write("map.dat", fs.readFileSync(INSTANCE));
  await choose(page, "suite", map);
  for (const name of ["plan.txt", "sol.json", "run.log", "a.in"]) {
    await choose(page, "plans", write(name, fs.readFileSync(PLAN)));
    assert.match(await resultOf(page), /1 of 1 case ok: D = 2 .*Valid, with D = 2:/s, name);
  }
  const fault = disparity("check", map, write("try.txt", "1 2 x 3")).stdout.match(/line 1.*/)?.[0];
  for (const input of /** @type {const} */ (["plans-add", "plans"])) {
    await choose(page, input, "try.txt");
    assert.ok(fault && (await resultOf(page)).includes(fault), input);
  }
  await choose(page, "plans-add", "sol.json");
  await choose(page, "suite-add", write("suite.toml", "[cases.map]\nx = 1.5\ny = 3\n"));
  assert.match(await resultOf(page), /8 of 20 points/);
});

pageTest("one plan is updated, and the others stay and are listed", async (page) => {
  await choose(page, "suite", SUITE);
  await choose(page, "plans", COAST, write("work/towns.txt", "1\n"));
  assert.match(await resultOf(page), /20 of 100 points/);
  fs.copyFileSync(TOWNS, "work/towns.txt");
  assert.ok(await page.isVisible("#plans-chooser >> text=Add or update files"));
  await choose(page, "plans-add", "work/towns.txt");
  assert.match(await resultOf(page), /40 of 100 points/);
  const listed = await page.locator("#plans-chooser li").allInnerTexts();
  assert.deepEqual(listed, ["coast.txt×", "towns.txt×"]);
  assert.match(await page.innerText("#plans-chooser"), /Updated: towns\.txt/);

  await drop(page, "#plans-chooser", `${CAREFUL}/farms.txt`);
  assert.match(await resultOf(page), /60 of 100 points/);
  await page.locator("#plans-chooser").getByLabel("Remove coast.txt").click();
  assert.match(await resultOf(page), /40 of 100 points/);
});

pageTest("a file of a chosen folder is updated by its case", async (page) => {
  fs.cpSync(CAREFUL, "mine", { recursive: true });
  write("mine/towns.txt", "1\n");
  await choose(page, "suite", SUITE);
  await choose(page, "plans", "mine");
  assert.match(await resultOf(page), /80 of 100 points/);
  await choose(page, "plans-add", TOWNS);
  assert.match(await resultOf(page), /100 of 100 points/);
});

pageTest("a new choice names what it replaced, which can be kept", async (page) => {
  await choose(page, "suite", SUITE);
  await choose(page, "plans", COAST, TOWNS);
  await choose(page, "plans", TOWNS);
  assert.match(await resultOf(page), /20 of 100 points/);
  assert.match(await page.innerText("#plans-chooser"), /No longer chosen: coast\.txt/);
  await page.click("text=Keep it too");
  assert.match(await resultOf(page), /40 of 100 points/);
});

pageTest("a forgotten suite.toml is asked for, and joins the maps", async (page) => {
  const maps = filesIn(SUITE).filter((file) => file !== SETTINGS);
  const { "maps/suite.toml": _, ...entries } = entriesOf(SUITE, "maps/");
  for (const map of maps) write(map.replace(SUITE, "maps"), fs.readFileSync(map));
  await choose(page, "plans", CAREFUL);
  for (const suite of [maps, ["maps"], [writeZip("maps.zip", entries)]]) {
    await choose(page, "suite", .../** @type {[string]} */ (suite));
    assert.match(await resultOf(page), /suite\.toml, add it under Suite.*none, so no points/s);
    await choose(page, "suite-add", SETTINGS);
    assert.match(await resultOf(page), /100 of 100 points.*Thresholds: from suite\.toml/s);
  }
});

pageTest("points from the official table say so", async (page) => {
  await choose(page, "suite", write("01.txt", fs.readFileSync(INSTANCE)));
  await choose(page, "plans", write("01.out", fs.readFileSync(PLAN)));
  assert.match(await resultOf(page), /add it under Suite.*Thresholds: from the official table/s);
});

pageTest("some maps with the whole suite's suite.toml earn their points", async (page) => {
  await choose(page, "suite", `${SUITE}/towns.txt`, SETTINGS);
  await choose(page, "plans", TOWNS);
  assert.match(await resultOf(page), /20 of 20 points.*left out: coast, farms, hamlet, valleys/s);
  for (const name of ["coast.txt", "towns.txt", "suite.toml"]) {
    write(`some/${name}`, fs.readFileSync(`${SUITE}/${name}`));
  }
  await choose(page, "suite", "some");
  assert.match(await resultOf(page), /20 of 40 points.*left out: farms, hamlet, valleys/s);
});

pageTest("a plan under Suite is called a plan, and sent to Plans", async (page) => {
  write("both/instance.txt", fs.readFileSync(INSTANCE));
  write("both/plan.txt", fs.readFileSync(PLAN));
  write("beside/01.txt", fs.readFileSync(INSTANCE));
  write("beside/01.out", fs.readFileSync(PLAN));
  const others = ["1 2 1 3", "1 2 1 3 3\n2 2 2", '{"a": 1, "b": 2}', "0\r\n1\r\n"];
  const plans = others.map((text, index) => write(`plan${index}.txt`, text));
  const assertIsSentToPlans = async (/** @type {string} */ suite) => {
    await choose(page, "suite", suite);
    assert.match(
      await resultOf(page),
      /this is a plan, not a map.*choose plans under Plans/s,
      suite,
    );
  };
  await assertIsSentToPlans("beside");
  await choose(page, "plans", INSTANCE);
  for (const suite of [PLAN, ...plans, "graphs/plan.csv", CAREFUL, DOWNLOAD, "both"]) {
    await assertIsSentToPlans(suite);
  }
  assert.match(await resultOf(page), /^Nothing was graded\s+plan\.txt: /);
});

pageTest("the demo's files are marked, and go when own ones come", async (page) => {
  for (const input of /** @type {const} */ (["plans", "plans-add"])) {
    await page.click("#demo");
    await resultOf(page);
    assert.equal(await page.locator("output", { hasText: /^Demo: / }).count(), 3);
    await choose(page, input, PLAN);
    assert.equal(await page.innerText("#status"), "To start grading, choose a suite.");
    assert.equal(await page.innerText("#result"), "");
    assert.deepEqual(await page.locator(".filled output").allInnerTexts(), ["plan.txt"]);
  }
});

pageTest("on a phone, the score is in view and above the teacher's controls", async (page) => {
  await page.setViewportSize(PHONE);
  await choose(page, "suite", ...filesIn(SUITE));
  await choose(page, "plans", ...filesIn(CAREFUL));
  await resultOf(page);
  assert.ok(await isInView(page, "text=100 of 100 points"));
  const top = async (/** @type {string} */ id) => (await page.locator(id).boundingBox())?.y ?? 0;
  for (const control of ["#roster-chooser", "#layout", "#grades"]) {
    assert.ok((await top(control)) > (await top("#result")), control);
  }
  const remove = await page.getByLabel("Remove coast.txt").first().boundingBox();
  assert.ok(remove && Math.min(remove.width, remove.height) >= 44);
  await page.focus("#plans-folder");
  await page.keyboard.press("Tab");
  assert.equal(await page.locator("#result :focus").count(), 1);
  await choose(page, "suite", PLAN);
  await resultOf(page);
  assert.ok(await isInView(page, "text=this is a plan"));
});
