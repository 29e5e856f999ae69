"""The Python client of Reliability.Grpc. The messages are in reliability_client.v1."""
from . import v1
from .answer import Answer
from .client import DEFAULT_URL, Client
from .errors import Choice, ErrorDetails, InputError, OpenQuestions, Question, error_details
from .grids import Cells, Tile

__all__ = [
    "DEFAULT_URL",
    "Answer",
    "Cells",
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
