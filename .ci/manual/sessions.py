"""Runs a page's blocks as a reader would: in a scratch folder, and those of one language in one session."""
import os
import re
import shutil
import socket
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from pages import Block

ROOT = Path.cwd()
END = "\x1e"
LONGEST_SECONDS = 900


@dataclass(frozen=True)
class Language:
    file: str
    command: list[str]
    # A statement that prints END and the exit code of the block before it.
    mark: str
    start: str = ""


PYTHON_MARK = f"print('{END}0', flush=True)"
LANGUAGES = {
    "sh": Language("page.sh", ["bash"], f'echo "{END}$status"; status=0', f"source '{ROOT}/.ci/manual/shell.sh'"),
    "python": Language("page.py", [sys.executable, "-u"], PYTHON_MARK),
    "pyarrow": Language("arrow_page.py", [os.environ.get("PYARROW_PYTHON", ""), "-u", "-E"], PYTHON_MARK),
    "r": Language("page.R", ["Rscript"], f'cat("{END}0\\n")'),
    "csharp": Language(
        "page.cs",
        ["dotnet", "run", "--configuration", "Release", "--disable-build-servers", "--file"],
        f'Console.WriteLine("{END}0");',
        f"#:project {ROOT}/clients/Reliability.Client/Reliability.Client.csproj\n#:property PublishAot=false"),
}


@dataclass
class Run:
    block: Block
    printed: str
    exit_code: int


def language_of(block: Block) -> str:
    """Debian has no pyarrow, so the blocks that need it run in another Python."""
    return "pyarrow" if block.language == "python" and "pyarrow" in block.code else block.language


def free_port() -> int:
    with socket.socket() as listener:
        listener.bind(("127.0.0.1", 0))
        return int(listener.getsockname()[1])


def with_real_addresses(code: str, ports: dict[str, str]) -> str:
    """The usual ports lead to the server that is running. Any other, and one to be listened on, is a free one."""
    def replace(line: str) -> str:
        listens = re.search(r"reliability (serve|web)\b", line) is not None

        def address(match: re.Match[str]) -> str:
            if listens and match[1] in ("50051", "8080"):
                return "127.0.0.1:0"
            return f"127.0.0.1:{ports.setdefault(match[1], str(free_port()))}"
        return re.sub(r"(?:127\.0\.0\.1|0\.0\.0\.0):(\d+)", address, line)
    return "".join(map(replace, code.splitlines(keepends=True)))


def run(blocks: list[Block], folder: Path) -> list[Run]:
    folder.mkdir(parents=True)
    # A page that fetches the examples must do so itself.
    if not any(block.code.startswith("reliability examples") for block in blocks):
        shutil.copytree(ROOT / "examples", folder / "examples")
    for name in ("clients", "protos"):
        (folder / name).symlink_to(ROOT / name)
    ports = {"50051": os.environ["GRPC_PORT"], "8080": os.environ["HTTP_PORT"]}
    runs: list[Run] = []
    for name, language in LANGUAGES.items():
        own = [block for block in blocks if language_of(block) == name]
        if own:
            codes = [with_real_addresses(block.code, ports) + language.mark for block in own]
            (folder / language.file).write_text("\n".join([language.start, *codes, ""]))
            runs += split(own, printed_by([*language.command, language.file], folder))
    return runs


def printed_by(command: list[str], folder: Path) -> str:
    return subprocess.run(
        command, cwd=folder, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
        text=True, timeout=LONGEST_SECONDS).stdout


def split(blocks: list[Block], printed: str) -> list[Run]:
    """A block that has no mark ended the session, and those after it were not reached."""
    parts = [*re.split(rf"{END}(\d+)\n", printed), "1"]
    return [Run(block, text, int(code)) for block, text, code in zip(blocks, parts[::2], parts[1::2])]
