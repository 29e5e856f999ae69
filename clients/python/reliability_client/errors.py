"""Reads why the server refused a call."""
from dataclasses import dataclass

import grpc

from reliability.errors.error_details_pb2 import Status, Violations


@dataclass(frozen=True)
class ErrorDetails:
    code: grpc.StatusCode
    message: str
    field: str | None = None
    """The path of the field at fault, such as systems[0].failure_ages[2]."""
    limit: str | None = None
    """The setting of the limit that was met, such as Limits:SweepCells."""


def error_details(error: grpc.RpcError) -> ErrorDetails:
    status = Status.FromString(dict(error.trailing_metadata() or ()).get("grpc-status-details-bin", b""))
    for detail in status.details:
        if detail.type_url.endswith("/google.rpc.BadRequest"):
            violation = Violations.FromString(detail.value).violations[0]
            return ErrorDetails(error.code(), violation.description, field=violation.subject)
        if detail.type_url.endswith("/google.rpc.QuotaFailure"):
            violation = Violations.FromString(detail.value).violations[0]
            return ErrorDetails(error.code(), violation.description, limit=violation.subject)
    return ErrorDetails(error.code(), error.details())
