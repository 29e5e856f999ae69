#!/usr/bin/env bash
# A gRPC-Web client that is not ours, against the port for HTTP.
source .ci/checks/service/common.sh
serve http "$RELIABILITY" serve --urls http://127.0.0.1:0 --http-urls http://127.0.0.1:0
main_job "$RELIABILITY" analyze --server "$url"
http=$(grep -oP 'Now listening on: \Khttp://[0-9.:]+' "$scratch/http.log" | grep -vxF "$url" | head -1)

# By hand: 3² − 1² failures.
buf curl --schema protos --protocol grpcweb \
  --data '{"powerLaw": {"beta": 2, "theta": 1000}, "age": 1000, "period": 2000}' \
  "$http/reliability.v1.EstimationService/ForecastFailures" >"$scratch/forecast.json"
grep -qE '"expectedFailures": (8|8\.0000000000[0-9]*|7\.9999999999[0-9]*),' "$scratch/forecast.json" \
  || fail "gRPC-Web gave $(cat "$scratch/forecast.json")"
echo "gRPC-Web gave the expected answer."
