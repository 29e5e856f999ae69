"""A sweep's messages as NumPy arrays."""
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import v1


@dataclass(frozen=True)
class Tile:
    """A run of a grid's ages. Its values are read-only, with a row for each failure limit and a column for each age."""

    age_offset: int
    row_offset: int
    values: NDArray[Any]
    best_so_far: v1.GridCell | None


@dataclass(frozen=True)
class Cells:
    """Cells that a selection kept, as three columns. A grid that has no failure limits has None for them."""

    ages: NDArray[np.float64]
    failure_limits: NDArray[np.int32] | None
    values: NDArray[Any]
    best: v1.GridCell
    progress: float


def read_tile(tile: v1.GridTile, request: v1.SweepRequest) -> Tile:
    if request.float32 and tile.values:
        raise too_old()
    values = _values(tile, request).reshape(tile.row_count, tile.age_count)
    best = _detached(tile.best_so_far) if tile.HasField("best_so_far") else None
    return Tile(tile.age_offset, tile.row_offset, values, best)


def read_cells(cells: v1.GridCells, request: v1.SweepRequest) -> Cells:
    limits = np.frombuffer(cells.failure_limits, "<i4") if cells.best_so_far.HasField("failure_limit") else None
    ages = np.frombuffer(cells.ages, "<f8")
    return Cells(ages, limits, _values(cells, request), _detached(cells.best_so_far), cells.progress)


def join(runs: list[Cells]) -> Cells:
    limits = [run.failure_limits for run in runs if run.failure_limits is not None]
    return Cells(
        np.concatenate([run.ages for run in runs]),
        np.concatenate(limits) if limits else None,
        np.concatenate([run.values for run in runs]),
        runs[-1].best,
        runs[-1].progress,
    )


def too_old() -> NotImplementedError:
    return NotImplementedError("The server is too old to select cells or send float32. It needs version 1.1.")


def _values(message: v1.GridTile | v1.GridCells, request: v1.SweepRequest) -> NDArray[Any]:
    return np.frombuffer(message.float32_values, "<f4") if request.float32 else np.frombuffer(message.values, "<f8")


def _detached(cell: v1.GridCell) -> v1.GridCell:
    # A part of a message keeps the whole of it in memory.
    return v1.GridCell.FromString(cell.SerializeToString())
