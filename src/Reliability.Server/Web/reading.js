// The files and what the user has said about them, and the reading that they give.
import { call } from "./calls.js";
import { button, byId, fill, make } from "./dom.js";
import { read, write } from "./fields.js";
import { merged, plain, valueAt, withRole, withValue } from "./messages.js";
import { accountView, columnTitle, questionView, tableView } from "./reading-view.js";
import { advise, markStale } from "./result.js";
import { readingSettings, worded } from "./settings.js";
import { timelineView } from "./timeline-view.js";
import { run, showRemark } from "./work.js";

/**
 * @typedef {object} Change Something that the user has said. The recipe is all of them in turn.
 * @property {(recipe: Settings) => Settings} apply
 * @property {string} [text] For the list of answers.
 * @property {string} [subject] A later change to the same subject takes its place.
 */

const previewRows = 6;

export const state = {
  /** @type {Map<string, import("./files.js").Chosen>} */
  files: new Map(),
  /** @type {Settings} The recipe that was loaded. */
  saved: {},
  /** @type {Change[]} */
  changes: [],
  /** @type {Kind | undefined} Both kinds fit many a file and give other advice, so the user must say. */
  kind: undefined,
  /** @type {import("./studies.js").Records | undefined} Undefined until a reading has ended without a doubt. */
  records: undefined,
};

/** @type {(kind?: Kind) => void} Forgets what was said of other records. */
export function startOver(kind) {
  Object.assign(state, { changes: [], kind });
  for (const radio of document.getElementsByName("kind")) {
    Object.assign(radio, { checked: radio.getAttribute("value") === kind });
  }
  showSettings();
}

/** @type {(setting: import("./settings.js").Setting) => void} */
export function takeSetting(setting) {
  // Read late, so that a slip in typing shows as the reading's error.
  change({ subject: setting.path, apply: (recipe) => withValue(recipe, setting.path, read(setting)) });
}

/** @type {() => void} Sends the files, and shows what comes of them. */
export function readFiles() {
  const files = [...state.files].filter(([field]) => field !== "recipe");
  const isPlan = state.files.has("parts") || state.files.has("fmea");
  const kind = isPlan ? "plan" : state.kind;
  state.records = undefined;
  markStale(true);
  byId("kinds").hidden = isPlan;
  byId("reading").hidden = files.length === 0;
  fill("changes", ...state.changes.filter((each) => each.text).map(changeView));
  ["questions", "tables"].forEach((id) => (byId(id).ariaBusy = "true"));

  /** @type {ImportFilesResponse | undefined} */
  let response;
  run("Reading the files…", "files-error", async (signal) => {
    const request = {
      files: Object.fromEntries(files.map(([field, { name, content }]) => [field, { name, content }])),
      recipe: recipe(),
      study: kind && { [kind]: {} },
      previewRows,
    };
    response = files.length > 0 ? await call("ImportService/ImportFiles", request, signal) : undefined;
    if (kind && response?.studies.length) {
      state.records = { ...request, read: response, paths: files.map(([field, { path }]) => [field, path]) };
    }
  }, () => show(response && !kind ? rowsAlone(response) : response));
}

/** @type {(response: ImportFilesResponse) => ImportFilesResponse} All but the rows depends on the kind of study. */
function rowsAlone(response) {
  const preview = { tables: response.preview.tables, timelines: [], timelineCount: 0 };
  return { ...response, questions: [], accounts: [], preview };
}

/** @type {(changes?: Change[]) => Settings} */
function recipe(changes = state.changes) {
  return plain(changes.reduce((sum, { apply }) => apply(sum), state.saved));
}

/** @type {(added: Change) => void} */
function change(added) {
  state.changes = [...state.changes.filter(({ subject }) => !subject || subject !== added.subject), added];
  readFiles();
}

/** @type {() => void} Shows what a recipe or an answer has set, in the controls that the user has left alone. */
function showSettings() {
  const given = recipe(state.changes.filter((each) => each.text));
  const untouched = readingSettings.filter(({ path }) => !state.changes.some(({ subject }) => subject === path));
  untouched.forEach((setting) => write(setting, valueAt(given, setting.path)));
}

/** @type {(said: Change) => HTMLElement} */
function changeView(said) {
  const undo = button("Undo", () => {
    state.changes = state.changes.filter((each) => each !== said);
    readFiles();
  });
  return make("li", {}, Object.assign(undo, { ariaLabel: `Undo: ${said.text}` }), said.text);
}

/** @type {(question: Question, choice: Question["choices"][number]) => void} */
function answer(question, choice) {
  // The other questions may change with this answer, so none is taken until they have been asked again.
  if (byId("questions").ariaBusy !== "true") {
    const text = `${worded(question.remark.message)} You said: ${worded(choice.meaning)}.`;
    change({ text, apply: (recipe) => merged(recipe, plain(choice.settings)) });
  }
}

/** @type {(table: TablePreview, index: number, role: string) => void} */
function giveRole(table, index, role) {
  change({
    subject: `${table.field} ${table.columnNames[index]}`,
    text: `${table.file}: ${columnTitle(table, index)} is ${role ? `the ${role.replaceAll("_", " ")}` : "not used"}.`,
    apply: (recipe) => withRole(recipe, table, index, role),
  });
}

/** @type {(response: ImportFilesResponse | undefined) => void} Undefined when the reading was refused or cancelled. */
function show(response) {
  const { questions = [], preview } = response ?? {};
  const doubts = [...questions.map((each) => each.remark), ...(preview?.fault ? [preview.fault] : [])];
  const tables = preview?.tables ?? [];
  ["questions", "tables"].forEach((id) => (byId(id).ariaBusy = "false"));
  fill("questions", ...questions.map((each) => questionView(each, (choice) => answer(each, choice))));
  fill("tables", ...tables.map((table) => tableView(table, doubts, (index, role) => giveRole(table, index, role))));
  fill("account", ...(response ? accountView(response) : []));
  fill("timeline", ...(response ? timelineView(response.preview, response.timeUnit) : []));
  showSettings();
  if (preview?.fault) {
    showRemark(preview.fault, "reading-error");
  }
  if (state.records) {
    advise(state.records);
  } else {
    byId("pricing").hidden = byId("result").hidden = true;
    byId("announcement").textContent = response ? "The files have been read, and need an answer from you." : "";
  }
}
