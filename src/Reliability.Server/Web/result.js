// The costs, the answer that they give, and what can be taken away.
import { answerView } from "./answer-view.js";
import { call } from "./calls.js";
import { commandLine, shell } from "./command.js";
import { byId, fill, save } from "./dom.js";
import { read } from "./fields.js";
import { plain, withValue } from "./messages.js";
import { costs } from "./settings.js";
import { answerOf, kindOf } from "./studies.js";
import { run } from "./work.js";

/** @typedef {import("./studies.js").Records} Records */

/** @type {(isStale: boolean) => void} An answer to other costs or records is dimmed, and cannot be taken away. */
export function markStale(isStale) {
  const result = byId("result");
  result.inert = isStale;
  result.ariaBusy = `${isStale}`;
  byId("copied").textContent = "";
}

/**
 * Works the answer out from the records. No file is sent.
 * @param {Records} records
 * @param {number} [pause] Milliseconds in which further typing may take over.
 */
export function advise(records, pause = 0) {
  const kind = kindOf(records.read.studies[0]);
  const taken = costs.filter((cost) => cost.kinds?.includes(kind));
  costs.forEach((cost) => (byId(`${cost.path}-field`).hidden = !taken.includes(cost)));
  byId("pricing").hidden = false;
  markStale(true);
  const hideIfStale = () => (byId("result").hidden = byId("result").inert);
  run("Working out the advice…", "study-error", async (signal, report) => {
    await new Promise((resolve) => setTimeout(resolve, pause));
    signal.throwIfAborted();
    const request = plain(taken.reduce((sum, cost) => withValue(sum, cost.path, read(cost)), {}));
    const answer = await answerOf(records, request, signal, report);
    /** @type {{ document: ReportDocument }} */
    const { document } = await call("ReportService/RenderReport", { answer }, signal);
    fill("answer", ...answerView(document));
    byId("command").textContent = commandLine(kind, records.paths, records.recipe, request);
    byId("shell").textContent = `In ${shell}, from the folder that holds the files:`;
    byId("announcement").textContent = document.sections[0]?.advice ?? "";
    offerDownloads(records, answer);
    markStale(false);
  }, hideIfStale);
}

/** @type {(records: Records, answer: object) => void} */
function offerDownloads({ read, paths }, answer) {
  const stem = paths[0][1].replace(/^.*\/|\.[^.]*$/g, "");
  /** @type {(format: string, name: string) => Promise<void>} */
  const download = (format, name) => run("Making the file…", "download-error", async (signal) => {
    /** @type {{ content: string }} */
    const { content } = await call("ReportService/RenderReport", { answer, format }, signal);
    save(name, Uint8Array.from(atob(content), (character) => character.charCodeAt(0)));
  });
  byId("report").onclick = () => download("REPORT_FORMAT_HTML", `${stem}-report.html`);
  byId("workbook").onclick = () => download("REPORT_FORMAT_WORKBOOK", `${stem}-report.xlsx`);
  byId("calendar").onclick = () => download("REPORT_FORMAT_CALENDAR", `${stem}.ics`);
  byId("calendar").hidden = !Object(answer).results[0].plan?.schedule?.startDate;
  byId("recipe").onclick = () =>
    save(`${stem}-recipe.json`, `${JSON.stringify(plain(read.settledRecipe ?? {}), null, 2)}\n`);
  byId("copy").onclick = copyCommand;
}

/** @type {() => Promise<void>} A browser gives the clipboard only to a page on loopback or under TLS. */
async function copyCommand() {
  try {
    await navigator.clipboard.writeText(byId("command").textContent ?? "");
    byId("copied").textContent = "Copied.";
  } catch {
    byId("command").focus();
    getSelection()?.selectAllChildren(byId("command"));
    byId("copied").textContent = "The command is selected. Press Ctrl-C.";
  }
}
