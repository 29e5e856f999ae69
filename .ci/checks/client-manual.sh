#!/usr/bin/env bash
# Installs the Python client as users do, and runs the examples of docs/clients.md against the command line's numbers.
source .ci/checks/service/common.sh
python=/usr/bin/python3
checkout=$PWD

# A second implementation of Flight. Its download goes on beside the other work.
arrow=$checkout/artifacts/pyarrow
if [ ! -e "$arrow/ready" ] && command -v micromamba >/dev/null; then
  rm -rf "$arrow"
  micromamba create --yes --quiet --prefix "$arrow" --override-channels --channel conda-forge \
    pyarrow-core libarrow-flight libarrow-compute >"$scratch/micromamba.log" 2>&1 &
  download=$!
  started+=("$download")
fi

mkdir "$scratch/root"
cd "$scratch/root"
ln -s "$checkout"/{clients,examples,protos,tests} .
PATH=$(dirname "$RELIABILITY"):$PATH
serve manual reliability serve --urls http://127.0.0.1:0
example() { $python "$checkout/.ci/checks/service/client_examples.py" "$checkout/docs/clients.md" "$url" "$@"; }

(
  example go
  GO111MODULE=off GOPATH=$PWD/artifacts/go:/usr/share/gocode go vet clients/go/main.go
  [ -z "$(gofmt -l clients/go/)" ] || fail "gofmt would change the Go sample"
) &
go=$!

# build makes the wheel from the sdist. Debian's protoc stands in for grpcio-tools.
$python -m build --no-isolation --skip-dependency-check --outdir "$scratch/dist" "$checkout/clients/python" \
  >"$scratch/build.log" 2>&1 || fail "$(cat "$scratch/build.log")"
export PIP_ROOT_USER_ACTION=ignore
install() { $python -m pip install --quiet --no-index --no-deps --no-build-isolation --no-compile --target "$@"; }
install "$scratch/wheel" "$scratch"/dist/*.whl
install "$scratch/git" "git+file://$checkout#subdirectory=clients/python"
grep -q "^Requires-Dist: protobuf.*>=4\.$(protoc --version | cut -d. -f2-)" "$scratch"/wheel/*.dist-info/METADATA ||
  fail "the wheel does not require the protobuf that made its stubs"

mkdir -p "$scratch/library/reliability"
touch "$scratch/library/reliability/__init__.py"
PYTHONPATH=$scratch/library:$scratch/wheel $python -c '
import pickle, reliability_client
costs = reliability_client.v1.Costs(repair=1)
assert pickle.loads(pickle.dumps(costs)) == costs and costs.DESCRIPTOR.full_name == "reliability.v1.Costs"'
PYTHONPATH=$scratch/git $python -c '
import reliability.errors.error_details_pb2, reliability.v1.sweep_pb2, reliability_client
assert reliability.v1.GridTile is reliability.v1.sweep_pb2.GridTile is reliability_client.v1.GridTile'
[ ! -e "$scratch/wheel/reliability/__init__.py" ] || fail "the wheel would replace a file of the library reliability"

PYTHONPATH=$scratch/wheel example python "$python"
wait "$go" || fail "the Go sample"

if [ -n "${download:-}" ]; then
  wait "$download" || fail "pyarrow was not installed: $(cat "$scratch/micromamba.log")"
  touch "$arrow/ready"
fi
if [ -e "$arrow/ready" ]; then
  example flight "$arrow/bin/python"
else
  echo "SKIPPED: the example for pyarrow, since micromamba is not installed."
fi
cd "$checkout"
$python -m mypy --strict .ci/checks/service/{client_examples,closed_form_grid}.py
