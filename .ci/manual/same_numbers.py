"""The examples of the clients must give the numbers of the tool, to the last digit."""
import json
import os
import re
import subprocess
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from sessions import LANGUAGES, Run

COSTS = "--repair-cost 1250000 --planned-cost 208333.333"
ANALYZE = f"analyze examples/impellers.csv {COSTS}"
SWEEP = f"sweep --beta 1.431 --theta 1736.315 {COSTS} --ages 1:30000:1 --failure-limits 1:100"
LIFE = "life examples/wrapper-lifetimes.csv --planned-cost 600000 --failure-replacement-cost 4600000"
PLAN = "plan --log examples/wrapper-log.csv --parts examples/wrapper-parts.csv"

# Without its selection, each cell that Flight sends must be that of the tool's file, which pyarrow reads too.
SAME_GRID = """
assert len(info.endpoints) == 3 and info.total_records == 3_000_000 and info.schema == table.schema
assert table.equals(pa.ipc.open_file("whole.arrow").read_all())
*_, last = server.do_get(info.endpoints[0].ticket)
print(json.loads(last.app_metadata.to_pybytes())["best"]["value"], "is the summary's best")
"""


def tool(line: str, given: str = "") -> str:
    return subprocess.check_output(["reliability", *line.split()], input=given, stderr=subprocess.DEVNULL, text=True)


def answer(line: str) -> Any:
    return json.loads(tool(f"{line} --json"))


def python(run: Run, folder: Path) -> bool:
    ages = {each["id"]: each["life"]["advice"][0]["best"]["age"] for each in answer(LIFE)}
    stock = {each["component"]: float(each["stock"]["yearlyStockCost"]) for each in answer(PLAN)["components"]}
    lives = "time,event\n410,F\n530,F\n620,F\n700,F\n850,F\n900,S\n900,S\n"
    # From here on the text names the options, which Python spells otherwise.
    of_lives = tool("life - --time-unit days", lives).split("\n\n")[0]
    return all(part.strip() and part in run.printed for part in [tool(ANALYZE), str(ages), of_lives, str(stock)])


def go(run: Run, folder: Path) -> bool:
    age = answer(ANALYZE)["advice"][0]["best"]["age"]
    return tool(ANALYZE) in run.printed and f"Best age: {age}\n" in run.printed


def packages(run: Run, folder: Path) -> bool:
    go_code = (folder / "generated/go/example.com/plant/reliabilityv1/sweep.pb.go").read_text()
    java_code = (folder / "generated/java/com/example/plant/reliability/Costs.java").read_text()
    return "package reliabilityv1" in go_code and "package com.example.plant." in java_code


def curl(run: Run, folder: Path) -> bool:
    return bool(json.loads(run.printed)["answer"]["results"][0]["repairable"] == answer(ANALYZE))


def least_cost(folder: Path) -> str:
    return repr(answer(f"{SWEEP} --out {folder}/whole.arrow")["best"]["value"])


def grid(run: Run, folder: Path) -> bool:
    return f"(100, 30000)\n{least_cost(folder)}\n" in run.printed


def flight(run: Run, folder: Path) -> bool:
    least = least_cost(folder)
    language = LANGUAGES["pyarrow"]
    whole = re.sub(r'.*"selection".*', "", (folder / language.file).read_text()) + SAME_GRID
    printed = subprocess.check_output([*language.command, "-c", whole], cwd=folder, text=True)
    return f"'cost_rate': {least}}}" in run.printed and f"{least} is the summary's best" in printed


# For each page, some text by which to know a block, and its check.
CHECKS: dict[str, dict[str, Callable[[Run, Path], bool]]] = {
    "docs/clients.md": {"client.plan(": python, "go run": go, "buf generate": packages},
    "docs/api.md": {"curl --silent": curl},
    "docs/grids.md": {"grid_array(": grid} | ({"do_get(": flight} if os.environ.get("PYARROW_PYTHON") else {}),
}


def differences(runs: list[Run], folder: Path) -> Iterator[str]:
    page = str(runs[0].block.page)
    for text, agrees in CHECKS.get(page, {}).items():
        run = next((each for each in runs if text in each.block.code and each.exit_code == 0), None)
        if run is None:
            yield f"{page}: no example with `{text}` has run."
        elif not agrees(run, folder):
            yield f"{run.block}: this is not what the tool gives.\n{run.printed}"
