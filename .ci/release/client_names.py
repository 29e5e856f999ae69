"""The public names of the Python and Node clients. Each line that describes the release must describe the checkout."""
import subprocess
import sys
from pathlib import Path
from typing import Callable

from builds import node_modules, released_tree
from corrections import Break
from repository import HERE, ROOT


def missing(describe: Callable[[Path], str]) -> list[Break]:
    released = set(describe(released_tree()).splitlines())
    if not released:
        sys.exit("FAILED: no public name was found in the released client.")
    current = set(describe(ROOT).splitlines())
    return [Break(line, "held in the release, and no longer does") for line in sorted(released - current)]


def describe_python(tree: Path) -> str:
    client = tree / "clients" / "python"
    subprocess.run([sys.executable, client / "generate.py"], check=True)

    # What a module of the release merely imports was not offered. What it defined may move, if it is imported back.
    options = ["--with-imports"] if tree == ROOT else []
    return subprocess.check_output([sys.executable, HERE / "describe_python.py", client, *options], text=True)


def describe_node(tree: Path) -> str:
    return subprocess.check_output(["node", HERE / "describe-node.js", tree / "clients" / "node"], text=True)


def python_breaks() -> list[Break]:
    return missing(describe_python)


def node_breaks() -> list[Break]:
    node_modules(HERE)
    return missing(describe_node)
