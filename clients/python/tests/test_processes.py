"""The private server's life, and retries."""
import os
import select
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import grpc
import pytest

from reliability_client import Client, v1

FORECAST = v1.ForecastFailuresRequest(power_law=v1.PowerLaw(beta=2, theta=1000), age=1000, period=2000)


def test_the_private_server_reads_no_settings_wants_its_token_and_stops_at_close(monkeypatch):
    monkeypatch.setenv("PATH", f"{Path(os.environ['RELIABILITY']).parent}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("Limits__NoSuchLimit", "1")
    with Client.local() as client, Client(client._server.url) as stranger:
        assert client.estimation.ForecastFailures(FORECAST).forecast.expected_failures == pytest.approx(8)
        with pytest.raises(grpc.RpcError, match="UNAUTHENTICATED"):
            stranger.estimation.ForecastFailures(FORECAST)
    assert client._server.process.poll() is not None
    client.close()


@pytest.mark.skipif(not hasattr(os, "pidfd_open"), reason="It waits for the server through Linux's pidfd.")
@pytest.mark.parametrize("ending", ["pass", "os._exit(1)"])
def test_the_private_server_ends_with_python(ending):
    script = "import os, reliability_client as r\nprint(r.Client.local(os.environ['RELIABILITY'])._server.process.pid)"
    command = [sys.executable, "-u", "-c", f"{script}\ninput()\n{ending}"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, cwd="clients/python") as python:
        server = os.pidfd_open(int(python.stdout.readline()))
        assert not select.select([server], [], [], 0)[0]
        python.communicate(b"\n")
    assert select.select([server], [], [], 60)[0]


def test_a_tool_that_is_missing_or_does_not_serve_is_named():
    with pytest.raises(FileNotFoundError, match="no-such-tool"):
        Client.local("no-such-tool")
    with pytest.raises(RuntimeError, match="did not start.*serve"):
        Client.local(sys.executable)


def test_a_large_request_is_retried():
    attempts = []

    def busy_at_first(request, context):
        attempts.append(len(request))
        return b"" if len(attempts) == 3 else context.abort(grpc.StatusCode.UNAVAILABLE, "busy")

    calls = {"FitPowerLaw": grpc.unary_unary_rpc_method_handler(busy_at_first)}
    handler = grpc.method_handlers_generic_handler("reliability.v1.EstimationService", calls)
    server = grpc.server(ThreadPoolExecutor(1), [handler])
    port = server.add_insecure_port("127.0.0.1:0")
    server.start()
    try:
        with Client(f"http://127.0.0.1:{port}") as client:
            history = v1.SystemHistory(failure_ages=range(400_000))
            client.estimation.FitPowerLaw(v1.FitPowerLawRequest(systems=[history]))
    finally:
        server.stop(None)
    assert len(attempts) == 3 and min(attempts) > 3_200_000
