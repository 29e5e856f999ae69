"""Compares the output that a page shows with the real one. A line of three dots stands for any lines."""
import textwrap
from difflib import SequenceMatcher

GAP = "..."
WIDTH = 80
# A changed passage is looked for with up to so many lines more or fewer.
SLACK = 3


def lines_of(printed: str) -> list[str]:
    """Long lines are wrapped, so that a page can show them."""
    lines: list[str] = []
    for line in printed.strip("\n").splitlines():
        if len(line.rstrip()) > WIDTH:
            lines += textwrap.wrap(line, WIDTH, subsequent_indent="  ", break_long_words=False, break_on_hyphens=False)
        else:
            lines.append(line.rstrip())
    return lines


def renewed(shown: str, printed: str) -> str:
    """The passages of the real output that are most like those shown. They are the same if the page is right."""
    real = lines_of(printed)
    passages: list[list[str]] = [[]]
    for line in shown.splitlines():
        if line == GAP:
            passages.append([])
        else:
            passages[-1].append(line)

    found: list[str] = []
    position = 0
    for index, passage in enumerate(passages):
        if index > 0:
            found.append(GAP)
        if passage:
            starts = range(1) if index == 0 else range(position, len(real))
            start, position = locate(passage, real, starts, is_last=index == len(passages) - 1)
            found += real[start:position]
    return "".join(f"{line}\n" for line in found)


def locate(passage: list[str], real: list[str], starts: range, is_last: bool) -> tuple[int, int]:
    words = " \n ".join(passage).split(" ")

    def likeness(place: tuple[int, int]) -> float:
        lines = real[place[0]:place[1]]
        return 2 if lines == passage else SequenceMatcher(None, words, " \n ".join(lines).split(" ")).ratio()

    def ends(start: int) -> range:
        if is_last:
            return range(len(real), len(real) + 1)
        return range(start + max(1, len(passage) - SLACK), start + len(passage) + SLACK + 1)

    places = [(start, end) for start in starts for end in ends(start) if end <= len(real)]
    exact = [place for place in places if real[place[0]:place[1]] == passage]
    return max(exact or places, key=likeness, default=(starts.start, len(real)))
