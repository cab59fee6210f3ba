// One of the page's inputs. It takes files from a dialog, a drop or the demo, and lists them.

import { failureBox, showMessages } from "./display.js";
import { compareNames, create, decodeBase64, find } from "./dom.js";
import { acceptDrops } from "./drops.js";

/** @import { ChosenFile, Inputs } from "../messages.js" */

/** @typedef {"replaced" | "added" | "removed"} Change */

const MAX_FILES_LISTED = 100;
const MAX_FILES_NAMED = 3;
/** A drop of these is a whole new choice. Other files that are dropped add to the choice. */
const IN_FOLDER_OR_ARCHIVE = /\/|\.(zip|tar|t?gz|bz2|xz)$/i;

export class Chooser {
  /** @type {ChosenFile[]} */
  files = [];
  isDemo = false;
  #name;
  #card;
  #onChange;
  #takesMore;

  /**
   * @param {keyof Inputs} name
   * @param {(change: Change) => void} onChange
   * @param {HTMLElement} [dropZone] Where files may be dropped, if that is more than its card.
   */
  constructor(name, onChange, dropZone) {
    this.#name = name;
    this.#card = find(`#${name}-chooser`, HTMLElement);
    this.#onChange = onChange;
    this.#takesMore = this.#card.querySelector(`#${name}-add`) !== null;
    this.set([]);

    for (const input of this.#card.querySelectorAll("input")) {
      input.addEventListener("change", () => {
        const chosen = [...(input.files ?? [])];
        const files = chosen.map((it) => ({
          path: it.webkitRelativePath || it.name,
          contents: it,
        }));
        // Otherwise choosing the same file again, after an edit, would be no change.
        input.value = "";
        if (input.id === `${name}-add`) this.#add(files);
        else this.#replace(files);
      });
    }
    this.#part(".chosen button").addEventListener("click", () => this.#keepOnly([]));
    acceptDrops(dropZone ?? this.#card, (dropped) => this.#takeDrop(dropped));
  }

  /** @param {ChosenFile[]} files */
  set(files, isDemo = false) {
    this.files = files;
    this.isDemo = isDemo && files.length > 0;
    this.#card.classList.toggle("filled", files.length > 0);
    this.#card.querySelector(".replaced")?.remove();
    const folder = commonFolder(files);
    const listed = files.filter(({ path }) => !path.endsWith("/"));
    listed.sort((a, b) => compareNames(a.path, b.path));
    const count = `${listed.length} ${listed.length === 1 ? "file" : "files"}`;
    const only = files.length > 1 ? count : (files[0]?.path ?? "Nothing chosen yet");
    const summary = folder ? `${folder} (${count})` : only;
    this.#part("output").textContent = this.isDemo ? `Demo: ${summary}` : summary;

    const shown = folder || files.length > 1 ? listed.slice(0, MAX_FILES_LISTED) : [];
    const items = shown.map((file) => this.#listItem(file, file.path.slice(folder.length)));
    const more = listed.length - MAX_FILES_LISTED;
    if (more > 0) items.push(create("li", "", `and ${more} more`));
    this.#part(".files").replaceChildren(...items);
  }

  loadDemo() {
    const embedded = [...document.querySelectorAll(`script[data-demo="${this.#name}"]`)];
    const files = embedded.map((element) => ({
      path: element.getAttribute("data-path") ?? "",
      contents: decodeBase64(element.textContent),
    }));
    this.set(files, true);
  }

  /** @param {string} selector */
  #part(selector) {
    return find(selector, HTMLElement, this.#card);
  }

  /**
   * @param {ChosenFile} file
   * @param {string} name
   */
  #listItem(file, name) {
    const remove = Object.assign(create("button", "link", "×"), { ariaLabel: `Remove ${name}` });
    remove.addEventListener("click", () => this.#keepOnly(this.files.filter((it) => it !== file)));
    return create("li", "", name, remove);
  }

  /** @param {ChosenFile[]} files */
  #keepOnly(files) {
    this.set(files, this.isDemo);
    this.#part(`#${this.#name}`).focus();
    this.#onChange("removed");
  }

  /** @param {ChosenFile[]} files */
  #add(files) {
    if (this.isDemo || this.files.length === 0) return this.#replace(files);
    this.set(merged(this.files, files));
    this.#onChange("added");
  }

  /** @param {ChosenFile[]} files */
  #replace(files) {
    const old = this.isDemo || !this.#takesMore ? [] : this.files;
    this.set(files);
    const names = new Set(files.map(fileName));
    const gone = old.map(fileName).filter((name) => name && !names.has(name));
    if (gone.length > 0) this.#offerToKeep(gone, () => merged(old, files));
    this.#onChange("replaced");
  }

  /**
   * @param {string[]} names
   * @param {() => ChosenFile[]} allFiles
   */
  #offerToKeep(names, allFiles) {
    const more = names.length - MAX_FILES_NAMED;
    const list = names.slice(0, MAX_FILES_NAMED).join(", ") + (more > 0 ? ` and ${more} more` : "");
    const keep = create("button", "link", names.length === 1 ? "Keep it too" : "Keep them too");
    keep.addEventListener("click", () => {
      this.set(allFiles());
      this.#onChange("added");
    });
    this.#card.append(create("p", "replaced", `No longer chosen: ${list}. `, keep));
  }

  /** @param {Promise<ChosenFile[]>} dropped */
  async #takeDrop(dropped) {
    const files = await dropped.catch(() => undefined);
    if (files === undefined) {
      const message =
        "the browser cannot read what was dropped\n" +
        "  hint: put it all into one folder or zip, and choose that";
      return showMessages("drop", [failureBox("The choice has not changed", message)]);
    }
    const isWhole = files.some(({ path }) => IN_FOLDER_OR_ARCHIVE.test(path));
    if (isWhole || !this.#takesMore) this.#replace(files);
    else this.#add(files);
  }
}

/** @param {ChosenFile} file */
function fileName({ path }) {
  return path.slice(path.lastIndexOf("/") + 1);
}

/**
 * The top folder that all the files are in, with its `/`, or nothing.
 * @param {ChosenFile[]} files
 */
function commonFolder(files) {
  const folder = files[0]?.path.match(/^[^/]*\//)?.[0] ?? "";
  return files.every(({ path }) => path.startsWith(folder)) ? folder : "";
}

/**
 * A new file takes the place of the old one with its path. A browser gives no folder with a single
 * file, so that one replaces the file of its name that is nearest to the top, if there is just one.
 * @param {ChosenFile[]} old
 * @param {ChosenFile[]} added
 */
function merged(old, added) {
  const files = new Map(old.map(({ path, contents }) => [path, contents]));
  const depth = (/** @type {ChosenFile} */ { path }) => path.split("/").length;
  for (const { path, contents } of added) {
    const [first, second] = old
      .filter((file) => fileName(file) === path)
      .sort((a, b) => depth(a) - depth(b));
    files.set(first && !(second && depth(second) === depth(first)) ? first.path : path, contents);
  }
  return [...files].map(([path, contents]) => ({ path, contents }));
}
