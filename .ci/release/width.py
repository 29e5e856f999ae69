"""Fails on a source line that is too wide, unless the released commit has it too, in any file and at any indent."""
import os
import sys
from typing import Iterator

from repository import ROOT, git, released_commit

LIMIT = 120
SOURCES = ["*.cs", "*.proto", "*.py", "*.pyi", "*.ts", "*.mts", "*.cts", "*.js", "*.mjs", "*.cjs", "*.sh", ".ci/run"]


def lines_of(content: bytes) -> list[str]:
    # str.splitlines would also break at form feeds and at Unicode's separators.
    return [line.decode("utf-8-sig", errors="replace") for line in content.splitlines()]


def released_lines() -> set[str]:
    content = git("grep", "-h", "-I", "--no-line-number", "--no-column", "--no-color", "-e", ".", released_commit())
    return {line.strip() for line in lines_of(content)}


def source_files() -> list[str]:
    listing = git("ls-files", "-z", "--cached", "--others", "--exclude-standard", "--", *SOURCES)
    names = set(os.fsdecode(listing).split("\0"))
    return sorted(name for name in names if (ROOT / name).is_file())


def new_wide_lines() -> Iterator[str]:
    released = released_lines()
    for name in source_files():
        for number, line in enumerate(lines_of((ROOT / name).read_bytes()), start=1):
            width = len(line.expandtabs(4))
            if width > LIMIT and line.strip() not in released:
                yield f"{name}:{number}: {width} columns"


if __name__ == "__main__":
    findings = list(new_wide_lines())
    if findings:
        sys.exit("\n".join([*findings, f"FAILED: these new lines are over {LIMIT} columns."]))
    print(f"No new line is over {LIMIT} columns.")
