"""Fails when something that the release offered is gone or changed: guard.py [GUARD...]. By default all of them run."""
import sys
import time

import client_names
import command_line
import contract
import dotnet_types
from corrections import complaints, read_corrections

GUARDS = {
    "contract": contract.breaks,
    "python": client_names.python_breaks,
    "node": client_names.node_breaks,
    "dotnet": dotnet_types.breaks,
    "cli": command_line.breaks,
}


def main(names: list[str]) -> None:
    corrections = read_corrections()
    for name in [*names, *(correction.guard for correction in corrections)]:
        if name not in GUARDS:
            sys.exit(f"FAILED: {name} is not one of the guards: {', '.join(GUARDS)}.")

    failed = []
    for name in names:
        start = time.monotonic()
        own_corrections = [correction for correction in corrections if correction.guard == name]
        lines = complaints(GUARDS[name](), own_corrections)
        verdict = "differs from" if lines else "keeps"
        print(*lines, f"{name} {verdict} the release ({time.monotonic() - start:.0f} s).", sep="\n", flush=True)
        if lines:
            failed.append(name)
    if failed:
        sys.exit(f"FAILED: {', '.join(failed)}. See docs/compatibility.md.")


if __name__ == "__main__":
    main(sys.argv[1:] or list(GUARDS))
