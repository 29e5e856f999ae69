import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import process from "node:process";
import { test } from "node:test";
import { impellerModel, tool } from "./tool.js";

const escape = "\u001b";

/** @type {(noColor: string) => string} What the tool writes to a pseudo-terminal, which `script` provides. */
function onTerminal(noColor) {
  const env = { ...process.env, TOOL: tool, TERM: "xterm", NO_COLOR: noColor, SHELL: "/bin/sh" };
  return execFileSync("script", ["-qec", `"$TOOL" optimize ${impellerModel.join(" ")}`, "/dev/null"], { env, encoding: "utf8" });
}

test("a terminal gets the advice in bold, unless NO_COLOR is set", () => {
  assert.ok(onTerminal("").includes(`${escape}[1mReplace every 894 hours`));
  const plain = onTerminal("1");
  assert.ok(plain.includes("Replace every 894 hours") && !plain.includes(`${escape}[1m`));
});
