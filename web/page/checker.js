// The page as it is built, on which a teacher or a student chooses the suite.

import { requireUnchanged, watch } from "./changes.js";
import { Chooser } from "./chooser.js";
import {
  clearResult,
  failureBox,
  notice,
  placeResult,
  revealResult,
  showMessages,
  showProgress,
  showStatus,
} from "./display.js";
import { create, downloadLink, find, setVisible } from "./dom.js";
import { Grader } from "./grader.js";
import { handoutPage } from "./handout.js";
import { SettingControls } from "./settings.js";
import { Views } from "./views.js";

/** @import { Failure, SavedFile } from "../messages.js" */
/** @import { Change } from "./chooser.js" */
/** @import { ChosenFile } from "./files.js" */

export class Checker {
  /** The page before this script has changed it, from which the handout is made. */
  #original = /** @type {Element} */ (document.documentElement.cloneNode(true));
  #toolbar = find("#toolbar", HTMLElement);
  #views = new Views();
  #settings = new SettingControls(() => this.#grade());
  #choosers = {
    suite: new Chooser("suite", (change) => {
      this.#beforeSuiteChanged ??= new Set(this.#tables);
      this.#changedWork(change);
    }),
    plans: new Chooser("plans", (change) => {
      if (change === "replaced") this.#choosers.plans.updatesByName = false;
      this.#changedWork(change);
    }),
    roster: new Chooser("roster", () => {
      this.#settings.forget("assignment");
      this.#grade();
    }),
    decisions: new Chooser("decisions", (change) => {
      this.#mayLackTable ||= change === "replaced";
      this.#grade();
    }),
  };
  /** @type {Grader | undefined} */
  #grader;
  #summary = "";
  #mayLackTable = false;
  /** @type {string[]} The fingerprints of the user's last suite that could be read. */
  #maps = [];
  /** @type {Set<ChosenFile> | undefined} The tables of that suite, until the new one is read. */
  #beforeSuiteChanged;

  /** The files of the roster and the decisions. */
  get #tables() {
    return [...this.#choosers.roster.files, ...this.#choosers.decisions.files];
  }

  start() {
    const onClick = (/** @type {string} */ id, /** @type {() => void} */ action) =>
      find(`#${id}`, HTMLButtonElement).addEventListener("click", action);
    for (const type of /** @type {const} */ (["grades", "feedback"])) {
      onClick(type, () => this.#save(type, this.#tables, (grader) => grader.ask({ type })));
    }
    onClick("handout", () =>
      this.#save("handout", this.#choosers.suite.files, (grader) => this.#makeHandout(grader)),
    );
    onClick("demo", () => {
      for (const chooser of Object.values(this.#choosers)) chooser.loadDemo();
      this.#settings.forget("layout", "assignment", "zeroBased");
      this.#grade();
    });
    this.#grade();
  }

  /**
   * The demo's files do not go with the user's own, nor do old answers go with new files.
   * @param {Change} change
   */
  #changedWork(change) {
    if (change === "replaced") {
      for (const chooser of Object.values(this.#choosers)) chooser.removeDemo();
      this.#settings.forget("zeroBased");
    }
    this.#settings.forget("layout", "assignment");
    this.#grade();
  }

  async #grade() {
    const { suite, plans } = this.#choosers;
    this.#reset();
    const lacking = [suite.files.length ? [] : "a suite", plans.files.length ? [] : "plans"].flat();
    this.#summary = lacking.length ? `To start grading, choose ${lacking.join(" and ")}.` : "";
    if (suite.files.length === 0 && !this.#mayLackTable) return showStatus(this.#summary);

    const grader = new Grader(showProgress);
    this.#grader = grader;
    const all = [...suite.files, ...plans.files, ...this.#tables];
    const justChosen = new Set(all.filter((file) => file.isBeingCopied));
    try {
      if (this.#mayLackTable) await this.#keepTable(grader);
      if (suite.files.length > 0 && (this.#beforeSuiteChanged || plans.files.length === 0)) {
        await this.#checkSuite(grader);
      }
      const usedPlans = lacking.length === 0 ? await this.#gradePlans(grader) : [];
      await watch([...suite.files, ...usedPlans, ...this.#tables], justChosen);
      if (grader.isStopped) return;
    } catch (failure) {
      const { message, question } = /** @type {Failure} */ (failure);
      this.#settings.ask(question);
      if (question) placeResult(false);
      const box = question
        ? failureBox("Please answer the question above", message, "notice")
        : failureBox("Nothing was graded", message);
      showMessages("grading", [box]);
    }
    showStatus(this.#summary);
    revealResult();
  }

  /**
   * Files without a table add to the decisions, however they were chosen.
   * @param {Grader} grader
   */
  async #keepTable(grader) {
    const { decisions } = this.#choosers;
    const { is_found } = await grader.ask({ type: "find_table" }, { decisions: decisions.files });
    if (!is_found) decisions.keepGone();
    this.#mayLackTable = false;
  }

  /**
   * The roster and the decisions are those of one homework, and go when one of its maps goes.
   * @param {Grader} grader
   */
  async #checkSuite(grader) {
    const { suite, plans, roster, decisions } = this.#choosers;
    const checked = await grader.ask({ type: "check_suite" }, { suite: suite.files });
    const maps = new Set(checked.fingerprints);
    if (this.#beforeSuiteChanged && !this.#maps.every((map) => maps.has(map))) {
      roster.forget(this.#beforeSuiteChanged, "This is another suite.");
      decisions.forget(this.#beforeSuiteChanged, "This is another suite.");
    }
    this.#beforeSuiteChanged = undefined;
    if (!suite.isDemo) this.#maps = checked.fingerprints;
    if (plans.files.length === 0) showMessages("suite", checked.warnings.map(notice));
  }

  /**
   * Gives the files under Plans that the result rests on.
   * @param {Grader} grader
   */
  async #gradePlans(grader) {
    const { suite, plans, roster, decisions } = this.#choosers;
    const graded = await grader.ask(
      { type: "grade", ...this.#settings.values, is_demo: plans.isDemo },
      { suite: suite.files, plans: plans.files, roster: roster.files, decisions: decisions.files },
    );
    const { summary, students, question, has_graphs, files } = graded;
    const isOneStudent = students.length === 0 && !question;
    this.#summary = summary;
    this.#settings.ask(question);
    if (has_graphs) setVisible(this.#settings.zeroBased, true);
    this.#toolbar.hidden = question !== null;
    placeResult(isOneStudent);
    plans.updatesByName = !isOneStudent;
    plans.markReplaced(files.replaced);
    this.#views.open(grader, graded);
    return plans.at(files.used);
  }

  #reset() {
    this.#grader?.stop();
    this.#grader = undefined;
    this.#views.close();
    this.#settings.ask(null);
    const { layout, zeroBased } = this.#settings;
    setVisible(layout, this.#choosers.plans.files.length > 0);
    setVisible(zeroBased, zeroBased.checked);
    this.#toolbar.hidden = true;
    clearResult();
    watch([]);
  }

  /**
   * @param {string} topic
   * @param {ChosenFile[]} sources Nothing is saved if one of these has changed.
   * @param {(grader: Grader) => Promise<SavedFile & { bytes: BlobPart }>} make
   */
  async #save(topic, sources, make) {
    const grader = this.#grader;
    if (!grader) return;
    try {
      showProgress({ label: "Working", done: 0, total: 0 });
      await requireUnchanged(sources);
      const { name, bytes, warnings } = await make(grader);
      downloadLink(name, bytes).click();
      const title = warnings.length > 0 ? [create("h2", "", `About ${name}`)] : [];
      if (warnings.length > 0) await this.#views.showClass();
      showMessages(topic, [...title, ...warnings.map(notice)]);
      showStatus(`Saved ${name}. ${this.#summary}`);
    } catch (failure) {
      const { message } = /** @type {Failure} */ (failure);
      await this.#views.showClass();
      showMessages(topic, [failureBox("Nothing was saved", message)]);
      showStatus(this.#summary);
    }
  }

  /** @param {Grader} grader */
  async #makeHandout(grader) {
    const suite = this.#choosers.suite.files;
    const { statement, bytes, warnings } = await grader.ask({ type: "handout" }, { suite });
    const page = await handoutPage(this.#original, statement, bytes);
    return { name: "handout.html", bytes: page, warnings };
  }
}
