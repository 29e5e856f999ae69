"""A Kijima fit by SciPy from ten values of q: kijima_fit.py 1|2 CSV OUT.

The scale is profiled out and the virtual ages are vectorized. Prints the best time in seconds, and writes the
log-likelihood, beta, theta and q to OUT as float64.
"""
import csv
import sys
import time

import numpy as np
from numpy.typing import NDArray
from scipy import optimize, signal

Array = NDArray[np.float64]


def read(path: str) -> tuple[list[Array], float]:
    """Each system's times between events, of which the last ends its record, in units of the greatest age."""
    ages: dict[str, list[float]] = {}
    with open(path) as file:
        for system, age, _ in list(csv.reader(file))[1:]:
            ages.setdefault(system, []).append(float(age))
    unit = max(max(each) for each in ages.values())
    return [np.diff(sorted(each), prepend=0) / unit for each in ages.values()], unit


def profile(kind: int, systems: list[Array], beta: float, q: float) -> tuple[float, float]:
    """The log-likelihood at the best scale, and that scale."""
    count, logs, hazard = 0, 0.0, 0.0
    for gaps in systems:
        after = q * np.cumsum(gaps) if kind == 1 else signal.lfilter([q], [1, -q], gaps)
        starts = np.concatenate(([0], after[:-1]))
        ends = starts + gaps
        count += len(gaps) - 1
        logs += np.log(ends[:-1]).sum()
        hazard += (ends ** beta - starts ** beta).sum()
    return count * (np.log(beta * count / hazard) - 1) + (beta - 1) * logs, (hazard / count) ** (1 / beta)


def fit(kind: int, systems: list[Array], unit: float) -> list[float]:
    def loss(point: Array) -> float:
        return -profile(kind, systems, point[0], point[1])[0]

    options = {"ftol": 1e-14, "gtol": 1e-7}
    results = [
        optimize.minimize(loss, [1.5, q], method="L-BFGS-B", bounds=[(0.1, 50), (0, 1)], options=options)
        for q in np.linspace(0.05, 0.95, 10)]
    beta, q = min(results, key=lambda result: result.fun).x
    height, theta = profile(kind, systems, beta, q)
    return [height - sum(len(gaps) - 1 for gaps in systems) * np.log(unit), beta, theta * unit, q]


def main(kind: int, source: str, out: str) -> None:
    systems, unit = read(source)
    times = []
    for _ in range(10):
        start = time.perf_counter()
        answer = fit(kind, systems, unit)
        times.append(time.perf_counter() - start)
    print(min(times))
    np.array(answer).tofile(out)


if __name__ == "__main__":
    main(int(sys.argv[1]), sys.argv[2], sys.argv[3])
