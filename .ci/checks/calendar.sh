#!/usr/bin/env bash
# A parser that is not ours reads a plan's calendar, and finds the stops of the plan's JSON.
source .ci/checks/service/common.sh
/usr/bin/python3 -m mypy --strict --ignore-missing-imports --cache-dir "$scratch/mypy" .ci/checks/service/stops.py
/usr/bin/python3 .ci/checks/service/stops.py "$RELIABILITY" "$scratch"
echo "The calendar holds the plan's stops."
