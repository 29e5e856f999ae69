"""The cost grid in SciPy and in Numba: grid.py ENGINE AGES LIMITS OUT.

Prints the best time in seconds, and writes the grid (limits by ages, float64) to OUT so that it can be compared.
The timed runs fill reused tiles on every core, as the product's kernel does.
"""
import math
import os
import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

import numba
import numpy as np
from numpy.typing import NDArray
from scipy import special

Array = NDArray[np.float64]
BETA, THETA, REPAIR, PLANNED, LAST_AGE = 1.431, 1736.315, 1_250_000.0, 208_333.333, 30_000.0
AT_FAILURE = REPAIR + PLANNED
CORES = len(os.sched_getaffinity(0))
BLOCK = 256


def scipy_tile(ages: Array, limits: int) -> Array:
    """The closed form. Two incomplete gamma functions a cell; the repairs are a running sum of the first."""
    n = np.arange(1.0, limits + 1)[:, None]
    expected = (ages / THETA) ** BETA
    failed = special.gammainc(n, expected)
    repairs = np.cumsum(failed, axis=0) - failed
    running = ages * (1 - failed) + THETA * special.poch(n, 1 / BETA) * special.gammainc(n + 1 / BETA, expected)
    return np.asarray((REPAIR * repairs + PLANNED + (AT_FAILURE - PLANNED) * failed) / running)


def scipy_grid(ages: Array, limits: int) -> list[Array]:
    with ThreadPoolExecutor(CORES) as pool:  # The ufuncs release the interpreter's lock.
        return list(pool.map(lambda part: scipy_tile(part, limits), np.array_split(ages, ages.size * limits // 65536)))


@numba.njit(fastmath=True, error_model="numpy")
def numba_block(ages: Array, out: Array) -> None:
    """The recurrence with the ages in the inner loop, so that LLVM can turn it into vector code."""
    a = 1 / BETA
    mean_life = THETA * math.gamma(1 + a)
    # Arrays made here are known not to overlap the others, which vector code needs.
    expected, exactly, planned = np.empty(ages.size), np.empty(ages.size), np.empty(ages.size)
    repairs, share = np.empty(ages.size), np.empty(ages.size)
    for i in range(ages.size):
        w = math.exp(BETA * math.log(ages[i] / THETA))
        none = math.exp(-w)
        term = total = 1.0
        if w < 20:
            k = 2 + a
            while term > 1e-16 * total:
                term *= w / k
                total += term
                k += 1
            share[i] = none * w * total / (1 + a)
        else:
            for j in range(12):
                term *= (a - j) / w
                total += term
            share[i] = mean_life / ages[i] - none * total
        expected[i], exactly[i], planned[i], repairs[i] = w, none * w, none, 0.0
    for n in range(1, out.shape[0] + 1):
        growth, inverse, row = 1 + a / n, 1 / (n + 1), out[n - 1]
        for i in range(ages.size):
            q, p = planned[i], exactly[i]
            row[i] = (REPAIR * repairs[i] + AT_FAILURE + (PLANNED - AT_FAILURE) * q) / (ages[i] * (q + share[i]))
            repairs[i] += 1 - q
            planned[i] = q + p
            share[i] = growth * share[i] - p
            exactly[i] = p * expected[i] * inverse if p > 1e-250 else 0.0  # Denormals would slow it.


@numba.njit(parallel=True)
def numba_grid(ages: Array, tiles: Array, keep: bool) -> None:
    for core in numba.prange(CORES):
        for block in range(core, (ages.size + BLOCK - 1) // BLOCK, CORES):
            numba_block(ages[block * BLOCK:(block + 1) * BLOCK], tiles[block if keep else np.int64(core)])


def best_seconds(runs: int, work: Callable[[], object]) -> float:
    times = []
    for _ in range(runs + 1):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times[1:])


def main(engine: str, age_count: int, limits: int, out: str) -> None:
    step = LAST_AGE / age_count
    ages = step + np.arange(age_count) * step
    if engine == "scipy":
        print(best_seconds(4, lambda: scipy_grid(ages, limits)))
        np.hstack(scipy_grid(ages, limits)).tofile(out)
    else:
        tiles = np.zeros((-(-age_count // BLOCK), limits, BLOCK))
        print(best_seconds(100, lambda: numba_grid(ages, tiles, False)))
        numba_grid(ages, tiles, True)
        np.ascontiguousarray(np.hstack(list(tiles))[:, :age_count]).tofile(out)


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]), sys.argv[4])
