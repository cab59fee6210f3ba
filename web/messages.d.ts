// What the page and its worker say to each other. `src/web/messages.rs` has the Rust side.

import type { ChosenFile } from "./page/files.js";

/** The files of each input. */
export type Inputs = Partial<Record<"suite" | "plans" | "roster" | "decisions", ChosenFile[]>>;

export interface Settings {
  layout?: string | null;
  assignment?: string | null;
  zero_based?: boolean;
  is_demo?: boolean;
  is_handout?: boolean;
}

export type Request =
  | { type: "check_suite" }
  | { type: "find_table" }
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
  at_stake: string[];
  warnings: string[];
  remarks: string[];
  introduction: string | null;
  names: string[][];
}

export interface Graded {
  summary: string;
  students: string[];
  has_graphs: boolean;
  files: { used: string[]; replaced: string[] };
  question: Question | null;
  page: Page;
}

export interface SavedFile {
  name: string;
  warnings: string[];
}

/** The answer to each type of request. */
export interface Answers {
  check_suite: { fingerprints: string[]; warnings: string[] };
  find_table: { is_found: boolean };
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

/** `files` has each file's input, path and batch, and `contents` has their bytes in order. */
export interface ToWorker {
  module: WebAssembly.Module;
  request: Request;
  files: { input: string; path: string; batch: number }[];
  contents: ArrayBuffer[];
}

export interface FromWorker {
  reply: Reply;
  bytes: ArrayBuffer;
}
