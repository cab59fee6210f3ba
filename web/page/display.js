// The status line and the result: a page, and above it the messages about what was saved.

import { create, find } from "./dom.js";

/** @import { Page, Progress } from "../messages.js" */

const result = find("#result", HTMLElement);
const statusLine = find("#status", HTMLElement);
const progressBar = find("#progress", HTMLProgressElement);
/** @type {Map<string, HTMLElement>} The messages on each topic. */
const topics = new Map();

/** @param {Progress} progress */
export function showProgress({ label, done, total }) {
  result.ariaBusy = "true";
  progressBar.hidden = false;
  if (total > 0) progressBar.value = done / total;
  else progressBar.removeAttribute("value");
  // A screen reader announces each change, so the count is left to the bar.
  if (statusLine.textContent !== `${label}…`) statusLine.textContent = `${label}…`;
}

/** @param {string} status */
export function showStatus(status) {
  result.ariaBusy = "false";
  progressBar.hidden = true;
  statusLine.textContent = status;
}

export function clearResult() {
  topics.clear();
  document.body.classList.remove("of-class-member");
  result.replaceChildren();
}

/** @param {string} warning */
export function notice(warning) {
  return create("div", "verdict notice", create("pre", "", warning));
}

/**
 * @param {string} title
 * @param {string} message
 * @param {"bad" | "notice"} style
 */
export function failureBox(title, message, style = "bad") {
  return create("div", `verdict ${style}`, create("b", "", title), create("pre", "", message));
}

/**
 * They stay until the result is cleared, or until there are new ones on the same topic.
 * @param {string} topic
 * @param {HTMLElement[]} messages
 */
export function showMessages(topic, messages) {
  topics.get(topic)?.remove();
  topics.delete(topic);
  if (messages.length === 0) return;
  const box = Object.assign(create("div", "", ...messages), { role: "alert" });
  topics.set(topic, box);
  if (document.body.classList.contains("of-class-member")) return;
  result.prepend(box);
  box.scrollIntoView({ block: "nearest" });
}

/** @param {Page} page */
export function renderPage({ html, at_stake, warnings, remarks, introduction }) {
  const { head, body } = new DOMParser().parseFromString(html, "text/html");
  const notes = [
    ...at_stake.map((it) => create("div", "verdict bad", create("pre", "", it))),
    ...warnings.map(notice),
    ...remarks.map((it) => create("p", "muted", it)),
  ];
  (body.querySelector(".verdict") ?? body.querySelector("h1"))?.after(...notes);
  body.insertAdjacentHTML("afterbegin", introduction ?? "");
  // Without this, a keyboard cannot scroll a wide table in every browser.
  for (const table of body.querySelectorAll(".scroll")) table.setAttribute("tabindex", "0");
  return create("div", "page", ...head.querySelectorAll("style"), ...body.childNodes);
}

/**
 * @param {HTMLElement} page What {@link renderPage} gave.
 * @param {boolean} isOfClassMember Such a page stands alone, since the messages name the others.
 */
export function showPage(page, isOfClassMember = false) {
  document.body.classList.toggle("of-class-member", isOfClassMember);
  result.replaceChildren(...(isOfClassMember ? [] : [...topics.values()].reverse()), page);
}

/**
 * One student's result comes before the teacher's controls, for the eye and for the keyboard.
 * @param {boolean} isOneStudent
 */
export function placeResult(isOneStudent) {
  if (document.body.classList.contains("of-one-student") === isOneStudent) return;
  document.body.classList.toggle("of-one-student");
  const activity = find(".activity", HTMLElement);
  if (isOneStudent) return find(".for-teachers", HTMLElement).before(activity, result);
  find("#toolbar", HTMLElement).before(activity);
  find("#toolbar", HTMLElement).after(result);
}

/** Scrolls no further than is needed to see the score, and the first warning below it. */
export function revealResult() {
  const [first, second] = result.querySelectorAll(".introduction, .verdict");
  for (const part of [second, first]) part?.scrollIntoView({ block: "nearest" });
}
