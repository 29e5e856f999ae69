#!/usr/bin/env bash
# Opens the web page and each kind of report in Chromium, and reads the grid files with readers that are not ours.
set -euo pipefail
npm ci --prefix .ci/reports --no-audit --no-fund --ignore-scripts
PATH="$PWD/.ci/reports/node_modules/.bin:$PATH"
eslint --config .ci/reports/eslint.config.js .ci/reports src/Reliability.Server/Web
tsc --project src/Reliability.Server/Web
cd .ci/reports
node --test --test-concurrency=1 ./*.test.js
