"""The command line, from outside: both executables run the examples, and the released answers must still be there."""
import hashlib
import json
import os
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, Iterator

from answers import SERVE, answer, server
from builds import current_tool, node_modules, released_tool, released_tree
from corrections import Break
from differences import differences
from examples import EXAMPLES, SERVER
from inputs import lay_out
from released_options import unused
from repository import HERE

Answers = dict[str, dict[str, Any]]


def answers_of(tool: Path, lines: dict[str, str]) -> Answers:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        lay_out(folder, released_tree())
        with server(tool, folder) as url, ThreadPoolExecutor(os.cpu_count()) as pool:
            runs = {name: pool.submit(answer, name, line, tool, folder, url) for name, line in lines.items()}
    return {name: run.result() for name, run in runs.items()}


def through_server(name: str, line: str) -> str:
    """One warm server gives the release's answers in half the time that a server for each example takes."""
    stays = name.startswith(("read/", "text/", "refused/")) or SERVER in line
    return line if stays else f"{line} {SERVER}"


def ask_release() -> Answers:
    """An example proves nothing about its options unless the release carried it out."""
    accepted = [line for name, line in EXAMPLES.items() if not name.startswith("refused/")]
    if left_out := unused(released_tool(), [SERVE, *accepted]):
        sys.exit("\n".join(["FAILED: no example uses", *left_out]))

    answers = answers_of(released_tool(), {name: through_server(name, line) for name, line in EXAMPLES.items()})
    for name, found in answers.items():
        expected = 2 if name.startswith("refused/") else 0
        if found["exitCode"] != expected:
            sys.exit(f"FAILED: the release ends {name} with {found['exitCode']}, not {expected}.\n{found['errors']}")
    return answers


def released_answers() -> Answers:
    """They are kept until a script or an input of the guards changes."""
    sources = sorted([*HERE.glob("*.py"), *HERE.glob("*.js"), *HERE.glob("inputs/*")])
    digest = hashlib.sha256(b"".join(source.read_bytes() for source in sources)).hexdigest()
    kept = released_tree() / f"answers-{digest}.json"
    if not kept.exists():
        kept.write_text(json.dumps(ask_release()))
    return dict(json.loads(kept.read_text()))


def example_breaks(name: str, released: dict[str, Any], current: dict[str, Any]) -> Iterator[Break]:
    if released["exitCode"] != current["exitCode"]:
        detail = f"was {released['exitCode']}, is {current['exitCode']}: {current['errors'].strip()[-400:]}"
        yield Break(f"{name}:exitCode", detail)
        return

    for part in sorted(released.keys() - {"exitCode", "errors"}):
        yield from differences(f"{name}:{part}", released[part], current.get(part))


def breaks() -> list[Break]:
    node_modules(HERE)
    released = released_answers()
    current = answers_of(current_tool(), EXAMPLES)
    return [found for name in EXAMPLES for found in example_breaks(name, released[name], current[name])]
