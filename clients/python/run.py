"""Generates the stubs and runs an example, with nothing installed: run.py [EXAMPLE [SERVER_URL]]."""
import os
import subprocess
import sys

from generate import HERE, generate

if __name__ == "__main__":
    name, *arguments = sys.argv[1:] or ["quickstart"]
    examples = {path.stem: path for path in sorted((HERE / "examples").glob("*.py"))}
    if name not in examples:
        sys.exit(f"The examples are {', '.join(examples)}.")
    generate()
    environment = {**os.environ, "PYTHONPATH": str(HERE)}
    sys.exit(subprocess.run([sys.executable, str(examples[name]), *arguments], env=environment).returncode)
