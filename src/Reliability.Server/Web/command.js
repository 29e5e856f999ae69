// The command line that gives the page's answer.
import { textOf } from "./fields.js";
import { isMessage, valueAt } from "./messages.js";
import { costs, settingAt } from "./settings.js";

const commands = { repairable: "analyze", life: "life", plan: "plan" };

/** @type {Record<string, string | undefined>} An option has its field's name, but for these. */
const optionNames = {
  columns: "column", ignored_columns: "ignore-column", events: "event", ends: "end", factors: "factor",
  movements: "movement",
};

/** @type {Record<string, string | undefined>} How the choices begin of the settings that have no field on the page. */
const prefixes = { events: "EVENT_MEANING_", movements: "MOVEMENT_", changed_demand: "CHANGED_DEMAND_" };

// These only tell a saved recipe that the export has changed.
const withoutOption = ["version", "headers", "last_date"];

const isWindows = navigator.userAgent.includes("Windows");

export const shell = isWindows ? "PowerShell" : "a shell such as bash";

/**
 * @param {Kind} kind
 * @param {[field: string, path: string][]} files
 * @param {Settings} recipe
 * @param {Settings} request The study's costs.
 * @returns {string}
 */
export function commandLine(kind, files, recipe, request) {
  const fileArguments = files.flatMap(([field, name]) => {
    const path = name.startsWith("-") ? `./${name}` : name;
    return field === "log" && kind !== "plan" ? [path] : [`--${field}`, path];
  });
  const costArguments = costs.flatMap(({ path, option }) => {
    const value = valueAt(request, path);
    return value === undefined ? [] : [`${option}`, `${value}`];
  });
  const words = ["reliability", commands[kind], ...fileArguments, ...optionsOf(recipe, "--"), ...costArguments];
  return words.map(quoted).join(" ");
}

/** @type {(settings: Settings, prefix: string) => string[]} */
function optionsOf(settings, prefix) {
  return Object.entries(settings).flatMap(([name, value]) => {
    const option = prefix + (optionNames[name] ?? name.replaceAll("_", "-"));
    if (value === undefined || withoutOption.includes(name)) {
      return [];
    } else if (isMessage(value) && !optionNames[name]) {
      return optionsOf(value, name === "log" ? "--" : `--${name}-`);
    }
    /** @type {(text: string) => string[]} */
    const given = (text) => (text.startsWith("-") ? [`${option}=${text}`] : [option, text]);
    return value === true ? [option] : valuesOf(name, value).flatMap(given);
  });
}

/** @type {(name: string, value: Json) => string[]} */
function valuesOf(name, value) {
  const prefix = prefixes[name] ?? (settingAt(name) ?? settingAt(`log.${name}`))?.prefix;
  /** @type {(item: Json) => string} */
  const word = (item) => (prefix ? `${item}`.replace(prefix, "").toLowerCase().replaceAll("_", "-") : textOf(item));
  return isMessage(value)
    ? Object.entries(value).map(([key, item]) => `${key}=${word(item ?? "")}`)
    : [value].flat().map(word);
}

/** @type {(word: string) => string} Both shells take single quotes literally. PowerShell counts curly ones too. */
function quoted(word) {
  if (/^(--[a-z-]+|\w[\w=./:+-]*)$/.test(word)) {
    return word;
  }
  return `'${isWindows ? word.replaceAll(/['\u2018-\u201b]/g, "$&$&") : word.replaceAll("'", "'\\''")}'`;
}
