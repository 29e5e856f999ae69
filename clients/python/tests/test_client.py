"""Needs a server: its address in RELIABILITY_URL, and its token in RELIABILITY_TOKEN."""
import os
import pickle
from typing import Iterator

import grpc
import numpy as np
import pytest

from reliability import v1
from reliability_client import Client, error_details
from reliability_client.dask import grid_array


@pytest.fixture
def client() -> Iterator[Client]:
    with Client(os.environ["RELIABILITY_URL"], os.environ["RELIABILITY_TOKEN"]) as connection:
        yield connection


def failures(ages: int, part: v1.GridSlice | None = None) -> v1.SweepRequest:
    return v1.SweepRequest(
        power_law_grid=v1.PowerLawGrid(
            power_law=v1.PowerLaw(beta=2, theta=1000), failure_limits=v1.FailureLimitRange(first=1, last=100)
        ),
        age_range=v1.AgeRange(first=1, step=1, count=ages),
        metric=v1.GRID_METRIC_EXPECTED_FAILURES,
        slice=part,
    )


def test_rows_are_failure_limits_and_columns_are_ages(client: Client) -> None:
    grid = client.grid(failures(3000))
    mean = (np.arange(1, 3001) / 1000) ** 2
    np.testing.assert_allclose(grid[0], -np.expm1(-mean), rtol=1e-9)
    np.testing.assert_allclose(grid[99], mean, rtol=1e-9)


def test_a_slice_and_a_dask_array_hold_the_cells_of_the_whole(client: Client) -> None:
    whole = client.grid(failures(3000))
    part = v1.GridSlice(age_offset=700, row_offset=2, row_count=80)
    np.testing.assert_array_equal(client.grid(failures(3000, part)), whole[2:82, 700:])
    lazy = grid_array(client, failures(3000), cells_per_chunk=70_000)
    assert lazy.numblocks == (1, 5)
    np.testing.assert_array_equal(lazy.compute(), whole)


def costs() -> v1.SweepRequest:
    request = failures(3000)
    request.metric = v1.GRID_METRIC_COST_RATE
    request.costs.CopyFrom(v1.Costs(repair=1, planned_replacement=2, failure_replacement=2.2))
    return request


def test_a_selection_keeps_what_numpy_finds_in_the_whole_grid(client: Client) -> None:
    request = costs()
    whole = client.grid(request)
    request.selection.best_for_each = v1.GRID_AXIS_AGE
    kept = client.cells(request)
    assert kept.failure_limits is not None
    np.testing.assert_array_equal(kept.failure_limits, whole.argmin(axis=0) + 1)
    np.testing.assert_array_equal(kept.values, whole.min(axis=0))
    request.selection.near_best.share = 0.01
    ages, rows = np.nonzero(whole.T <= whole.min() * 1.01)
    kept = client.cells(request)
    assert kept.failure_limits is not None
    np.testing.assert_array_equal(kept.ages, ages + 1)
    np.testing.assert_array_equal(kept.failure_limits, rows + 1)
    assert kept.best.value == whole.min()
    with pytest.raises(ValueError, match="cells"):
        client.grid(request)


def test_float32_is_the_rounded_grid(client: Client) -> None:
    request = costs()
    rounded = client.grid(request).astype(np.float32)
    request.float32 = True
    for narrow in (client.grid(request), grid_array(client, request).compute()):
        assert narrow.dtype == np.float32
        np.testing.assert_array_equal(narrow, rounded)


def test_a_server_that_ignores_the_newer_fields_is_not_believed(client: Client) -> None:
    sweep = client.optimization.Sweep
    client.optimization.Sweep = lambda request, timeout: sweep(costs())
    with pytest.raises(NotImplementedError, match="too old"):
        client.grid(v1.SweepRequest(float32=True))
    with pytest.raises(NotImplementedError, match="too old"):
        client.cells(v1.SweepRequest(selection=v1.GridSelection(best_for_each=v1.GRID_AXIS_AGE)))


def test_two_grids_are_not_taken_for_each_other(client: Client) -> None:
    other = failures(10)
    other.power_law_grid.power_law.theta = 500
    ratio = grid_array(client, other) / grid_array(client, failures(10))
    np.testing.assert_allclose(ratio[99].compute(), 4, rtol=1e-9)


def test_a_copy_for_another_process_keeps_the_token(client: Client) -> None:
    assert pickle.loads(pickle.dumps(client)).grid(failures(2)).shape == (100, 2)


def test_the_fleet_stream_carries_the_token(client: Client) -> None:
    answers = list(client.studies.AnalyzeFleet(iter([v1.AnalyzeFleetRequest(id="empty")])))
    assert [(answer.id, answer.error.field) for answer in answers] == [("empty", "study")]


def test_a_refusal_names_its_limit(client: Client) -> None:
    with pytest.raises(grpc.RpcError) as refusal:
        client.grid(failures(10**12))
    details = error_details(refusal.value)
    assert (details.code, details.limit) == (grpc.StatusCode.RESOURCE_EXHAUSTED, "Limits:SweepCells")


def test_a_missing_token_is_refused() -> None:
    with Client(os.environ["RELIABILITY_URL"]) as stranger, pytest.raises(grpc.RpcError) as refusal:
        stranger.grid(failures(2))
    assert error_details(refusal.value).code == grpc.StatusCode.UNAUTHENTICATED


def test_a_token_is_not_sent_to_another_machine_without_tls() -> None:
    with pytest.raises(ValueError, match="https"):
        Client("http://server.invalid", "s3cret")
