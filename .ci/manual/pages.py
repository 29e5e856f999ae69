"""A Markdown page, as its prose and its fenced blocks."""
import re
from dataclasses import dataclass
from pathlib import Path

FENCE = re.compile(r"^ *```(?P<language>[^\n]*)\n(?P<code>.*?)^ *```$", re.MULTILINE | re.DOTALL)


@dataclass
class Block:
    page: Path
    line: int
    language: str
    code: str
    span: tuple[int, int]
    # The `text` block that follows it directly, and shows what it prints.
    shown: "Block | None" = None

    def __str__(self) -> str:
        return f"{self.page}:{self.line}"


@dataclass
class Page:
    path: Path
    text: str
    blocks: list[Block]

    @property
    def prose(self) -> str:
        return FENCE.sub("", self.text)


def read(path: Path) -> Page:
    text = path.read_text()
    blocks: list[Block] = []
    end = 0
    for fence in FENCE.finditer(text):
        line = text.count("\n", 0, fence.start()) + 1
        block = Block(path, line, fence["language"], fence["code"], fence.span("code"))
        if block.language == "text" and blocks and not blocks[-1].shown and not text[end:fence.start()].strip():
            blocks[-1].shown = block
        else:
            blocks.append(block)
        end = fence.end()
    return Page(path, text, blocks)
