// What the page and its worker say to each other. `src/web/messages.rs` has the Rust side.

/** A file that the user chose. Its path has `/` between its parts, and at the end of an empty folder. */
export interface ChosenFile {
  path: string;
  contents: Blob;
}

/** The files of each input. */
export type Inputs = Partial<Record<"suite" | "plans" | "roster" | "decisions", ChosenFile[]>>;

export interface Settings {
  layout?: string | null;
  assignment?: string | null;
  zero_based: boolean;
  is_demo?: boolean;
  is_handout?: boolean;
}

export type Request =
  | { type: "check_suite" }
  | ({ type: "grade" } & Settings)
  | { type: "class"; with_maps: boolean }
  | { type: "student"; place: number }
  | { type: "grades" }
  | { type: "feedback" }
  | { type: "handout" }
  | { type: "unpack_suite" };

export type Question =
  { about: "layout" } | { about: "assignment"; choices: { value: string; label: string }[] };

/** `html` is a page as the command writes it, in which users' text is already escaped. */
export interface Page {
  html: string;
  warnings: string[];
  remarks: string[];
  introduction: string | null;
}

export interface Graded {
  summary: string;
  students: string[];
  has_graphs: boolean;
  question: Question | null;
  page: Page;
}

export interface SavedFile {
  name: string;
  warnings: string[];
}

/** The answer to each type of request. */
export interface Answers {
  check_suite: { warnings: string[] };
  grade: Graded;
  class: Page;
  student: Page;
  grades: SavedFile;
  feedback: SavedFile;
  handout: { statement: string; warnings: string[] };
  unpack_suite: { files: { name: string; length: number }[] };
}

export interface Progress {
  label: string;
  done: number;
  total: number;
}

export interface Failure {
  message: string;
  question?: Question | null;
}

export type Reply = { progress: Progress } | { answer: object } | { failure: Failure };

/** `files` has each file's input and path, and `contents` has their bytes in the same order. */
export interface ToWorker {
  module: WebAssembly.Module;
  request: Request;
  files: { input: string; path: string }[];
  contents: ArrayBuffer[];
}

export interface FromWorker {
  reply: Reply;
  bytes: ArrayBuffer;
}
