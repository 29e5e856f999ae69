"""Reads the released tool's help, to prove that the examples use every command, option, alias and word in it."""
import re
import shlex
import subprocess
from pathlib import Path
from typing import Iterable, Iterator

# These belong to the root, so one use under any command covers them.
GLOBAL = {"--verbose", "--help", "--version", "-h", "-?"}


def help_of(tool: Path, *command: str) -> str:
    return subprocess.check_output([tool, *command, "--help"], encoding="utf-8")


def option_entries(text: str) -> Iterator[tuple[str, str]]:
    """The two columns of each option. Both are wrapped, and the left one even within a word."""
    table = text.split("Options:\n")[1].split("\n\n")[0]
    margin = next(line.index("Show help") for line in table.splitlines() if "Show help" in line)
    for entry in re.split(r"\n(?=  --|  -\?)", table):
        lines = entry.splitlines()
        yield "".join(line[:margin].strip() for line in lines), " ".join(line[margin:].strip() for line in lines)


def words_of(usage: str, description: str) -> list[str]:
    if choices := re.search(r"<([a-z-]+(\|[a-z-]+)+)>", usage):
        return choices[1].split("|")
    if fields := re.search(r"holds a field: (.*?)\.", description):
        return fields[1].split(", ")
    return []


def offered(tool: Path) -> Iterator[str]:
    yield from GLOBAL
    commands = re.findall(r"^  ([a-z]+) ", help_of(tool).split("Commands:\n")[1].split("\n\n")[0], re.MULTILINE)
    for command in commands:
        for usage, description in option_entries(help_of(tool, command)):
            for option in set(re.findall(r"-[-?\w]+", usage.split("<")[0])) - GLOBAL:
                yield f"{command} {option}"
                yield from (f"{command} {option} {word}" for word in words_of(usage, description))


def used(lines: Iterable[str]) -> Iterator[str]:
    for line in lines:
        tokens = shlex.split(line)
        yield from GLOBAL.intersection(tokens)
        for option, value in zip(tokens, [*tokens[1:], ""]):
            yield f"{tokens[0]} {option}"
            yield f"{tokens[0]} {option} {value.split('=')[0]}"


def unused(tool: Path, lines: Iterable[str]) -> list[str]:
    return sorted(set(offered(tool)) - set(used(lines)))
