// The settings that the page offers, and what it and the command line call them.

/**
 * @typedef {object} Setting
 * @property {string} path Within the recipe, or within the study's request.
 * @property {string} label
 * @property {"number" | "text" | "lines" | "flag" | "choice" | "ends"} type
 * @property {string} [hint]
 * @property {string} [prefix] Of the names of a choice's values.
 * @property {string[]} [words] A choice's values, as the command line spells them.
 * @property {string} [option] That of a cost.
 * @property {Kind[]} [kinds] The studies that take a cost.
 */

const units = "seconds minutes hours days weeks months years cycles kilometres miles";

/** @type {(path: string, label: string, prefix: string, words: string) => Setting} */
const choice = (path, label, prefix, words) => ({ path, label, type: "choice", prefix, words: words.split(" ") });

/** @type {(path: string, label: string, option: string, kinds: Kind[], hint: string) => Setting} */
const cost = (path, label, option, kinds, hint) => ({ path, label, type: "number", option, kinds, hint });

/** @type {Setting[]} */
export const costs = [
  cost("problem.costs.repair", "Repair", "--repair-cost", ["repairable"], "Of one failure."),
  cost("problem.costs.planned_replacement", "Planned replacement", "--planned-cost", ["repairable", "life"], ""),
  cost(
    "problem.costs.failure_replacement", "Replacement at a failure", "--failure-replacement-cost",
    ["repairable", "life"], "For a machine, optional: a repair plus a planned replacement."),
  cost(
    "problem.present_policy.age", "Replacement age today", "--present-age-limit",
    ["repairable", "life"], "Optional, to see the saving. In the records' unit of time."),
  cost("schedule_options.stop_cost", "Stopping a machine", "--stop-cost", ["plan"], "Optional. Tasks share stops."),
  cost("schedule_options.stop_every_days", "Stop every", "--stop-every", ["plan"], "Optional. 7 for whole weeks."),
  cost("schedule_options.years", "Years", "--years", ["plan"], "Optional, for a budget."),
  {
    ...cost("schedule_options.start_date", "Start date", "--start-date", ["plan"], "Optional, as 2025-01-06."),
    type: "text",
  },
];

/** @type {Setting[]} */
export const readingSettings = [
  choice("time_unit", "Time unit", "TIME_UNIT_", units),
  { path: "in_service", label: "In service", type: "text", hint: "Age zero: a date, a year or their column." },
  { path: "observed_from", label: "Observed from", type: "text", hint: "The log is complete from 2021-01-31, say." },
  { path: "observed_to", label: "Observed to", type: "text", hint: "And until this date." },
  { path: "missing", label: "Missing", type: "lines", hint: "Times with no records, as 2020-07-01..2021-07-01." },
  { path: "same_failure_days", label: "Same failure", type: "number", hint: "Merges orders within so many days." },
  { path: "hours_per_day", label: "Hours per day", type: "number", hint: "Turns dates into operating hours." },
  { path: "where", label: "Where", type: "lines", hint: "Counts only such rows, as Type=Repair. One on a line." },
  { path: "only", label: "Only", type: "lines", hint: "Keeps only such assets, as Site=North." },
  { path: "ends", label: "Ends", type: "ends", hint: "The age at which watching ended: 9000, or Pump 1=9000." },
  { path: "factors", label: "Factors", type: "lines", hint: "Columns that may bear on failures, as Supplier." },
  { path: "use_per_year", label: "Use per year", type: "number", hint: "For a plan: what a part runs in a year." },
  choice("times", "Times", "TIME_ORIGIN_", "ages between"),
  choice("layout", "Layout", "RECORD_LAYOUT_", "rows columns"),
  choice("counts", "Counts", "COUNT_MEANING_", "at-age per-period one-inspection"),
  choice("survivors", "Survivors", "SURVIVORS_", "kinds all logged"),
  choice("first_parts", "First parts", "FIRST_PART_AGES_", "original unknown"),
  choice("alike_names", "Alike names", "ALIKE_NAMES_", "join apart"),
  choice("watched_from", "Watched from", "WATCHED_FROM_", "new first-record"),
  choice("order", "Order", "LIFE_ORDER_", "happened unknown"),
  choice("repair_unit", "Repair unit", "TIME_UNIT_", units),
  choice("log.date_order", "Date order", "DATE_ORDER_", "day-first month-first year-first"),
  choice("log.decimal_separator", "Decimal separator", "DECIMAL_SEPARATOR_", "point comma"),
  choice("log.delimiter", "Delimiter", "DELIMITER_", "comma semicolon tab pipe"),
  { path: "log.sheet", label: "Sheet", type: "text" },
  { path: "log.header_row", label: "Header row", type: "number", hint: "0 for none." },
  { path: "log.encoding", label: "Encoding", type: "text", hint: "Such as windows-1251." },
  { path: "log.fill_down", label: "Fill down", type: "flag", hint: "An empty name repeats the one above." },
  { path: "keep_duplicates", label: "Keep duplicates", type: "flag", hint: "Rows of one instant count apart." },
  { path: "pool", label: "Pool", type: "flag", hint: "Takes all components as one." },
];

/** @type {{ field: string, label: string, hint: string }[]} */
export const slots = [
  { field: "log", label: "Failure records", hint: "Drop a CSV or Excel file here, or choose one." },
  { field: "register", label: "Register", hint: "Every asset, with its date of going into service." },
  { field: "replacements", label: "Replacements", hint: "The planned ones, with their dates." },
  { field: "parts", label: "Parts list", hint: "Prices and lead times, for a plan." },
  { field: "fmea", label: "FMEA", hint: "Failure modes, for a plan." },
  { field: "recipe", label: "Recipe", hint: "Your answers, saved from an earlier export." },
];

/** @type {(path: string) => Setting | undefined} The setting that a remark or a refusal names. */
export function settingAt(path) {
  const inner = path.replace(/^(recipe|study)\./, "").replace(/\[.*/, "");
  return [...readingSettings, ...costs].find((setting) => setting.path === inner);
}

/** @type {(text: string) => string} Puts the page's words in place of the settings that a sentence names. */
export function worded(text) {
  return text.replace(/`([a-z0-9_.[\]]+)`/g, (_, path) => {
    const role = /\.columns\.(.*)/.exec(path)?.[1];
    const slot = slots.find((each) => `files.${each.field}` === path);
    const label = settingAt(path)?.label ?? slot?.label ?? path.replace(/^log\./, "").replaceAll(/[._]/g, " ");
    return role ? `the role “${role.replaceAll("_", " ")}”` : `“${label}”`;
  });
}
