"""Sets what a guard found against corrections.toml, the list of released results that were wrong."""
import re
import tomllib
from dataclasses import dataclass

from repository import HERE


@dataclass(frozen=True)
class Break:
    """Something of the release that is gone or changed. A correction refers to it by its name."""

    name: str
    detail: str


@dataclass(frozen=True)
class Correction:
    guard: str
    name: str
    reason: str

    def covers(self, found: Break) -> bool:
        pattern = ".*".join(re.escape(part) for part in self.name.split("*"))
        return re.fullmatch(pattern, found.name) is not None


def read_corrections() -> list[Correction]:
    entries = tomllib.loads((HERE / "corrections.toml").read_text(encoding="utf-8"))
    return [Correction(**entry) for entry in entries.get("correction", [])]


def complaints(breaks: list[Break], corrections: list[Correction]) -> list[str]:
    lines = []
    for found in breaks:
        if not any(correction.covers(found) for correction in corrections):
            lines.append(f"{found.name}\n    {found.detail}")
    for correction in corrections:
        if not correction.reason.strip():
            lines.append(f"corrections.toml: {correction.name}\n    gives no reason")
        if not any(correction.covers(found) for found in breaks):
            lines.append(f"corrections.toml: {correction.name}\n    matches nothing")
    return lines
