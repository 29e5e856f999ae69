"""Checks the manual against the product. `.ci/checks/manual.sh` prepares what this needs, and starts it."""
import argparse
import difflib
import os
import re
import subprocess
import sys
import time
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import output
import references
import same_numbers
import sessions
from pages import Block, Page, read

# Blocks in these languages are no commands.
DATA = {"csv", "formula", "json", "mermaid", "toml", "yaml"}
NOT_RUN = Path(".ci/manual/not-run.toml")
BAD_INPUT = 2


def all_pages() -> list[Page]:
    command = ["git", "ls-files", "--cached", "--others", "--exclude-standard", "*.md"]
    names = subprocess.check_output(command, text=True)
    return [read(Path(name)) for name in names.splitlines() if Path(name).exists()]


@dataclass
class Excuse:
    page: str
    starts: list[str]
    reason: str

    def covers(self, block: Block) -> bool:
        """Every command must be one that it names, so that no other can hide in the same block."""
        lines = [line for line in block.code.splitlines() if line.strip() and not line.startswith(" ")]
        return str(block.page) == self.page and all(line.startswith(tuple(self.starts)) for line in lines)


def unaccounted(pages: list[Page], excuses: list[Excuse]) -> Iterator[str]:
    blocks = [block for page in pages for block in page.blocks]
    for entry in excuses:
        if not entry.reason or not any(entry.covers(block) for block in blocks):
            yield f"{NOT_RUN}: the entry for {entry.starts} has no reason, or matches no block."
    for page in pages:
        if re.search(r"```|~~~|\n\n {4}", page.prose):
            yield f"{page.path}: it has code that is not between two lines of three backticks."
    for block in blocks:
        if any(entry.covers(block) for entry in excuses) or block.language in DATA:
            if block.shown:
                yield f"{block}: this output cannot be checked, since its block is not run."
        elif block.language not in sessions.LANGUAGES:
            yield f"{block}: a block of \"{block.language}\" is not run, is no output, and is not in {NOT_RUN}."


def wrong_runs(page: Page, runs: list[sessions.Run], refresh: bool) -> Iterator[str]:
    text = page.text
    for run in sorted(runs, key=lambda each: -each.block.line):
        shown = run.block.shown
        expected = BAD_INPUT if shown and shown.code.startswith("error:") else 0
        if run.exit_code != expected:
            yield f"{run.block}: exit code {run.exit_code}, not {expected}.\n{run.printed}"
        elif shown and (real := output.renewed(shown.code, run.printed)) != shown.code:
            text = text[:shown.span[0]] + real + text[shown.span[1]:]
            if not refresh:
                changes = difflib.unified_diff(shown.code.splitlines(), real.splitlines(), "shown", "real", lineterm="")
                yield "\n".join([f"{shown}: the output differs. `.ci/checks/manual.sh --refresh` renews it.", *changes])
    if refresh and text != page.text:
        page.path.write_text(text)
        print(f"Renewed the output in {page.path}. Read the text around it.")


def wrong_examples(page: Page, excuses: list[Excuse], scratch: Path, refresh: bool) -> Iterator[str]:
    blocks = [
        block for block in page.blocks
        if block.language in sessions.LANGUAGES and not any(entry.covers(block) for entry in excuses)]
    if not os.environ.get("PYARROW_PYTHON"):
        for block in [each for each in blocks if sessions.language_of(each) == "pyarrow"]:
            print(f"SKIPPED: {block}, since pyarrow needs micromamba.")
            blocks.remove(block)
    if blocks:
        start = time.monotonic()
        folder = scratch / page.path.with_suffix("")
        runs = sessions.run(blocks, folder)
        yield from wrong_runs(page, runs, refresh)
        yield from same_numbers.differences(runs, folder)
        print(f"{page.path}: ran {len(runs)} of {len(blocks)} blocks in {time.monotonic() - start:.0f} s.", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scratch", type=Path)
    parser.add_argument("--refresh", action="store_true", help="write the real output into the pages")
    parser.add_argument("pages", nargs="*", type=Path, help="run only the blocks of these pages")
    arguments = parser.parse_intermixed_args()
    pages = all_pages()
    excuses = [Excuse(**entry) for entry in tomllib.loads(NOT_RUN.read_text())["block"]]
    options = references.known_options()

    faults = [*unaccounted(pages, excuses), *references.broken_mentions(), *references.unlinked(pages)]
    faults += [f"{name}: there is no such page." for name in set(arguments.pages) - {page.path for page in pages}]
    for page in pages:
        faults += [*references.broken_links(page), *references.unknown_options(page, options)]
        if page.path in arguments.pages or not arguments.pages:
            faults += wrong_examples(page, excuses, arguments.scratch, arguments.refresh)
    for fault in faults:
        print(f"FAILED: {fault}", file=sys.stderr)
    sys.exit(1 if faults else 0)


if __name__ == "__main__":
    main()
