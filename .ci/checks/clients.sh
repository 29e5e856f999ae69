#!/usr/bin/env bash
# The Python and Node clients, buf curl and the command line, against real servers that want a token.
source .ci/checks/service/common.sh
export RELIABILITY_TOKEN="token-$RANDOM$RANDOM"
export Authentication__Tokens=$RELIABILITY_TOKEN
serve plain "$RELIABILITY" serve --urls http://127.0.0.1:0

# The expected figures are those of tests/Data/expected.json, rounded.
/usr/bin/python3 clients/python/run.py quickstart "$url" | diff .ci/checks/service/quickstart.txt -
(cd clients/python && /usr/bin/python3 -m mypy && RELIABILITY_URL=$url /usr/bin/python3 -m pytest -q)

npm ci --prefix clients/node --no-audit --no-fund --ignore-scripts
npm start --prefix clients/node --silent -- "$url" | diff .ci/checks/service/quickstart.txt -
RELIABILITY_URL=$url node --test clients/node/dist/sweeps.test.js
npm run --prefix clients/node --silent lint

# With no schema given, buf learns the contract through reflection. By hand: 3² − 1² failures.
forecast() {
  buf curl --protocol grpc --http2-prior-knowledge "$@" \
    --data '{"powerLaw": {"beta": 2, "theta": 1000}, "age": 1000, "period": 2000}' "$url/reliability.v1.EstimationService/ForecastFailures"
}
forecast --header "authorization: Bearer $RELIABILITY_TOKEN" --reflect-header '*' >"$scratch/forecast.json"
grep -qE '"expectedFailures": (8|8\.0000000000[0-9]*|7\.9999999999[0-9]*),' "$scratch/forecast.json" || fail "buf curl gave $(cat "$scratch/forecast.json")"

openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=reliability \
  -addext subjectAltName=IP:127.0.0.1 -keyout "$scratch/tls.key" -out "$scratch/tls.crt" 2>/dev/null
serve tls env Kestrel__Certificates__Default__Path="$scratch/tls.crt" Kestrel__Certificates__Default__KeyPath="$scratch/tls.key" \
  "$RELIABILITY" serve --urls https://127.0.0.1:0
main_job "$RELIABILITY" analyze --server "$url" --ca-certificate "$scratch/tls.crt"
# What Node 20 only warns of, later releases refuse.
node="node --throw-deprecation clients/node/dist/quickstart.js"
for sample in "/usr/bin/python3 clients/python/run.py quickstart" "$node"; do
  GRPC_DEFAULT_SSL_ROOTS_FILE_PATH="$scratch/tls.crt" $sample "$url" | diff .ci/checks/service/quickstart.txt -
done

# A trusted certificate for other names will not do, not even for the one that the Node client sends.
openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=reliability 2>/dev/null \
  -addext subjectAltName=IP:127.0.0.2,DNS:address.invalid -keyout "$scratch/other.key" -out "$scratch/other.crt"
serve other env Kestrel__Certificates__Default__Path="$scratch/other.crt" \
  Kestrel__Certificates__Default__KeyPath="$scratch/other.key" "$RELIABILITY" serve --urls https://127.0.0.1:0
refusal=$(GRPC_DEFAULT_SSL_ROOTS_FILE_PATH="$scratch/other.crt" $node "$url" 2>&1) && fail "Node took any certificate"
grep -q "127.0.0.1 is not in the cert's list" <<<"$refusal" || fail "Node said: $refusal"

/usr/bin/python3 -m json.tool --json-lines "$scratch/plain.log" >/dev/null
! grep -q "$RELIABILITY_TOKEN" "$scratch"/*.log || fail "the token was logged"
echo "Every client gave the expected answers."
