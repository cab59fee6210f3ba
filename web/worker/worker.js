// Passes requests to the WebAssembly module and its replies back, off the page's main thread.
// It gets and gives plain bytes, because WebKit lets no worker from `file://` read a Blob.

/** @import { FromWorker, Reply, ToWorker } from "../messages.js" */

/**
 * What `src/lib.rs` exports.
 * @typedef {object} Exports
 * @property {WebAssembly.Memory} memory
 * @property {(length: number) => number} new_buffer
 * @property {() => void} handle_request
 */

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

/** @param {Reply} reply */
function send(reply, bytes = new ArrayBuffer(0)) {
  if ("progress" in reply) {
    const now = performance.now();
    if (reply.progress.done > 0 && now - lastProgressTime < PROGRESS_INTERVAL_MS) return;
    lastProgressTime = now;
  }
  postMessage(/** @satisfies {FromWorker} */ ({ reply, bytes }), [bytes]);
}

/** @type {(json: number, jsonLength: number, file: number, fileLength: number) => void} */
const receiveReply = (json, jsonLength, file, fileLength) => {
  const reply = JSON.parse(new TextDecoder().decode(memoryAt(json, jsonLength)));
  send(reply, memoryAt(file, fileLength).slice().buffer);
};

/** @param {Uint8Array} bytes */
function writeBuffer(bytes) {
  memoryAt(wasm.new_buffer(bytes.length), bytes.length).set(bytes);
}

addEventListener("message", (/** @type {MessageEvent<ToWorker>} */ { data }) => {
  const { module, request, files, contents } = data;
  try {
    const imports = { worker: { receive_reply: receiveReply } };
    wasm ??= /** @type {Exports} */ (new WebAssembly.Instance(module, imports).exports);
    // Taken out of the message, so that they can be freed during the grading.
    for (const bytes of contents.splice(0)) writeBuffer(new Uint8Array(bytes));
    writeBuffer(new TextEncoder().encode(JSON.stringify({ request, files })));
    wasm.handle_request();
  } catch (error) {
    const cause = `grading stopped (${error}), probably for lack of memory`;
    send({ failure: { message: `${cause}\n  hint: leave out large files` } });
  }
});
