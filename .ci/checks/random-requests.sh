#!/usr/bin/env bash
# A longer search than `dotnet test` has time for: a thousand spoilt requests to each call.
set -euo pipefail
RANDOM_REQUEST_ROUNDS=40 dotnet test tests/Reliability.Server.Tests --configuration Release --no-build \
  --filter RandomRequests
