#!/usr/bin/env bash
# Follows the Dockerfile without a container engine: its copies, its publish step, and its command with its environment.
source .ci/checks/service/common.sh
instruction() { sed -n "s/^$1 //p" Dockerfile; }

mkdir "$scratch/source"
while read -ra paths; do
  # Each COPY keeps its paths as they are. What git ignores includes what .dockerignore does.
  git ls-files -z -- "${paths[@]::${#paths[@]}-1}" | xargs -0 cp --parents -t "$scratch/source"
done < <(instruction COPY | grep -v -e --from)
publish=$(instruction RUN)
(cd "$scratch/source" && $publish --verbosity quiet --disable-build-servers)

mapfile -t environment < <(instruction ENV)
read -ra command < <({ instruction ENTRYPOINT; instruction CMD; } | tr -d '[]",' | xargs)
cd "$scratch/source/published"

# Its environment names every address, which the server must refuse while it has no token.
status=0
timeout 60 env -u Authentication__Tokens "${environment[@]}" "${command[@]}" 2>"$scratch/refusal" || status=$?
[ "$status" = 2 ] && grep -q 'no token is set' "$scratch/refusal" || fail "without a token it exited with $status: $(cat "$scratch/refusal")"

export RELIABILITY_TOKEN="token-$RANDOM$RANDOM"
serve container env "${environment[@]}" Authentication__Tokens="$RELIABILITY_TOKEN" "${command[@]}" --urls http://127.0.0.1:0
main_job "$RELIABILITY" analyze --server "$url"
echo "The published server runs the main job."
