// Passes requests to the WebAssembly module and its replies back, off the page's main thread.

/** @import { ChosenFile, FromWorker, Reply, ToWorker } from "../messages.js" */

/**
 * What `src/lib.rs` exports.
 * @typedef {object} Exports
 * @property {WebAssembly.Memory} memory
 * @property {(length: number) => number} new_buffer
 * @property {() => void} handle_request
 */

/** WebAssembly has 4 GiB of memory, and grading needs its share. */
const MAX_INPUT_GIB = 2;

/** Drawing the bar more often would take processor time from the grading. */
const PROGRESS_INTERVAL_MS = 150;

/** @type {Exports} */
let wasm;
let lastProgressTime = 0;

/**
 * Addresses and lengths arrive as signed 32-bit numbers.
 * @param {number} address
 * @param {number} length
 */
function memoryAt(address, length) {
  return new Uint8Array(wasm.memory.buffer, address >>> 0, length >>> 0);
}

/**
 * @param {Reply} reply
 * @param {Uint8Array<ArrayBuffer>[]} parts The bytes of the file that goes with it.
 */
function send(reply, ...parts) {
  if (reply.type === "progress") {
    if (reply.done > 0 && performance.now() - lastProgressTime < PROGRESS_INTERVAL_MS) return;
    lastProgressTime = performance.now();
  }
  const file = new Blob(parts);
  postMessage(/** @satisfies {FromWorker} */ ({ reply, file }));
}

/** @type {(json: number, jsonLength: number, file: number, fileLength: number) => void} */
const receiveReply = (json, jsonLength, file, fileLength) => {
  const reply = JSON.parse(new TextDecoder().decode(memoryAt(json, jsonLength)));
  send(reply, memoryAt(file, fileLength));
};

/** @param {Uint8Array} bytes */
function writeBuffer(bytes) {
  memoryAt(wasm.new_buffer(bytes.length), bytes.length).set(bytes);
}

/** @param {ChosenFile[]} files */
function writeFiles(files) {
  if (files.reduce((sum, { contents }) => sum + contents.size, 0) > MAX_INPUT_GIB * 2 ** 30) {
    throw new Error(
      `the chosen files are larger than the page's limit of ${MAX_INPUT_GIB} GiB\n` +
        "  hint: leave out large files, or use the command `disparity grade`",
    );
  }
  const reader = new FileReaderSync();
  for (const [done, { path, contents }] of files.entries()) {
    send({ type: "progress", label: "Reading", done, total: files.length });
    let bytes;
    try {
      bytes = new Uint8Array(reader.readAsArrayBuffer(contents));
    } catch {
      throw new Error(
        `${path}: cannot read it\n  hint: if it has changed since you chose it, choose it again`,
      );
    }
    writeBuffer(bytes);
  }
}

addEventListener("message", (/** @type {MessageEvent<ToWorker>} */ { data }) => {
  try {
    const imports = { worker: { receive_reply: receiveReply } };
    wasm ??= /** @type {Exports} */ (new WebAssembly.Instance(data.module, imports).exports);
    writeFiles(data.files);
    writeBuffer(new TextEncoder().encode(JSON.stringify(data.request)));
    wasm.handle_request();
  } catch (error) {
    const message =
      error instanceof WebAssembly.RuntimeError || error instanceof RangeError
        ? `grading stopped (${error.message}), probably for lack of memory\n` +
          "  hint: use the command `disparity grade`"
        : String(error instanceof Error ? error.message : error);
    send({ type: "error", message });
  }
});
