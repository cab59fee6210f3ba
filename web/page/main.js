// Connects the controls to the grader and shows its replies. It knows no rule of grading.

import { Chooser } from "./chooser.js";
import { create, find } from "./dom.js";
import { Grader } from "./grader.js";

/** @import { Choice, FromWorker, Request } from "../messages.js" */

const result = find("#result", HTMLElement);
const statusLine = find("#status", HTMLElement);
const progress = find("#progress", HTMLProgressElement);
const toolbar = find("#toolbar", HTMLElement);
const view = find("#view", HTMLSelectElement);
const zeroBased = find("#zero-based", HTMLInputElement);
const questions = {
  layout: find("#layout", HTMLSelectElement),
  assignment: find("#assignment", HTMLSelectElement),
};

const suite = new Chooser("suite", () => changed([plans, roster], questions.layout), showError);
const plans = new Chooser("plans", () => changed([roster], questions.layout), showError);
const roster = new Chooser("roster", () => changed([], questions.assignment), showError);

/** @type {Grader | undefined} */
let grader;
/** What the status line says between requests. */
let summary = "";

/**
 * @param {Chooser[]} later The inputs whose demo files do not go with the user's own.
 * @param {HTMLSelectElement} question The question whose answer no longer holds.
 */
function changed(later, question) {
  for (const chooser of later) if (chooser.isDemo) chooser.set([]);
  withdraw(question);
  grade();
}

function grade() {
  grader?.stop();
  // A question that is still open is asked again if it has to be.
  for (const question of Object.values(questions)) if (isUnanswered(question)) withdraw(question);
  result.replaceChildren();
  toolbar.hidden = true;
  summary = "";
  const missing = [suite.files.length ? [] : "a suite", plans.files.length ? [] : "plans"].flat();
  if (missing.length > 0) return finish(`To start grading, choose ${missing.join(" and ")}.`);

  grader = new Grader(receive);
  /** @type {Request} */
  const request = {
    type: "grade",
    suite: suite.paths,
    plans: plans.paths,
    roster: roster.paths,
    layout: questions.layout.value || null,
    assignment: questions.assignment.value || null,
    zero_based: zeroBased.checked,
  };
  showProgress("Starting", 0, 0);
  grader.send(request, [...suite.files, ...plans.files, ...roster.files]);
}

/** @param {FromWorker} message */
function receive({ reply, file }) {
  switch (reply.type) {
    case "progress":
      return showProgress(reply.label, reply.done, reply.total);
    case "question":
      return ask(questions[reply.about], reply.choices);
    case "suite":
      return setVisible(zeroBased, reply.has_graphs || zeroBased.checked);
    case "graded":
      summary = reply.summary;
      return listStudents(reply.students);
    case "page":
      return showPage(reply.notes, reply.html);
    case "file":
      return save(reply.name, file, reply.notes);
    case "error":
      return showError(reply.message);
  }
}

/**
 * @param {string} label
 * @param {number} done
 * @param {number} total
 */
function showProgress(label, done, total) {
  result.ariaBusy = "true";
  progress.hidden = false;
  if (total > 0) progress.value = done / total;
  else progress.removeAttribute("value");
  // A screen reader announces each change, so the count is left to the bar.
  if (statusLine.textContent !== `${label}…`) statusLine.textContent = `${label}…`;
}

/** @param {string} status */
function finish(status) {
  result.ariaBusy = "false";
  progress.hidden = true;
  statusLine.textContent = status;
}

/**
 * Shows or hides a control, with the label around it.
 * @param {HTMLElement} control
 * @param {boolean} isVisible
 */
function setVisible(control, isVisible) {
  control.closest("label")?.toggleAttribute("hidden", !isVisible);
}

/**
 * @param {HTMLSelectElement} question
 * @param {Choice[]} choices
 */
function ask(question, choices) {
  const options = choices.map(({ label, value }) => new Option(label, value));
  question.replaceChildren(new Option("Choose…", ""), ...options);
  setVisible(question, true);
}

/** @param {HTMLSelectElement} question */
function isUnanswered(question) {
  return question.length > 0 && question.value === "";
}

/** @param {HTMLSelectElement} question */
function withdraw(question) {
  question.replaceChildren();
  setVisible(question, false);
}

/** @param {string[]} students Empty if the plans are one student's. */
function listStudents(students) {
  view.replaceChildren(
    new Option("The whole class", "class"),
    new Option("The whole class, with maps", "maps"),
  );
  for (const [place, name] of students.entries()) view.add(new Option(name, String(place)));
  setVisible(view, students.length > 0);
}

/**
 * @param {string[]} notes
 * @param {string} html A page as the command writes it, in which users' text is already escaped.
 */
function showPage(notes, html) {
  const page = new DOMParser().parseFromString(html, "text/html");
  result.replaceChildren(
    ...notes.map(notice),
    ...page.head.querySelectorAll("style"),
    ...page.body.childNodes,
  );
  // Without this, a keyboard cannot scroll a wide table in every browser.
  for (const table of result.querySelectorAll(".scroll")) table.setAttribute("tabindex", "0");
  toolbar.hidden = false;
  finish(summary);
}

/** @param {string} message */
function showError(message) {
  const isInDoubt = toolbar.hidden && Object.values(questions).some(isUnanswered);
  const failure = toolbar.hidden ? "Nothing was graded" : "That could not be done";
  const title = create("b", "", isInDoubt ? "Please answer the question above" : failure);
  const style = isInDoubt ? "verdict notice" : "verdict bad";
  showOnTop(create("div", style, title, create("pre", "", message)));
  finish(summary);
}

/**
 * Puts messages above the outcome, in place of the last ones.
 * @param {HTMLElement[]} messages
 */
function showOnTop(...messages) {
  result.querySelector("[role=alert]")?.remove();
  result.prepend(Object.assign(create("div", "", ...messages), { role: "alert" }));
}

/** @param {string} note */
function notice(note) {
  return create("div", "verdict notice", create("pre", "", note));
}

/**
 * @param {string} name
 * @param {Blob} file
 * @param {string[]} notes
 */
function save(name, file, notes) {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  showOnTop(...notes.map(notice));
  finish(`Saved ${name}.`);
}

for (const control of [questions.layout, questions.assignment, zeroBased]) {
  control.addEventListener("change", grade);
}
view.addEventListener("change", () => {
  const place = Number(view.value);
  showProgress("Making the page", 0, 0);
  grader?.send(
    Number.isNaN(place)
      ? { type: "class", with_maps: view.value === "maps" }
      : { type: "student", place },
  );
});
for (const type of /** @type {const} */ (["grades", "feedback"])) {
  find(`#${type}`, HTMLButtonElement).addEventListener("click", () => grader?.send({ type }));
}
find("#demo", HTMLButtonElement).addEventListener("click", () => {
  for (const chooser of [suite, plans, roster]) chooser.loadDemo();
  for (const question of Object.values(questions)) withdraw(question);
  zeroBased.checked = false;
  grade();
});
// A browser would leave the page to show a file that is dropped beside the inputs.
for (const type of ["dragover", "drop"]) addEventListener(type, (event) => event.preventDefault());

grade();
