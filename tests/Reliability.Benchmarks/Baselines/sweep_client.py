"""Times a sweep through the Python client, from each server in turn: sweep_client.py REQUEST_JSON CELLS URL..."""
import sys
import time

from google.protobuf import json_format

from reliability import v1
from reliability_client import Client


def main(request_json: str, cells: int, urls: list[str]) -> None:
    request = json_format.Parse(request_json, v1.SweepRequest())
    for url in urls:
        with Client(url) as client:
            start = time.perf_counter()
            read = sum(tile.values.size for tile in client.tiles(request))
            print(time.perf_counter() - start)
        if read != cells:
            sys.exit(f"Read {read} of {cells} cells.")


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), sys.argv[3:])
