// Searching and sorting the leaderboard of a class's page.

import { compareNames, create } from "./dom.js";

/** Letters that do not come apart into a plain one and an accent. */
const PLAIN_LETTERS = new Map(
  Object.entries({
    æ: "ae",
    đ: "d",
    ð: "d",
    ħ: "h",
    ı: "i",
    ł: "l",
    ø: "o",
    œ: "oe",
    ß: "ss",
    þ: "th",
  }),
);

/**
 * @param {HTMLElement} page
 * @param {string[][]} names Those of each row: its own in full, and its members'.
 */
export function addSearchAndSort(page, names) {
  const table = page.querySelector("table.leaderboard");
  if (!(table instanceof HTMLTableElement)) return;
  const rows = [...table.rows].slice(1);
  table.parentElement?.before(searchBox(rows, names));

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

/**
 * @param {HTMLTableRowElement[]} rows
 * @param {string[][]} names
 */
function searchBox(rows, names) {
  const input = Object.assign(document.createElement("input"), {
    type: "search",
    id: "search",
    placeholder: "A name, an id or a word",
  });
  const count = create("output", "muted");
  input.addEventListener("input", () => {
    const wanted = plain(input.value).trim();
    for (const [index, row] of rows.entries()) {
      const isInCell = [...row.cells].some((cell) => plain(cell.textContent).includes(wanted));
      row.hidden = !isInCell && !names[index]?.some((name) => hasWords(plain(name), wanted));
    }
    const shown = rows.filter((row) => !row.hidden).length;
    count.textContent = wanted ? `${shown} of ${rows.length} rows` : "";
  });
  return create("p", "search", create("label", "", "Search ", input), " ", count);
}

/**
 * Whether each wanted word begins a word of its own in the name, in any order.
 * @param {string} name
 * @param {string} wanted
 */
function hasWords(name, wanted) {
  const words = (/** @type {string} */ text) => [...(text.match(/[\p{L}\p{N}]+/gu) ?? [])];
  const [free, starts] = [words(name), words(wanted).sort((a, b) => b.length - a.length)];
  for (const start of starts) {
    const index = free.findIndex((word) => word.startsWith(start));
    if (index < 0) return false;
    free.splice(index, 1);
  }
  return starts.length > 0;
}

/**
 * Without capitals, accents and apostrophes.
 * @param {string} text
 */
function plain(text) {
  const letters = [
    ...text
      .toLowerCase()
      .normalize("NFD")
      .replace(/[\p{M}'’]/gu, ""),
  ];
  return letters.map((letter) => PLAIN_LETTERS.get(letter) ?? letter).join("");
}
