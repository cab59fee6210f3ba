// The page for students, which has its suite inside: making it, and running it.

import { watch } from "./changes.js";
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
import { create, decodeBase64, downloadLink, find } from "./dom.js";
import { ChosenFile } from "./files.js";
import { Grader } from "./grader.js";

/** @import { Failure } from "../messages.js" */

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
  #suite = embeddedSuite();
  #plans = new Chooser("plans", () => this.#grade(), document.documentElement);
  /** @type {Grader | undefined} */
  #grader;

  start() {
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
    watch([]);
    const plans = this.#plans.files;
    if (plans.length === 0)
      return showStatus("Your points appear here when you choose your plans.");
    const grader = new Grader(showProgress);
    this.#grader = grader;
    const justChosen = new Set(plans.filter((file) => file.isBeingCopied));
    try {
      const { page, files } = await grader.ask(
        { type: "grade", is_handout: true },
        { suite: this.#suite, plans },
      );
      showPage(renderPage(page));
      this.#plans.markReplaced(files.replaced);
      await watch(this.#plans.at(files.used), justChosen);
      if (grader.isStopped) return;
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

function embeddedSuite() {
  const { download, href } = find("#suite-zip", HTMLAnchorElement);
  const contents = decodeBase64(href.slice(href.indexOf(",") + 1));
  return ChosenFile.batchOf([{ path: download, contents }]);
}
