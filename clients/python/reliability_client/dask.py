"""A grid as a Dask array. Each chunk is one call for a slice, so a cluster spreads a sweep over the replicas."""
import functools
from typing import Any

import dask.array as da
import numpy as np
from numpy.typing import NDArray

from . import v1
from .client import Client, age_count


def grid_array(client: Client, request: v1.SweepRequest, cells_per_chunk: int = 8_000_000) -> da.Array:
    """The lazy array of rows by ages. A chunk has all the rows, since a high row costs as much as all below it."""
    if request.HasField("slice"):
        raise ValueError("Leave the request's slice out, and slice the array.")
    serialized = request.SerializeToString()

    # The first age tells the number of rows, and has a bad request refused here and not in a worker.
    first = _ages(client, serialized, 0, 1)
    rows = len(first)
    shape = (rows, age_count(request))
    chunks = da.core.normalize_chunks((rows, max(1, cells_per_chunk // rows)), shape)
    meta = np.empty((0, 0), first.dtype)
    return da.map_blocks(functools.partial(_chunk, client, serialized), chunks=chunks, dtype=first.dtype, meta=meta)


def _chunk(client: Client, serialized: bytes, block_info: Any = None) -> NDArray[Any]:
    return _ages(client, serialized, *block_info[None]["array-location"][1])


def _ages(client: Client, serialized: bytes, start: int, stop: int) -> NDArray[Any]:
    request = v1.SweepRequest.FromString(serialized)
    request.slice.age_offset, request.slice.age_count = start, stop - start
    return client.grid(request)
