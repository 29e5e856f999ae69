#!/usr/bin/env bash
# The manual's curl example, and a gRPC-Web client that is not ours, against the port for HTTP.
source .ci/checks/service/common.sh
serve http "$RELIABILITY" serve --urls http://127.0.0.1:0 --http-urls http://127.0.0.1:0
main_job "$RELIABILITY" analyze --server "$url"
http=$(grep -oP 'Now listening on: \Khttp://[0-9.:]+' "$scratch/http.log" | grep -vxF "$url" | head -1)

sed -n '/^```sh$/,/^```$/p' docs/http.md | grep -v '^```' | sed "s|http://127.0.0.1:8080|$http|" >"$scratch/example.sh"
bash "$scratch/example.sh" >"$scratch/curl.json" 2>"$scratch/errors" \
  || fail "$(cat "$scratch/curl.json" "$scratch/errors")"
"$RELIABILITY" analyze "$impellers" --repair-cost 1250000 --planned-cost 208333.333 --json \
  >"$scratch/tool.json" 2>/dev/null
/usr/bin/python3 - "$scratch" <<'PYTHON' || fail "curl and the tool gave different answers"
import json, sys
curl, tool = (json.load(open(f"{sys.argv[1]}/{name}.json")) for name in ["curl", "tool"])
assert curl["answer"]["results"][0]["repairable"] == tool and tool["recommendations"]
PYTHON

# By hand: 3² − 1² failures.
buf curl --schema protos --protocol grpcweb \
  --data '{"powerLaw": {"beta": 2, "theta": 1000}, "age": 1000, "period": 2000}' \
  "$http/reliability.v1.EstimationService/ForecastFailures" >"$scratch/forecast.json"
grep -qE '"expectedFailures": (8|8\.0000000000[0-9]*|7\.9999999999[0-9]*),' "$scratch/forecast.json" \
  || fail "gRPC-Web gave $(cat "$scratch/forecast.json")"
echo "curl gave the tool's answer, and gRPC-Web the expected one."
