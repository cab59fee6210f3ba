// One of the page's inputs. It takes files from a dialog, a drop or the demo, and lists them.

import { compareNames, create, decodeBase64, find, listed } from "./dom.js";
import { acceptDrops } from "./drops.js";
import { ChosenFile } from "./files.js";

/** @import { Inputs } from "../messages.js" */
/** @import { FileOnDisk } from "./drops.js" */

/** @typedef {"replaced" | "added" | "removed"} Change */

const MAX_FILES_LISTED = 100;
/** A drop of these is a whole new choice. Other files that are dropped add to the choice. */
const IN_FOLDER_OR_ARCHIVE = /\/|\.(zip|tar|t?gz|bz2|xz)$/i;

export class Chooser {
  /** @type {ChosenFile[]} */
  files = [];
  isDemo = false;
  /** One student's plans are updated by their cases instead, which only the grader knows. */
  updatesByName;
  /** @type {ChosenFile[]} The files that are no longer chosen, and can be kept. */
  #gone = [];
  /** @type {Map<string, HTMLElement>} The list's items by their paths. */
  #items = new Map();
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
    this.updatesByName = name !== "plans";
    this.#set([]);

    for (const input of this.#card.querySelectorAll("input")) {
      input.addEventListener("change", () => {
        const chosen = [...(input.files ?? [])];
        const files = ChosenFile.batchOf(
          chosen.map((it) => ({ path: it.webkitRelativePath || it.name, contents: it })),
        );
        // Otherwise choosing the same file again, after an edit, would be no change.
        input.value = "";
        if (input.id === `${name}-add`) this.#add(files);
        else this.#replace(files);
      });
    }
    this.#part(".chosen button").addEventListener("click", () => this.#keepOnly([]));
    acceptDrops(dropZone ?? this.#card, (dropped) => this.#takeDrop(dropped));
  }

  loadDemo() {
    const embedded = [...document.querySelectorAll(`script[data-demo="${this.#name}"]`)];
    const files = embedded.map((element) => ({
      path: element.getAttribute("data-path") ?? "",
      contents: decodeBase64(element.textContent),
    }));
    const own = this.isDemo || this.files.length === 0 ? this.#gone : this.files;
    this.#set(ChosenFile.batchOf(files), own, true);
  }

  removeDemo() {
    if (this.isDemo) this.#set([], this.#gone);
  }

  /**
   * @param {Set<ChosenFile>} outdated
   * @param {string} why
   */
  forget(outdated, why) {
    const gone = this.files.filter((file) => outdated.has(file));
    if (gone.length === 0) return;
    this.#set(
      this.files.filter((file) => !outdated.has(file)),
      gone,
    );
    this.#part(".note").prepend(`${why} `);
  }

  /** Takes back the files that are no longer chosen. */
  keepGone() {
    this.#set([...this.#gone, ...(this.isDemo ? [] : this.files)]);
  }

  /** @param {string[]} paths */
  at(paths) {
    const wanted = new Set(paths);
    return this.files.filter(({ path }) => wanted.has(path));
  }

  /** @param {string[]} paths */
  markReplaced(paths) {
    for (const [path, item] of this.#items) item.classList.toggle("unused", paths.includes(path));
  }

  /**
   * @param {ChosenFile[]} files
   * @param {ChosenFile[]} gone
   */
  #set(files, gone = [], isDemo = false) {
    this.files = files;
    this.#gone = gone;
    this.isDemo = isDemo && files.length > 0;
    this.#card.classList.toggle("filled", files.length > 0);
    this.#listFiles();
    this.#card.querySelector(".note")?.remove();
    const names = gone.map(({ name }) => name).filter((name) => name);
    if (names.length === 0) return;
    const keep = create("button", "link", names.length === 1 ? "Keep it too" : "Keep them too");
    keep.addEventListener("click", () => {
      const change = this.isDemo ? "replaced" : "added";
      this.keepGone();
      this.#onChange(change);
    });
    this.#note(`No longer chosen: ${listed(names)}. `, keep);
  }

  /** @param {(Node | string)[]} parts */
  #note(...parts) {
    this.#card.querySelector(".note")?.remove();
    this.#card.append(Object.assign(create("p", "note", ...parts), { role: "alert" }));
  }

  #listFiles() {
    const { files } = this;
    const folder = commonFolder(files);
    const sorted = files.filter(({ name }) => name).sort((a, b) => compareNames(a.path, b.path));
    const count = `${sorted.length} ${sorted.length === 1 ? "file" : "files"}`;
    const only = files.length > 1 ? count : (files[0]?.path ?? "Nothing chosen yet");
    const summary = folder ? `${folder} (${count})` : only;
    this.#part("output").textContent = this.isDemo ? `Demo: ${summary}` : summary;

    const shown = folder || files.length > 1 ? sorted.slice(0, MAX_FILES_LISTED) : [];
    this.#items = new Map(
      shown.map((file) => [file.path, this.#listItem(file, file.path.slice(folder.length))]),
    );
    const more = sorted.length - MAX_FILES_LISTED;
    const last = more > 0 ? [create("li", "", `and ${more} more`)] : [];
    this.#part(".files").replaceChildren(...this.#items.values(), ...last);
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
    this.#set(files, [], this.isDemo);
    this.#part(`#${this.#name}`).focus();
    this.#onChange("removed");
  }

  /** @param {ChosenFile[]} files */
  #add(files) {
    if (this.isDemo || this.files.length === 0) return this.#replace(files);
    const byPath = new Map(this.files.map((file) => [file.path, file]));
    const updated = [];
    for (const file of files) {
      const old = this.updatesByName && namesake(file, this.files);
      if (old) Object.assign(file, { path: old.path, batch: old.batch });
      if (byPath.delete(file.path)) updated.push(file.path);
    }
    this.#set([...byPath.values(), ...files]);
    if (updated.length > 0) this.#note(`Updated: ${listed(updated)}.`);
    this.#onChange("added");
  }

  /** @param {ChosenFile[]} files */
  #replace(files) {
    const old = this.isDemo || !this.#takesMore ? [] : this.files;
    const names = new Set(files.map(({ name }) => name));
    this.#set(
      files,
      old.filter(({ name }) => !names.has(name)),
    );
    this.#onChange("replaced");
  }

  /** @param {Promise<FileOnDisk[]>} dropped */
  async #takeDrop(dropped) {
    const files = await dropped.then(ChosenFile.batchOf, () => undefined);
    if (files === undefined) {
      return this.#note(
        "The browser cannot read what was dropped. Put it all into one folder or zip, and choose that.",
      );
    }
    const isWhole = files.some(({ path }) => IN_FOLDER_OR_ARCHIVE.test(path));
    if (isWhole || !this.#takesMore) this.#replace(files);
    else this.#add(files);
  }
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
 * A browser gives no folder with a single file. So it is taken for the old file of its name that is
 * nearest to the top, if there is just one.
 * @param {ChosenFile} file
 * @param {ChosenFile[]} old
 */
function namesake({ path }, old) {
  const depth = (/** @type {ChosenFile} */ file) => file.path.split("/").length;
  const [first, second] = old
    .filter(({ name }) => name === path)
    .sort((a, b) => depth(a) - depth(b));
  return first && second && depth(second) === depth(first) ? undefined : first;
}
