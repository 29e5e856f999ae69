"""The calls of limits.sh. Its argument is the server's address. Requests are made as bytes, since they are large."""
import struct
import sys
from pathlib import Path

import grpc
import yaml  # type: ignore[import]
from proxy import haproxy

FIT = "EstimationService/FitPowerLaw"
OVER = "RESOURCE_EXHAUSTED"


def field(number: int, content: bytes) -> bytes:
    header, length = [number << 3 | 2], len(content)
    while length >= 0x80:
        header.append(length & 0x7F | 0x80)
        length >>= 7
    return bytes([*header, length]) + content


def one_system(failures: int) -> bytes:
    return field(1, field(2, struct.pack(f"<{failures}d", *range(1, failures + 1))))


def call(address: str, method: str, request: bytes, token: str = "second", **options: object) -> tuple[str, object]:
    """The status, and the answer or the refusal's text."""
    with grpc.insecure_channel(address, [("grpc.enable_http_proxy", 0)]) as channel:
        metadata = [("authorization", f"Bearer {token}")]
        try:
            return "OK", channel.unary_unary(f"/reliability.v1.{method}")(request, 120, metadata, **options)
        except grpc.RpcError as error:
            return error.code().name, error.details()


def expect(outcome: tuple[str, object], status: str, words: str) -> None:
    assert outcome[0] == status and words in str(outcome[1]), f"expected {status} with {words}, got {outcome}"


def check_memory(address: str) -> None:
    systems = b"".join(
        field(1, field(1, b"%x" % i) + field(2, struct.pack("<2d", 10 + i % 97, 200 + i % 89)))
        for i in range(1_300_000)
    )
    expect(call(address, "StudyService/AnalyzeRepairable", systems), OVER, "Limits:Memory")
    lives = b"".join(struct.pack("<3Bd", 0x0A, 9, 0x09, age) for age in range(1, 3_400_001))
    expect(call(address, "StudyService/AnalyzeLife", lives), OVER, "Limits:Memory")


def check_compression(address: str) -> None:
    request = one_system(50_000)
    plain = call(address, FIT, request)
    assert plain[0] == "OK" and call(address, FIT, request, compression=grpc.Compression.Gzip) == plain
    expect(call(address, FIT, request, compression=grpc.Compression.Deflate), "UNIMPLEMENTED", "gzip")
    bomb = field(1, field(2, bytes(48_000_000)))
    expect(call(address, FIT, bomb, compression=grpc.Compression.Gzip), OVER, "Limits:MessageBytes")


def check_refusals(proxy: str) -> None:
    for request in [one_system(250_000), one_system(12_500)] * 10:
        expect(call(proxy, FIT, request, token="wrong"), "UNAUTHENTICATED", "token")
    for _ in range(3):
        expect(call(proxy, FIT, bytes(48_000_000)), OVER, "Limits:MessageBytes")


def check_envoy_policy() -> None:
    route, policy = (
        yaml.safe_load(Path(f"deploy/kubernetes/{name}.yaml").read_text()) for name in ("route", "envoy-timeouts")
    )
    group = route["apiVersion"].split("/")[0]
    assert policy["spec"]["targetRefs"] == [{"group": group, "kind": route["kind"], "name": route["metadata"]["name"]}]
    assert policy["spec"]["timeout"]["http"]["requestTimeout"] == "0s"


if __name__ == "__main__":
    server = sys.argv[1]
    check_memory(server)
    check_compression(server)
    with haproxy(server, server) as front:
        check_refusals(front)
    check_envoy_policy()
    print("Each request over a limit got its own status, also through HAProxy.")
