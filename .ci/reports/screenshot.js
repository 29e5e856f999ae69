// Usage: node screenshot.js PAGE.html PICTURE.png. The picture runs from the top of the page to the end of its first charts.
import process from "node:process";
import { pathToFileURL } from "node:url";
import { launch } from "./browser.js";

const [report, path] = process.argv.slice(2);
const browser = await launch();
const page = await browser.newPage({ viewport: { width: 928, height: 600 }, deviceScaleFactor: 1.5 });
await page.goto(pathToFileURL(report).href);
const charts = await page.locator(".charts").first().boundingBox();
await page.screenshot({ path, fullPage: true, clip: { x: 0, y: 0, width: 928, height: charts.y + charts.height + 20 } });
await browser.close();
