"""The transport: TLS, the token, retries, and HTTP/2 settings that suit sweeps."""
import json
from typing import Any, Callable
from urllib.parse import urlsplit

import grpc

# gRPC's own retries. They cover a call until its first answer, so a sweep that breaks later raises.
RETRIES = {
    "maxAttempts": 5,
    "initialBackoff": "0.2s",
    "maxBackoff": "10s",
    "backoffMultiplier": 2,
    "retryableStatusCodes": ["UNAVAILABLE"],
}


class _Bearer(
    grpc.UnaryUnaryClientInterceptor,
    grpc.UnaryStreamClientInterceptor,
    grpc.StreamUnaryClientInterceptor,
    grpc.StreamStreamClientInterceptor,
):
    def __init__(self, token: str) -> None:
        self._header = ("authorization", f"Bearer {token}")

    def _intercept(self, proceed: Callable[..., Any], call: Any, request: Any) -> Any:
        return proceed(call._replace(metadata=[*(call.metadata or ()), self._header]), request)

    intercept_unary_unary = intercept_unary_stream = intercept_stream_unary = intercept_stream_stream = _intercept


def open_channel(url: str, token: str | None, ca_certificate: bytes | None, token_without_tls: bool) -> grpc.Channel:
    address = urlsplit(url)
    if address.scheme not in ("http", "https") or not address.hostname:
        raise ValueError(f"{url!r} is not a URL such as http://localhost:50051.")
    is_local = address.hostname in ("localhost", "127.0.0.1", "::1")
    target = address.netloc if address.port or address.scheme == "https" else f"{address.netloc}:80"
    options = [
        ("grpc.max_receive_message_length", -1),
        # A whole tile fits in one frame, and several in the window.
        ("grpc.http2.max_frame_size", 1 << 20),
        ("grpc.http2.lookahead_bytes", 4 << 20),
        ("grpc.http2.bdp_probe", 0),
        ("grpc.enable_http_proxy", int(not is_local)),
        # A request that outgrows this is not retried, and large ones are just those that a busy server puts off.
        ("grpc.per_rpc_retry_buffer_size", 1 << 30),
        ("grpc.service_config", json.dumps({"methodConfig": [{"name": [{}], "retryPolicy": RETRIES}]})),
    ]
    if address.scheme == "https":
        channel = grpc.secure_channel(target, grpc.ssl_channel_credentials(ca_certificate), options)
    elif ca_certificate:
        raise ValueError("A certificate authority needs an https address.")
    elif token and not (is_local or token_without_tls):
        raise ValueError("The token would travel to another machine unencrypted. Use an https address.")
    else:
        channel = grpc.insecure_channel(target, options)
    return grpc.intercept_channel(channel, _Bearer(token)) if token else channel
