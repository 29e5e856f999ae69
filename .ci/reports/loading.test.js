import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { test } from "node:test";
import { impellerCosts, newFolder, root, tool } from "./tool.js";

test("a plain analysis loads none of the libraries for pages and grid files", () => {
  const folder = newFolder();
  const filter = (path) => !/^(OxyPlot|Fluid|Apache\.Arrow|Spectre)/.test(basename(path));
  cpSync(dirname(tool), folder, { recursive: true, filter });
  const exitCode = (...more) => spawnSync(join(folder, basename(tool)), ["analyze", "examples/impellers.csv", ...impellerCosts, ...more], { cwd: root }).status;
  assert.deepEqual([exitCode(), exitCode("--report", join(folder, "report.html"))], [0, 1]);
});
