"""Known worlds: how their systems and parts fail, what gets recorded, and what a policy truly costs there."""
from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any, Callable

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy import integrate, special, stats

Array = NDArray[Any]
Curve = Callable[[Array], Array]
Simulator = Callable[[Generator, int, float], Array]
PATHS = 40_000


@dataclass(frozen=True)
class Process:
    """`simulate(random, systems, end)` gives a row of rising failure ages for each system, complete up to `end`."""
    simulate: Simulator
    cumulative: Curve | None = None  # Of the failure rate or the hazard, where failures are a Poisson process.
    log_pace_deviation: float = 0.0  # How much the clocks of positions differ. A replacement keeps the pace.


def poisson(cumulative: Curve, log_pace_deviation: float = 0.0) -> Process:
    def simulate(random: Generator, systems: int, end: float) -> Array:
        ages = end * np.linspace(0, 1, 4001) ** 4
        expected = cumulative(ages)
        arrivals = random.exponential(size=(systems, int(expected[-1] + 6 * expected[-1] ** 0.5 + 10))).cumsum(axis=1)
        return np.interp(arrivals, expected, ages, right=np.inf)
    return Process(simulate, cumulative, log_pace_deviation)


def kijima(shape: float, scale: float, age_kept: float, of_last_gap: bool = False) -> Process:
    """A repair leaves the share `age_kept` of the virtual age, or of its last gain: 0 is perfect and 1 minimal."""
    def simulate(random: Generator, systems: int, end: float) -> Array:
        columns, virtual = [np.zeros(systems)], np.zeros(systems)
        while columns[-1].min() <= end:
            reached = scale * ((virtual / scale) ** shape + random.exponential(size=systems)) ** (1 / shape)
            columns.append(columns[-1] + reached - virtual)
            virtual = age_kept * (columns[-1] if of_last_gap else reached)
        return np.column_stack(columns[1:])
    return Process(simulate)


def overhauls(shape: float, scale: float, interval: float, age_kept: float) -> Process:
    """Minimal repair, and an overhaul at each multiple of `interval` that is neither recorded nor priced."""
    def cumulative(ages: Array) -> Array:
        total, virtual = np.zeros_like(ages), 0.0
        for start in np.arange(0, ages.max(), interval):
            total += ((virtual + np.clip(ages - start, 0, interval)) / scale) ** shape - (virtual / scale) ** shape
            virtual = age_kept * (virtual + interval)
        return total
    return poisson(cumulative)


def repeats(shape: float, scale: float, chance: float, mean_delay: float) -> Process:
    """A power law whose repairs may not hold. A repeat order costs a repair, and may itself be repeated twice."""
    def simulate(random: Generator, systems: int, end: float) -> Array:
        orders = [poisson(lambda ages: (ages / scale) ** shape).simulate(random, systems, end)]
        for _ in range(3):
            delays = random.exponential(mean_delay, orders[0].shape)
            orders.append(np.where(random.random(delays.shape) < chance, orders[-1] + delays, np.inf))
        return np.sort(np.hstack(orders), axis=1)
    return Process(simulate)


def weak_share(share: float, weak_shape: float, weak_scale: float, shape: float, scale: float) -> Process:
    """A mixture of two Weibull lives."""
    return poisson(lambda ages: -np.logaddexp(np.log(share) - (ages / weak_scale) ** weak_shape,
                                              np.log1p(-share) - (ages / scale) ** shape))


# A life is the age at a process's first failure, so `power-law` gives Weibull lives and `bathtub` competing Weibulls.
KINDS: dict[str, Callable[..., Process]] = {
    "power-law": lambda shape, scale: poisson(lambda ages: (ages / scale) ** shape),
    "frailty": lambda shape, scale, log_pace_deviation:
        poisson(lambda ages: (ages / scale) ** shape, log_pace_deviation),
    "bathtub": lambda early_shape, early_scale, shape, scale:
        poisson(lambda ages: (ages / early_scale) ** early_shape + (ages / scale) ** shape),
    "lognormal": lambda median, sigma: poisson(lambda ages: -stats.lognorm.logsf(ages, sigma, scale=median)),
    "kijima-1": partial(kijima, of_last_gap=True),
    "kijima-2": kijima,
    "gamma": lambda shape, scale: poisson(lambda ages: -stats.gamma.logsf(ages, shape, scale=scale)),
    "log-logistic": lambda shape, median: poisson(lambda ages: np.log1p((ages / median) ** shape)),
    "step": lambda rate, later_rate, age:
        poisson(lambda ages: rate * ages + (later_rate - rate) * np.maximum(ages - age, 0)),
    "overhauls": overhauls,
    "repeats": repeats,
    "weak-share": weak_share,
}


@dataclass(frozen=True)
class History:
    """One system or part, watched from `start`. A part's history ends at its failure, if it has one."""
    failures: Array
    end: float
    start: float = 0.0


