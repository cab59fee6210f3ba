// Starting and stopping the worker that grades.

import { embeddedBytes, find } from "./dom.js";

/** @import { ChosenFile, FromWorker, Request, ToWorker } from "../messages.js" */

async function compileModule() {
  const packed = embeddedBytes(find("#module", HTMLScriptElement)).stream();
  const unpacked = new Response(packed.pipeThrough(new DecompressionStream("gzip")));
  return WebAssembly.compile(await unpacked.arrayBuffer());
}

const compiled = compileModule();
const workerUrl = URL.createObjectURL(
  new Blob([find("#worker", HTMLScriptElement).text], { type: "text/javascript" }),
);

/** One grading has one worker, so stopping it also frees all of its memory. */
export class Grader {
  #worker = new Worker(workerUrl);
  #onReply;

  /** @param {(message: FromWorker) => void} onReply */
  constructor(onReply) {
    this.#onReply = onReply;
    this.#worker.onmessage = ({ data }) => this.#onReply(data);
    this.#worker.onerror = ({ message }) => this.#cannotRun(message);
  }

  /**
   * @param {Request} request
   * @param {ChosenFile[]} files
   */
  async send(request, files = []) {
    try {
      const module = await compiled;
      this.#worker.postMessage(/** @satisfies {ToWorker} */ ({ module, request, files }));
    } catch (error) {
      this.#cannotRun(error);
    }
  }

  stop() {
    this.#onReply = () => {};
    this.#worker.terminate();
  }

  /** @param {unknown} reason */
  #cannotRun(reason) {
    const message = `this browser cannot run the grader: ${reason}\n  hint: use a newer browser`;
    this.#onReply({ reply: { type: "error", message }, file: new Blob() });
  }
}
