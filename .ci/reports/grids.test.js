import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { tableFromIPC } from "apache-arrow";
import { asyncBufferFromFile, parquetMetadataAsync, parquetReadObjects } from "hyparquet";
import { impellerModel, newFolder, run, tool } from "./tool.js";

/** @typedef {{ columns: string[], rows: (number | null)[][], metadata: Map<string, string> }} Grid */

/** @type {(path: string) => Promise<Grid>} */
async function readParquet(path) {
  const file = await asyncBufferFromFile(path);
  const rows = await parquetReadObjects({ file });
  const { key_value_metadata: pairs } = await parquetMetadataAsync(file);
  return { columns: Object.keys(rows[0]), rows: rows.map(Object.values), metadata: new Map(pairs.map((pair) => [pair.key, pair.value])) };
}

/** @type {(path: string) => Grid} */
function readArrow(path) {
  const table = tableFromIPC(readFileSync(path));
  const columns = table.schema.fields.map((field) => field.name);
  const values = columns.map((name) => [...table.getChild(name)]);
  return { columns, rows: values[0].map((_, row) => values.map((column) => column[row])), metadata: table.schema.metadata };
}

const readers = { "grid.parquet": readParquet, "grid.arrow": readArrow, "grid.arrows": readArrow };
const grids = [
  {
    name: "a grid of several tiles and batches",
    args: [...impellerModel, "--ages", "0.1:3000:0.1", "--failure-limits", "2:12"],
    cells: 30000 * 11,
    holds: /"beta": 1.431.*"repair": 1250000/,
  },
  {
    name: "a life's curve without a failure limit",
    args: ["--distribution", "weibull", "--beta", "2", "--theta", "100", "--policy", "block", "--planned-cost", "1", "--failure-replacement-cost", "9", "--ages", "70,10,30"],
    cells: 3,
    holds: /"shape": 2.*BLOCK_REPLACEMENT/,
  },
];

for (const { name, args, cells, holds } of grids) {
  const [header, ...lines] = run(["sweep", ...args]).trimEnd().split("\n");
  const expected = lines.map((line) => line.split(",").map((cell) => (cell === "" ? null : Number(cell))));
  for (const [file, read] of Object.entries(readers)) {
    test(`${file} holds the CSV's values for ${name}`, async () => {
      const path = join(newFolder(), file);
      run(["sweep", ...args, "--out", path]);
      const grid = await read(path);
      assert.deepEqual(grid.columns, header.split(","));
      assert.deepEqual([grid.rows.length, expected.length], [cells, cells]);
      assert.equal(grid.rows.findIndex((row, index) => row.some((cell, column) => cell !== expected[index][column])), -1);
      assert.match(grid.metadata.get("reliability.request"), holds);
      assert.equal(grid.metadata.get("reliability.time_unit"), "hours");
    });
  }
}

const endless = ["sweep", ...impellerModel, "--ages", "1:1000000000:1", "--failure-limits", "1:10"];

for (const [signal, file] of [["SIGINT", "grid.csv"], ["SIGTERM", "grid.parquet"], ["SIGHUP", "grid.arrow"]]) {
  test(`${signal} leaves the earlier ${file} and no other file`, { timeout: 60_000 }, async (context) => {
    const folder = newFolder();
    writeFileSync(join(folder, file), "earlier");
    const sweep = spawn(tool, [...endless, "--out", join(folder, file)]);
    context.after(() => sweep.kill("SIGKILL"));
    while (!readdirSync(folder).some((name) => statSync(join(folder, name)).size > 100_000)) {
      await setTimeout(20, null, { signal: context.signal });
    }
    sweep.kill(signal);
    const [code] = await once(sweep, "exit");
    assert.notEqual(code, 0);
    assert.deepEqual(readdirSync(folder), [file]);
    assert.equal(readFileSync(join(folder, file), "utf8"), "earlier");
  });
}

test("a closed pipe ends a sweep quietly", () => {
  const piped = spawnSync("bash", ["-o", "pipefail", "-c", 'timeout 60 "$@" | head -1', "bash", tool, ...endless], { encoding: "utf8" });
  assert.deepEqual([piped.status, piped.stdout, piped.stderr], [0, "age,failure_limit,cost_rate\n", ""]);
});
