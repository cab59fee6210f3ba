// What the page and its worker say to each other. `src/web/messages.rs` has the Rust side.

/** A file that the user chose. Its path has `/` between its parts, and at the end of an empty folder. */
export interface ChosenFile {
  path: string;
  contents: Blob;
}

export type Request =
  | {
      type: "grade";
      suite: string[];
      plans: string[];
      roster: string[];
      layout: string | null;
      assignment: string | null;
      zero_based: boolean;
    }
  | { type: "class"; with_maps: boolean }
  | { type: "student"; place: number }
  | { type: "grades" }
  | { type: "feedback" };

export interface Choice {
  value: string;
  label: string;
}

export type Reply =
  | { type: "progress"; label: string; done: number; total: number }
  | { type: "question"; about: "layout" | "assignment"; choices: Choice[] }
  | { type: "suite"; has_graphs: boolean }
  | { type: "graded"; summary: string; students: string[] }
  | { type: "page"; notes: string[]; html: string }
  | { type: "file"; name: string; notes: string[] }
  | { type: "error"; message: string };

/** `files` are in the order of the request's paths: the suite, the plans, the roster. */
export interface ToWorker {
  module: WebAssembly.Module;
  request: Request;
  files: ChosenFile[];
}

export interface FromWorker {
  reply: Reply;
  file: Blob;
}
