"""Compares a plan's iCalendar file with its JSON. Arguments: the tool, and a scratch folder."""
import csv
import json
import subprocess
import sys
from pathlib import Path

from icalendar import Calendar

NAMES = ["Seal; inner, 2\\3", "END:VEVENT <b>&", "轴承" * 30 + "🔧" * 9]


def main(tool: str, scratch: Path) -> None:
    with open(scratch / "parts.csv", "w", encoding="utf-8", newline="") as file:
        rows = [[name, "Press: 1", 3, 60 * (1 + index), 100, 5000] for index, name in enumerate(NAMES)]
        csv.writer(file).writerows([["component", "machine", "shape", "scale_days", "planned_cost", "failure_cost"]])
        csv.writer(file).writerows(rows)
    options = ["--stop-cost", "300", "--start-date", "2024-02-05", "--out", str(scratch / "plan.ics"), "--json"]
    answer = subprocess.run([tool, "plan", "--parts", scratch / "parts.csv", *options], capture_output=True, check=True)
    machine = json.loads(answer.stdout)["schedule"]["machines"][0]

    content = (scratch / "plan.ics").read_bytes()
    for line in content.split(b"\r\n"):
        assert len(line) <= 75 and b"\n" not in line and "\ufffd" not in line.decode(), line
    events = Calendar.from_ical(content).walk("VEVENT")
    assert len(events) == len(machine["stops"]) == len({event["UID"] for event in events}) > 5
    for event, stop in zip(events, machine["stops"]):
        assert not event.errors and "DTSTAMP" in event and event.decoded("DTSTART").isoformat() == stop["date"]
        work = [f"Replace {machine['tasks'][index]['component']} (needs 1 part)" for index in stop["tasks"]]
        assert event["DESCRIPTION"].split("\n") == work, event["DESCRIPTION"]
        assert event["SUMMARY"].startswith("Stop Press: 1: ")


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
