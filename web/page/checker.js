// The page as it is built, on which a teacher or a student chooses the suite.

import { Chooser } from "./chooser.js";
import {
  clearResult,
  failureBox,
  notice,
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

/** @import { Failure, Graded, SavedFile } from "../messages.js" */
/** @import { Change } from "./chooser.js" */

export class Checker {
  /** The page before this script has changed it, from which the handout is made. */
  #original = /** @type {Element} */ (document.documentElement.cloneNode(true));
  #toolbar = find("#toolbar", HTMLElement);
  #views = new Views();
  #settings = new SettingControls(() => this.#grade());
  #choosers = {
    suite: new Chooser("suite", (change) => this.#changedWork(change)),
    plans: new Chooser("plans", (change) => this.#changedWork(change)),
    roster: new Chooser("roster", () => {
      this.#settings.forget("assignment");
      this.#grade();
    }),
    decisions: new Chooser("decisions", () => this.#grade()),
  };
  /** @type {Grader | undefined} */
  #grader;
  #summary = "";

  start() {
    const onClick = (/** @type {string} */ id, /** @type {() => void} */ action) =>
      find(`#${id}`, HTMLButtonElement).addEventListener("click", action);
    for (const type of /** @type {const} */ (["grades", "feedback"])) {
      onClick(type, () => this.#save(type, (grader) => grader.ask({ type })));
    }
    onClick("handout", () => this.#save("handout", (grader) => this.#makeHandout(grader)));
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
      for (const chooser of Object.values(this.#choosers)) if (chooser.isDemo) chooser.set([]);
      this.#settings.forget("zeroBased");
    }
    this.#settings.forget("layout", "assignment");
    this.#grade();
  }

  async #grade() {
    const { suite, plans, roster, decisions } = this.#choosers;
    this.#reset();
    const lacking = [suite.files.length ? [] : "a suite", plans.files.length ? [] : "plans"].flat();
    this.#summary = lacking.length ? `To start grading, choose ${lacking.join(" and ")}.` : "";
    if (suite.files.length === 0) return showStatus(this.#summary);

    const grader = new Grader(showProgress);
    this.#grader = grader;
    try {
      if (plans.files.length === 0) {
        const { warnings } = await grader.ask({ type: "check_suite" }, { suite: suite.files });
        showMessages("suite", warnings.map(notice));
      } else {
        const graded = await grader.ask(
          { type: "grade", ...this.#settings.values, is_demo: plans.isDemo },
          {
            suite: suite.files,
            plans: plans.files,
            roster: roster.files,
            decisions: decisions.files,
          },
        );
        this.#show(grader, graded);
      }
    } catch (failure) {
      const { message, question } = /** @type {Failure} */ (failure);
      this.#settings.ask(question);
      const box = question
        ? failureBox("Please answer the question above", message, "notice")
        : failureBox("Nothing was graded", message);
      showMessages("grading", [box]);
    }
    showStatus(this.#summary);
    revealResult();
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
    document.body.classList.remove("of-one-student");
    clearResult();
  }

  /**
   * @param {Grader} grader
   * @param {Graded} graded
   */
  #show(grader, graded) {
    const { summary, students, question, has_graphs } = graded;
    this.#summary = summary;
    this.#settings.ask(question);
    if (has_graphs) setVisible(this.#settings.zeroBased, true);
    this.#toolbar.hidden = question !== null;
    document.body.classList.toggle("of-one-student", students.length === 0 && !question);
    this.#views.open(grader, graded);
  }

  /**
   * @param {string} topic
   * @param {(grader: Grader) => Promise<SavedFile & { bytes: BlobPart }>} make
   */
  async #save(topic, make) {
    if (!this.#grader) return;
    try {
      const { name, bytes, warnings } = await make(this.#grader);
      downloadLink(name, bytes).click();
      const title = warnings.length > 0 ? [create("h2", "", `About ${name}`)] : [];
      showMessages(topic, [...title, ...warnings.map(notice)]);
      showStatus(`Saved ${name}. ${this.#summary}`);
    } catch (failure) {
      const { message } = /** @type {Failure} */ (failure);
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