class World:
    """One entry of worlds.json. Policies are "replace at an age or at the N-th failure", and infinity is no limit."""

    def __init__(self, entry: dict[str, Any]) -> None:
        self.entry, self.name, self.costs = entry, entry["name"], entry["costs"]
        self.is_life = entry["command"] == "life"
        self.process = KINDS[entry["kind"]](**entry["parameters"])
        self.ages = entry["horizon"] * np.linspace(0, 1, 801) ** 2
        self.planned_cost = self.costs["planned_replacement"]
        # What a failure adds. A system that is replaced at a failure pays for a repair and a planned replacement.
        self.failure_cost = (self.costs["failure_replacement"] - self.planned_cost if self.is_life
                             else self.costs["repair"])

    def sample(self, random: Generator, size: str) -> tuple[list[History], Array]:
        """Histories with at least two failures among them, and the pace of each."""
        design = self.entry["designs"][size]
        while True:
            first, last = design["watched_to"]
            ends = random.uniform(first, last, size=int(design["units"]))
            paces = random.lognormal(0, self.process.log_pace_deviation, len(ends))
            rows = self.process.simulate(random, len(ends), (ends * paces).max()) / paces[:, None]
            starts = np.maximum(ends - design.get("watched_for", np.inf), 0)
            if self.is_life:
                rows, ends = rows[:, :1], np.minimum(ends, rows[:, 0])
            # A part that failed before the records began is never heard of.
            histories = [History(row[(start < row) & (row <= end)], end, start)
                         for row, end, start in zip(rows, ends, starts) if end > start]
            if sum(len(history.failures) for history in histories) >= 2:
                return histories, paces[ends > starts]

    def simulated_chances(self, paths: int) -> Array:
        rows = self.process.simulate(np.random.default_rng(0), paths, self.ages[-1])
        columns = rows.T[:1] if self.is_life else rows.T[rows.min(axis=0) <= self.ages[-1]]
        return np.array([np.searchsorted(np.sort(column), self.ages) for column in columns]) / paths

    @cached_property
    def chances(self) -> Array:
        """Row n holds the chance of more than n failures by each of `ages`. Every policy is priced from it."""
        if self.process.cumulative is None:
            return self.simulated_chances(PATHS)
        expected = self.process.cumulative(self.ages)
        rows = 1 if self.is_life else int(expected[-1] + 6 * expected[-1] ** 0.5 + 10)
        return special.gammainc(np.arange(1, rows + 1)[:, None], expected)

    def cost_rate(self, age: Array | float, failure_limit: float) -> Array:
        """The long-run cost rate. Past the horizon, failures keep the mean rate of its second half."""
        limit = int(min(failure_limit, len(self.chances)))
        failures, horizon = self.chances[:limit].sum(axis=0), self.ages[-1]
        times = integrate.cumulative_trapezoid(1 - self.chances[limit - 1], self.ages, initial=0)
        time = np.interp(age, self.ages, times)
        count = np.interp(age, self.ages, failures)
        if not self.is_life:
            late_failures = np.diff(np.interp([horizon / 2, horizon], self.ages, self.chances.sum(axis=0)))[0]
            late_rate = late_failures / (horizon / 2)
            beyond = np.clip(age - horizon, 0, min((failure_limit - failures[-1]) / late_rate, 1e9 * horizon))
            time, count = time + beyond, count + late_rate * beyond
        return (self.planned_cost + self.failure_cost * count) / time

    @cached_property
    def best_cost_rate(self) -> float:
        ages = np.append(self.ages[1:], np.inf)
        return min(self.cost_rate(ages, limit).min() for limit in [*range(1, 31), np.inf])

    def check(self) -> None:
        """The table must agree with the simulator that makes the records, and its horizon must be far enough."""
        paths, expected = 2000, self.chances.sum(axis=0)
        error = np.abs(self.simulated_chances(paths).sum(axis=0) - expected)
        allowed = 5 * np.sqrt(2 * expected / paths) + 2 / paths
        assert (error <= allowed).all(), f"{self.name}: the table and the simulator differ"
        if self.is_life:
            assert expected[-1] > 0.9999, f"{self.name}: parts outlive the horizon"
        else:
            halves = np.diff(np.interp(self.ages[-1] * np.array([0.5, 0.75, 1]), self.ages, expected))
            settled = abs(halves[1] / halves[0] - 1) < 0.02
            ruinous = self.cost_rate(self.ages[-1], np.inf) > 2 * self.best_cost_rate
            assert settled or ruinous, f"{self.name}: the horizon is too near"


def check_known_costs() -> None:
    """The formulas and the long simulations against answers from closed forms and from quadrature."""
    def world(command: str, kind: str, repair: float, **parameters: float) -> World:
        costs = {"repair": repair, "planned_replacement": 1, "failure_replacement": 5}
        return World({"name": kind, "command": command, "kind": kind, "costs": costs, "horizon": 3000,
                      "parameters": {"shape": 2.5, "scale": 1000, **parameters}})
    minimal, periodic = world("analyze", "power-law", 1), 1 / (0.6 * 1000 * (1 / 1.5) ** 0.4)
    instant_repeats = world("analyze", "repeats", 1 / 1.875, chance=0.5, mean_delay=1e-6)
    minimal_repair = world("analyze", "kijima-2", 1, age_kept=1)
    perfect_repair = world("analyze", "kijima-2", 5, age_kept=0)
    for name, found, known, tolerance in [
        ("age replacement", world("life", "power-law", 0).best_cost_rate, 0.00346204274, 1e-4),
        ("periodic replacement", minimal.best_cost_rate, periodic, 1e-4),
        ("the third failure", minimal.cost_rate(np.inf, 3), 4 * 2 / (1000 * special.gamma(3.4)), 1e-3),
        ("simulated minimal repair", minimal_repair.best_cost_rate, periodic, 0.01),
        ("simulated perfect repair", perfect_repair.cost_rate(478.4, np.inf), 0.00364352365, 0.01),
        ("simulated repeat orders", instant_repeats.cost_rate(850.3, np.inf), periodic, 0.01),
    ]:
        assert abs(found / known - 1) < tolerance, f"{name}: {found} should be {known}"
