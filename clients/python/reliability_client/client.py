"""A connection to a server: studies of files and frames, and sweeps as NumPy arrays."""
import functools
import os
from typing import Any, Iterator

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _studies, grids, v1
from ._inputs import Table, with_suspensions
from ._local import LocalServer
from .answer import Answer
from .channel import open_channel
from .grids import Cells, Tile

DEFAULT_URL = "http://127.0.0.1:50051"


class Client:
    """Holds a stub for each service. It is safe to share among threads, and can be sent to another process."""

    def __init__(
        self,
        url: str = DEFAULT_URL,
        token: str | None = None,
        ca_certificate: bytes | None = None,
        allow_token_without_tls: bool = False,
    ) -> None:
        """ca_certificate is the PEM text of the authorities to trust in place of the usual ones."""
        self._settings = (url, token, ca_certificate, allow_token_without_tls)
        self._channel = open_channel(*self._settings)
        self.estimation = v1.EstimationServiceStub(self._channel)
        self.hypothesis_tests = v1.HypothesisTestServiceStub(self._channel)
        self.optimization = v1.OptimizationServiceStub(self._channel)
        self.planning = v1.PlanningServiceStub(self._channel)
        self.studies = v1.StudyServiceStub(self._channel)
        self.imports = v1.ImportServiceStub(self._channel)
        self.reports = v1.ReportServiceStub(self._channel)
        self._server: LocalServer | None = None
        self._is_closed = False

    @classmethod
    def local(cls, tool: str | os.PathLike[str] | None = None) -> "Client":
        """Starts a private server, which stops at close() or at exit. By default it finds the tool, `reliability`."""
        server = LocalServer(tool)
        client = cls(server.url, server.token)
        client._server = server
        return client

    def __enter__(self) -> "Client":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __reduce__(self) -> tuple[Any, ...]:
        return _shared_client, self._settings

    def close(self) -> None:
        self._is_closed = True
        self._channel.close()
        if self._server:
            self._server.stop()

    def analyze(self, records: Table, **options: Any) -> Answer:
        """Repairable systems: are they wearing out, and when should they be replaced?

        The records are a path, a frame, a dict of arrays or an array of failure ages. The keywords are the options of
        `reliability analyze`, as in repair_cost=400, planned_cost=900, where="Type=REPAIR".
        """
        return self._study("repairable", {"log": records}, options)

    def life(self, records: Table, suspensions: ArrayLike | None = None, **options: Any) -> Answer:
        """Replaced parts: how long do they last, and when should they be replaced?

        Beside an array of failure ages, suspensions are the ages of the parts that have not failed. The keywords are
        the options of `reliability life`, as in planned_cost=600, failure_replacement_cost=4600.
        """
        lives = records if suspensions is None else with_suspensions(records, suspensions)
        return self._study("life", {"log": lives}, options)

    def plan(
        self, log: Table | None = None, parts: Table | None = None, fmea: Table | None = None, **options: Any
    ) -> Answer:
        """What to do to each component, when, and what to stock. The keywords are those of `reliability plan`."""
        return self._study("plan", {"log": log, "parts": parts, "fmea": fmea}, options)

    def tiles(self, request: v1.SweepRequest, timeout: float | None = None) -> Iterator[Tile]:
        """The tiles of a grid in order of age, one in memory at a time. The timeout is in seconds, for them all."""
        if request.HasField("selection"):
            raise ValueError("A request with a selection has no tiles. Use cells() or cell_runs().")
        for response in self._sweep(request, timeout):
            if response.HasField("tile"):
                yield grids.read_tile(response.tile, request)

    def cell_runs(self, request: v1.SweepRequest, timeout: float | None = None) -> Iterator[Cells]:
        """The cells that the request's selection keeps, a run of ages at a time. Some runs only report progress."""
        if not request.HasField("selection"):
            raise ValueError("The request has no selection. Use grid() or tiles().")
        for response in self._sweep(request, timeout):
            if response.HasField("tile"):
                raise grids.too_old()
            if response.HasField("cells"):
                yield grids.read_cells(response.cells, request)

    def cells(self, request: v1.SweepRequest, timeout: float | None = None) -> Cells:
        """All the cells that the request's selection keeps."""
        return grids.join(list(self.cell_runs(request, timeout)))

    def grid(self, request: v1.SweepRequest, timeout: float | None = None) -> NDArray[Any]:
        """A whole grid, or the slice that the request names, as one array of rows by ages."""
        first = request.slice.age_offset
        grid = np.empty((0, 0))
        for tile in self.tiles(request, timeout):
            rows, ages = tile.values.shape
            if tile.age_offset == first:
                grid = np.empty((rows, request.slice.age_count or age_count(request) - first), tile.values.dtype)
            start = tile.age_offset - first
            grid[:, start:start + ages] = tile.values
        return grid

    def _sweep(self, request: v1.SweepRequest, timeout: float | None) -> Iterator[v1.SweepResponse]:
        call = self.optimization.Sweep(request, timeout=timeout)
        try:
            yield from call
        finally:
            call.cancel()

    def _study(self, kind: str, tables: dict[str, Any], options: dict[str, Any]) -> Answer:
        return Answer(_studies.run(self.studies, kind, tables, options), self._render)

    def _render(self, request: v1.RenderReportRequest) -> v1.RenderReportResponse:
        if not self._is_closed:
            return _studies.render(self.reports, request)
        # An answer outlives the `with` block that made it.
        with Client.local(self._server.tool) if self._server else Client(*self._settings) as again:
            return again._render(request)


def age_count(request: v1.SweepRequest) -> int:
    """How many ages the whole grid has."""
    return request.age_range.count or len(request.age_list.ages)


@functools.cache
def _shared_client(url: str, token: str | None, ca_certificate: bytes | None, token_without_tls: bool) -> Client:
    """All the tasks of a worker process share one connection."""
    return Client(url, token, ca_certificate, token_without_tls)
