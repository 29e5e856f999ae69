#!/usr/bin/env bash
# Two replicas behind deploy/haproxy.cfg: a Dask cluster over both, the death of one, and the draining of the other.
source .ci/checks/service/common.sh
replicas=()
for name in replica1 replica2; do
  serve "$name" "$RELIABILITY" serve --urls http://127.0.0.1:0
  replicas+=("$pid" "${url#http://}")
done
timeout 600 /usr/bin/python3 .ci/checks/service/replicas.py "$scratch" "${replicas[@]}"
wait "$(cat "$scratch/drained")" || fail "the drained replica exited with $?"
