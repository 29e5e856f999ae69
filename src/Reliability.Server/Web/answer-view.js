// A report's blocks, laid out as the report lays them out.
import { list, make, scrolling } from "./dom.js";

/** @type {(report: ReportDocument) => HTMLElement[]} */
export function answerView({ failures, sections, assumptions }) {
  const assumed = make("details", {}, make("summary", {}, "What this takes for granted"), list(assumptions));
  const rows = sections.map(({ name, advice }) => ({ cells: [name, advice] }));
  const needsOverview = sections.length > 1 && sections[0].name !== "";
  return [
    ...(failures.length > 0 ? [notesView("Left out", failures)] : []),
    ...(needsOverview ? [tableView({ headers: ["", "Advice"], numeric: [], rows })] : []),
    ...sections.map(sectionView),
    ...(assumptions.length > 0 ? [assumed] : []),
  ];
}

/** @type {(section: ReportSection) => HTMLElement} */
function sectionView({ name, advice, figures, blocks }) {
  const cards = figures.map(({ label, value, detail }) =>
    make("div", {}, make("dt", {}, label), make("dd", { className: "value" }, value), make("dd", {}, detail)));
  return make(
    "div",
    {},
    name !== "" && make("h2", {}, name),
    advice !== "" && make("p", { className: "lead" }, advice),
    cards.length > 0 && make("dl", { className: "figures" }, ...cards),
    ...blocks.map(blockView),
  );
}

/** @type {(block: ReportBlock) => HTMLElement} */
function blockView({ lead, heading, paragraph, notes, table, charts }) {
  if (notes) {
    return notesView("Keep in mind", notes.notes);
  } else if (table) {
    return tableView(table);
  } else if (charts) {
    return make("div", { className: "charts" }, ...charts.charts.map(chartView));
  }
  return heading ? make("h3", {}, heading) : make("p", { className: lead ? "lead" : "" }, lead ?? paragraph);
}

/** @type {(title: string, notes: string[]) => HTMLElement} */
function notesView(title, notes) {
  return make("aside", {}, make("strong", {}, title), list(notes));
}

/** @type {(table: ReportTable) => HTMLElement} */
function tableView({ headers, numeric, rows, foldedTitle }) {
  /** @type {(tag: "th" | "td", cells: string[]) => HTMLElement} */
  const row = (tag, cells) =>
    make("tr", {}, ...cells.map((cell, index) => make(tag, { className: numeric[index] ? "number" : "" }, cell)));
  const body = make("tbody", {});
  rows.forEach(({ cells }) => body.append(row("td", cells)));
  const table = make("div", { className: "table" }, make("table", {}, make("thead", {}, row("th", headers)), body));
  return foldedTitle ? make("details", {}, make("summary", {}, foldedTitle), table) : table;
}

/** @type {(chart: ReportChart) => HTMLElement} The server draws the picture, and makes the names in it text. */
function chartView({ title, caption, wide, svg }) {
  const picture = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  return make(
    "figure",
    { className: wide ? "wide" : "" },
    make("h4", {}, title),
    wide ? scrolling("picture", title, picture) : picture,
    make("figcaption", {}, caption),
  );
}
