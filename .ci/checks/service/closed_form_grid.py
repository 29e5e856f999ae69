"""Checks a CSV grid for shape 2, scale 1000, a repair at 4 and a replacement at 1, over 3,000 ages and 60 limits."""
import csv
import math
import sys


def cost_rate(age: float, limit: int) -> float:
    mean = (age / 1000) ** 2
    if limit == 1:
        # The cycle ends at the first failure, and its mean length is that of a Rayleigh life cut at the age.
        return (1 - 4 * math.expm1(-mean)) / (500 * math.sqrt(math.pi) * math.erf(age / 1000))
    # With at most 9 failures expected, the 60th never comes.
    return (1 + 4 * mean) / age


if __name__ == "__main__":
    with open(sys.argv[1], newline="") as file:
        cells = [(float(age), int(limit), float(value)) for age, limit, value in list(csv.reader(file))[1:]]
    errors = [abs(value / cost_rate(age, limit) - 1) for age, limit, value in cells if limit in (1, 60)]
    assert len(cells) == 180_000 and len(errors) == 6000 and all(error < 1e-9 for error in errors), max(errors)
    print(f"The grid is within {max(errors):.0e} of its closed forms.")
