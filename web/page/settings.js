// The controls that say how the files are to be read, and the questions that they answer.

import { find, setVisible } from "./dom.js";

/** @import { Question } from "../messages.js" */

export class SettingControls {
  layout = find("#layout", HTMLSelectElement);
  assignment = find("#assignment", HTMLSelectElement);
  zeroBased = find("#zero-based", HTMLInputElement);

  /** @param {() => void} onChange */
  constructor(onChange) {
    for (const control of [this.layout, this.assignment, this.zeroBased]) {
      control.addEventListener("change", onChange);
    }
  }

  get values() {
    return {
      layout: this.layout.value || null,
      assignment: this.assignment.value || null,
      zero_based: this.zeroBased.checked,
    };
  }

  /**
   * Marks the one question that is open, if there is one.
   * @param {Question | null | undefined} question
   */
  ask(question) {
    this.layout.required = question?.about === "layout";
    if (question?.about === "assignment") {
      const options = question.choices.map(({ label, value }) => new Option(label, value));
      this.assignment.replaceChildren(new Option("Choose…", ""), ...options);
    }
    setVisible(this.assignment, question?.about === "assignment" || this.assignment.value !== "");
  }

  /** @param {("layout" | "assignment" | "zeroBased")[]} names */
  forget(...names) {
    for (const name of names) {
      if (name === "zeroBased") this.zeroBased.checked = false;
      else this[name].value = "";
    }
  }
}
