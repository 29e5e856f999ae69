"""Prints each way in which an answer differs from the released one, by the rules of the compatibility guard.

Usage: released_answer.py EXAMPLE_NAME RELEASED.json CURRENT.json
"""
import json
import sys
from pathlib import Path


def main(name: str, released: str, current: str) -> None:
    sys.path.insert(0, str(Path(__file__).parents[3] / ".ci" / "release"))
    from differences import differences

    for difference in differences(name, json.loads(Path(released).read_text()), json.loads(Path(current).read_text())):
        print(difference)


if __name__ == "__main__":
    main(*sys.argv[1:])
