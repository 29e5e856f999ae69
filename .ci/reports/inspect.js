import { pathToFileURL } from "node:url";

// The first is as wide as Arial. Browsers on Linux fall back to the second, which is wider.
export const fonts = ["Liberation Sans", "DejaVu Sans"];

/**
 * Runs inside the page. Labels are compared by their boxes, less a pixel or two of the font's own padding.
 * @returns {{ title: string, labels: string[], shapes: number, faults: string[] }[]}
 */
function readCharts() {
  return [...document.querySelectorAll("figure")].map((figure) => {
    const frame = figure.querySelector("svg").getBoundingClientRect();
    const labels = [...figure.querySelectorAll("text")].map((text) => ({ text: text.textContent, box: text.getBoundingClientRect() }));
    const isCut = ({ box }) => box.left < frame.left - 1 || box.right > frame.right + 1 || box.top < frame.top - 2 || box.bottom > frame.bottom + 2;
    const meet = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 3;
    return {
      title: figure.querySelector("h4").textContent,
      labels: labels.map((label) => label.text),
      shapes: figure.querySelectorAll("g[clip-path] :is(polyline, polygon, rect, ellipse)").length,
      faults: [
        ...labels.filter(isCut).map((label) => `"${label.text}" is cut off`),
        ...labels.flatMap((a, index) => labels.slice(0, index).filter((b) => meet(a.box, b.box)).map((b) => `"${a.text}" overlaps "${b.text}"`)),
      ],
    };
  });
}

/**
 * Opens a report, and lists as faults each console message, request, dialog, script, and label that is cut off or overlaps.
 * @param {import("playwright-core").Browser} browser
 * @param {string} path
 * @returns {Promise<{ text: string, charts: ReturnType<typeof readCharts>, faults: string[] }>}
 */
export async function inspect(browser, path) {
  const address = pathToFileURL(path).href;
  const faults = [];

  // The page's own policy would block a script or a request before the check could see it.
  const page = await browser.newPage({ viewport: { width: 1000, height: 800 }, offline: true, bypassCSP: true });
  page.on("console", (message) => faults.push(`console: ${message.text()}`));
  page.on("pageerror", (error) => faults.push(`error: ${error.message}`));
  page.on("request", (request) => request.url() === address || faults.push(`request: ${request.url()}`));
  page.on("dialog", (dialog) => {
    faults.push(`dialog: ${dialog.message()}`);
    return dialog.dismiss();
  });
  await page.goto(address);
  const byFont = [];
  for (const font of fonts) {
    await page.addStyleTag({ content: `svg text { font-family: "${font}" !important; }` });
    byFont.push(await page.evaluate(readCharts));
  }
  const [charts] = byFont;
  const { text, scripts, overflows } = await page.evaluate(() => ({
    text: document.body.innerText.replaceAll("\u00a0", " "),
    scripts: document.scripts.length,
    overflows: [document.documentElement, ...document.querySelectorAll(".table")].some((box) => box.scrollWidth > box.clientWidth),
  }));
  await page.close();
  faults.push(...(scripts ? ["a script"] : []), ...(overflows ? ["wider than the page"] : []));
  faults.push(...byFont.flat().flatMap((chart) =>
    [...chart.faults, ...(chart.shapes ? [] : ["empty"])].map((fault) => `${chart.title}: ${fault}`)));
  return { text, charts, faults };
}
