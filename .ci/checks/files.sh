#!/usr/bin/env bash
# A program with nothing but stubs from plain protoc gets the tool's numbers and the tool's page from a file.
# The same server, held to 512 MB, first refuses files that would not fit in it.
source .ci/checks/service/common.sh
protoc -Iprotos --plugin=protoc-gen-grpc_python="$(command -v grpc_python_plugin)" \
  --python_out="$scratch" --grpc_python_out="$scratch" protos/reliability/v1/*.proto
/usr/bin/python3 -m mypy --strict --ignore-missing-imports --cache-dir "$scratch/mypy" .ci/checks/service/*files.py
serve files env DOTNET_GCHeapHardLimit=0x20000000 "$RELIABILITY" serve --urls http://127.0.0.1:0
PYTHONPATH=$scratch /usr/bin/python3 .ci/checks/service/large_files.py "$url" "$pid"
PYTHONPATH=$scratch /usr/bin/python3 .ci/checks/service/files.py "$RELIABILITY" "$url" "$scratch"
echo "Generated stubs gave the tool's numbers and its page."
