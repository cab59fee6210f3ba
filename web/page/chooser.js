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

    this.#acceptDrops(choose, onError);
  }

  /**
   * Chromium does not let a page from `file://` list a dropped folder in full. So there, the
   * folder input covers the card while a folder may be dragged, and the browser lists it.
   * @param {(files: ChosenFile[]) => void} choose
   * @param {(message: string) => void} onError
   */
  #acceptDrops(choose, onError) {
    const card = this.#card;
    const folderInput = card.querySelector("[webkitdirectory]");
    const endDrag = () => card.classList.remove("dragged-over", "takes-folder");

    for (const type of /** @type {const} */ (["dragenter", "dragover"])) {
      card.addEventListener(type, (event) => {
        const items = draggedFiles(event);
        const mayBeFolder = items.length === 1 && items[0]?.type === "";
        card.classList.add("dragged-over");
        card.classList.toggle("takes-folder", mayBeFolder && location.protocol === "file:");
        if (event.target === folderInput) event.stopPropagation();
        else event.preventDefault();
      });
    }
    card.addEventListener("dragleave", ({ relatedTarget }) => {
      if (!(relatedTarget instanceof Node && card.contains(relatedTarget))) endDrag();
    });
    card.addEventListener("drop", async (event) => {
      // The browser looks for the input under the pointer once more, after this event.
      setTimeout(endDrag);
      const items = draggedFiles(event);
      if (event.target === folderInput && items[0]?.webkitGetAsEntry()?.isDirectory) {
        return event.stopPropagation();
      }
      if (items.length === 0) return;
      try {
        choose((await Promise.all(items.map(filesOfDroppedItem))).flat());
      } catch {
        choose([]);
        onError(
          "the browser cannot read what was dropped\n" +
            "  hint: put it all into one folder or zip, and choose that",
        );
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

/** @param {DragEvent} event */
function draggedFiles({ dataTransfer }) {
  return [...(dataTransfer?.items ?? [])].filter((item) => item.kind === "file");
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
