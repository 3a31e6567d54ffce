/**
 * Tabulator, which sizes the columns and keeps only the cells in sight in the document.
 * It holds no data: each cell is painted from the sheet, so an edit costs what is visible.
 */
import {
  FormatModule,
  FrozenColumnsModule,
  ResizeColumnsModule,
  ResizeTableModule,
  Tabulator,
} from "tabulator-tables";
import "tabulator-tables/dist/css/tabulator_simple.css";
import { isPhone } from "../widgets/screen.js";

Tabulator.registerModule([
  FormatModule,
  FrozenColumnsModule,
  ResizeColumnsModule,
  ResizeTableModule,
]);

/** @import { Sheet } from "./columns.js" */
/** @typedef {(cell: HTMLElement, row: number, column: number) => void} Painter */

const MOST_COLUMNS_IN_FULL = 40;
const MOST_ROWS_AT_ONCE = 2000;
const ROW_REM = 2.25;
const MOST_ROWS_IN_SIGHT = 30;

export class Table {
  element = Object.assign(document.createElement("div"), { className: "grid-table" });
  /** @type {Tabulator | null} */
  #tabulator = null;
  /** @type {Promise<unknown>} */
  #ready = Promise.resolve();
  #shape = "";
  #rows = 0;
  #scrolled = { left: 0, top: 0 };
  /** @type {string[]} */
  #headings = [];

  /** @param {Painter} paint @param {() => void} onNewCells */
  constructor(paint, onNewCells) {
    this.paint = paint;
    this.element.addEventListener(
      "scroll",
      ({ target }) => {
        const holder = /** @type {Element} */ (target);
        if (holder.matches(".tabulator-tableholder"))
          this.#scrolled = { left: holder.scrollLeft, top: holder.scrollTop };
      },
      true,
    );
    // Rows that scroll back into sight come back as they were when they left.
    new MutationObserver((changes) => {
      const moved = changes.some(({ target }) =>
        /** @type {Element} */ (target).matches?.(".tabulator-table, .tabulator-row"),
      );
      if (moved) onNewCells();
    }).observe(this.element, { childList: true, subtree: true });
  }

