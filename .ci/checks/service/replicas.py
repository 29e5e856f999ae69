"""The steps of replicas.sh. Arguments: the scratch folder, then the process id and address of each replica."""
import contextlib
import csv
import hashlib
import os
import re
import signal
import socket
import subprocess
import sys
import time
from pathlib import Path
from typing import Callable, Iterator

from proxy import haproxy

SCRATCH = Path(sys.argv[1])
PIDS = {"replica1": int(sys.argv[2]), "replica2": int(sys.argv[4])}

# The grid of clients/python/examples/cluster.py. Its 32 MB are more than all the buffers on the way can hold.
SWEEP = (
    "sweep --beta 1.431 --theta 1736.315 --repair-cost 1250000 --planned-cost 208333.333"
    " --ages 0.03125:31250:0.03125 --failure-limits 1:4"
).split()


@contextlib.contextmanager
def proxy() -> Iterator[str]:
    statistics = SCRATCH / "statistics.cfg"
    statistics.write_text(f"global\n    stats socket {SCRATCH}/haproxy.sock\n")
    with haproxy(sys.argv[3], sys.argv[5], statistics) as front:
        yield f"http://{front}"


def serving_replica() -> str:
    with socket.socket(socket.AF_UNIX) as control:
        control.connect(str(SCRATCH / "haproxy.sock"))
        control.sendall(b"show stat\n")
        rows = csv.DictReader(control.makefile())
        (name,) = [row["svname"] for row in rows if row["svname"] in PIDS and row["scur"] != "0"]
        return name


def sweeps_finished(name: str) -> int:
    return sum("Sweep ended with OK" in line for line in (SCRATCH / f"{name}.log").read_text().splitlines())


def sweep(url: str, disturb: Callable[[], None] = lambda: None) -> bytes:
    """The CSV from the .NET client. The disturbance comes while the sweep is held up by our not reading."""
    with subprocess.Popen([os.environ["RELIABILITY"], *SWEEP, "--server", url], stdout=subprocess.PIPE) as client:
        assert client.stdout
        start = client.stdout.read(1_000_000)
        disturb()
        grid = start + client.stdout.read()
    assert client.returncode == 0
    return grid


def digest(grid: bytes) -> str:
    return hashlib.sha256(grid).hexdigest()


def check_cluster(url: str, grid: bytes) -> None:
    before = {name: sweeps_finished(name) for name in PIDS}
    answer = subprocess.check_output([sys.executable, "clients/python/run.py", "cluster", url], text=True)
    print(answer, end="")
    cells = (line.split(b",") for line in grid.splitlines()[1:])
    cheapest = min(cells, key=lambda cell: float(cell[2]))
    assert [float(number) for number in re.findall(r"[\d.]+", answer)] == [float(number) for number in cheapest]
    assert all(sweeps_finished(name) > before[name] + 1 for name in PIDS), "One replica did all the work."


def check_death(url: str, grid: bytes) -> None:
    before = {name: sweeps_finished(name) for name in PIDS}

    def kill() -> None:
        os.kill(PIDS.pop(serving_replica()), signal.SIGKILL)

    assert digest(sweep(url, kill)) == digest(grid)
    (survivor,) = PIDS
    while sweeps_finished(survivor) == before[survivor]:
        time.sleep(0.1)
    print(f"{survivor} finished the sweep of the dead replica, and the grid is the same.")


def check_drain(url: str, grid: bytes) -> None:
    # No replica is left to resume on, so only draining can complete this sweep.
    (survivor,) = PIDS
    assert digest(sweep(url, lambda: os.kill(PIDS[survivor], signal.SIGTERM))) == digest(grid)
    print(f"{survivor} finished its sweep after SIGTERM.")
    (SCRATCH / "drained").write_text(str(PIDS[survivor]))


if __name__ == "__main__":
    with proxy() as front_url:
        undisturbed = sweep(front_url)
        assert undisturbed.count(b"\n") == 4_000_001
        check_cluster(front_url, undisturbed)
        check_death(front_url, undisturbed)
        check_drain(front_url, undisturbed)
