"""The examples of the clients must give the numbers of the tool, to the last digit."""
import json
import subprocess
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from sessions import Run

ANALYZE = "analyze examples/impellers.csv --repair-cost 1250000 --planned-cost 208333.333"
LIFE = "life examples/wrapper-lifetimes.csv --planned-cost 600000 --failure-replacement-cost 4600000"
PLAN = "plan --log examples/wrapper-log.csv --parts examples/wrapper-parts.csv"


def tool(line: str, given: str = "") -> str:
    return subprocess.check_output(["reliability", *line.split()], input=given, stderr=subprocess.DEVNULL, text=True)


def answer(line: str) -> Any:
    return json.loads(tool(f"{line} --json"))


def python(printed: str, folder: Path) -> bool:
    ages = {each["id"]: each["life"]["advice"][0]["best"]["age"] for each in answer(LIFE)}
    stock = {each["component"]: float(each["stock"]["yearlyStockCost"]) for each in answer(PLAN)["components"]}
    lives = "time,event\n410,F\n530,F\n620,F\n700,F\n850,F\n900,S\n900,S\n"
    # From here on the text names the options, which Python spells otherwise.
    of_lives = tool("life - --time-unit days", lives).split("\n\n")[0]
    return all(part.strip() and part in printed for part in [tool(ANALYZE), str(ages), of_lives, str(stock)])


def go(printed: str, folder: Path) -> bool:
    return tool(ANALYZE) in printed and f"Best age: {answer(ANALYZE)['advice'][0]['best']['age']}\n" in printed


def packages(printed: str, folder: Path) -> bool:
    go_code = (folder / "generated/go/example.com/plant/reliabilityv1/sweep.pb.go").read_text()
    java_code = (folder / "generated/java/com/example/plant/reliability/Costs.java").read_text()
    return "package reliabilityv1" in go_code and "package com.example.plant." in java_code


def curl(printed: str, folder: Path) -> bool:
    return bool(json.loads(printed)["answer"]["results"][0]["repairable"] == answer(ANALYZE))


# For each page, some text by which to know a block, and its check.
CHECKS: dict[str, dict[str, Callable[[str, Path], bool]]] = {
    "docs/clients.md": {"client.plan(": python, "go run": go, "buf generate": packages},
    "docs/api.md": {"curl --silent": curl},
}


def differences(runs: list[Run], folder: Path) -> Iterator[str]:
    page = str(runs[0].block.page)
    for text, agrees in CHECKS.get(page, {}).items():
        run = next((each for each in runs if text in each.block.code and each.exit_code == 0), None)
        if run is None:
            yield f"{page}: no example with `{text}` has run."
        elif not agrees(run.printed, folder):
            yield f"{run.block}: this is not what the tool gives.\n{run.printed}"
