#!/usr/bin/env bash
# Opens each kind of report in Chromium, and reads the grid files with readers that are not ours.
set -euo pipefail
cd .ci/reports
npm ci --no-audit --no-fund --ignore-scripts
npx eslint .
node --test --test-concurrency=1 ./*.test.js
