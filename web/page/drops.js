// Files and folders that are dropped on an element.

/** @typedef {{ path: string, contents: Blob }} FileOnDisk */

/**
 * Chromium does not let a page from `file://` list a dropped folder in full. So there, the zone's
 * folder input covers it while a folder may be dragged, and the browser lists it for that input.
 * @param {HTMLElement} zone
 * @param {(files: Promise<FileOnDisk[]>) => void} onDrop
 */
export function acceptDrops(zone, onDrop) {
  const folderInput = zone.querySelector("[webkitdirectory]");
  const endDrag = () => zone.classList.remove("dragged-over", "takes-folder");

  for (const type of /** @type {const} */ (["dragenter", "dragover"])) {
    zone.addEventListener(type, (event) => {
      const items = draggedFiles(event);
      const mayBeFolder = items.length === 1 && items[0]?.type === "";
      zone.classList.add("dragged-over");
      zone.classList.toggle("takes-folder", mayBeFolder && location.protocol === "file:");
      if (event.target === folderInput) event.stopPropagation();
      else event.preventDefault();
    });
  }
  zone.addEventListener("dragleave", ({ relatedTarget }) => {
    if (!(relatedTarget instanceof Node && zone.contains(relatedTarget))) endDrag();
  });
  zone.addEventListener("drop", (event) => {
    // The browser looks for the input under the pointer once more, after this event.
    setTimeout(endDrag);
    const items = draggedFiles(event);
    if (event.target === folderInput && items[0]?.webkitGetAsEntry()?.isDirectory) {
      return event.stopPropagation();
    }
    if (items.length > 0)
      onDrop(Promise.all(items.map(filesOfDroppedItem)).then((it) => it.flat()));
  });
}

/** @param {DragEvent} event */
function draggedFiles({ dataTransfer }) {
  return [...(dataTransfer?.items ?? [])].filter((item) => item.kind === "file");
}

/**
 * @param {DataTransferItem} item
 * @returns {Promise<FileOnDisk[]>}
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
 * @returns {Promise<FileOnDisk[]>}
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
