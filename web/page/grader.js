// Starting the worker that grades, asking it, and stopping it.

import { decodeBase64, find } from "./dom.js";

/** @import { Answers, Failure, FromWorker, Inputs } from "../messages.js" */
/** @import { Progress, Request, ToWorker } from "../messages.js" */
/** @import { ChosenFile } from "./files.js" */

/** WebAssembly has 4 GiB of memory, and grading needs its share. */
const MAX_INPUT_GIB = 2;

async function compileModule() {
  const packed = decodeBase64(find("#module", HTMLScriptElement).text).stream();
  const unpacked = new Response(packed.pipeThrough(new DecompressionStream("gzip")));
  return WebAssembly.compile(await unpacked.arrayBuffer());
}

const compiled = compileModule();
const workerUrl = URL.createObjectURL(
  new Blob([find("#worker", HTMLScriptElement).text], { type: "text/javascript" }),
);

/** @param {unknown} reason */
function cannotRun(reason) {
  return new Error(`this browser cannot run the grader: ${reason}\n  hint: use a newer browser`);
}

/**
 * One grading has one worker, so stopping it also frees all of its memory. Requests that are still
 * open then never end.
 */
export class Grader {
  #worker = new Worker(workerUrl);
  /** @type {{ resolve: (answer: object) => void, reject: (failure: Failure) => void } | undefined} */
  #open;
  /** Each request waits for the one before it. */
  #last = Promise.resolve();
  isStopped = false;
  #onProgress;

  /** @param {(progress: Progress) => void} onProgress */
  constructor(onProgress) {
    this.#onProgress = onProgress;
    this.#worker.onmessage = (/** @type {MessageEvent<FromWorker>} */ { data }) => {
      const { reply, bytes } = data;
      if ("progress" in reply) this.#onProgress(reply.progress);
      else if ("failure" in reply) this.#open?.reject(reply.failure);
      else this.#open?.resolve({ ...reply.answer, bytes });
    };
    this.#worker.onerror = ({ message }) => this.#open?.reject(cannotRun(message));
  }

  /**
   * Rejects with a {@link Failure}.
   * @template {Request} R
   * @param {R} request
   * @param {Inputs} inputs
   * @returns {Promise<Answers[R["type"]] & { bytes: ArrayBuffer }>}
   */
  ask(request, inputs = {}) {
    this.#onProgress({ label: "Working", done: 0, total: 0 });
    const start = () =>
      new Promise((resolve, reject) => {
        if (this.isStopped) return;
        this.#open = { resolve, reject };
        this.#post(request, inputs).catch((error) => this.#open?.reject(error));
      });
    const answer = this.#last.then(start, start);
    this.#last = answer;
    return answer;
  }

  stop() {
    this.isStopped = true;
    this.#open = undefined;
    this.#onProgress = () => {};
    this.#worker.terminate();
  }

  /**
   * @param {Request} request
   * @param {Inputs} inputs
   */
  async #post(request, inputs) {
    const files = Object.entries(inputs).flatMap(([input, chosen]) =>
      chosen.map(({ path, batch }) => ({ input, path, batch })),
    );
    const contents = await this.#read(Object.values(inputs).flat());
    const module = await compiled.catch((error) => Promise.reject(cannotRun(error)));
    const message = /** @satisfies {ToWorker} */ ({ module, request, files, contents });
    this.#worker.postMessage(message, contents);
  }

  /** @param {ChosenFile[]} files */
  async #read(files) {
    if (files.reduce((sum, { size }) => sum + size, 0) > MAX_INPUT_GIB * 2 ** 30) {
      throw new Error(
        `the chosen files are larger than the page's limit of ${MAX_INPUT_GIB} GiB\n` +
          "  hint: leave out large files",
      );
    }
    this.#onProgress({ label: "Reading", done: 0, total: 0 });
    return Promise.all(files.map((file) => file.read()));
  }
}
