import assert from "node:assert/strict";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { launch } from "./browser.js";
import { fonts, inspect } from "./inspect.js";
import { impellerCosts, impellerModel, newFolder, root, run } from "./tool.js";

const browser = await launch();
after(() => browser.close());

/** @type {(args: string[]) => Promise<Awaited<ReturnType<typeof inspect>> & { terminal: string, size: number }>} */
async function report(args) {
  const path = join(newFolder(), "report.html");
  const terminal = run([...args, "--report", path]);
  const page = await inspect(browser, path);
  assert.deepEqual(page.faults, []);
  return { ...page, terminal, size: statSync(path).size };
}

/** @type {(name: string, text: string) => string} */
function saved(name, text) {
  const path = join(newFolder(), name);
  writeFileSync(path, text);
  return path;
}

/** @type {(path: (name: string) => string) => string[]} */
const plan = (path) => ["plan", "--log", path("wrapper-log.csv"), "--parts", path("wrapper-parts.csv"), "--fmea", path("wrapper-fmea.csv")];
const lifeCosts = ["--planned-cost", "600000", "--failure-replacement-cost", "4600000"];
const policyCharts = ["Cost an hour against replacement age", "Cost of each age and failure limit"];
const fleetCharts = ["Cumulative failures", "Rate of failures (ROCOF)", "Failures of each system"];
const lifeCharts = (family) => [
  "Cost a day under each plausible model",
  "Cost a day against replacement age",
  `Probability plot (${family})`,
  "Reliability",
  "Hazard",
];
const kinds = [
  {
    args: ["analyze", "examples/impellers.csv", ...impellerCosts],
    figures: ["about every 900 hours", "replace every 908 hours", "744.60", "750 to 1,200", "p = 0.32", "1,250,000"],
    charts: ["Cost an hour under each plausible model", ...policyCharts, ...fleetCharts],
  },
  { args: ["optimize", ...impellerModel], figures: ["893.8", "773.82"], charts: policyCharts },
  {
    args: ["sweep", ...impellerModel, "--ages", "1:3000:1", "--failure-limits", "1:10"],
    figures: ["30,000 policies", "894 hours"],
    charts: policyCharts,
  },
  {
    args: ["life", "examples/wrapper-lifetimes.csv", ...lifeCosts],
    // SciPy's best age, cost rate and Weibull shape.
    figures: ["Cutting plate", "17.52", "47,072.44", "3.728"],
    charts: ["Weibull", "lognormal", "lognormal"].flatMap(lifeCharts),
  },
  { args: ["rcm", "examples/wrapper-fmea.csv"], figures: ["RPN 126", "condition-directed"], charts: ["Risk priority numbers"] },
  { args: ["spares", "examples/hplc-parts.csv", "--abc", "items"], figures: ["D2 lamp", "66.1%"], charts: ["ABC classes of the parts"] },
  {
    args: plan((name) => `examples/${name}`),
    figures: ["3 to replace by age and 2 to inspect", "overdue on 2020-12-25"],
    charts: ["Schedule", ...["failures", "downtime", "cost"].map((each) => `Pareto chart of ${each}`), "Risk priority numbers", "ABC classes of the parts"],
  },
];

for (const { args, figures, charts } of kinds) {
  test(`the report of ${args[0]} has its figures and charts`, async () => {
    const page = await report(args);
    assert.deepEqual([...figures, "Inputs", "Assumptions"].filter((figure) => !page.text.includes(figure)), []);
    assert.deepEqual(page.charts.map((chart) => chart.title), charts);
  });
}

const names = ["<script>alert(1)</script>", "[red]x"];

/** @type {(name: string) => string} */
const renamed = (name) => saved(name, readFileSync(join(root, "examples", name), "utf8").replace(/Kazo|Heater/g, names[0]).replace(/By AB|Cutting plate/g, names[1]));

