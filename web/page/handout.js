// The page for students, which has its suite inside: making it, and running it.

import { Chooser } from "./chooser.js";
import {
  clearResult,
  failureBox,
  renderPage,
  revealResult,
  showMessages,
  showPage,
  showProgress,
  showStatus,
} from "./display.js";
import { create, decodeBase64, downloadLink, find, setVisible } from "./dom.js";
import { Grader } from "./grader.js";

/** @import { ChosenFile, Failure } from "../messages.js" */

/**
 * @param {Element} original The page as it was built, and so without any of the user's files.
 * @param {string} statement
 * @param {ArrayBuffer} suiteZip
 */
export async function handoutPage(original, statement, suiteZip) {
  const page = /** @type {Element} */ (original.cloneNode(true));
  for (const part of page.querySelectorAll("[data-not-in-handout], [data-demo]")) part.remove();
  for (const template of page.querySelectorAll("template")) {
    template.replaceWith(template.content);
  }
  find("title", HTMLTitleElement, page).text = find("h1", HTMLElement, page).textContent;
  find("#statement", HTMLElement, page).innerHTML = statement;
  find("#suite-zip", HTMLAnchorElement, page).href = await new Promise((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.readAsDataURL(new Blob([suiteZip], { type: "application/zip" }));
  });
  return `<!DOCTYPE html>\n${page.outerHTML}\n`;
}

export function isHandout() {
  return document.querySelector("#suite-zip") !== null;
}

export class Handout {
  #suite = [embeddedSuite()];
  #plans = new Chooser("plans", () => this.#grade(), document.documentElement);
  #zeroBased = find("#zero-based", HTMLInputElement);
  /** @type {Grader | undefined} */
  #grader;

  start() {
    this.#zeroBased.addEventListener("change", () => this.#grade());
    this.#grade();
    this.#listMaps().catch(showHandoutFailure);
  }

  async #listMaps() {
    const grader = new Grader(() => {});
    const { files, bytes } = await grader.ask({ type: "unpack_suite" }, { suite: this.#suite });
    grader.stop();
    let end = 0;
    for (const { name, length } of files) {
      end += length;
      const link = downloadLink(name, bytes.slice(end - length, end));
      find("#map-files", HTMLElement).append(create("li", "", link));
    }
  }

  async #grade() {
    this.#grader?.stop();
    clearResult();
    const plans = this.#plans.files;
    if (plans.length === 0)
      return showStatus("Your points appear here when you choose your plans.");
    this.#grader = new Grader(showProgress);
    try {
      const { page, has_graphs } = await this.#grader.ask(
        { type: "grade", zero_based: this.#zeroBased.checked, is_handout: true },
        { suite: this.#suite, plans },
      );
      setVisible(this.#zeroBased, has_graphs);
      showPage(renderPage(page));
    } catch (failure) {
      showHandoutFailure(/** @type {Failure} */ (failure));
    }
    showStatus("This is only a check. Nothing is handed in from this page.");
    revealResult();
  }
}

/** @param {Failure} failure */
function showHandoutFailure({ message }) {
  showMessages("grading", [failureBox("Nothing was graded", message)]);
}

/** @returns {ChosenFile} */
function embeddedSuite() {
  const { download, href } = find("#suite-zip", HTMLAnchorElement);
  return { path: download, contents: decodeBase64(href.slice(href.indexOf(",") + 1)) };
}
