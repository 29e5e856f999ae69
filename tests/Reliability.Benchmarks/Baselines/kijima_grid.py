"""A Kijima cost grid of 2,000 ages by 20 limits: kijima_grid.py numpy|binned|numba 1|2 OUT.

numpy simulates one set of histories for all cells, doubling it until every cell is within 1e-3 of the recursion, and
averages them at each age. binned counts the same failures into bins between the ages, which takes a single pass.
numba runs the product's recursion, extrapolation and error control, with its tables on every core.
Prints the best time in seconds and a remark, and writes the grid (limits by ages, float64) to OUT.
"""
import math
import os
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from typing import Callable

import numba
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
BETA, THETA, REPAIR, PLANNED, AT_FAILURE = 2.5, 1000.0, 1.0, 3.0, 4.0
Q = {1: 0.3, 2: 0.8}
STEP, COUNT, LIMITS = 2.0, 2000, 20
AGES = STEP * np.arange(1, COUNT + 1)
CORES = len(os.sched_getaffinity(0))
jit = numba.njit(fastmath=True, nogil=True)


def simulate(kind: int, histories: int, binned: bool) -> Array:
    random = np.random.default_rng(1)
    reached, time_to = np.zeros((LIMITS, COUNT)), np.zeros((LIMITS, COUNT))
    block = 50_000
    for _ in range(histories // block):
        now, age = np.zeros(block), np.zeros(block)
        for row in range(LIMITS):
            end = THETA * ((age / THETA) ** BETA + random.standard_exponential(len(age))) ** (1 / BETA)
            now = now + end - age
            kept = now < AGES[-1]
            now = now[kept]
            age = Q[kind] * (now if kind == 1 else end[kept])
            if binned:
                cells = (now / STEP).astype(np.int64)
                reached[row] += np.cumsum(np.bincount(cells, minlength=COUNT))
                time_to[row] += np.cumsum(np.bincount(cells, now, COUNT))
            elif len(now):
                for column, limit in enumerate(AGES):
                    early = now < limit
                    reached[row, column] += np.count_nonzero(early)
                    time_to[row, column] += (now * early).sum()
    chance = reached / histories
    running = time_to / histories + AGES * (1 - chance)
    repairs = np.cumsum(chance, axis=0) - chance
    return (REPAIR * repairs + PLANNED * (1 - chance) + AT_FAILURE * chance) / running


@jit
def first_kind(q: float, step: float, steps: int) -> Array:
    chances, rises = np.zeros((LIMITS, steps + 1)), np.zeros((LIMITS, steps))
    middles = (np.arange(steps) + 0.5) * step
    starts, fails = (q * middles / THETA) ** BETA, np.empty(steps)
    for i in range(1, steps + 1):
        for m in range(i):
            fails[m] = 1 - math.exp(starts[m] - math.exp(BETA * math.log((i * step - (1 - q) * middles[m]) / THETA)))
        chance = -math.expm1(-(i * step / THETA) ** BETA)
        for j in range(LIMITS):
            chances[j, i] = chance
            rises[j, i - 1] = chance - chances[j, i - 1]
            if chance < 1e-15:
                break
            chance = 0.0
            for m in range(i):
                chance += fails[m] * rises[j, m]
    return chances


@jit
def second_kind(q: float, step: float, steps: int) -> Array:
    size = steps + 5
    hazards = (np.arange(size + 1) * step / THETA) ** BETA
    fails = -np.expm1(hazards[:-1] - hazards[1:])
    firsts, weights = np.empty(size, np.uint64), np.empty((size, 4))
    for m in range(size):
        firsts[m] = min(max(int(q * m) - 1, 0), max(0, m - 3))
        a = q * m - firsts[m]
        b, c, d = a - 1, a - 2, a - 3
        weights[m, 0], weights[m, 1] = -b * c * d / 6, a * c * d / 2
        weights[m, 2], weights[m, 3] = -a * b * d / 2, a * b * c / 6
    chances, layers, jumps = np.zeros((LIMITS, steps + 1)), np.zeros((LIMITS + 1, size)), np.zeros((LIMITS, size))
    layers[0], jumps[0] = 1, 1
    for i in range(1, steps + 1):
        for j in range(LIMITS):
            below, layer, earlier = layers[j], layers[j + 1], jumps[j]
            for m in range(steps + 4 - i):
                jump = 0.0
                for k in range(4):
                    jump += weights[m, k] * below[firsts[m] + np.uint64(k)]
                layer[m] = layer[m + 1] + fails[m] * ((jump + earlier[m + 1]) / 2 - layer[m + 1])
                earlier[m] = jump
            chances[j, i] = layer[0]
            if layer[0] < 1e-15 and layer[steps + 3 - i] < 1e-15:
                break
    return chances


@jit
def sheet(kind: int, q: float, horizon: float, steps: int) -> Array:
    """At each age, the failures in a cycle for each limit, and then its running time."""
    step = horizon / steps
    chances = first_kind(q, step, steps) if kind == 1 else second_kind(q, step, steps)
    cells = np.zeros((steps + 1, 2 * LIMITS))
    for i in range(1, steps + 1):
        failures = 0.0
        for j in range(LIMITS):
            failures += chances[j, i]
            cells[i, j] = failures
            cells[i, LIMITS + j] = cells[i - 1, LIMITS + j] + step * (1 - (chances[j, i] + chances[j, i - 1]) / 2)
    return cells


@jit
def interpolate(cells: Array, positions: Array) -> Array:
    lines = np.zeros((len(positions), cells.shape[1]))
    for index, position in enumerate(positions):
        first = min(max(int(position) - 2, 0), len(cells) - 6)
        for k in range(6):
            weight = 1.0
            for other in range(6):
                if other != k:
                    weight *= (position - first - other) / (k - other)
            for column in range(cells.shape[1]):
                lines[index, column] += weight * cells[first + k, column]
    return lines


@jit
def extrapolate(fine: Array, coarse: Array, order: float) -> Array:
    return fine + interpolate(fine[::2] - coarse, np.arange(len(fine)) / 2) / (2 ** order - 1)


@jit
def distance(fine: Array, coarse: Array) -> float:
    other, greatest = interpolate(coarse, np.arange(len(fine)) / 2), 0.0
    for i in range(len(fine) // 8, len(fine)):
        for column in range(2 * LIMITS):
            size = (abs(fine[i, column]) + (1e-4 if column < LIMITS else 0)) * (32 if i % 2 else 1)
            greatest = max(greatest, abs(fine[i, column] - other[i, column]) / size)
    return greatest


@jit
def costs(kind: int, q: float, horizon: float, ages: Array) -> Array:
    steps, plain = 32, sheet(kind, q, horizon, 32)
    once = twice = extrapolate(plain, sheet(kind, q, horizon, 16), 2.0)
    error = 1.0
    while error > 1e-6:
        steps *= 2
        finer = sheet(kind, q, horizon, steps)
        finer_once = extrapolate(finer, plain, 2.0)
        finer_twice = extrapolate(finer_once, once, BETA + 1)
        errors = distance(finer_once, once), distance(finer_twice, twice) if steps > 64 else 1.0
        plain, once, twice, error = finer, finer_once, finer_twice, min(errors)
    lines = interpolate(once if errors[0] <= errors[1] else twice, ages / horizon * steps)
    grid = np.empty((LIMITS, len(ages)))
    for index, line in enumerate(lines):
        for j in range(LIMITS):
            repairs = line[j - 1] if j else 0.0
            chance = line[j] - repairs
            grid[j, index] = (REPAIR * repairs + PLANNED * (1 - chance) + AT_FAILURE * chance) / line[LIMITS + j]
    return grid


def recur(kind: int, pool: ThreadPoolExecutor) -> Array:
    def band(horizon: float) -> Array:
        return costs(kind, Q[kind], horizon, AGES[(AGES > horizon / 8) & (AGES <= horizon)])

    return np.hstack(list(pool.map(band, AGES[-1] / 8.0 ** np.arange(4)))[::-1])


def best_time(work: Callable[[], Array], runs: int) -> float:
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def main(engine: str, kind: int, out: str) -> None:
    with ThreadPoolExecutor(CORES) as pool:
        grid = recur(kind, pool)
        if engine == "numba":
            print(best_time(lambda: recur(kind, pool), 100), "; the same tolerance")
        else:
            histories, exact = 100_000, grid
            while np.abs((grid := simulate(kind, histories, True)) / exact - 1).max() > 1e-3:
                histories *= 2
            start = time.perf_counter()
            grid = simulate(kind, histories, engine == "binned")
            print(time.perf_counter() - start, f"; {histories:,} histories")
    grid.tofile(out)


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), sys.argv[3])
