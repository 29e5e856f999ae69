"""The checkout, and the released commit that it is compared with."""
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]


def git(*arguments: str) -> bytes:
    return subprocess.check_output(["git", *arguments], cwd=ROOT)


def released_commit() -> str:
    commit = (HERE / "commit.txt").read_text().strip()
    lookup = subprocess.run(["git", "cat-file", "-e", f"{commit}^{{commit}}"], cwd=ROOT, stderr=subprocess.DEVNULL)
    if lookup.returncode != 0:
        sys.exit(f"FAILED: this clone lacks the released commit {commit}. If it is shallow: git fetch --unshallow")
    return commit
