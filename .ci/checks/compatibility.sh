#!/usr/bin/env bash
# Fails when something that the release offered is gone or changed. docs/compatibility.md describes each guard.
set -euo pipefail
npm ci --prefix .ci/release --no-audit --no-fund --ignore-scripts
(cd .ci/release && npx eslint .)
/usr/bin/python3 .ci/release/guard.py
