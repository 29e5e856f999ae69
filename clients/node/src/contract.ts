import * as path from "node:path";
import * as grpc from "@grpc/grpc-js";
import * as loader from "@grpc/proto-loader";
import type { ProtoGrpcType as Errors } from "./generated/error_details";
import type { ProtoGrpcType as Estimation } from "./generated/estimation_service";
import type { ProtoGrpcType as HypothesisTests } from "./generated/hypothesis_test_service";
import type { ProtoGrpcType as Imports } from "./generated/import_service";
import type { ProtoGrpcType as Optimization } from "./generated/optimization_service";
import type { ProtoGrpcType as Planning } from "./generated/planning_service";
import type { ProtoGrpcType as Reports } from "./generated/report_service";
import type { ProtoGrpcType as Studies } from "./generated/study_service";

const root = path.resolve(__dirname, "../../..");
const services = ["estimation", "hypothesis_test", "optimization", "planning", "study", "import", "report"];

// The options match those that the types were generated with. No count in the contract passes 2^53.
const definitions = loader.loadSync([...services.map((name) => `reliability/v1/${name}_service.proto`), "error_details.proto"], {
  includeDirs: [path.join(root, "protos"), path.join(root, "clients/protos")],
  longs: Number,
  enums: String,
  defaults: true,
  oneofs: true,
});

type Contract = Errors & Estimation & HypothesisTests & Optimization & Planning & Studies & Imports & Reports;

export const { v1, errors } = (grpc.loadPackageDefinition(definitions) as unknown as Contract).reliability;
