"""Generates the stubs when pip builds the package. All else is in pyproject.toml."""
import subprocess
import sys

from setuptools import setup

subprocess.run([sys.executable, "generate.py"], check=True)
setup()
