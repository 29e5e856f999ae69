"""How far each number may move. A number is named by its example and its path, as in life/hplc:json.0.life.best.age."""
import re

CLOSED_FORM = 1e-9
SOLVER = 1e-7
BEST_AGE = 1e-6
SIMULATED = 0.01

OPTIMUM = r"(best|byFailureLimit\.\d+|(age|block)Replacement\.outcome)"

# The first pattern that is found in the name decides. A number that matches none is a closed form.
RULES = [
    (r"^sweep/(block|exponential):", SOLVER),  # Block replacement solves for the renewal function.
    (r"^(sweep|read|rcm|spares)/", CLOSED_FORM),
    (r"\.(level|significance|tolerance)$", CLOSED_FORM),
    # A best age, and what moves in step with it. The cost is flat there, so it does not.
    (rf"\.{OPTIMUM}\.(age|cycleLength|expectedFailures|failureReplacementProbability)$", BEST_AGE),
    (r"\.bestAge\.(lower|upper)$|\.tasks\.\d+\.interval(Days)?$", BEST_AGE),
    # What comes straight from the records.
    (r"\.(summary|timesBetweenFailures|kaplanMeier|meanCumulativeFunction|observed|probabilityPlot\.points)\.",
     CLOSED_FORM),
    (r"\.(trend|pooledTrend|systemTrends|sufficiency)\.", CLOSED_FORM),
    (r"^plan/.*\.(pareto|failureModes|criticality|costs|mttrMinutes)\b", CLOSED_FORM),
    # What needs no search: a regression line, an exponential's mean, and a given model's plain policies.
    (r"^life/rank-regression.*\.distribution\.|\.distribution\.exponential\.", CLOSED_FORM),
    (r"^optimize/.*\.(meanLife$|repairCostRateNow$|(runToFailure|atEachFailure)\.outcome\.)", CLOSED_FORM),
    (r"^(analyze|life|plan|optimize)/", SOLVER),
]


def relative_tolerance(name: str) -> float:
    return next((tolerance for pattern, tolerance in RULES if re.search(pattern, name)), CLOSED_FORM)
