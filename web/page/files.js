// A file that the user chose. It is copied at once, because a browser reads no file that has changed.

/** The largest files of a larger choice are read only when they are needed, to save memory. */
const MAX_COPIED_BYTES = 256 * 2 ** 20;
/** With more at once, a browser runs out of open files. */
const FILES_READ_AT_ONCE = 64;

/** @type {Promise<unknown>[]} */
const lastReads = Array(FILES_READ_AT_ONCE).fill(Promise.resolve());
let batches = 0;

/**
 * Gives nothing if the browser cannot read it.
 * @param {Blob} blob
 */
function readInTurn(blob) {
  const turn = Promise.resolve(lastReads.shift());
  const bytes = turn.then(() => blob.arrayBuffer()).catch(() => undefined);
  lastReads.push(bytes.then(() => {}));
  return bytes;
}

export class ChosenFile {
  #source;
  /** @type {Promise<ArrayBuffer | undefined> | undefined} */
  #copy;
  isBeingCopied = false;

  /**
   * @param {string} path With `/` between its parts, and at the end of an empty folder.
   * @param {Blob} source
   * @param {number} batch Files that were chosen together share it, and later ones have a higher one.
   */
  constructor(path, source, batch) {
    this.path = path;
    this.batch = batch;
    this.size = source.size;
    this.#source = source;
  }

  /** @param {{ path: string, contents: Blob }[]} chosen */
  static batchOf(chosen) {
    batches += 1;
    const files = chosen.map(({ path, contents }) => new ChosenFile(path, contents, batches));
    let room = MAX_COPIED_BYTES;
    for (const file of files.toSorted((a, b) => a.size - b.size)) {
      room -= file.size;
      if (room < 0) break;
      file.isBeingCopied = true;
      file.#copy = readInTurn(file.#source).finally(() => {
        file.isBeingCopied = false;
      });
    }
    return files;
  }

  get name() {
    return this.path.slice(this.path.lastIndexOf("/") + 1);
  }

  /** Its bytes as they were when it was chosen, in a new buffer. */
  async read() {
    const bytes = (await this.#copy)?.slice(0) ?? (await readInTurn(this.#source));
    if (bytes) return bytes;
    throw new Error(
      `${this.path}: cannot read it\n  hint: if it has changed since you chose it, choose it again`,
    );
  }

  /** Some browsers refuse to read a changed file, and others give its new bytes. */
  async hasChanged() {
    const copy = await this.#copy;
    const now = await readInTurn(copy ? this.#source : this.#source.slice(0, 1));
    return !now || (copy !== undefined && !areEqual(new Uint8Array(copy), new Uint8Array(now)));
  }
}

/**
 * @param {Uint8Array} one
 * @param {Uint8Array} other
 */
function areEqual(one, other) {
  if (one.length !== other.length) return false;
  for (let index = 0; index < one.length; index++) if (one[index] !== other[index]) return false;
  return true;
}
