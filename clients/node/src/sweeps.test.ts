// Needs a server: its address in RELIABILITY_URL, and its token in RELIABILITY_TOKEN.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import type { ServiceError } from "@grpc/grpc-js";
import { Client, errorDetails, keptCells, tileValues } from "./client";
import type { SweepRequest } from "./generated/reliability/v1/SweepRequest";

const connect = () => new Client(process.env.RELIABILITY_URL ?? "", { token: process.env.RELIABILITY_TOKEN });
const client = connect();
after(() => client.close());

const grid: SweepRequest = {
  powerLawGrid: { powerLaw: { beta: 2, theta: 1000 }, failureLimits: { first: 1, last: 3 } },
  ageRange: { first: 100, step: 100, count: 40 },
  costs: { repair: 1, plannedReplacement: 2, failureReplacement: 9 },
};
const selection = { bestForEach: "GRID_AXIS_FAILURE_LIMIT" } as const;

async function values(request: SweepRequest, from = client): Promise<number[]> {
  const all: number[] = [];
  for await (const { tile } of from.sweep(request)) {
    all.push(...(tile ? tileValues(tile) : []));
  }
  return all;
}

void test("a selection keeps the least cell of each row", async () => {
  const whole = await values(grid);
  const rows = [0, 1, 2].map((row) => whole.slice(40 * row, 40 * (row + 1)));
  const expected = rows.map((row, i) => [100 * (1 + row.indexOf(Math.min(...row))), i + 1, Math.min(...row)]);
  const kept: number[][] = [];
  for await (const { cells } of client.sweep({ ...grid, selection })) {
    if (cells) {
      const { ages, failureLimits, values } = keptCells(cells);
      ages.forEach((age, i) => kept.push([age, failureLimits[i], values[i]]));
    }
  }
  assert.deepEqual(kept, expected);
});

void test("float32 is the rounded grid", async () => {
  assert.deepEqual(await values({ ...grid, float32: true }), (await values(grid)).map(Math.fround));
});

void test("a server that ignores the newer fields is not believed", async (context) => {
  const old = connect();
  context.after(() => old.close());
  Object.assign(old.optimization, { sweep: () => client.optimization.sweep(grid) });
  for (const newer of [{ selection }, { float32: true }]) {
    const isRefusal = (error: ServiceError) => errorDetails(error).code === "UNIMPLEMENTED";
    await assert.rejects(values({ ...grid, ...newer }, old), isRefusal);
  }
});
