"""Responses and the tables of reports as pandas frames."""
import re
from typing import Any, Iterator

import pandas as pd

from . import v1
from ._values import is_list, is_map, plain


def has_rows(field: Any) -> bool:
    return field.message_type is not None and is_list(field) and not is_map(field)


def list_paths(descriptor: Any, prefix: str = "", within: tuple[Any, ...] = ()) -> Iterator[str]:
    for field in descriptor.fields:
        if has_rows(field):
            yield prefix + field.name
        if field.message_type and not is_map(field) and field.message_type not in within:
            yield from list_paths(field.message_type, f"{prefix}{field.name}.", (*within, descriptor))


def cells_of(message: Any, prefix: str = "") -> Iterator[tuple[str, Any]]:
    """The fields by their dotted paths. A list of messages is left to a frame of its own."""
    for field in message.DESCRIPTOR.fields:
        is_absent = field.has_presence and not message.HasField(field.name)
        value = getattr(message, field.name)
        if field.message_type is None or is_map(field):
            absent = float("nan") if isinstance(value, (int, float)) and not isinstance(value, bool) else None
            yield prefix + field.name, absent if is_absent else plain(field, value)
        elif not (is_list(field) or is_absent):
            yield from cells_of(value, f"{prefix}{field.name}.")


def rows_of(message: Any, path: list[str], outer: dict[str, Any]) -> Iterator[dict[str, Any]]:
    if not path:
        yield {**outer, **dict(cells_of(message))}
        return
    name, *rest = path
    if not is_list(message.DESCRIPTOR.fields_by_name[name]):
        yield from rows_of(getattr(message, name), rest, outer)
        return
    for position, item in enumerate(getattr(message, name)):
        yield from rows_of(item, rest, {**outer, f"{name}_row": position} if rest else outer)


def frame_of(responses: dict[str, Any], path: str) -> pd.DataFrame:
    for response in responses.values():
        if path and path not in list_paths(response.DESCRIPTOR):
            filled = [each for each in list_paths(response.DESCRIPTOR) if any(rows_of(response, each.split("."), {}))]
            raise KeyError(f"{path!r} is no list of the response. These have rows: {', '.join(filled)}.")
    steps = path.split(".") if path else []
    return pd.DataFrame([
        row for name, response in responses.items() for row in rows_of(response, steps, {"study": name} if name else {})
    ])


def tables_of(document: v1.ReportDocument) -> dict[str, pd.DataFrame]:
    tables: dict[str, pd.DataFrame] = {}
    for section in document.sections:
        heading = ""
        for block in section.blocks:
            heading = block.heading or heading
            if block.HasField("table"):
                title = ": ".join(filter(None, [section.name, block.table.folded_title or heading])) or "Summary"
                titles = (title if number == 1 else f"{title} ({number})" for number in range(1, len(tables) + 2))
                tables[next(each for each in titles if each not in tables)] = table_of(block.table)
    return tables


def table_of(table: v1.ReportTable) -> pd.DataFrame:
    frame = pd.DataFrame([list(row.cells) for row in table.rows], columns=range(len(table.headers)), dtype=object)
    for column, is_numeric in enumerate(table.numeric):
        if is_numeric and all(re.fullmatch(r"-?|-?[\d,]+(\.\d+)?([eE][-+]?\d+)?", cell) for cell in frame[column]):
            frame[column] = [float("nan" if cell in ("", "-") else cell.replace(",", "")) for cell in frame[column]]
    return frame.set_axis(list(table.headers), axis="columns")
