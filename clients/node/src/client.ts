import { isIP } from "node:net";
import { checkServerIdentity } from "node:tls";
import * as grpc from "@grpc/grpc-js";
import { errors, v1 } from "./contract";
import type { GridCells__Output } from "./generated/reliability/v1/GridCells";
import type { GridTile__Output } from "./generated/reliability/v1/GridTile";
import type { SweepRequest } from "./generated/reliability/v1/SweepRequest";
import type { SweepResponse__Output } from "./generated/reliability/v1/SweepResponse";

export interface ClientOptions {
  token?: string;
  /** The PEM text of the authorities to trust in place of the usual ones. */
  caCertificate?: Buffer;
}

/** A connection to a server, with a stub for each service. */
export class Client {
  readonly estimation;
  readonly hypothesisTests;
  readonly optimization;
  readonly planning;
  readonly studies;
  readonly imports;
  readonly reports;
  private readonly channel: grpc.Channel;

  constructor(url: string, { token, caCertificate }: ClientOptions = {}) {
    const { protocol, hostname, port } = new URL(url);
    const isTls = protocol === "https:";
    const isLocal = ["localhost", "127.0.0.1", "[::1]"].includes(hostname);
    if (!isTls && (protocol !== "http:" || caCertificate || (token && !isLocal))) {
      throw new Error("Use an https address. Plain http takes no certificate, and a token only on this machine.");
    }

    const target = `${hostname}:${port || (isTls ? 443 : 80)}`;
    const [credentials, naming] = isTls ? tls(hostname, caCertificate) : [grpc.credentials.createInsecure(), {}];
    this.channel = new grpc.Channel(target, credentials, {
      ...naming,
      "grpc.max_receive_message_length": -1,
      "grpc-node.flow_control_window": 4 << 20,
      "grpc.enable_http_proxy": isLocal ? 0 : 1,
    });
    const shared = { channelOverride: this.channel, interceptors: token ? [bearer(token)] : [] };
    this.estimation = new v1.EstimationService(target, credentials, shared);
    this.hypothesisTests = new v1.HypothesisTestService(target, credentials, shared);
    this.optimization = new v1.OptimizationService(target, credentials, shared);
    this.planning = new v1.PlanningService(target, credentials, shared);
    this.studies = new v1.StudyService(target, credentials, shared);
    this.imports = new v1.ImportService(target, credentials, shared);
    this.reports = new v1.ReportService(target, credentials, shared);
  }

  /** A grid's tiles or kept cells in order, and then its summary. Leaving the loop cancels the sweep. */
  async *sweep(request: SweepRequest): AsyncGenerator<SweepResponse__Output> {
    const call = this.optimization.sweep(request);
    try {
      for await (const response of call as AsyncIterable<SweepResponse__Output>) {
        if (response.tile && (request.selection || (request.float32 && response.tile.values.length > 0))) {
          const details = "The server is too old to select cells or send float32. It needs version 1.1.";
          const status = { code: grpc.status.UNIMPLEMENTED, details, metadata: new grpc.Metadata() };
          throw Object.assign(new Error(details), status);
        }

        yield response;
      }
    } finally {
      call.on("error", () => {}).cancel();
    }
  }

  close(): void {
    this.channel.close();
  }
}

/** The answer of a unary call: `await answer<Response>((done) => client.studies.analyzeRepairable(request, done))`. */
export function answer<Response>(start: (done: grpc.requestCallback<Response>) => void): Promise<Response> {
  return new Promise((resolve, reject) => start((error, response) => (error ? reject(error) : resolve(response as Response))));
}

/** A tile's values, row by row. Those sent as float32 are widened. */
export function tileValues(tile: GridTile__Output): Float64Array {
  return valuesOf(tile);
}

/** The cells that a selection kept, as three columns. A grid that has no failure limits gives none. */
export function keptCells(
  cells: GridCells__Output,
): { ages: Float64Array; failureLimits: Int32Array; values: Float64Array } {
  return {
    ages: new Float64Array(aligned(cells.ages)),
    failureLimits: new Int32Array(aligned(cells.failureLimits)),
    values: valuesOf(cells),
  };
}

/** Why a call failed, with the path of the field at fault or the setting of the limit that was met. */
export function errorDetails(error: grpc.ServiceError): { code: string; message: string; field?: string; limit?: string } {
  const code = grpc.status[error.code];
  const [trailer] = error.metadata.get("grpc-status-details-bin");
  for (const { typeUrl, value } of trailer ? errors.Status.deserialize(trailer as Buffer).details : []) {
    const key = typeUrl.endsWith("/google.rpc.BadRequest") ? "field" : typeUrl.endsWith("/google.rpc.QuotaFailure") ? "limit" : null;
    if (key) {
      const [{ subject, description }] = errors.Violations.deserialize(value).violations;
      return { code, message: description, [key]: subject };
    }
  }

  return { code, message: error.details };
}

function valuesOf({ values, float32Values }: { values: Uint8Array; float32Values?: Uint8Array }): Float64Array {
  return float32Values?.length
    ? new Float64Array(new Float32Array(aligned(float32Values)))
    : new Float64Array(aligned(values));
}

// A copy, because a typed array must start at a multiple of its element's size.
function aligned(bytes: Uint8Array): ArrayBuffer {
  return new Uint8Array(bytes).buffer;
}

function tls(hostname: string, authorities?: Buffer): [grpc.ChannelCredentials, grpc.ChannelOptions] {
  const address = hostname.replace(/^\[|\]$/g, "");
  if (!isIP(address)) {
    return [grpc.credentials.createSsl(authorities), {}];
  }

  // TLS allows no address as the server's name, and grpc-js always sends a name. It sends one that no host has,
  // while the certificate must still be that of the address.
  const credentials = grpc.credentials.createSsl(authorities, null, null, {
    checkServerIdentity: (_, certificate) => checkServerIdentity(address, certificate),
  });
  return [credentials, { "grpc.ssl_target_name_override": "address.invalid" }];
}

function bearer(token: string): grpc.Interceptor {
  return (options, next) =>
    new grpc.InterceptingCall(next(options), {
      start(metadata, listener, proceed) {
        metadata.set("authorization", `Bearer ${token}`);
        proceed(metadata, listener);
      },
    });
}
