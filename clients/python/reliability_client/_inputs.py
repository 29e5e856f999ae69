"""Turns paths, frames and arrays into files. What their columns mean is for the server to say."""
import csv
import datetime
import decimal
import io
import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO, Iterable, Mapping, Union

import numpy as np
from numpy.typing import ArrayLike

from . import v1

if TYPE_CHECKING:
    import pandas

Table = Union[str, "os.PathLike[str]", BinaryIO, "pandas.DataFrame", Mapping[str, ArrayLike], ArrayLike]
Columns = list[tuple[str, Iterable[Any]]]


def attach(request: v1.AnalyzeFilesRequest, role: str, table: Any) -> None:
    """Makes a table the request's log, parts list or the like."""
    file, form = getattr(request.files, role), getattr(request.recipe, role)
    if isinstance(table, (str, os.PathLike)):
        path = Path(table).expanduser()
        file.name, file.content = path.name, path.read_bytes()
    elif isinstance(table, io.IOBase):
        content = table.read()
        file.name, file.content = role, content.encode() if isinstance(content, str) else content
    else:
        columns = columns_of(table)
        file.name, file.content = role, as_csv(columns, request.recipe.layout == v1.RECORD_LAYOUT_COLUMNS)
        # These hold whatever a recipe that was saved from a file says.
        form.MergeFrom(v1.TableRecipe(header_row=1, encoding="utf-8", delimiter=v1.DELIMITER_COMMA))
        form.ClearField("sheet")
        # The number 3.072 is no thousands. If all such numbers are text, the reader judges them as in a file.
        if any(is_fraction(value) for _, values in columns for value in values):
            form.decimal_separator = v1.DECIMAL_SEPARATOR_POINT


def with_suspensions(failures: Any, suspensions: Any) -> dict[str, list[Any]]:
    if np.ndim(failures) != 1 or np.ndim(suspensions) != 1:
        raise TypeError("suspensions is an array of ages, and goes with an array of failure ages.")
    events = ["failure"] * len(failures) + ["suspension"] * len(suspensions)
    return {"time": [*values_of(failures), *values_of(suspensions)], "event": events}


def is_pandas(value: Any, *kinds: str) -> bool:
    # pandas is optional, and whoever has a frame has imported it.
    module = sys.modules.get("pandas")
    return module is not None and isinstance(value, tuple(getattr(module, kind) for kind in kinds))


def columns_of(table: Any) -> Columns:
    if is_pandas(table, "DataFrame"):
        named = [(header_of(label), values_of(column)) for label, column in table.items()]
        return [*index_columns(table.index, [header for header, _ in named]), *named]
    if is_pandas(table, "Series"):
        return columns_of(table.to_frame(table.name or header_for(table.array)))
    if isinstance(table, Mapping):
        return [(header_of(label), values_of(column)) for label, column in aligned(table).items()]
    if names := getattr(getattr(table, "dtype", None), "names", None):
        return [(name, table[name]) for name in names]
    if np.ndim(table) != 1:
        raise TypeError(f"Give a path, a frame, a dict of arrays or a flat array, and not this {type(table).__name__}.")
    return [(header_for(values_of(table)), values_of(table))]


def aligned(table: Mapping[Any, Any]) -> Mapping[Any, Any]:
    """Refuses columns whose rows might not belong together."""
    indexes = [column.index for column in table.values() if is_pandas(column, "Series")]
    if any(len(index) == len(indexes[0]) and not index.equals(indexes[0]) for index in indexes):
        raise ValueError("The series have different indexes. Join them in a frame, or give their values.")
    for label, column in table.items():
        if np.ndim(column) != 1:
            raise TypeError(f"The column {label!r} must be a flat array.")
    return table


def values_of(column: Any) -> Any:
    # Python's own values are the quickest to write. But a float32 of 0.1 would become 0.10000000149.
    if str(getattr(column, "dtype", "")) in ("float64", "int64", "bool", "object"):
        return column.tolist()
    return column.array if is_pandas(column, "Series", "Index") else column


def header_of(label: Any) -> str:
    return " ".join(map(text_of, label)).strip() if isinstance(label, tuple) else text_of(label)


def header_for(values: Iterable[Any], otherwise: str = "time") -> str:
    first = next((value for value in values if text_of(value)), None)
    return "date" if isinstance(first, (datetime.date, np.datetime64)) or is_pandas(first, "Period") else otherwise


def index_columns(index: Any, headers: list[str]) -> Columns:
    """The levels of an index that hold data. A last one of whole numbers, with no name, only counts the rows."""
    columns: Columns = []
    for number, name in enumerate(index.names):
        level = index.get_level_values(number)
        if name is not None and header_of(name) not in headers:
            columns.append((header_of(name), level.array))
        elif name is None and not (number == index.nlevels - 1 and level.dtype.kind in "iu"):
            header = header_for(level.array, "unnamed")
            columns.append((f"unnamed {number + 1}" if header in headers or columns else header, level.array))
    return columns


def as_csv(columns: Columns, may_be_ragged: bool) -> bytes:
    cells = [[header, *map(text_of, values)] for header, values in columns]
    lengths = {len(column) for column in cells}
    if len(lengths) > 1 and not may_be_ragged:
        raise ValueError(
            'The arrays differ in length. If each is a system or a component, add layout="columns". '
            "For failures and suspensions, call life(failures, suspensions)."
        )
    for column in cells:
        column.extend([""] * (max(lengths) - len(column)))
    text = io.StringIO()
    csv.writer(text).writerows(zip(*cells))
    return text.getvalue().encode()


def is_fraction(value: Any) -> bool:
    kinds = (float, np.floating, decimal.Decimal, datetime.timedelta, np.timedelta64)
    return isinstance(value, kinds) and "." in text_of(value)


def text_of(value: Any) -> str:
    """A value in a form that the reader knows. A missing one is empty."""
    if isinstance(value, (str, int)):
        return str(value)
    if isinstance(value, (float, np.floating)):
        return "" if value != value else str(value).removesuffix(".0")
    if value is None or value is np.ma.masked or str(value) in ("NaT", "<NA>", "NaN"):
        return ""
    if isinstance(value, (datetime.timedelta, np.timedelta64)):
        hour: Any = np.timedelta64(1, "h") if isinstance(value, np.timedelta64) else datetime.timedelta(hours=1)
        return f"{text_of(value / hour)} h"
    if isinstance(value, np.datetime64):
        return text_of(value.astype("datetime64[us]").item())
    if isinstance(value, datetime.datetime):
        return datetime.datetime.isoformat(value, " ").removesuffix(" 00:00:00")
    if isinstance(value, (Mapping, list, tuple, set, np.ndarray)):
        raise TypeError(f"A cell holds one value, and not a {type(value).__name__}. Make a frame of the records.")
    return str(value)
