"""The two sides of each comparison: the released commit, unpacked and built once in artifacts/, and the checkout."""
import functools
import os
import subprocess
import tempfile
from pathlib import Path

from repository import ROOT, git, released_commit

TOOL = "clients/Reliability.Cli/bin/Release/net10.0/reliability"


@functools.cache
def released_tree() -> Path:
    commit = released_commit()
    tree = ROOT / "artifacts" / "release" / commit
    if not tree.exists():
        # Renamed when whole, so that an interrupted run leaves no half of a release to compare with.
        tree.parent.mkdir(parents=True, exist_ok=True)
        partial = Path(tempfile.mkdtemp(dir=tree.parent))
        subprocess.run(["tar", "-x", "-C", partial], input=git("archive", commit), check=True)
        partial.rename(tree)
    return tree


def build(tree: Path, *options: str) -> None:
    command = ["dotnet", "build", "clients/Reliability.Cli", "--configuration", "Release", *options]
    subprocess.run([*command, "--verbosity", "quiet", "--disable-build-servers"], cwd=tree, check=True)


@functools.cache
def released_tool() -> Path:
    tree = released_tree()
    built = tree / "built"
    if not built.exists():
        # The release cannot be edited to satisfy a later SDK's warnings.
        build(tree, "-p:RunAnalyzers=false", "-p:TreatWarningsAsErrors=false")
        built.touch()
    return tree / TOOL


@functools.cache
def current_tool() -> Path:
    if given := os.environ.get("RELIABILITY"):
        return Path(given).resolve()
    build(ROOT)
    return ROOT / TOOL


def node_modules(package: Path) -> Path:
    folder = package / "node_modules"
    if not folder.exists():
        subprocess.run(["npm", "ci", "--no-audit", "--no-fund", "--ignore-scripts"], cwd=package, check=True)
    return folder
