// The questions, the first rows and the account of a reading.
import { button, make, scrolling } from "./dom.js";
import { goTo } from "./fields.js";
import { settingAt, worded } from "./settings.js";

/** @type {(question: Question, choose: (choice: Question["choices"][number]) => void) => HTMLElement} */
export function questionView({ remark, samples, choices }, choose) {
  const buttons = choices.map((choice) => button(capitalized(worded(choice.meaning)), () => choose(choice)));
  return make(
    "div",
    { className: "question", role: "group", ariaLabel: "A question" },
    make("p", {}, worded(remark.message)),
    samples.length > 0 && make("p", { className: "hint" }, `Values: “${samples.join("”, “")}”`),
    make("div", { className: "row" }, ...buttons),
  );
}

/**
 * @param {TablePreview} table
 * @param {Remark[]} doubts Their cells are marked.
 * @param {(index: number, role: string) => void} giveRole
 * @returns {HTMLElement}
 */
export function tableView(table, doubts, giveRole) {
  const places = doubts.flatMap(({ place }) => place ?? [])
    .filter(({ file, row, column }) => file === table.file && (row || column));
  /** @type {(index: number, row?: number) => string} */
  const classes = (index, row) => {
    const { number, role } = table.columns[index];
    const isDoubted = places.some((place) => (place.column ?? number) === number && (place.row ?? row) === row);
    return [role && "used", isDoubted && "doubted"].filter(Boolean).join(" ");
  };
  const roles = table.columns.map((_, index) =>
    make("td", { className: classes(index) }, roleView(table, index, (role) => giveRole(index, role))));
  const headers = table.columns.map(({ header }, index) =>
    make("th", { scope: "col", className: classes(index), title: header }, header));
  const rows = table.rows.map(({ number, cells }) => make(
    "tr",
    {},
    make("th", { scope: "row" }, `${number}`),
    ...cells.map((cell, index) => make("td", { className: classes(index, number), title: cell }, cell)),
  ));
  const head = make(
    "thead",
    {},
    make("tr", {}, make("th", { scope: "row" }, "Role"), ...roles),
    make("tr", {}, make("th", { scope: "col" }, "Row"), ...headers),
  );
  const title = `${table.file}: ${table.rows.length} of ${table.rowCount.toLocaleString("en")} rows`;
  const grid = make("table", {}, head, make("tbody", {}, ...rows));
  return make("div", {}, make("h4", {}, title), scrolling("table", title, grid));
}

/** @type {(read: ImportFilesResponse) => HTMLElement[]} */
export function accountView({ accounts }) {
  const notices = accounts.flatMap((account) => account.notices).map(noticeView);
  return [
    ...accounts.flatMap((account) => account.summary).map((line) => make("p", {}, worded(line))),
    ...(notices.length > 0 ? [make("aside", {}, make("strong", {}, "Check"), make("ul", {}, ...notices))] : []),
  ];
}

/** @type {(table: TablePreview, index: number) => string} */
export function columnTitle(table, index) {
  const { header, number } = table.columns[index];
  return header ? `“${header}”` : `column ${number}`;
}

/** @type {(notice: Remark) => HTMLElement} */
function noticeView({ message, settings = [] }) {
  const named = settings.flatMap((path) => settingAt(path) ?? []);
  return make("li", {}, worded(message), ...named.map((each) => button(`Set “${each.label}”`, () => goTo(each))));
}

/** @type {(table: TablePreview, index: number, giveRole: (role: string) => void) => HTMLElement} */
function roleView(table, index, giveRole) {
  const role = table.columns[index].role ?? "";

  // A use such as "filter" comes from a setting, and cannot be given here.
  const roles = [...new Set([...table.roles, role])].filter(Boolean).sort();
  const options = roles.map((name) =>
    make("option", { value: name, disabled: !table.roles.includes(name) }, name.replaceAll("_", " ")));
  const select = make(
    "select",
    { id: `role-${table.field}-${index}`, ariaLabel: `Role of ${columnTitle(table, index)}` },
    new Option("not used", ""),
    ...options,
  );
  select.value = role;
  select.onchange = () => giveRole(select.value);
  return select;
}

/** @type {(text: string) => string} */
function capitalized(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
