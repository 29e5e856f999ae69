// Starts `reliability web`, and works its page as a person does.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import process from "node:process";
import { newFolder, tool } from "./tool.js";

/** @typedef {import("playwright-core").Page} Page */

/** @type {(variables?: Record<string, string>) => Promise<{ address: string, stop: () => Promise<unknown> }>} */
export async function startServer(variables = {}) {
  const options = { cwd: newFolder(), env: { ...process.env, ...variables }, stdio: ["ignore", "pipe", "ignore"] };
  const server = spawn(tool, ["web", "--no-browser"], options);
  const exit = once(server, "exit");
  const [line] = await Promise.race([once(server.stdout, "data"), exit]);
  return { address: /http:\S+/.exec(`${line}`)[0], stop: () => server.kill() && exit };
}

/**
 * @param {import("playwright-core").Browser} browser
 * @param {string} address
 * @param {import("playwright-core").BrowserContextOptions} options
 * @returns {Promise<{ page: Page, faults: string[], calls: string[] }>} With every error, dialog and foreign request.
 */
export async function open(browser, address, options = {}) {
  const page = await browser.newPage({ permissions: ["clipboard-read", "clipboard-write"], ...options });
  const [faults, calls] = [[], []];
  page.setDefaultTimeout(120_000);

  // The browser also logs each call that the server refuses.
  page.on("console", (message) => /status of 4\d\d/.test(message.text()) || faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("dialog", (dialog) => faults.push(dialog.message()) && dialog.dismiss());
  page.on("request", (request) => (request.url().startsWith(address) ? calls : faults).push(request.url()));
  await page.goto(address);
  return { page, faults, calls };
}

/** @type {(page: Page, path: string, field?: string) => Promise<void>} */
export async function drop(page, path, field = "log") {
  const dataTransfer = await page.evaluateHandle(([name, bytes]) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  }, [basename(path), [...readFileSync(path)]]);
  await page.dispatchEvent(`.slot[data-field=${field}]`, "drop", { dataTransfer });
  await settled(page);
}

/** @type {(page: Page, kind: "Machines" | "Parts") => Promise<void>} */
export async function say(page, kind) {
  await page.getByRole("radio", { name: kind }).press("Space");
  await settled(page);
}

/** @type {(page: Page) => Promise<void>} Waits until no work is in progress. */
export function settled(page) {
  return page.locator("#progress").waitFor({ state: "hidden" });
}

/** @type {(page: Page, label: string) => Promise<string>} The path of the file that a button saves. */
export async function download(page, label) {
  const button = page.getByRole("button", { name: label, exact: true });
  const [file] = await Promise.all([page.waitForEvent("download"), button.click()]);
  const path = join(newFolder(), file.suggestedFilename());
  await file.saveAs(path);
  return path;
}
