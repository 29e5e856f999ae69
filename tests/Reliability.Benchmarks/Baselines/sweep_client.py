"""Reads a sweep through the Python client: sweep_client.py URL REQUEST_JSON. Prints the best time and the cells."""
import sys
import time

from google.protobuf import json_format

from reliability import v1
from reliability_client import Client


def main(url: str, request_json: str) -> None:
    request = json_format.Parse(request_json, v1.SweepRequest())
    times = []
    with Client(url) as client:
        for _ in range(3):
            start = time.perf_counter()
            cells = sum(tile.values.size for tile in client.tiles(request))
            times.append(time.perf_counter() - start)
    print(min(times), cells)


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2])
