"""Finds what a released answer holds and the present one does not."""
from collections import Counter
from typing import Any, Iterator

from corrections import Break
from tolerances import SIMULATED, relative_tolerance

# These must stay, with any text: the prose of the contract, and the version in a grid file.
FREE_TEXT = {"message", "reason", "nullHypothesis", "reliability.version"}
SIMULATED_FIELDS = {"pValue", "lowerCriticalValue", "upperCriticalValue"}


def is_number(value: Any) -> bool:
    return isinstance(value, (int, float)) and not isinstance(value, bool)


def changed(name: str, released: Any, current: Any, remark: str = "") -> Break:
    return Break(name, f"was {released!r:.100}, is {current!r:.100}{remark}")


def number_differences(name: str, released: float, current: Any, allowed: float) -> Iterator[Break]:
    if not (is_number(current) and abs(current - released) <= allowed):
        yield changed(name, released, current, f" (it may move by {allowed:.1e})")


def notice_differences(name: str, released: list[Any], current: list[Any]) -> Iterator[Break]:
    lost = Counter(notice["code"] for notice in released) - Counter(notice.get("code") for notice in current)
    for code in lost:
        yield Break(f"{name}.{code}", "is gone")


def field_differences(name: str, released: dict[str, Any], current: dict[str, Any]) -> Iterator[Break]:
    is_simulated = released.get("method") == "P_VALUE_METHOD_SIMULATION"
    for key, value in released.items():
        field = f"{name}.{key}"
        if key not in current:
            yield Break(field, "is gone")
        elif key in FREE_TEXT and isinstance(current[key], str):
            continue
        elif key == "notices" and isinstance(current[key], list):
            yield from notice_differences(field, value, current[key])
        elif is_simulated and key in SIMULATED_FIELDS:
            yield from number_differences(field, value, current[key], SIMULATED)
        else:
            yield from differences(field, value, current[key])


def differences(name: str, released: Any, current: Any) -> Iterator[Break]:
    if is_number(released):
        # Zero has no size of its own for the tolerance to be relative to.
        yield from number_differences(name, released, current, relative_tolerance(name) * (abs(released) or 1))
    elif type(released) is not type(current):
        yield changed(name, released, current)
    elif isinstance(released, dict):
        yield from field_differences(name, released, current)
    elif isinstance(released, list):
        if len(released) != len(current):
            yield changed(f"{name}.length", len(released), len(current))
        for index, (before, now) in enumerate(zip(released, current)):
            yield from differences(f"{name}.{index}", before, now)
    elif released != current:
        yield changed(name, released, current)
