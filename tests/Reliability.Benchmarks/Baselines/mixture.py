"""A mixture of two Weibulls by SciPy's L-BFGS-B, from the same starts as ours: mixture.py IN OUT.

IN holds float64 rows of age and failed. Prints the time in seconds, and writes the five parameters to OUT.
"""
import sys
import time
from typing import Iterator

import numpy as np
from numpy.typing import NDArray
from scipy import optimize, special

Vector = NDArray[np.float64]


def log_terms(log_shape: float, log_scale: float, log_ages: Vector, failed: Vector) -> Vector:
    z = np.minimum(np.exp(log_shape) * (log_ages - log_scale), 200)
    terms: Vector = failed * (z + log_shape - log_ages) - np.exp(z)
    return terms


def weibull(log_ages: Vector, failed: Vector) -> list[float]:
    def loss(point: Vector) -> float:
        return float(-log_terms(point[0], point[1], log_ages, failed).mean())

    return list(optimize.minimize(loss, [0, log_ages.mean()], method="L-BFGS-B").x)


def starts(log_ages: Vector, failed: Vector) -> Iterator[list[float]]:
    for cut in np.quantile(log_ages[failed == 1], np.arange(1, 10) / 10):
        early = (failed == 1) & (log_ages <= cut)
        for first in (early, early | (failed == 0)):
            sides = [weibull(log_ages[side], failed[side]) for side in (first, ~first)]
            yield [special.logit(first.mean()), *sides[0], *sides[1]]
    log_shape, log_scale = weibull(log_ages, failed)
    yield [0, log_shape - np.log(2), log_scale, log_shape + np.log(2), log_scale]


def main(source: str, out: str) -> None:
    ages, failed = np.fromfile(source).reshape(-1, 2).T.copy()
    log_ages = np.log(ages)

    def loss(point: Vector) -> float:
        first = log_terms(point[1], point[2], log_ages, failed) + special.log_expit(point[0])
        second = log_terms(point[3], point[4], log_ages, failed) + special.log_expit(-point[0])
        return float(-np.logaddexp(first, second).mean())

    began = time.perf_counter()
    options = {"ftol": 1e-13, "gtol": 1e-7}
    peaks = [optimize.minimize(loss, start, method="L-BFGS-B", options=options) for start in starts(log_ages, failed)]
    best = min(peaks, key=lambda peak: float(peak.fun)).x
    print(time.perf_counter() - began)
    if best[2] > best[4]:
        best = np.array([-best[0], *best[3:], *best[1:3]])
    np.array([special.expit(best[0]), *np.exp(best[1:])]).tofile(out)


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2])
