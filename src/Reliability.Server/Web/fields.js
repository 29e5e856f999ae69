// A setting as a labelled control, with a place beside it for its error.
import { byId, make } from "./dom.js";

/** @typedef {import("./settings.js").Setting} Setting */

/** What was typed cannot be read. */
export class TypingError extends Error {
  /**
   * @param {Setting} setting
   * @param {string} message
   */
  constructor(setting, message) {
    super(message);
    this.setting = setting;
  }
}

/** @type {(setting: Setting) => HTMLElement} */
export function fieldOf(setting) {
  const id = setting.path;
  const control = Object.assign(controlOf(setting), { id });
  control.setAttribute("aria-describedby", `${id}-error ${id}-hint`);
  return make(
    "div",
    { id: `${id}-field` },
    make("label", { htmlFor: id }, setting.label),
    control,
    make("p", { id: `${id}-error`, className: "error", role: "alert" }),
    make("p", { id: `${id}-hint`, className: "hint" }, setting.hint),
  );
}

/** @type {(setting: Setting) => Json | undefined} Undefined when it is left empty. */
export function read(setting) {
  const input = inputOf(setting);
  const text = input.value.trim();
  const lines = text.split("\n").map((line) => line.trim()).filter(Boolean);
  if (setting.type === "flag" || text === "") {
    return input.checked || undefined;
  }
  switch (setting.type) {
    case "number":
      return numberIn(setting, text);
    case "lines":
      return lines;
    case "ends":
      return lines.map((line) => endIn(setting, line));
    default:
      return text;
  }
}

/** @type {(setting: Setting, value: Json | undefined) => void} */
export function write(setting, value) {
  const input = inputOf(setting);
  if (setting.type === "flag") {
    input.checked = value === true;
  } else {
    input.value = [value ?? []].flat().map(textOf).join("\n");
  }
}

/** @type {(value: Json) => string} An end of observation is written as its system and its age. */
export function textOf(value) {
  const { system, age } = Object(value);
  return typeof value !== "object" ? String(value) : system === undefined ? `${age}` : `${system}=${age}`;
}

/** @type {(setting: Setting, message: string) => void} */
export function markWrong(setting, message) {
  const input = inputOf(setting);
  input.ariaInvalid = "true";
  input.closest("details")?.setAttribute("open", "");
  byId(`${setting.path}-error`).textContent = message;
}

/** @type {(setting: Setting) => void} */
export function goTo(setting) {
  inputOf(setting).closest("details")?.setAttribute("open", "");
  inputOf(setting).focus();
}

/** @type {(setting: Setting) => HTMLInputElement} */
function inputOf(setting) {
  return /** @type {HTMLInputElement} */ (byId(setting.path));
}

/** @type {(setting: Setting) => HTMLElement} */
function controlOf({ type, prefix, words = [] }) {
  switch (type) {
    case "choice": {
      const options = words.map((word) => new Option(word, prefix + word.toUpperCase().replaceAll("-", "_")));
      return make("select", {}, new Option("as detected", ""), ...options);
    }
    case "lines":
    case "ends":
      return make("textarea", { rows: 1, spellcheck: false });
    case "flag":
      return make("input", { type: "checkbox" });
    default:
      return make("input", { type: "text", inputMode: type === "number" ? "decimal" : "text", autocomplete: "off" });
  }
}

/** @type {(setting: Setting, line: string) => Settings} */
function endIn(setting, line) {
  const split = line.lastIndexOf("=");
  return { age: numberIn(setting, line.slice(split + 1)), ...(split >= 0 && { system: line.slice(0, split).trim() }) };
}

/** @type {(setting: Setting, text: string) => number} Countries differ on 1,250 and 1.250, so neither is guessed. */
function numberIn(setting, text) {
  const digits = text.replaceAll(/\s/g, "");
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(digits)) {
    const [whole, rest] = digits.split(/[.,]/);
    throw new TypingError(setting, `This could be ${whole}${rest} or ${whole}.${rest}0. Type one of those.`);
  }
  const number = /^-?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(digits) ? Number(digits.replace(",", ".")) : NaN;
  if (!Number.isFinite(number)) {
    throw new TypingError(setting, "Type a plain number, such as 1250000 or 12.5.");
  }
  return number;
}
