// From records that were read once, and costs, to an answer.
import { call, CallError, callWithProgress } from "./calls.js";

/**
 * @typedef {object} Records
 * @property {ImportFilesResponse} read
 * @property {object} files
 * @property {Settings} recipe
 * @property {[field: string, path: string][]} paths
 * @property {object[]} [explained] The results of AnalyzeFiles, kept for the groups whose records are refused.
 */

/** @type {Kind[]} */
const kinds = ["repairable", "life", "plan"];
const recordFields = /^(systems|records|histories|parts|failure_?modes)\b/i;

/** @type {(study: Study) => Kind} */
export function kindOf(study) {
  return /** @type {Kind} */ (kinds.find((kind) => study[kind]));
}

/**
 * @param {Records} records
 * @param {Settings} costs What to add to each study's request.
 * @param {AbortSignal} signal
 * @param {(share: number) => void} report
 * @returns {Promise<object>} What RenderReport takes.
 */
export async function answerOf(records, costs, signal, report) {
  const { studies, timeUnit, accounts } = records.read;
  const kind = kindOf(studies[0]);
  const settings = { ...costs, ...(kind !== "plan" && { includeCharts: true }) };
  /** @type {(error: unknown, index: number) => Promise<object>} Only a call on the files can name the row at fault. */
  const explained = async (error, index) => {
    if (!isOfRecords(error)) {
      throw error;
    }
    const whole = { files: records.files, recipe: records.recipe, study: { [kind]: settings } };
    records.explained ??= (await call("StudyService/AnalyzeFiles", whole, signal)).answer.results;
    return Object(records.explained)[index];
  };

  const results = [];
  for (const [index, study] of studies.entries()) {
    const request = { ...study[kind], ...settings };
    const given = Object.fromEntries(Object.entries(request).filter(([name]) => !recordFields.test(name)));
    const result = await resultOf(kind, request, signal, (share) => report((index + share) / studies.length))
      .then((response) => ({ [kind]: response }), (error) => explained(error, index));
    results.push({ ...result, study: { name: study.name, [kind]: given } });
    report((index + 1) / studies.length);
  }
  return { results, timeUnit, accounts, recipe: records.recipe };
}

/** @type {(kind: Kind, request: Settings, signal: AbortSignal, report: (share: number) => void) => Promise<object>} */
function resultOf(kind, request, signal, report) {
  switch (kind) {
    case "repairable":
      return callWithProgress("StudyService/AnalyzeRepairableStream", { study: request }, signal, report);
    case "plan":
      return callWithProgress("StudyService/PlanMaintenanceStream", { study: request }, signal, report);
    default:
      return call("StudyService/AnalyzeLife", request, signal);
  }
}

/** @type {(error: unknown) => boolean} Such a fault is the same at any cost, and does not stop the other groups. */
function isOfRecords(error) {
  return error instanceof CallError && recordFields.test(error.violation?.field.replace(/^study\./, "") ?? "");
}
