import sys

import pytest

import generate


def test_a_compiler_that_is_too_old_is_passed_over(monkeypatch):
    monkeypatch.setattr(generate, "GRPC_TOOLS", [sys.executable, "-c", "print('libprotoc 3.5.1')"])
    monkeypatch.setattr(generate.shutil, "which", lambda name: None)
    with pytest.raises(SystemExit, match="protoc 3.21 or later"):
        generate.protoc()

    monkeypatch.setattr(generate.shutil, "which", lambda name: name)
    monkeypatch.setattr(generate, "release_of", lambda compiler: (5, 1) if compiler[0] != "protoc" else (21, 12))
    assert generate.protoc()[0] == "protoc"


@pytest.mark.parametrize("protoc, header, grpcio, protobuf", [
    ("23.4", "", "1.57.0", "4.23.4"),
    ("31.1", "# Protobuf Python Version: 6.31.1\n", "1.78.1", "6.31.1"),
])
def test_the_runtimes_are_no_older_than_the_stubs(monkeypatch, tmp_path, protoc, header, grpcio, protobuf):
    (tmp_path / "common_pb2.py").write_text(header)
    monkeypatch.setattr(generate, "STUBS", tmp_path)
    monkeypatch.setattr(generate, "GRPC_TOOLS", [sys.executable, "-c", f"print('libprotoc {protoc}')"])
    monkeypatch.setattr(generate.importlib.metadata, "version", {"grpcio-tools": grpcio}.get)
    assert generate.requirements() == [f"grpcio>={grpcio}", f"protobuf>={protobuf}"]
