#!/usr/bin/env bash
# Installs the Python client as users do, into the folder given, and checks what was installed.
source .ci/checks/service/common.sh
python=/usr/bin/python3
wheel=$1
checkout=$PWD
cd "$scratch"

# build makes the wheel from the sdist. Debian's protoc stands in for grpcio-tools.
$python -m build --no-isolation --skip-dependency-check --outdir dist "$checkout/clients/python" \
  >build.log 2>&1 || fail "$(cat build.log)"
export PIP_ROOT_USER_ACTION=ignore
install() { $python -m pip install --quiet --no-index --no-deps --no-build-isolation --no-compile --target "$@"; }
install "$wheel" dist/*.whl
install git "git+file://$checkout#subdirectory=clients/python"
grep -q "^Requires-Dist: protobuf.*>=4\.$(protoc --version | cut -d. -f2-)" "$wheel"/*.dist-info/METADATA ||
  fail "the wheel does not require the protobuf that made its stubs"

mkdir -p library/reliability
touch library/reliability/__init__.py
PYTHONPATH=$scratch/library:$wheel $python -c '
import pickle, reliability_client
costs = reliability_client.v1.Costs(repair=1)
assert pickle.loads(pickle.dumps(costs)) == costs and costs.DESCRIPTOR.full_name == "reliability.v1.Costs"'
PYTHONPATH=$scratch/git $python -c '
import reliability.errors.error_details_pb2, reliability.v1.sweep_pb2, reliability_client
assert reliability.v1.GridTile is reliability.v1.sweep_pb2.GridTile is reliability_client.v1.GridTile'
[ ! -e "$wheel/reliability/__init__.py" ] || fail "the wheel would replace a file of the library reliability"
