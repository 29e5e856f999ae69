"""Compares what the manual's examples print with what the tool does. Arguments: PAGE URL SECTION [PYTHON]."""
import json
import re
import subprocess
import sys
from pathlib import Path

COSTS = "--repair-cost 1250000 --planned-cost 208333.333"
ANALYZE = f"analyze examples/impellers.csv {COSTS}"
LIFE = "life examples/wrapper-lifetimes.csv --planned-cost 600000 --failure-replacement-cost 4600000"
SWEEP = f"sweep --beta 1.431 --theta 1736.315 {COSTS} --ages 1:30000:1 --failure-limits 1:100 --out grid.arrow"

# Each cell that Flight sent must be that of the tool's file, which pyarrow reads too.
SAME_GRID = """
assert len(info.endpoints) == 3 and info.total_records == 3_000_000 and info.schema == table.schema
assert table.equals(pa.ipc.open_file("grid.arrow").read_all())
*_, last = server.do_get(info.endpoints[0].ticket)
print(json.loads(last.app_metadata.to_pybytes())["best"]["value"], "is the summary's best")
"""


def run(*command: str, given: str = "") -> str:
    done = subprocess.run(command, input=given, capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"FAILED: {' '.join(command)}\n{done.stdout}{done.stderr}")
    return done.stdout


def tool(line: str, given: str = "") -> str:
    return run("reliability", *line.split(), given=given)


def code(heading: str, language: str) -> str:
    section = Path(sys.argv[1]).read_text().split(f"\n## {heading}\n")[1].split("\n## ")[0]
    blocks = re.findall(rf"(?ms)^```{language}\n(.*?)^```", section)
    return "".join(blocks).replace("127.0.0.1:50051", sys.argv[2].removeprefix("http://"))


def expect(printed: str, *parts: str) -> None:
    for part in parts:
        if not part.strip() or part not in printed:
            sys.exit(f"FAILED: the example printed\n{printed}\nand not\n{part}")


def least_cost() -> str:
    return repr(json.loads(tool(f"{SWEEP} --json"))["best"]["value"])


def python() -> None:
    printed = run(sys.argv[4], "-", given=code("Python", "python"))
    ages = {each["id"]: each["life"]["advice"][0]["best"]["age"] for each in json.loads(tool(f"{LIFE} --json"))}
    lives = "time,event\n410,F\n530,F\n620,F\n700,F\n850,F\n900,S\n900,S\n"
    # From here on the text names the options, which Python spells otherwise.
    of_lives = tool("life - --time-unit days", lives).split("\n\n")[0]
    plan = json.loads(tool("plan --log examples/wrapper-log.csv --parts examples/wrapper-parts.csv --json"))
    stock = {each["component"]: float(each["stock"]["yearlyStockCost"]) for each in plan["components"]}
    question = "{'entry_column': 'Hours when records began'}"
    sweeps = "(100, 30000)\n" + f"{least_cost()}\n" * 2
    expect(printed, tool(ANALYZE), str(ages), of_lives, str(stock), question, sweeps)


def go() -> None:
    printed = run("bash", "-e", given=code("Go and Java", "sh"))
    age = json.loads(tool(f"{ANALYZE} --json"))["advice"][0]["best"]["age"]
    expect(printed, tool(ANALYZE), f"Best age: {age}\n")

    Path("buf.gen.yaml").write_text(code("Go and Java", "yaml"))
    run("buf", "generate", str(Path("protos").resolve()))
    expect(Path("generated/go/example.com/plant/reliabilityv1/sweep.pb.go").read_text(), "package reliabilityv1")
    expect(Path("generated/java/com/example/plant/reliability/Costs.java").read_text(), "package com.example.plant.")


def flight() -> None:
    least = least_cost()
    printed = run(sys.argv[4], "-", given=code("Arrow Flight", "python") + SAME_GRID)
    expect(printed, f"'cost_rate': {least}}}", f"{least} is the summary's best")


if __name__ == "__main__":
    {"python": python, "go": go, "flight": flight}[sys.argv[3]]()
    print(f"The manual's examples for {sys.argv[3]} give the tool's numbers.")
