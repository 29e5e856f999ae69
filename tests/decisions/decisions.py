#!/usr/bin/python3
"""Simulates records from known worlds, asks `reliability` for advice, and prices that advice in the true world."""
from __future__ import annotations

import argparse
import json
import sys
import zlib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np

from product import Advice, Adviser, serve
from worlds import Array, World, check_known_costs

REGRET_CAP = 1.0  # Never replacing a system that wears out costs without bound, and would swamp any mean.
WRONG_REGRET = 0.10
EXCESS_ALLOWANCE = 0.01  # Of the best cost: simulated true costs are no more exact than this.


def judge(world: World, advice: list[Advice], paces: Array) -> tuple[float, float, float]:
    """One sample's regret, and the shares of its units that got firm advice and confidently wrong advice."""
    advised = sorted(unit for item in advice for unit in item.units)
    assert advised == list(range(len(paces))), "each unit needs one advice"
    total = firm = wrong = 0.0
    for item in advice:
        pace = paces[list(item.units)]
        cost = float(np.mean(pace * world.cost_rate(item.age * pace, item.failure_limit)))
        best = pace.mean() * world.best_cost_rate
        total += cost * len(pace)
        firm += item.firm * len(pace)
        if item.firm and cost - best > min(WRONG_REGRET * best, item.worst_excess_cost + EXCESS_ALLOWANCE * best):
            wrong += len(pace)
    regret = np.clip(total / (paces.sum() * world.best_cost_rate) - 1, 0, REGRET_CAP)
    return float(regret), firm / len(paces), wrong / len(paces)


def measure(adviser: Adviser, world: World, size: str, seed: int, samples: int) -> dict[str, float]:
    """The figures of one world and design, in percent. A sample does not depend on which others are run."""
    key = zlib.crc32(f"{world.name} {size}".encode())
    drawn = [world.sample(np.random.default_rng([seed, key, index]), size) for index in range(samples)]
    with ThreadPoolExecutor(2) as pool:
        answers = list(pool.map(lambda sample: adviser(world, sample[0]), drawn))
    regret, firm, wrong = 100 * np.array([judge(world, own, paces) for (own, _), (_, paces) in zip(answers, drawn)]).T
    fitted = 100 * np.array([judge(world, own, paces)[0] for (_, own), (_, paces) in zip(answers, drawn)])
    return {"mean": regret.mean(), "median": np.median(regret), "90th": np.percentile(regret, 90),
            "firm": firm.mean(), "wrong": wrong.mean(), "fitted": fitted.mean()}


def report(adviser: Adviser, options: argparse.Namespace) -> list[bool]:
    """Prints a line for each world and design, and returns whether each goal was met."""
    plan = json.loads(options.worlds.read_text())
    entries = {entry["name"]: entry for entry in plan["worlds"]}
    if unknown := set(options.names) - set(entries):
        sys.exit(f"No world is named {', '.join(sorted(unknown))}. There are: {', '.join(entries)}.")
    seed = plan["seed"] if options.seed is None else options.seed
    check_known_costs()
    headers = "".join(f"{header:>7}" for header in ["mean", "median", "90th", "firm", "wrong", "fitted"])
    print(f"{'regret and shares in %':<26}{headers}   goal")
    passes = []
    for name in options.names or entries:
        world = World(entries[name])
        world.check()
        for size in world.entry["designs"]:
            figures = measure(adviser, world, size, seed, options.samples or plan["samples"])
            line = f"{name:<20}{size:<6}{''.join(f'{value:7.1f}' for value in figures.values())}"
            if goal := world.entry.get("goals", {}).get(size):
                passes.append(figures["mean"] <= goal["mean"] and figures["wrong"] <= goal["wrong"]
                              and figures["firm"] >= goal.get("firm", 0))
                wanted = ", ".join(f"{key} {'>=' if key == 'firm' else '<='} {value}" for key, value in goal.items())
                line += f"   {wanted:<38}{'ok' if passes[-1] else 'FAILED'}"
            print(line, flush=True)
    print(f"{sum(passes)} passed, {len(passes) - sum(passes)} failed")
    return passes


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--seed", type=int, metavar="N", help="default: that of the worlds file")
    parser.add_argument("--samples", type=int, metavar="N", help="for each design; default: that of the worlds file")
    parser.add_argument("--single", action="store_true", help="judge the best-fitting of all models, not the advice")
    parser.add_argument("--worlds", type=Path, metavar="FILE", default=Path(__file__).with_name("worlds.json"))
    parser.add_argument("names", nargs="*", metavar="WORLD", help="default: all")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("executable", metavar="EXECUTABLE", help="the `reliability` tool")
    parser.add_argument("protos", type=Path, metavar="PROTOS", help="the project's protos folder")
    add_options(parser)
    options = parser.parse_intermixed_args()
    with serve(options.executable, options.protos, options.single) as adviser:
        return 0 if all(report(adviser, options)) else 1


if __name__ == "__main__":
    sys.exit(main())
