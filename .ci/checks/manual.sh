#!/usr/bin/env bash
# Runs the commands of the manual, and checks its output and its links. docs/writing.md has the rules.
# Usage: manual.sh [--refresh] [PAGE...]. It builds the tool, unless RELIABILITY holds the path of a built one.
cd "$(dirname "$0")/../.."
source .ci/checks/service/common.sh
if [ -z "${RELIABILITY:-}" ]; then
  dotnet build clients/Reliability.Cli --configuration Release --verbosity quiet
  cp -r clients/Reliability.Cli/bin/Release/net10.0 "$scratch/tool"
  RELIABILITY=$scratch/tool/reliability
fi

# The pages run as a scratch user, who shares the package cache.
NUGET_PACKAGES=$(dotnet nuget locals global-packages --list | sed 's/^global-packages: //')
PATH=$(dirname "$RELIABILITY"):$PWD/.ci/node_modules/.bin:$PATH
export NUGET_PACKAGES PATH DOTNET_NOLOGO=1 PYTHONPATH=$scratch/wheel PYTHONDONTWRITEBYTECODE=1

mapfile -t pages < <(printf '%s\n' "$@" | grep '\.md$' || git ls-files '*.md')
if grep -q '^```python' "${pages[@]}"; then
  bash .ci/manual/install-python-client.sh "$PYTHONPATH"
fi

# Debian has no pyarrow.
arrow=$PWD/artifacts/pyarrow
if grep -q pyarrow "${pages[@]}" && [ ! -e "$arrow/ready" ] && command -v micromamba >/dev/null; then
  rm -rf "$arrow"
  micromamba create --yes --quiet --prefix "$arrow" --override-channels --channel conda-forge \
    pyarrow-core libarrow-flight libarrow-compute
  touch "$arrow/ready"
fi
[ ! -e "$arrow/ready" ] || export PYARROW_PYTHON=$arrow/bin/python

serve manual reliability serve --urls http://127.0.0.1:0 --http-urls http://127.0.0.1:0
reliability analyze "$impellers" --server "$url" >/dev/null 2>&1
http=$(grep -oP 'Now listening on: \Khttp://[0-9.:]+' "$scratch/manual.log" | grep -vxF "$url" | head -1)
GRPC_PORT=${url##*:} HTTP_PORT=${http##*:} /usr/bin/python3 .ci/manual/check.py "$scratch/pages" "$@"

# The Go sample compiles only beside the code that its page generates.
go_path=$scratch/pages/docs/clients/artifacts/go
if [ -d "$go_path" ]; then
  GO111MODULE=off GOPATH=$go_path:/usr/share/gocode go vet clients/go/main.go
  [ -z "$(gofmt -l clients/go/)" ] || fail "gofmt would change the Go sample"
fi
/usr/bin/python3 -m mypy --strict .ci/manual .ci/checks/service/closed_form_grid.py
