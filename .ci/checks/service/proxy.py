"""HAProxy with the shipped configuration, on a free loopback port."""
import contextlib
import socket
import subprocess
from pathlib import Path
from typing import Iterator


@contextlib.contextmanager
def haproxy(first: str, second: str, *more: Path) -> Iterator[str]:
    """Yields its address, given those of two replicas and any further files of configuration."""
    files = [word for file in (*more, "deploy/haproxy.cfg") for word in ("-f", str(file))]
    with socket.create_server(("127.0.0.1", 0)) as front:
        process = subprocess.Popen(
            ["/usr/sbin/haproxy", "-db", "-n", "100", *files],
            env={"REPLICA_1": first, "REPLICA_2": second, "FRONT": f"fd@{front.fileno()}"},
            pass_fds=[front.fileno()],
        )
        try:
            yield f"127.0.0.1:{front.getsockname()[1]}"
        finally:
            process.terminate()
            process.wait()
