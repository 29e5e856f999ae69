import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, dirname, join } from "node:path";
import process from "node:process";
import { after, test } from "node:test";
import { launch } from "./browser.js";
import { newFolder, root, tool } from "./tool.js";
import { download, drop, open, say, settled, startServer } from "./web.js";

const [browser, server] = await Promise.all([launch(), startServer()]);
after(() => Promise.all([browser.close(), server.stop()]));

const orders = join(root, "examples", "work-orders.csv");

/** @type {(folder: string, command: string) => string} The report that a command line writes. */
function reportOf(folder, command) {
  const [path, PATH] = [join(newFolder(), "report.html"), dirname(tool) + delimiter + process.env.PATH];
  const options = { cwd: folder, env: { ...process.env, PATH }, stdio: "pipe" };
  execFileSync("bash", ["-c", `${command} --report ${path}`], options);
  return readFileSync(path, "utf8");
}

/** @type {(html: string) => string} Without the date, which may pass meanwhile. */
const undated = (html) => html.replace(/\d+ [A-Z][a-z]+ \d{4}<\/p>/, "");

/** @type {(page: import("./web.js").Page, label: string, text: string) => Promise<void>} */
async function type(page, label, text) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await settled(page);
}

/** @type {(page: import("./web.js").Page, name: string) => Promise<void>} */
async function press(page, name) {
  await page.getByRole("button", { name, exact: true }).press("Enter");
  await settled(page);
}

/** @type {(page: import("./web.js").Page, folder: string) => Promise<string>} */
async function assertCommandGivesTheReport(page, folder) {
  const report = readFileSync(await download(page, "Report"), "utf8");
  await press(page, "Copy the command");
  await page.getByText("Copied.").waitFor();
  const command = await page.evaluate(() => navigator.clipboard.readText());
  assert.equal(undated(report), undated(reportOf(folder, command)));
  return report;
}

test("a dated export goes from the drop, through a question, to the tool's own report", async () => {
  const { page, faults, calls } = await open(browser, server.address, { viewport: { width: 375, height: 700 } });
  await drop(page, orders);
  await say(page, "Machines");
  assert.match(await page.locator(".question").innerText(), /row 20: "ZBD"/);
  assert.deepEqual(await page.locator("td.doubted").allInnerTexts(), ["ZBD"]);
  assert.equal(await page.getByLabel("Role of “Equipment”").inputValue(), "system");
  assert.ok(await page.locator("#result").isHidden());

  // The file has 56 orders that are no inspections, on six pumps.
  await press(page, "A failure");
  assert.match(await page.locator("#account").innerText(), /6 assets and 56 failures/);
  assert.equal(await page.locator(".lanes .lane").count(), 6);

  calls.length = 0;
  await type(page, "Repair", "4000");
  assert.equal(await page.getByLabel("Planned replacement").getAttribute("aria-invalid"), "true");
  await type(page, "Planned replacement", "15,000");
  assert.match(await page.locator("#costs .error:visible").innerText(), /could be 15000 or 15\.0/);
  assert.ok(await page.locator("#result").isHidden());
  await type(page, "Planned replacement", "15000");
  assert.deepEqual(calls.filter((url) => /Files/.test(url)), []);

  const report = await assertCommandGivesTheReport(page, dirname(orders));
  const typed = "reliability analyze work-orders.csv --repair-cost 4000 --planned-cost 15000";
  const recipe = await download(page, "Recipe");
  const [lead, figures] = [".lead", ".figures"].map((part) => page.locator(`#answer ${part}`).first());
  const shown = [await lead.textContent(), ...(await figures.locator("dd").allTextContents())];
  for (const html of [report, reportOf(dirname(orders), `${typed} --recipe ${recipe}`)]) {
    const text = await page.evaluate((markup) => new DOMParser().parseFromString(markup, "text/html").body.textContent,
      html.replace(/<style>.*<\/style>/s, ""));
    assert.deepEqual(shown.filter((words) => !text.replaceAll("\u00a0", " ").includes(words)), []);
  }
  assert.equal(await page.locator("#answer figure svg").count(), report.split("<svg").length - 1);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= 375));

  // The recipe answers the question for the next export.
  await drop(page, recipe, "recipe");
  await drop(page, orders);
  assert.ok(await page.locator("#result").isHidden());
  await say(page, "Machines");
  assert.ok(await lead.isVisible());
  assert.equal(await lead.textContent(), shown[0]);
  assert.deepEqual(faults, []);
});

