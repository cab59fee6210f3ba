// Moving between a class's page and its students' pages. The address says which is shown, so the
// browser's Back button works.

import { failureBox, renderPage, showPage, showStatus } from "./display.js";
import { find, setVisible } from "./dom.js";
import { addSearchAndSort } from "./leaderboard.js";

/** @import { Failure, Graded, Page } from "../messages.js" */
/** @import { Grader } from "./grader.js" */

/** A view is "class", "maps" or a student's place in the ranking, as in the list of views. */
export class Views {
  #list = find("#view", HTMLSelectElement);
  #back = find("#back", HTMLAnchorElement);
  /** @type {{ grader: Grader, summary: string } | undefined} */
  #grading;
  #current = "class";
  /** The view of the class that was shown last. */
  #classView = "class";
  /**
   * The class's pages are kept as the user left them: searched, sorted and scrolled.
   * @type {Map<string, { page: HTMLElement, restorePlace?: () => void }>}
   */
  #kept = new Map();

  constructor() {
    history.scrollRestoration = "manual";
    this.#list.addEventListener("change", () => this.#goTo(this.#list.value));
    addEventListener("popstate", () => this.#follow());
  }

  close() {
    this.#grading = undefined;
    this.#kept.clear();
    if (location.hash) history.replaceState(null, "", fragmentOf("class"));
  }

  /**
   * @param {Grader} grader
   * @param {Graded} graded
   */
  open(grader, { summary, students, page }) {
    this.#grading = { grader, summary };
    this.#list.replaceChildren(
      new Option("The whole class", "class"),
      new Option("The whole class, with maps", "maps"),
      ...students.map((name, place) => new Option(name, String(place))),
    );
    setVisible(this.#list, students.length > 0);
    this.#select("class");
    showPage(this.#render("class", page));
  }

  /** Leaves a student's page, if one is shown. */
  async showClass() {
    if (this.#grading && !isOfClass(this.#current)) await this.#goTo(this.#classView);
  }

  /** @param {string} view */
  #goTo(view) {
    history.pushState(null, "", fragmentOf(view));
    return this.#follow();
  }

  /** @param {string} view */
  #select(view) {
    this.#current = this.#list.value = view;
    if (isOfClass(view)) this.#classView = view;
    this.#back.hidden = isOfClass(view);
    this.#back.hash = fragmentOf(this.#classView);
  }

  /**
   * @param {string} view
   * @param {Page} answer
   */
  #render(view, answer) {
    const page = renderPage(answer);
    // Here a name leads to the student's own page, which says more than this list.
    page.querySelector("#submissions")?.remove();
    addSearchAndSort(page, answer.names);
    if (isOfClass(view)) this.#kept.set(view, { page });
    return page;
  }

  #startAtTop() {
    // The link that had the focus is gone.
    if (document.activeElement === document.body) this.#back.focus();
    find("#toolbar", HTMLElement).scrollIntoView();
  }

  /** Places change with the points, so an entry of the history keeps its student's name. */
  #viewInHistory() {
    const option = [...this.#list.options].find(({ value, text }) =>
      history.state ? text === history.state : fragmentOf(value) === location.hash,
    );
    if (option) history.replaceState(option.text, "", fragmentOf(option.value));
    // Any other fragment is a place on the class's page.
    return option?.value ?? (location.hash ? this.#classView : "class");
  }

  async #follow() {
    const view = this.#viewInHistory();
    if (!this.#grading || view === this.#current) return;
    const { grader, summary } = this.#grading;
    const left = this.#kept.get(this.#current);
    if (left?.page.isConnected) left.restorePlace = rememberPlace(left.page);
    this.#select(view);

    const kept = this.#kept.get(view);
    try {
      const page = kept?.page ?? this.#render(view, await askForView(grader, view));
      if (view === this.#current) {
        showPage(page, !isOfClass(view));
        if (kept?.restorePlace) kept.restorePlace();
        else this.#startAtTop();
      }
    } catch (failure) {
      const { message } = /** @type {Failure} */ (failure);
      showPage(failureBox("That page could not be made", message), !isOfClass(view));
    }
    showStatus(summary);
  }
}

/** @param {string} view */
function isOfClass(view) {
  return view === "class" || view === "maps";
}

/**
 * The class's page links to its students in the same way.
 * @param {string} view
 */
function fragmentOf(view) {
  return isOfClass(view) ? `#${view}` : `#student-${view}`;
}

/**
 * @param {Grader} grader
 * @param {string} view
 */
function askForView(grader, view) {
  return isOfClass(view)
    ? grader.ask({ type: "class", with_maps: view === "maps" })
    : grader.ask({ type: "student", place: Number(view) });
}

/**
 * Gives a function that puts the focus, the window and the page's tables back where they are now.
 * @param {HTMLElement} page
 */
function rememberPlace(page) {
  const boxes = [document.documentElement, ...page.querySelectorAll(".scroll")];
  const places = boxes.map((box) => ({ box, left: box.scrollLeft, top: box.scrollTop }));
  const focused = page.querySelector(":focus");
  return () => {
    if (focused instanceof HTMLElement) focused.focus();
    for (const { box, left, top } of places) box.scrollTo(left, top);
  };
}
