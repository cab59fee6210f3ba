// Starts the page. No script here knows a rule of grading: those are in the WebAssembly module.

import { Checker } from "./checker.js";
import { Handout, isHandout } from "./handout.js";

// A browser would leave the page to show a file that is dropped beside the inputs.
for (const type of ["dragover", "drop"]) addEventListener(type, (event) => event.preventDefault());

(isHandout() ? new Handout() : new Checker()).start();
