// The server's public calls, in JSON as the Connect protocol sends them.

const frameHeader = 5;
const endFlag = 2;

/** The token is held only for as long as the page is open. */
export const access = { token: "" };

/** A call that was refused, or that did not reach the server. */
export class CallError extends Error {
  /** @param {ConnectError} error */
  constructor({ code, message, details = [] }) {
    super(message);
    this.code = code;
    this.remark = details.find((detail) => detail.type === "reliability.v1.Remark")?.debug;
    this.violation = details.find((detail) => detail.type === "google.rpc.BadRequest")?.debug?.fieldViolations?.[0];
  }
}

/**
 * @template Response
 * @param {string} method As "ImportService/ImportFiles".
 * @param {object} request
 * @param {AbortSignal} signal
 * @returns {Promise<Response>}
 */
export async function call(method, request, signal) {
  return (await post(method, "application/json", JSON.stringify(request), signal)).json();
}

/**
 * Makes a call that sends its progress before its response.
 * @param {string} method
 * @param {object} request
 * @param {AbortSignal} signal
 * @param {(share: number) => void} report
 * @returns {Promise<Settings>}
 */
export async function callWithProgress(method, request, signal, report) {
  const json = new TextEncoder().encode(JSON.stringify(request));
  const header = new DataView(new ArrayBuffer(frameHeader));
  header.setUint32(1, json.length);
  const { body } = await post(method, "application/connect+json", new Blob([header, json]), signal);
  let response;
  for await (const { flags, message } of frames(/** @type {ReadableStream<Uint8Array>} */ (body))) {
    if (flags === endFlag && message.error) {
      throw new CallError(message.error);
    } else if (flags === endFlag) {
      return response;
    } else if (message.progress) {
      report(message.progress.done / message.progress.total);
    }
    response = message.response;
  }
  throw unreachable();
}

/** @type {(method: string, type: string, body: BodyInit, signal: AbortSignal) => Promise<Response>} */
async function post(method, type, body, signal) {
  const headers = { "Content-Type": type, ...(access.token && { Authorization: `Bearer ${access.token}` }) };
  const response = await fetch(`reliability.v1.${method}`, { method: "POST", headers, body, signal }).catch(() => {
    throw unreachable();
  });
  if (!response.ok) {
    const otherwise = { code: "unavailable", message: `The server answered ${response.status}.` };
    throw new CallError(await response.json().catch(() => otherwise));
  }
  return response;
}

/** @type {() => CallError} */
function unreachable() {
  return new CallError({ code: "unavailable", message: "The server cannot be reached. Is it still running?" });
}

/** @param {ReadableStream<Uint8Array>} body */
async function* frames(body) {
  const reader = body.getReader();
  let bytes = new Uint8Array();
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    const joined = new Uint8Array(bytes.length + read.value.length);
    joined.set(bytes);
    joined.set(read.value, bytes.length);
    bytes = joined;
    for (let end = frameEnd(bytes); end <= bytes.length; end = frameEnd(bytes)) {
      yield { flags: bytes[0], message: JSON.parse(new TextDecoder().decode(bytes.subarray(frameHeader, end))) };
      bytes = bytes.slice(end);
    }
  }
}

/** @type {(bytes: Uint8Array) => number} */
function frameEnd(bytes) {
  return bytes.length < frameHeader ? Infinity : frameHeader + new DataView(bytes.buffer).getUint32(1);
}
