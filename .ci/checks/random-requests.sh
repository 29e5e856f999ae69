#!/usr/bin/env bash
# A longer search than `dotnet test` has time for: three hundred spoilt requests to each call.
set -euo pipefail
RANDOM_REQUEST_ROUNDS=12 dotnet test tests/Reliability.Server.Tests --configuration Release --no-build \
  --filter RandomRequests
