"""The Python client of Reliability.Grpc. The messages are in reliability_client.v1."""
from . import v1
from .answer import Answer
from .client import DEFAULT_URL, Client, Tile
from .errors import Choice, ErrorDetails, InputError, OpenQuestions, Question, error_details

__all__ = [
    "DEFAULT_URL",
    "Answer",
    "Choice",
    "Client",
    "ErrorDetails",
    "InputError",
    "OpenQuestions",
    "Question",
    "Tile",
    "error_details",
    "v1",
]
