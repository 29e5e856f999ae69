// Runs the tool that $RELIABILITY names, from the repository's root, with a scratch folder for its files.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";

export const root = join(import.meta.dirname, "..", "..");
export const tool = process.env.RELIABILITY ?? join(root, "clients/Reliability.Cli/bin/Release/net10.0/reliability");
export const impellerCosts = ["--repair-cost", "1250000", "--planned-cost", "208333.333"];
export const impellerModel = ["--beta", "1.431", "--theta", "1736.315", ...impellerCosts];

const scratch = mkdtempSync(join(tmpdir(), "reliability-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

/** @returns {string} A new, empty folder. */
export function newFolder() {
  return mkdtempSync(join(scratch, "case-"));
}

/**
 * @param {string[]} args
 * @returns {string} Its standard output. It throws unless the tool exits with 0.
 */
export function run(args) {
  return execFileSync(tool, args, { cwd: root, encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 28 });
}