test("names that look like markup, formulas and shell commands stay text", async () => {
  const names = ["<img src=x onerror=alert(1)>", "=SUM(1+1)", "</text><script>alert(2)</script>"];
  const word = "it's $(false) <b>";
  const folder = newFolder();
  const path = join(folder, "-a 'b' $c <i>.csv");
  const text = readFileSync(orders, "utf8").replace(/P-10([123])/g, (_, pump) => names[pump - 1]);
  writeFileSync(path, text.replaceAll("ZBD", word).replace("Description", "<h1>x</h1>"));

  const { page, faults } = await open(browser, server.address);
  await drop(page, path);
  await say(page, "Machines");
  await press(page, "A failure");
  await type(page, "Repair", "4000");
  await type(page, "Planned replacement", "15000");
  for (const place of [".lanes span", "#answer td"]) {
    const cells = await page.locator(place).allTextContents();
    assert.deepEqual(names.filter((name) => !cells.includes(name)), [], place);
  }
  assert.ok((await page.locator("#answer svg text").allTextContents()).includes(names[2]));
  assert.equal(await page.locator("main :is(img, script, b, i, h1)").count(), 0);

  // The tool calls the file by its name, without the ./ that keeps it from being an option.
  await assertCommandGivesTheReport(page, folder);
  const listCells = "import openpyxl, sys\nfor sheet in openpyxl.load_workbook(sys.argv[1]):\n"
    + "  for row in sheet.rows:\n    for cell in row: print(cell.data_type, cell.value)";
  const workbook = await download(page, "Workbook");
  const cells = execFileSync("/usr/bin/python3", ["-c", listCells, workbook], { encoding: "utf8" });
  assert.ok(cells.split("\n").includes(`s ${names[1]}`) && !/^f /m.test(cells));
  assert.deepEqual(faults, []);
});

test("a role and a setting are changed in place, and an error loses nothing", async () => {
  const { page, faults } = await open(browser, server.address);
  await press(page, "Work orders");
  await press(page, "A failure");
  await page.getByLabel("Role of “Description”").selectOption("date");
  await settled(page);
  assert.match(await page.locator("#reading-error, .question").first().innerText(), /Description/);
  await page.getByRole("button", { name: /^Undo.*Description/ }).click();
  await settled(page);

  await page.getByText("other settings").click();
  for (const [date, isWrong] of [["soon", "true"], ["2025-12-31", null]]) {
    await page.getByLabel("Observed to").fill(date);
    await page.getByLabel("Observed to").press("Tab");
    await settled(page);
    assert.equal(await page.getByLabel("Observed to").getAttribute("aria-invalid"), isWrong);
  }
  await page.getByLabel("Time unit").selectOption("weeks");
  await settled(page);
  assert.equal(await page.getByLabel("Repair", { exact: true }).inputValue(), "4000");
  assert.match(await page.locator("#command").textContent(), /--observed-to 2025-12-31 --time-unit weeks/);
  await assertCommandGivesTheReport(page, root);
  assert.deepEqual(faults, []);
});

for (const example of ["Lives of parts", "A whole plan"]) {
  test(`the example "${example}" gives the tool's report`, async () => {
    const { page, faults } = await open(browser, server.address, { colorScheme: "dark" });
    await press(page, example);
    await assertCommandGivesTheReport(page, root);
    assert.deepEqual(faults, []);
  });
}

test("a record that a study refuses is named by its row, and the other groups go on", async () => {
  const path = join(newFolder(), "lives.csv");
  const lives = [31, 45, 52, 38, 60].flatMap((age) => [`Seal,${age}`, `Belt,${age === 52 ? -4 : 2 * age}`]);
  writeFileSync(path, ["component,life", ...lives].join("\n"));
  const { page, calls } = await open(browser, server.address);
  await drop(page, path);
  await say(page, "Parts");
  await type(page, "Planned replacement", "1");
  await type(page, "Replacement at a failure", "9");
  assert.match(await page.locator("#answer aside").first().innerText(), /Belt: lives.csv, row 7/);
  assert.equal(await page.locator("#answer h2").innerText(), "Seal");
  assert.equal(calls.filter((url) => url.endsWith("AnalyzeFiles")).length, 1);
});

test("work can be cancelled and taken up again", async () => {
  const { page } = await open(browser, server.address);
  await page.route("**/AnalyzeRepairableStream", () => {}, { times: 1 });
  await Promise.all([page.waitForRequest("**/AnalyzeRepairableStream"), page.getByText("Two machines").click()]);
  await press(page, "Cancel");
  assert.ok(await page.locator("#result").isHidden());
  await press(page, "Try again");
  assert.match(await page.locator("#answer").innerText(), /908\.02/);
});

test("a server with a token and a limit holds the page to both", async (context) => {
  const guarded = await startServer({ Authentication__Tokens: "secret", Limits__FileBytes: "2000" });
  context.after(guarded.stop);
  const { page } = await open(browser, guarded.address);
  await drop(page, orders);
  for (const [token, place, error] of [["wrong", "#token", /did not take/], ["secret", "#files", /Limits:FileBytes/]]) {
    await page.getByLabel("This server needs a token").fill(token);
    await press(page, "Use the token");
    assert.match(await page.locator(`${place}-error`).innerText(), error);
  }
});

test("the page runs no script but its own, and another site's page gets no answer", async (context) => {
  const { page, faults } = await open(browser, server.address);
  await page.evaluate((text) => document.body.append(Object.assign(document.createElement("script"), { text })), "0");
  assert.match(faults.join(), /Content Security Policy/);

  const other = createServer((_, response) => response.end("Another site")).listen(0, "127.0.0.1");
  context.after(() => other.close());
  await once(other, "listening");
  await page.goto(`http://127.0.0.1:${other.address().port}/`);
  const url = `${server.address}reliability.v1.EstimationService/ForecastFailures`;
  const send = (address) =>
    fetch(address, { method: "POST", headers: { "Content-Type": "application/json" }, body: "{}" });
  await assert.rejects(page.evaluate(send, url), /Failed to fetch/);
  assert.equal((await send(url)).status, 400);
  await page.close();
});
