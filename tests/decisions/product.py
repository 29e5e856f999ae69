"""Sends a world's records to a running server, and reads what it advises."""
from __future__ import annotations

import importlib
import math
import socket
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType
from typing import Any, Callable, Iterator, Sequence

import grpc
import numpy as np

from worlds import History, World


@dataclass(frozen=True)
class Advice:
    """One recommendation, for the histories at `units`. Infinity is no limit, or no stated bound."""
    units: Sequence[int]
    age: float = math.inf
    failure_limit: float = math.inf
    firm: bool = False
    worst_excess_cost: float = math.inf


# It gives the advice, and what the one fitted model recommends.
Adviser = Callable[[World, list[History]], tuple[list[Advice], list[Advice]]]


def life_record(history: History, interval: float | None) -> dict[str, Any]:
    """With an interval between inspections, a failure is only known to lie between two of them."""
    if not len(history.failures):
        return {"suspension_age": history.end, "entry_age": history.start}
    if interval is None:
        return {"failure_age": history.end, "entry_age": history.start}
    passed = history.end // interval * interval
    return {"failure_interval": {"lower": passed, "upper": passed + interval}, "entry_age": history.start}


def system_record(history: History, interval: float | None) -> dict[str, Any]:
    """With an interval, only the count of failures in each period is known."""
    if interval is None:
        return {"failure_ages": history.failures.tolist(), "windows": [{"start": history.start, "end": history.end}]}
    edges = np.append(np.arange(history.start, history.end, interval), history.end)
    counts = np.histogram(history.failures, edges)[0].tolist()
    periods = zip(edges, edges[1:], counts)
    return {"period_counts": [{"lower": lower, "upper": upper, "count": count} for lower, upper, count in periods]}


class Product:
    """Asks with default options or, if `single`, for the best-fitting of all the models that can take the records."""

    def __init__(self, channel: grpc.Channel, single: bool) -> None:
        self.channel, self.single = channel, single
        self.life, self.repairable, self.policy = (
            importlib.import_module(f"reliability.v1.{name}_pb2")
            for name in ("life_study", "repairable_study", "policy"))

    def call(self, module: ModuleType, method: str, **fields: Any) -> Any:
        request, response = getattr(module, f"{method}Request"), getattr(module, f"{method}Response")
        path = f"/reliability.v1.StudyService/{method}"
        stub = self.channel.unary_unary(path, request.SerializeToString, response.FromString)
        return stub(request(**fields), timeout=600)

    def advise(self, world: World, histories: list[History]) -> tuple[list[Advice], list[Advice]]:
        everyone, interval = range(len(histories)), world.entry.get("inspected_every")
        fields: dict[str, Any] = {"problem": {"costs": world.costs}}
        if self.single:
            fields.update(skip_advice=True, inference={"simulations": 99})
        if world.is_life:
            fields.update({"fit_options": {"all_families": True}} if self.single else {})
            records = [life_record(history, interval) for history in histories]
            response = self.call(self.life, "AnalyzeLife", records=records, **fields)
            fitted = [self.read(response, everyone)]
        else:
            if self.single and interval is None:
                fields.update(repair_model="REPAIR_MODEL_AUTO", intensity="INTENSITY_AUTO")
            systems = [{"name": str(unit), **system_record(each, interval)} for unit, each in enumerate(histories)]
            response = self.call(self.repairable, "AnalyzeRepairable", systems=systems, **fields)
            fitted = self.recommended(response, everyone)
        advice = [self.read(each, [int(name) for name in each.systems] or everyone) for each in response.advice]
        return advice or fitted, fitted

    def recommended(self, response: Any, everyone: Sequence[int]) -> list[Advice]:
        if len(response.recommendations) <= 1:
            return [self.read(answer, everyone) for answer in response.recommendations] or [Advice(everyone)]
        return [self.read(answer, [int(name) for name in model.systems])
                for answer, model in zip(response.recommendations, response.fit.models, strict=True)]

    def read(self, answer: Any, units: Sequence[int]) -> Advice:
        def optional(message: Any, field: str) -> float:
            return float(getattr(message, field)) if message.HasField(field) else math.inf
        firm = answer.certainty.verdict in (self.policy.VERDICT_FIRM, self.policy.VERDICT_DO_NOT_REPLACE)
        return Advice(units, optional(answer.best, "age"), optional(answer.best, "failure_limit"), firm,
                      optional(answer.certainty, "worst_excess_cost"))


@contextmanager
def serve(executable: str, protos: Path, single: bool) -> Iterator[Adviser]:
    """Generates the message classes, and runs the product's server on a free loopback port."""
    with tempfile.TemporaryDirectory() as generated:
        files = protos.glob("reliability/v1/*.proto")
        subprocess.run(["protoc", f"-I{protos}", f"--python_out={generated}", *files], check=True)
        sys.path.insert(0, generated)
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            address = f"127.0.0.1:{probe.getsockname()[1]}"
        command = [executable, "serve", "--urls", f"http://{address}"]
        with subprocess.Popen(command, stdout=subprocess.DEVNULL) as server:
            try:
                with grpc.insecure_channel(address) as channel:
                    grpc.channel_ready_future(channel).result(timeout=60)
                    yield Product(channel, single).advise
            finally:
                server.terminate()
