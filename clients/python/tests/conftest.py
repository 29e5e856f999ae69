"""The tests of studies need the tool: its path in RELIABILITY."""
import os
from pathlib import Path

import pytest

from reliability_client import Client


@pytest.fixture(scope="session")
def local():
    with Client.local(os.environ["RELIABILITY"]) as client:
        yield client


@pytest.fixture(autouse=True)
def at_the_root(monkeypatch):
    monkeypatch.chdir(Path(__file__).resolve().parents[3])
