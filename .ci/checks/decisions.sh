#!/usr/bin/env bash
# A part of the decision benchmark: worlds in which one fitted model goes wrong, and two controls.
source .ci/checks/service/common.sh
/usr/bin/python3 -m mypy --strict --no-warn-return-any --ignore-missing-imports \
  --cache-dir "$scratch/mypy" tests/decisions
/usr/bin/python3 -B tests/decisions/decisions.py "$RELIABILITY" protos \
  partial-repair bathtub weibull exponential early-and-wear
