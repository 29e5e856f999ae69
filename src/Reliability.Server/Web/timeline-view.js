// Each asset's failures along its age, for a person to check the reading by.
import { make, scrolling } from "./dom.js";

/** @type {(preview: Preview, timeUnit: string) => HTMLElement[]} */
export function timelineView({ timelines, timelineCount }, timeUnit) {
  if (timelines.length === 0) {
    return [];
  }
  const unit = timeUnit.replace("TIME_UNIT_", "").toLowerCase();
  const lastAge = greatest(timelines.map(endOf));
  const last = lastAge.toLocaleString("en", { maximumSignificantDigits: 4 });
  const ends = make("div", { className: "ends" }, make("span", {}, "0"), make("span", {}, `${last} ${unit}`));
  const key = [
    "The line is the time watched, and each stroke is a failure.",
    timelines.some((each) => each.overhaulAges.length > 0) && "A ring is planned work.",
    timelines.some((each) => each.periodCounts.length > 0) && "A bar is a period in which something failed.",
    timelineCount > timelines.length && `These are the first ${timelines.length} of ${timelineCount}.`,
  ];
  return [
    make("h4", {}, "Timeline"),
    scrolling("lanes", "Timeline", ...timelines.map((each) => laneOf(each, lastAge))),
    make("div", { className: "lane" }, make("span", {}), ends),
    make("p", { className: "hint" }, key.filter(Boolean).join(" ")),
  ];
}

/** @type {(values: number[]) => number} */
function greatest(values) {
  return values.reduce((most, value) => Math.max(most, value), 0);
}

/** @type {(history: SystemHistory) => number} */
function endOf({ failureAges, windows, periodCounts }) {
  return greatest([...failureAges, ...windows.map((each) => each.end ?? 0), ...periodCounts.map((each) => each.upper)]);
}

/** @type {(history: SystemHistory, lastAge: number) => HTMLElement} */
function laneOf(history, lastAge) {
  const { name, failureAges, overhaulAges, windows, periodCounts } = history;
  /** @type {(age: number) => string} */
  const at = (age) => `${((100 * age) / lastAge).toFixed(1)}%`;
  /** @type {(ages: number[]) => string[]} */
  const places = (ages) => [...new Set(ages.map(at))];
  /** @type {(kind: string, from: number, to: number) => SVGElement} */
  const span = (kind, from, to) => shape("line", { class: kind, x1: at(from), x2: at(to), y1: "50%", y2: "50%" });
  const watched = windows.length + periodCounts.length > 0 ? windows : [{ start: 0, end: undefined }];
  const failing = periodCounts.filter((period) => period.count !== "0");
  const failures = failing.reduce((sum, period) => sum + Number(period.count), failureAges.length);
  const picture = shape("svg", { role: "img", "aria-label": `Failures: ${failures}` });
  const shapes = [
    ...watched.map((each) => span("watched", each.start, each.end ?? endOf(history))),
    ...periodCounts.map((period) => span("watched", period.lower, period.upper)),
    ...failing.map((period) => span("counted", period.lower, period.upper)),
    ...places(failureAges).map((x) => shape("line", { class: "failed", x1: x, x2: x, y1: "15%", y2: "85%" })),
    ...places(overhaulAges).map((x) => shape("circle", { class: "renewed", cx: x, cy: "50%", r: "4" })),
  ];
  shapes.forEach((each) => picture.append(each));
  return make("div", { className: "lane" }, make("span", { title: name }, name), picture);
}

/** @type {(tag: string, attributes: Record<string, string>) => SVGElement} */
function shape(tag, attributes) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  return element;
}
