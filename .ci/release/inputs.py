"""Lays out the files that the examples read: the released ones, those of inputs/, and other spellings of these."""
import csv
import re
import shutil
from pathlib import Path

import openpyxl  # type: ignore[import]

from repository import HERE

DELIMITERS = {"comma": ",", "semicolon": ";", "tab": "\t", "pipe": "|"}
DECIMAL_SEPARATORS = {"comma": "point", "semicolon": "comma", "tab": "point", "pipe": "point"}
DATE_ORDERS = {"comma": "year-first", "semicolon": "day-first", "tab": "month-first", "pipe": "year-first"}
DATE_FORMS = {"year-first": r"\1-\2-\3", "day-first": r"\3/\2/\1", "month-first": r"\2/\3/\1"}


def rows_of(name: str) -> list[list[str]]:
    return list(csv.reader((HERE / "inputs" / f"{name}.csv").read_text().splitlines()))


def respelled(cell: str, delimiter: str) -> str:
    if DECIMAL_SEPARATORS[delimiter] == "comma":
        cell = cell.replace(".", ",")
    return re.sub(r"(\d{4})-(\d\d)-(\d\d)", DATE_FORMS[DATE_ORDERS[delimiter]], cell)


def lay_out(folder: Path, released_tree: Path) -> None:
    shutil.copytree(released_tree / "examples", folder / "examples")
    shutil.copytree(released_tree / "tests/Data/as-saved", folder / "as-saved")
    shutil.copytree(HERE / "inputs", folder, dirs_exist_ok=True)
    workbook = openpyxl.Workbook()
    for name in ("log", "parts", "fmea"):
        rows = rows_of(name)
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for delimiter, character in DELIMITERS.items():
            lines = [character.join(respelled(cell, delimiter) for cell in row) for row in rows]
            (folder / f"{name}-{delimiter}.txt").write_text("\n".join(lines) + "\n")
    workbook.save(folder / "plant.xlsx")
