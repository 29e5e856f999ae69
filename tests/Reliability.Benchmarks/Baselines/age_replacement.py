"""Weibull age replacement by SciPy's bounded minimizer: age_replacement.py IN OUT.

IN holds float64 rows of shape, scale and the cost at failure (a planned replacement costs 1). Prints the best time in
seconds, and writes rows of the best age and its cost rate to OUT.
"""
import math
import sys
import time

import numpy as np
from scipy import optimize
from scipy.special.cython_special import gammainc


def optimum(shape: float, scale: float, at_failure: float) -> tuple[float, float]:
    a = 1 / shape
    mean_life = math.gamma(1 + a)

    def cost(age: float) -> float:
        hazard = float(age) ** shape
        return float((1 - (at_failure - 1) * math.expm1(-hazard)) / (mean_life * gammainc(a, hazard)))

    best = optimize.minimize_scalar(cost, bounds=(1e-3, 2), method="bounded", options={"xatol": 1e-7})
    return best.x * scale, best.fun / scale


def main(source: str, out: str) -> None:
    problems = np.fromfile(source).reshape(-1, 3).tolist()
    times = []
    for _ in range(3):
        start = time.perf_counter()
        optima = [optimum(*problem) for problem in problems]
        times.append(time.perf_counter() - start)
    print(min(times))
    np.array(optima).tofile(out)


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2])
