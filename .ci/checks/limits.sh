#!/usr/bin/env bash
# A server held to 512 MB, called from grpcio directly and through HAProxy; and the tool with too little memory.
source .ci/checks/service/common.sh
/usr/bin/python3 -m mypy --strict --ignore-missing-imports --cache-dir "$scratch/mypy" .ci/checks/service/limits.py
serve limits env DOTNET_GCHeapHardLimit=0x20000000 Limits__MessageBytes=40000000 \
  Authentication__Tokens=$'# old\nfirst\nsecond\n' "$RELIABILITY" serve --urls http://127.0.0.1:0
timeout 300 /usr/bin/python3 .ci/checks/service/limits.py "${url#http://}"

awk 'BEGIN { print "system,time"; for (i = 1; i <= 3000000; i++) printf "pump-%d,%d.5\n", i % 1000, i }' \
  >"$scratch/log.csv"
if DOTNET_GCHeapHardLimit=0x8000000 "$RELIABILITY" read "$scratch/log.csv" >/dev/null 2>"$scratch/error"; then
  fail "a log of 3,000,000 rows was read in 128 MB"
fi
grep '^error: The input needs more memory than there is' "$scratch/error" || fail "$(cat "$scratch/error")"
