// Moving between a class's page and its students' pages. The address says which is shown, so the
// browser's Back button works.

import { failureBox, renderPage, showMessages, showPage, showStatus } from "./display.js";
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
    this.#list.addEventListener("change", () => {
      history.pushState(null, "", fragmentOf(this.#list.value));
      this.#follow();
    });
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
    addSearchAndSort(page);
    if (isOfClass(view)) this.#kept.set(view, { page });
    return page;
  }

  #startAtTop() {
    // The link that had the focus is gone.
    if (document.activeElement === document.body) this.#back.focus();
    find("#toolbar", HTMLElement).scrollIntoView();
  }

  async #follow() {
    const options = [...this.#list.options].map(({ value }) => value);
    // Any other fragment is a place on the class's page.
    const fallback = location.hash ? this.#classView : "class";
    const view = options.find((it) => fragmentOf(it) === location.hash) ?? fallback;
    if (!this.#grading || view === this.#current) return;
    const { grader, summary } = this.#grading;
    const left = this.#kept.get(this.#current);
    if (left?.page.isConnected) left.restorePlace = rememberPlace(left.page);
    this.#select(view);

    const kept = this.#kept.get(view);
    try {
      const page = kept?.page ?? this.#render(view, await askForView(grader, view));
      if (view === this.#current) {
        showPage(page);
        if (kept?.restorePlace) kept.restorePlace();
        else this.#startAtTop();
      }
    } catch (failure) {
      const { message } = /** @type {Failure} */ (failure);
      showMessages("view", [failureBox("That page could not be made", message)]);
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
