// Analyses the impellers' failures, sweeps the policies of the first machine, and shows a refusal.
import { readFileSync } from "node:fs";
import * as path from "node:path";
import type { ServiceError } from "@grpc/grpc-js";
import { answer, Client, errorDetails, tileValues } from "./client";
import type { AnalyzeRepairableRequest } from "./generated/reliability/v1/AnalyzeRepairableRequest";
import type { AnalyzeRepairableResponse__Output as Study } from "./generated/reliability/v1/AnalyzeRepairableResponse";
import type { PowerLaw } from "./generated/reliability/v1/PowerLaw";
import type { SystemHistory } from "./generated/reliability/v1/SystemHistory";

const costs = { repair: 1_250_000, plannedReplacement: 208_333.333 };

function impellers(): SystemHistory[] {
  const text = readFileSync(path.resolve(__dirname, "../../../examples/impellers.csv"), "utf8");
  const rows = text.trim().split(/\r?\n/).slice(1).map((line) => line.split(","));
  const times = (name: string, event: string) => rows.filter((row) => row[0] === name && row[2] === event).map((row) => Number(row[1]));
  return [...new Set(rows.map((row) => row[0]))].map((name) => ({
    name,
    failureAges: times(name, "failure"),
    windows: times(name, "end").map((end) => ({ end })),
  }));
}

async function analyze(client: Client): Promise<PowerLaw> {
  const request: AnalyzeRepairableRequest = { systems: impellers(), fleetModel: "FLEET_MODEL_COMMON_SHAPE", problem: { costs } };
  const study = await answer<Study>((done) => client.studies.analyzeRepairable(request, done));
  const models = study.fit?.models ?? [];
  study.recommendations.forEach(({ best }, index) =>
    console.log(`${models[index].systems[0]}: replace at ${best?.age?.toFixed(1)} hours, for ${best?.costRate?.toFixed(2)} an hour`),
  );
  return { beta: models[0].beta?.value, theta: models[0].theta?.value };
}

async function sweep(client: Client, powerLaw: PowerLaw): Promise<void> {
  const cheapest = [1, 2, 3, 4].map((limit) => ({ limit, age: 0, cost: Infinity }));
  const powerLawGrid = { powerLaw, failureLimits: { first: 1, last: 4 } };
  for await (const { tile } of client.sweep({ powerLawGrid, ageRange: { first: 1, step: 1, count: 30_000 }, costs })) {
    if (tile) {
      tileValues(tile).forEach((cost, cell) => {
        const row = cheapest[Math.floor(cell / tile.ageCount)];
        if (cost < row.cost) {
          Object.assign(row, { cost, age: 1 + tile.ageOffset + (cell % tile.ageCount) });
        }
      });
    }
  }

  cheapest.forEach(({ limit, age, cost }) => console.log(`Failure limit ${limit}: cheapest at ${age} hours, for ${cost.toFixed(2)} an hour`));
}

async function beRefused(client: Client): Promise<void> {
  try {
    await answer((done) => client.estimation.fitPowerLaw({ systems: [{ failureAges: [120, -5] }] }, done));
  } catch (error) {
    const { code, field, message } = errorDetails(error as ServiceError);
    console.log(`${code}: ${field} ${message}`);
  }
}

async function main(): Promise<void> {
  const client = new Client(process.argv[2] ?? "http://127.0.0.1:50051", { token: process.env.RELIABILITY_TOKEN });
  try {
    await sweep(client, await analyze(client));
    await beRefused(client);
  } finally {
    client.close();
  }
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
