"""Finds the cheapest of four million policies on a local Dask cluster. Give it the address of a balancing proxy."""
import os
import sys

import dask
import distributed
import numpy as np

from reliability_client import DEFAULT_URL, Client, v1
from reliability_client.dask import grid_array

REQUEST = v1.SweepRequest(
    power_law_grid=v1.PowerLawGrid(
        power_law=v1.PowerLaw(beta=1.431, theta=1736.315), failure_limits=v1.FailureLimitRange(first=1, last=4)
    ),
    age_range=v1.AgeRange(first=0.03125, step=0.03125, count=1_000_000),
    costs=v1.Costs(repair=1_250_000, planned_replacement=208_333.333),
)

if __name__ == "__main__":
    with (
        Client(sys.argv[1] if sys.argv[1:] else DEFAULT_URL, os.environ.get("RELIABILITY_TOKEN")) as client,
        distributed.LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as local,
        distributed.Client(local),
    ):
        grid = grid_array(client, REQUEST, cells_per_chunk=250_000)
        # With retries, a chunk whose replica dies is asked of another.
        cost, position = dask.compute(grid.min(), grid.argmin(), retries=3)
        row, column = np.unravel_index(position, grid.shape)
        age = REQUEST.age_range.first + column * REQUEST.age_range.step
        print(f"Cheapest: age {age}, failure limit {row + 1}, cost rate {cost}")
