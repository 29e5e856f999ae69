# Shared by the checks that start servers: a scratch folder, and an end to every process that they start.
set -euo pipefail
scratch=$(mktemp -d)
started=()
trap 'kill "${started[@]}" 2>/dev/null || true; wait; rm -rf "$scratch"' EXIT

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# serve NAME COMMAND...: starts a server that logs to $scratch/NAME.log, and sets $url and $pid.
serve() {
  local log="$scratch/$1.log"
  shift
  : >"$log"
  "$@" >>"$log" 2>&1 &
  pid=$!
  started+=("$pid")
  for _ in $(seq 600); do
    url=$(grep -m1 -oP 'Now listening on: \Khttps?://[0-9.:]+' "$log" | head -1) && return
    kill -0 "$pid" 2>/dev/null || break
    sleep 0.1
  done
  fail "the server did not start: $(cat "$log")"
}

# main_job COMMAND...: the best age of the first impeller is 893.816 hours (tests/Data/expected.json).
impellers="$PWD/examples/impellers.csv"
main_job() {
  local answer
  answer=$("$@" "$impellers" --model common-shape --repair-cost 1250000 --planned-cost 208333.333 --json)
  grep -q '"age": *893\.81' <<<"$answer" || fail "$* gave: $answer"
}
