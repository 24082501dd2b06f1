import { element } from "./dom.js";

/** @import {Place} from "./view.js" */
/** @import {Point} from "./points.js" */

/** @typedef {{index: number, exact: number | null, estimate: number | null}} Neighbor */

/**
 * The server's answer to a query, with the place and points that it was asked about.
 * @typedef {object} Answer
 * @property {Place} at
 * @property {Point[]} points
 * @property {string} place
 * @property {number} radius
 * @property {[number, number][][]} [circle]
 * @property {Neighbor[]} neighbors
 * @property {string} note
 */

const fewRows = 8;
const columns = /** @type {const} */ (["exact", "estimate"]);

/** An exact probability is good to this. A smaller one has no digits to show. */
const least = 1e-9;

/** @param {number | null} probability */
function format(probability) {
  if (probability === null) return "–";
  return probability >= least && probability < 0.0005 ? probability.toExponential(0) : probability.toFixed(3);
}

/**
 * @param {HTMLTableSectionElement} section
 * @param {string} name
 * @param {Neighbor[]} neighbors whose probabilities the row adds up
 * @param {boolean} barred
 */
function addRow(section, name, neighbors, barred) {
  const row = section.insertRow();
  row.appendChild(document.createElement("th")).textContent = name;
  const bars = row.insertCell();
  for (const column of columns) {
    const sum = neighbors[0][column] === null ? null : neighbors.reduce((total, n) => total + (n[column] ?? 0), 0);
    Object.assign(row.insertCell(), { className: `${barred ? "value" : "sum"} ${column}`, textContent: format(sum) });
    if (sum === null || !barred) continue;
    const bar = bars.appendChild(document.createElement("div"));
    bar.className = `bar ${column}`;
    bar.style.width = `${100 * sum}%`;
  }
}

/**
 * Shows the exact and the estimated probability of the likeliest neighbours, or of all if that is asked for.
 * Without an answer, it shows nothing.
 * @param {Answer | undefined} answer
 */
export function showBars(answer) {
  const [rows, totals] = ["bars", "totals"].map((id) => element(id, HTMLTableSectionElement));
  const more = element("more", HTMLButtonElement);
  const { neighbors = [], points = [] } = answer ?? {};
  const shown = more.ariaExpanded === "true" ? neighbors.length : fewRows;
  rows.replaceChildren();
  totals.replaceChildren();
  for (const neighbor of neighbors.slice(0, shown)) addRow(rows, points[neighbor.index].id, [neighbor], true);
  if (neighbors.length > shown) addRow(totals, `${neighbors.length - shown} more`, neighbors.slice(shown), false);
  if (neighbors.length > 0) addRow(totals, "total", neighbors, false);
  more.hidden = neighbors.length <= fewRows;
  more.textContent = more.ariaExpanded === "true" ? `Show the first ${fewRows}` : `Show all ${neighbors.length}`;
  element("place", HTMLElement).textContent = answer?.place ?? "the pointer";
  element("note", HTMLElement).textContent = answer?.note ?? "";
}
