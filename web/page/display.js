// The status line and the result: a page, and above it the messages about what was saved.

import { create, find } from "./dom.js";

/** @import { Page, Progress } from "../messages.js" */

const result = find("#result", HTMLElement);
const statusLine = find("#status", HTMLElement);
const progressBar = find("#progress", HTMLProgressElement);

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
  result.querySelector(`[data-topic="${topic}"]`)?.remove();
  if (messages.length === 0) return;
  const box = Object.assign(create("div", "", ...messages), { role: "alert" });
  box.dataset.topic = topic;
  result.prepend(box);
  box.scrollIntoView({ block: "nearest" });
}

/** @param {Page} page */
export function renderPage({ html, warnings, remarks, introduction }) {
  const { head, body } = new DOMParser().parseFromString(html, "text/html");
  const notes = [...warnings.map(notice), ...remarks.map((it) => create("p", "muted", it))];
  (body.querySelector(".verdict") ?? body.querySelector("h1"))?.after(...notes);
  body.insertAdjacentHTML("afterbegin", introduction ?? "");
  // Without this, a keyboard cannot scroll a wide table in every browser.
  for (const table of body.querySelectorAll(".scroll")) table.setAttribute("tabindex", "0");
  return create("div", "page", ...head.querySelectorAll("style"), ...body.childNodes);
}

/** @param {HTMLElement} page What {@link renderPage} gave. */
export function showPage(page) {
  result.querySelector(".page")?.remove();
  result.append(page);
}

/** Scrolls no further than is needed to see the score, and the first warning below it. */
export function revealResult() {
  const [first, second] = result.querySelectorAll(".introduction, .verdict");
  for (const part of [second, first]) part?.scrollIntoView({ block: "nearest" });
}
