"""Reads why the server refused a call."""
from dataclasses import dataclass
from typing import Any

import grpc

from . import v1
from .v1.error_details_pb2 import Status, Violations


@dataclass(frozen=True)
class ErrorDetails:
    code: grpc.StatusCode
    message: str
    field: str | None = None
    """The path of the field at fault, such as systems[0].failure_ages[2]."""
    limit: str | None = None
    """The setting of the limit that was met, such as Limits:SweepCells."""


class InputError(ValueError):
    """The records or the keywords were refused. The remark, if there is one, has a stable code and the place."""

    def __init__(self, message: str, remark: v1.Remark | None = None) -> None:
        super().__init__(message)
        self.remark = remark


@dataclass(frozen=True)
class Choice:
    """An answer to a question. To give it, repeat the call with these keywords added."""

    meaning: str
    keywords: dict[str, Any]

    def __str__(self) -> str:
        return f"{', '.join(f'{name}={value!r}' for name, value in self.keywords.items())} ({self.meaning})"


@dataclass(frozen=True)
class Question:
    """A doubt that changes the records. Its likeliest choice comes first."""

    code: str
    message: str
    samples: list[str]
    choices: list[Choice]

    def __str__(self) -> str:
        samples = f" Values: {', '.join(map(repr, self.samples))}." if self.samples else ""
        return "\n".join([self.message + samples, *(f"  {choice}" for choice in self.choices)])


class OpenQuestions(InputError):
    """There is no answer until these questions are settled."""

    def __init__(self, questions: list[Question]) -> None:
        super().__init__("\n".join(map(str, questions)))
        self.questions = questions

    def __reduce__(self) -> tuple[Any, ...]:
        return OpenQuestions, (self.questions,)


def _status(error: grpc.RpcError) -> Status:
    return Status.FromString(dict(error.trailing_metadata() or ()).get("grpc-status-details-bin", b""))


def _remark(error: grpc.RpcError) -> v1.Remark | None:
    remarks = (each.value for each in _status(error).details if each.type_url.endswith("/reliability.v1.Remark"))
    return next(map(v1.Remark.FromString, remarks), None)


def error_details(error: grpc.RpcError) -> ErrorDetails:
    for detail in _status(error).details:
        if detail.type_url.endswith("/google.rpc.BadRequest"):
            violation = Violations.FromString(detail.value).violations[0]
            return ErrorDetails(error.code(), violation.description, field=violation.subject)
        if detail.type_url.endswith("/google.rpc.QuotaFailure"):
            violation = Violations.FromString(detail.value).violations[0]
            return ErrorDetails(error.code(), violation.description, limit=violation.subject)
    return ErrorDetails(error.code(), error.details())
