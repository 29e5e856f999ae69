"""The Python client of Reliability.Grpc. The messages are in reliability.v1."""
from .client import DEFAULT_URL, Client, Tile
from .errors import ErrorDetails, error_details

__all__ = ["DEFAULT_URL", "Client", "ErrorDetails", "Tile", "error_details"]
