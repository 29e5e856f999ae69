"""Generates the stubs when pip builds the package, and requires the runtimes that they need."""
import runpy

from setuptools import setup

generator = runpy.run_path("generate.py")
generator["copy_protos"]()
generator["generate"]()
setup(install_requires=["numpy>=1.24", *generator["requirements"]()])
