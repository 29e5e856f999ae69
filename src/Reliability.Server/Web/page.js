// Connects the page's controls to the work that they start.
import { access } from "./calls.js";
import { button, byId, fill } from "./dom.js";
import { fieldOf, write } from "./fields.js";
import { acceptDrops, examples, load, loadExample, showSlots } from "./files.js";
import { isMessage, plain } from "./messages.js";
import { readFiles, startOver, state, takeSetting } from "./reading.js";
import { advise } from "./result.js";
import { costs, readingSettings } from "./settings.js";
import { cancel, run } from "./work.js";

const typingPause = 400;

// An example's costs and files, which have a folder in their paths, must not pass for the user's own.
let isExample = false;

/** @type {(field: string, given: File[]) => void} With no file, the slot is emptied. */
function take(field, given) {
  run("Opening the file…", "files-error", async () => {
    if (given.length > 1) {
      throw new Error("Drop one file at a time. A register, a parts list and an FMEA each have a place of their own.");
    }
    const [file] = await Promise.all(given.map((each) => load(each)));
    const saved = field !== "recipe" ? state.saved : file ? await recipeIn(given[0]) : {};
    if (field === "log" && isExample) {
      state.files = new Map([...state.files].filter(([, { name, path }]) => name === path));
      costs.forEach((cost) => write(cost, undefined));
      isExample = false;
    }
    state.saved = saved;
    state.files.delete(field);
    state.files = new Map(file ? [...state.files, [field, file]] : state.files);
    if (field === "log" || field === "recipe") {
      startOver(field === "log" ? undefined : state.kind);
    }
    showSlots(state.files, take);
    readFiles();
  });
}

/** @type {(file: File) => Promise<Settings>} */
async function recipeIn(file) {
  const recipe = await new Response(file).json().catch(() => undefined);
  if (!recipe || !isMessage(recipe) || !recipe.version) {
    throw new Error(`${file.name} is not a saved recipe.`);
  }
  return plain(recipe);
}

/** @type {(example: typeof examples[number]) => void} */
function takeExample(example) {
  run("Opening the example…", "files-error", async () => {
    const named = Object.entries(example.files);
    const files = await Promise.all(named.map(([, name]) => loadExample(name)));
    state.files = new Map(named.map(([field], index) => [field, files[index]]));
    state.saved = {};
    isExample = true;
    costs.forEach((cost) => write(cost, example.costs[cost.path]));
    startOver(example.kind);
    showSlots(state.files, take);
    readFiles();
  });
}

showSlots(state.files, take);
acceptDrops(take);
byId("examples").append(...examples.map((example) => button(example.title, () => takeExample(example))));
fill("settings", ...readingSettings.map(fieldOf));
fill("costs", ...costs.map(fieldOf));
readingSettings.forEach((setting) => (byId(setting.path).onchange = () => takeSetting(setting)));
byId("cancel").onclick = cancel;
byId("token").oninput = () => (access.token = /** @type {HTMLInputElement} */ (byId("token")).value.trim());
byId("kinds").onchange = ({ target }) => {
  state.kind = /** @type {Kind} */ (/** @type {HTMLInputElement} */ (target).value);
  readFiles();
};
byId("costs").oninput = () => {
  if (state.records) {
    advise(state.records, typingPause);
  }
};
