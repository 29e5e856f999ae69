"""Checks what the manual points to: files, headings and options."""
import re
import subprocess
from collections.abc import Iterator
from pathlib import Path

from pages import Page, read

LINK = re.compile(r"\]\((?![a-z]+:)([^)\s]+)\)")
CODE = re.compile(r"`[^`]+`")
# A further file has the log's options under a prefix, which the page of options does not repeat.
FURTHER_FILE = re.compile(r"^--(register|replacements|parts|fmea)-")
ALWAYS_THERE = {"--help", "--help-all", "--verbose", "--version"}


def anchors(path: Path) -> set[str]:
    headings = re.findall(r"(?m)^#+ (.*)", read(path).prose)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def is_there(folder: Path, page: Path, link: str) -> bool:
    name, _, anchor = link.partition("#")
    target = folder / name if name else page
    return target.exists() and (not anchor or target.suffix == ".md" and anchor in anchors(target))


def broken_links(page: Page) -> Iterator[str]:
    for link in LINK.findall(CODE.sub("", page.prose)):
        if not is_there(page.path.parent, page.path, link):
            yield f"{page.path}: the link to {link} leads nowhere."


def unknown_options(page: Page, options: set[str]) -> Iterator[str]:
    for code in CODE.findall(page.prose):
        if code.startswith(("`--", "`reliability ")):
            for option in re.findall(r"--[a-z][a-z0-9-]*", code):
                if not {option, FURTHER_FILE.sub("--", option)} & (options | ALWAYS_THERE):
                    yield f"{page.path}: the tool has no option {option}."


def known_options() -> set[str]:
    return set(re.findall(r"--[a-z][a-z0-9-]*", Path("docs/options.md").read_text()))


def broken_mentions() -> Iterator[str]:
    """Source, scripts and messages name pages by their path from the root."""
    command = ["git", "grep", "-oIE", r"docs/[a-z/-]+\.md(#[a-z-]+)?", "--", ":!*.md"]
    for mention in subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines():
        source, link = mention.split(":")
        if not is_there(Path(), Path(source), link):
            yield f"{source}: there is no {link}."


def unlinked(pages: list[Page]) -> Iterator[str]:
    links = [page.path.parent / link.partition("#")[0] for page in pages for link in LINK.findall(page.prose)]
    linked = {link.resolve() for link in links}
    for path in Path("docs").rglob("*.*"):
        if path.resolve() not in linked:
            yield f"{path}: no page links to it."
