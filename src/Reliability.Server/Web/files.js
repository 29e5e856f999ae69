// The places where files are dropped or chosen, and the examples.
import { button, byId, fill, make } from "./dom.js";
import { slots } from "./settings.js";

/** @typedef {{ name: string, path: string, content: string }} Chosen A file, with its content in base64. */

/** @type {{ title: string, kind?: Kind, files: Record<string, string>, costs: Record<string, number> }[]} */
export const examples = [
  {
    title: "Work orders",
    kind: "repairable",
    files: { log: "work-orders.csv" },
    costs: { "problem.costs.repair": 4000, "problem.costs.planned_replacement": 15000 },
  },
  {
    title: "Two machines",
    kind: "repairable",
    files: { log: "impellers.csv" },
    costs: { "problem.costs.repair": 1250000, "problem.costs.planned_replacement": 208333.333 },
  },
  {
    title: "Lives of parts",
    kind: "life",
    files: { log: "wrapper-lifetimes.csv" },
    costs: { "problem.costs.planned_replacement": 600000, "problem.costs.failure_replacement": 4600000 },
  },
  {
    title: "A whole plan",
    files: { log: "wrapper-log.csv", parts: "wrapper-parts.csv", fmea: "wrapper-fmea.csv" },
    costs: { "schedule_options.stop_cost": 500000, "schedule_options.stop_every_days": 7 },
  },
];

/** @type {(file: File, folder?: string) => Promise<Chosen>} */
export function load(file, folder = "") {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onerror = () => reject(new Error(`${file.name} cannot be read. Is it a folder, or open elsewhere?`));
    reader.onload = () => {
      const content = /;base64,(.*)/.exec(`${reader.result}`)?.[1] ?? "";
      resolve({ name: file.name, path: folder + file.name, content });
    };
    reader.readAsDataURL(file);
  });
}

/** @type {(name: string) => Promise<Chosen>} */
export async function loadExample(name) {
  const response = await fetch(`examples/${name}`);
  return load(new File([await response.blob()], name), "examples/");
}

/** @type {(files: Map<string, Chosen>, take: (field: string, given: File[]) => void) => void} */
export function showSlots(files, take) {
  const [log, ...others] = slots.map(({ field, label, hint }) => {
    const file = files.get(field);
    const input = make("input", { id: `${field}-file`, type: "file", className: "unseen" });
    input.onchange = () => take(field, [...input.files ?? []]);
    const remove = Object.assign(button("Remove", () => take(field, [])), { ariaLabel: `Remove: ${label}` });
    const slot = make(
      "div",
      { className: file ? "slot filled" : "slot" },
      input,
      make("label", { htmlFor: input.id }, label),
      make("p", { className: file ? "" : "hint" }, file?.name ?? hint),
      file && remove,
    );
    slot.dataset.field = field;
    slot.ondragover = () => slot.classList.add("over");
    slot.ondragleave = slot.ondrop = () => slot.classList.remove("over");
    return slot;
  });
  fill("log-slot", log);
  fill("other-slots", ...others);
  if ([...files.keys()].some((field) => field !== "log")) {
    byId("more-files").setAttribute("open", "");
  }
}

/** @type {(take: (field: string, given: File[]) => void) => void} A file that misses the slots is the records. */
export function acceptDrops(take) {
  document.ondragover = (event) => {
    if (event.dataTransfer?.types.includes("Files")) {
      event.preventDefault();
    }
  };
  document.ondrop = (event) => {
    const slot = event.target instanceof Element ? event.target.closest(".slot") : null;
    if (event.dataTransfer?.files.length) {
      event.preventDefault();
      take(slot?.getAttribute("data-field") ?? "log", [...event.dataTransfer.files]);
    }
  };
}
