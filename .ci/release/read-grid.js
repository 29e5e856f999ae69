// Prints a Parquet or Arrow grid file as JSON: its format, columns, rows and metadata.
import console from "node:console";
import { readFileSync } from "node:fs";
import { argv } from "node:process";
import { tableFromIPC } from "apache-arrow";
import { asyncBufferFromFile, parquetMetadataAsync, parquetReadObjects } from "hyparquet";

async function readParquet(path) {
  const file = await asyncBufferFromFile(path);
  const { schema, key_value_metadata: pairs } = await parquetMetadataAsync(file);
  return {
    format: "Parquet",
    columns: schema.slice(1).map((column) => `${column.name} ${column.type} ${column.repetition_type}`),
    rows: await parquetReadObjects({ file }),
    metadata: Object.fromEntries(pairs.map((pair) => [pair.key, pair.value])),
  };
}

function readArrow(path) {
  const bytes = readFileSync(path);
  const table = tableFromIPC(bytes);
  return {
    format: bytes.toString("latin1", 0, 6) === "ARROW1" ? "Arrow file" : "Arrow stream",
    columns: table.schema.fields.map((field) => `${field.name} ${field.type} nullable=${field.nullable}`),
    rows: table.toArray(),
    metadata: Object.fromEntries(table.schema.metadata),
  };
}

const path = argv[2];
const grid = path.endsWith(".parquet") ? await readParquet(path) : readArrow(path);
grid.metadata["reliability.request"] = JSON.parse(grid.metadata["reliability.request"] ?? "null");
console.log(JSON.stringify(grid));