for (const args of [["analyze", renamed("impellers.csv"), "--model", "separate", ...impellerCosts], plan(renamed)]) {
  test(`names stay text in the terminal, the page and the charts of ${args[0]}`, async () => {
    const page = await report(args);
    for (const name of names) {
      assert.ok(page.terminal.includes(name) && page.text.includes(name), name);
      assert.ok(page.charts.filter((chart) => chart.labels.includes(name)).length >= 3, name);
    }
  });
}

test("a fleet of 500 systems gives a short page that lists them all", async () => {
  const rows = Array.from({ length: 500 }, (_, system) => {
    const scale = 600 + 6 * system;
    const ages = Array.from({ length: 80 }, (_, failure) => scale * (failure + 0.1 + (system % 9) / 10) ** (1 / 1.6)).filter((age) => age < 8000);
    return [...ages.map((age) => `Pump ${system},${age.toFixed(1)},failure`), `Pump ${system},8000,end`];
  });
  const page = await report(["analyze", saved("fleet.csv", ["system,time,event", ...rows.flat()].join("\n")), "--model", "common-shape", ...impellerCosts]);
  assert.match(page.charts[0].title, /Cost an hour under each plausible model$/);
  assert.equal(page.charts[1].title, "Best replacement ages across the fleet");
  assert.match(page.text, /All 500 systems/);
  const sizes = `${page.text.length} characters, ${page.size} bytes`;
  assert.ok(page.charts.length <= 7 && page.text.length < 12_000 && page.size < 500_000, sizes);
});

test("the two fonts are there, and differ in width", async () => {
  const page = await browser.newPage();
  const [narrow, wide] = await page.evaluate((names) => names.map((name) => {
    const pen = Object.assign(document.createElement("canvas").getContext("2d"), { font: `12px "${name}"` });
    return pen.measureText("Replacement age 1,250").width;
  }), fonts);
  assert.ok(wide > 1.1 * narrow, `${narrow} and ${wide}`);
});

/** @type {(count: number, scale: number, shape: number) => number[]} Even quantiles of a Weibull. */
const lives = (count, scale, shape) =>
  Array.from({ length: count }, (_, index) => scale * (-Math.log(1 - (index + 0.5) / count)) ** (1 / shape));
const modes = ["Leak", "ШИРОКАЯ МЕЖДУФЛАНЦЕВАЯ ЩЕЛЬ ЖМЁТ", "WWWWMMMMWWWWMMMMWWWWMMMMWWWWMMMMWWWW", "Wear"];
const byMode = modes.flatMap((mode, index) => lives(12, 3e5 * 2 ** index, 1 + index).map((age) => `${age},${mode}`));
const mixed = [...lives(30, 100, 3), ...lives(60, 1000, 5)];
const models = [
  {
    args: ["life", saved("modes.csv", ["time,mode", ...byMode].join("\n")), "--mode-column", "mode", ...lifeCosts],
    chart: "Probability plot",
    labels: ["Fit", "Leak", modes[1], "Wear"],
  },
  {
    args: ["life", saved("mixed.csv", ["time", ...mixed].join("\n")), "--distribution", "weibull-mixture"],
    chart: "Probability plot",
    labels: ["Fit", "Population 1", "Population 2"],
  },
  {
    args: ["analyze", "examples/impellers.csv", "--repair-model", "kijima-1", "--simulations", "99", ...impellerCosts],
    chart: "Virtual age",
    labels: ["Real age", "Kazo", "By AB"],
  },
];

for (const { args, chart, labels } of models) {
  test(`the chart "${chart}" shows ${labels.at(-1)}`, async () => {
    const found = (await report(args)).charts.find(({ title }) => title.startsWith(chart));
    assert.deepEqual(labels.filter((label) => !found.labels.includes(label)), []);
  });
}

test("the inspection finds the faults that it is there for", async () => {
  const chart = '<figure><h4>Chart</h4><svg width="60" height="40"><text y="20">one label</text><text y="22">another, longer label</text></svg></figure>';
  const { faults } = await inspect(browser, saved("faulty.html", `<script>alert(1)</script><img src="absent.png">${chart}`));
  assert.deepEqual(["dialog", "request", "console", "a script", "cut off", "overlaps", "empty"].filter((kind) => !faults.join().includes(kind)), []);
});
