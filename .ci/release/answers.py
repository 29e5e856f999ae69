"""Runs the examples through one executable, and gathers what a script could read of each."""
import contextlib
import csv
import io
import json
import os
import re
import subprocess
import sys
import time
from pathlib import Path
from typing import Any, Iterator

from repository import HERE

PATIENCE_SECONDS = 300

# A token or a limit in the caller's environment would change the answers.
SETTINGS = ("RELIABILITY_", "Authentication__", "Limits__", "Kestrel__")
ENVIRONMENT = {name: value for name, value in os.environ.items() if not name.startswith(SETTINGS)}

SERVE = "serve --urls https://127.0.0.1:0 --allow-anonymous"
CERTIFICATE = (
    "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=reliability"
    " -addext subjectAltName=IP:127.0.0.1 -keyout tls.key -out tls.crt"
)


@contextlib.contextmanager
def server(tool: Path, folder: Path) -> Iterator[str]:
    subprocess.run(CERTIFICATE.split(), cwd=folder, check=True, capture_output=True)
    environment = {
        **ENVIRONMENT,
        "Kestrel__Certificates__Default__Path": str(folder / "tls.crt"),
        "Kestrel__Certificates__Default__KeyPath": str(folder / "tls.key"),
    }
    log = folder / "server.log"
    with log.open("w") as output:
        process = subprocess.Popen([tool, *SERVE.split()], cwd=folder, env=environment, stdout=output, stderr=output)
    try:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not (listening := re.search(r"Now listening on: (https://[0-9.:]+)", log.read_text())):
            if process.poll() is not None or time.monotonic() > deadline:
                sys.exit(f"FAILED: {tool} {SERVE}\n{log.read_text()}")
            time.sleep(0.1)
        yield listening[1]
    finally:
        process.terminate()
        process.wait()


def number_or_text(cell: str) -> float | str:
    try:
        return float(cell)
    except ValueError:
        return cell


def read_csv(text: str) -> dict[str, Any]:
    reader = csv.DictReader(io.StringIO(text), restval="")
    rows = [{column: number_or_text(str(cell)) for column, cell in row.items()} for row in reader]
    return {"columns": reader.fieldnames, "rows": rows}


def read_json(text: str) -> Any:
    try:
        return json.loads(text)
    except ValueError:
        return f"not JSON: {text}"


def read_grid(file: Path) -> Any:
    if file.suffix == ".csv":
        return read_csv(file.read_text(encoding="utf-8"))
    return read_json(subprocess.run(["node", HERE / "read-grid.js", file], stdout=subprocess.PIPE, text=True).stdout)


def answer(name: str, line: str, tool: Path, folder: Path, url: str) -> dict[str, Any]:
    stem = name.replace("/", ".")
    result = subprocess.run(
        ["bash", "-c", f'exec "$TOOL" {line}'],
        cwd=folder,
        env={**ENVIRONMENT, "TOOL": str(tool), "SERVER": url, "OUT": stem},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        timeout=PATIENCE_SECONDS,
    )
    found: dict[str, Any] = {"exitCode": result.returncode, "errors": result.stderr}
    if result.returncode != 0:
        return found

    if "--json" in line:
        found["json"] = read_json(result.stdout)
    elif line.startswith(("read", "sweep")):
        found["csv"] = read_csv(result.stdout)
    for file in folder.glob(f"{stem}.*"):
        is_grid = line.startswith("sweep") and file.suffix != ".html"
        found[f"file{file.suffix}"] = read_grid(file) if is_grid else {"isEmpty": file.stat().st_size == 0}
    return found
