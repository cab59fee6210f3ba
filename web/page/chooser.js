// One of the page's three inputs, which takes files from a dialog, a drop or the demo.

import { embeddedBytes, find } from "./dom.js";

/** @import { ChosenFile } from "../messages.js" */

export class Chooser {
  /** @type {ChosenFile[]} */
  files = [];
  isDemo = false;
  #name;
  #card;
  #output;

  /**
   * @param {"suite" | "plans" | "roster"} name
   * @param {() => void} onChange
   * @param {(message: string) => void} onError
   */
  constructor(name, onChange, onError) {
    this.#name = name;
    this.#card = find(`#${name}-chooser`, HTMLElement);
    this.#output = find(`#${name}-chooser output`, HTMLOutputElement);
    this.set([]);
    const choose = (/** @type {ChosenFile[]} */ files) => {
      this.set(files);
      onChange();
    };

    for (const input of this.#card.querySelectorAll("input")) {
      input.addEventListener("change", () => {
        const files = [...(input.files ?? [])];
        // Otherwise choosing the same file again, after an edit, would be no change.
        input.value = "";
        choose(
          files.map((file) => ({ path: file.webkitRelativePath || file.name, contents: file })),
        );
      });
    }
    find(`#${name}-chooser .chosen button`, HTMLButtonElement).addEventListener("click", () => {
      find(`#${name}`, HTMLInputElement).focus();
      choose([]);
    });

    for (const type of ["dragover", "dragleave", "drop"]) {
      this.#card.addEventListener(type, (event) => {
        event.preventDefault();
        this.#card.classList.toggle("dragged-over", type === "dragover");
      });
    }
    this.#card.addEventListener("drop", async ({ dataTransfer }) => {
      const items = [...(dataTransfer?.items ?? [])].filter((item) => item.kind === "file");
      if (items.length === 0) return;
      try {
        choose((await Promise.all(items.map(filesOfDroppedItem))).flat());
      } catch (error) {
        choose([]);
        onError(`cannot read what was dropped: ${error}`);
      }
    });
  }

  /** @param {ChosenFile[]} files */
  set(files) {
    this.files = files;
    this.isDemo = false;
    this.#card.classList.toggle("filled", files.length > 0);
    this.#output.value = describe(files);
  }

  loadDemo() {
    const embedded = [...document.querySelectorAll(`script[data-demo="${this.#name}"]`)];
    const path = (/** @type {Element} */ element) => element.getAttribute("data-path") ?? "";
    this.set(
      embedded.map((element) => ({ path: path(element), contents: embeddedBytes(element) })),
    );
    this.isDemo = true;
  }

  get paths() {
    return this.files.map(({ path }) => path);
  }
}

/** @param {ChosenFile[]} files */
function describe(files) {
  const [first, ...others] = new Set(files.map(({ path }) => path.replace(/\/.*/s, "/")));
  if (first === undefined) return "Nothing chosen yet";
  if (others.length > 0) return `${first} and ${others.length} more`;
  const count = files.filter(({ path }) => !path.endsWith("/")).length;
  return first.endsWith("/") ? `${first} (${count} ${count === 1 ? "file" : "files"})` : first;
}

/**
 * @param {DataTransferItem} item
 * @returns {Promise<ChosenFile[]>}
 */
async function filesOfDroppedItem(item) {
  const entry = item.webkitGetAsEntry();
  if (entry?.isDirectory) return filesOfEntry(entry, entry.name);
  const file = item.getAsFile();
  return file ? [{ path: file.name, contents: file }] : [];
}

/**
 * @param {FileSystemEntry} entry
 * @param {string} path
 * @returns {Promise<ChosenFile[]>}
 */
async function filesOfEntry(entry, path) {
  if (entry.isFile) {
    const file = /** @type {FileSystemFileEntry} */ (entry);
    return [{ path, contents: await new Promise((resolve, reject) => file.file(resolve, reject)) }];
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  const children = [];
  // A reader gives a large folder in batches, and an empty batch at the end.
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) break;
    children.push(...batch);
  }
  if (children.length === 0) return [{ path: `${path}/`, contents: new Blob() }];
  const files = children.map((child) => filesOfEntry(child, `${path}/${child.name}`));
  return (await Promise.all(files)).flat();
}
