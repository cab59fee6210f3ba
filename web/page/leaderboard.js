// Searching and sorting the leaderboard of a class's page.

import { compareNames, create } from "./dom.js";

/** @param {HTMLElement} page */
export function addSearchAndSort(page) {
  const table = page.querySelector("table.leaderboard");
  if (!(table instanceof HTMLTableElement)) return;
  const rows = [...table.rows].slice(1);
  table.parentElement?.before(searchBox(rows));

  const headings = [...table.querySelectorAll("th")];
  for (const [column, heading] of headings.entries()) {
    heading.append(create("button", "sort", ...heading.childNodes));
    heading.addEventListener("click", () => {
      const isAscending = heading.ariaSort !== "ascending";
      for (const other of headings) other.ariaSort = null;
      heading.ariaSort = isAscending ? "ascending" : "descending";
      const text = (/** @type {HTMLTableRowElement} */ row) => row.cells[column]?.textContent ?? "";
      const sorted = rows.toSorted((a, b) => compareCells(text(a), text(b), isAscending ? 1 : -1));
      table.tBodies[0]?.append(...sorted);
    });
  }
}

/**
 * Words, such as "invalid", count as less than numbers. A dash comes last in both directions.
 * @param {string} a
 * @param {string} b
 * @param {1 | -1} direction
 */
function compareCells(a, b, direction) {
  if (a === "-" || b === "-") return Number(a === "-") - Number(b === "-");
  const value = (/** @type {string} */ text) => (/^[\d.]+$/.test(text) ? Number(text) : -1);
  return direction * (value(a) - value(b) || compareNames(a, b));
}

/** @param {HTMLTableRowElement[]} rows */
function searchBox(rows) {
  const input = Object.assign(document.createElement("input"), {
    type: "search",
    id: "search",
    placeholder: "A name, an id or a word",
  });
  const count = create("output", "muted");
  input.addEventListener("input", () => {
    const wanted = plain(input.value).trim();
    for (const row of rows) {
      row.hidden = ![...row.cells].some((cell) => plain(cell.textContent).includes(wanted));
    }
    const shown = rows.filter((row) => !row.hidden).length;
    count.textContent = wanted ? `${shown} of ${rows.length} rows` : "";
  });
  return create("p", "search", create("label", "", "Search ", input), " ", count);
}

/**
 * Without capitals and accents.
 * @param {string} text
 */
function plain(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}