  /** @param {Sheet} sheet @param {string} label @param {number} rem @param {number} work */
  show(sheet, label, rem, work) {
    const titles = sheet.columns.map(({ title }) => title);
    const shape = JSON.stringify([sheet.id, titles, rem, work]);
    const rebuild = shape !== this.#shape;
    this.#headings = sheet.columns.map(({ title, heading = title }) => heading);
    this.#writeHeadings();
    const added = sheet.rows - this.#rows;
    if (!rebuild && !added) return;
    this.#shape = shape;
    this.#rows = sheet.rows;
    const inSight = Math.min(Math.max(sheet.rows, 1), MOST_ROWS_IN_SIGHT);
    this.element.style.setProperty("--rows", String(inSight));
    const data = () => Array.from({ length: sheet.rows }, (_, id) => ({ id }));
    this.#ready = this.#ready.then(async () => {
      // Making or dropping thousands of rows is a task of its own, apart from the page's drawing.
      const isLong = Math.max(sheet.rows, sheet.rows - added) > MOST_ROWS_AT_ONCE;
      if (isLong && (rebuild || Math.abs(added) > 1)) await new Promise((go) => setTimeout(go));
      if (rebuild) await this.#build(sheet, data(), rem);
      else if (added === 1) await this.#tabulator?.addData([{ id: sheet.rows - 1 }]);
      else if (added === -1) await this.#tabulator?.deleteRow(sheet.rows);
      else await this.#tabulator?.replaceData(data());
      this.#describe(label, sheet.rows);
    });
  }

  #writeHeadings() {
    for (const span of this.element.querySelectorAll(/** @type {"span"} */ ("[data-heading]"))) {
      const heading = this.#headings[Number(span.dataset.heading)];
      if (span.textContent !== heading) span.textContent = heading;
    }
  }

  /** Out of the document, an element loses its size and its scrolling. This puts them back. */
  resume() {
    const [place, tabulator] = [this.#scrolled, this.#tabulator];
    this.#ready = this.#ready.then(async () => {
      await new Promise(requestAnimationFrame);
      if (tabulator !== this.#tabulator) return;
      tabulator?.redraw();
      this.element.querySelector(".tabulator-tableholder")?.scrollTo(place);
    });
  }

  /** Scrolls a cell into the document, and gives it. @param {number} row @param {number} column */
  async reach(row, column) {
    await this.#ready;
    const table = this.#tabulator;
    if (table && !this.element.querySelector(`[data-row="${row}"]`)) {
      await table.scrollToRow(row, "nearest", true).catch(() => {});
    }
    if (table && !this.cell(row, column)) {
      await table.scrollToColumn(`c${column}`, "middle", true).catch(() => {});
      await new Promise(requestAnimationFrame);
    }
    return this.cell(row, column);
  }

  /** @param {number} row @param {number} column @returns {HTMLElement | null} */
  cell(row, column) {
    return this.element.querySelector(`[data-row="${row}"][data-column="${column}"]`);
  }

  repaint() {
    for (const cell of this.element.querySelectorAll("[data-row]")) {
      const { row, column } = /** @type {HTMLElement} */ (cell).dataset;
      this.paint(/** @type {HTMLElement} */ (cell), Number(row), Number(column));
    }
  }

  /** @param {Sheet} sheet @param {{id: number}[]} data @param {number} rem */
  #build({ columns }, data, rem) {
    this.#tabulator?.destroy();
    const host = document.createElement("div");
    this.element.replaceChildren(host);
    const wide = columns.length > MOST_COLUMNS_IN_FULL;
    const grows = columns.some(({ grow }) => grow);
    const tabulator = new Tabulator(host, {
      data,
      height: "100%",
      rowHeight: ROW_REM * rem,
      layout: grows ? "fitColumns" : "fitData",
      renderHorizontal: wide ? "virtual" : "basic",
      renderVerticalBuffer: 4 * ROW_REM * rem,
      columns: columns.map(({ width, grow, numeric, field }, column) => ({
        field: `c${column}`,
        // Tabulator would take a title as HTML, and a machine's name is the user's text.
        title: "",
        titleFormatter: () => {
          const title = this.#headings[column];
          const span = Object.assign(document.createElement("span"), { textContent: title });
          if (typeof field === "number") span.title = title;
          span.dataset.heading = String(column);
          return span;
        },
        cssClass: numeric ? "number" : undefined,
        frozen: column === 0 && !grows && !isPhone(),
        resizable: "header",
        ...(grow ? { minWidth: width * rem, widthGrow: grow } : { width: width * rem }),
        formatter: (cell) => {
          const { id } = cell.getData();
          Object.assign(cell.getElement().dataset, { row: id, column });
          cell.getElement().setAttribute("aria-colindex", String(column + 1));
          cell
            .getRow()
            .getElement()
            .setAttribute("aria-rowindex", String(id + 2));
          const content = Object.assign(document.createElement("div"), { className: "cell" });
          queueMicrotask(() => this.paint(cell.getElement(), id, column));
          return content;
        },
      })),
    });
    this.#tabulator = tabulator;
    this.#scrolled = { left: 0, top: 0 };
    return new Promise((resolve) => tabulator.on("tableBuilt", () => resolve(null)));
  }

  /** Mends Tabulator's roles, and leaves the cells as the only tab stop. */
  #describe(/** @type {string} */ label, /** @type {number} */ rows) {
    const find = (/** @type {string} */ selector) => this.element.querySelector(selector);
    find(".tabulator")?.setAttribute("aria-label", label);
    find(".tabulator")?.setAttribute("aria-rowcount", String(rows + 1));
    find(".tabulator")?.removeAttribute("aria-owns");
    find(".tabulator-header-contents")?.removeAttribute("role");
    find(".tabulator-tableholder")?.removeAttribute("tabindex");
    for (const header of this.element.querySelectorAll("[aria-sort]"))
      header.removeAttribute("aria-sort");
  }
}
