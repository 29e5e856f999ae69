"""Generates the package reliability.v1 from protos/, with pip's grpcio-tools or else the system's protoc."""
import importlib.util
import shutil
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
CONTRACT = HERE.parents[1] / "protos"
ERRORS = HERE.parent / "protos"


def protoc() -> list[str]:
    if importlib.util.find_spec("grpc_tools"):
        return [sys.executable, "-m", "grpc_tools.protoc"]
    if plugin := shutil.which("grpc_python_plugin"):
        return ["protoc", f"--plugin=protoc-gen-grpc_python={plugin}"]
    sys.exit("Install pip's grpcio-tools, or Debian's protobuf-compiler-grpc.")


def generate() -> None:
    package = HERE / "reliability"
    shutil.rmtree(package, ignore_errors=True)
    (package / "errors").mkdir(parents=True)
    contract = [str(path) for path in sorted(CONTRACT.rglob("*.proto"))]
    outputs = [f"--{kind}_out={HERE}" for kind in ("python", "pyi", "grpc_python")]
    subprocess.run([*protoc(), f"-I{CONTRACT}", *outputs, *contract], check=True)
    outputs = [f"--{kind}_out={package / 'errors'}" for kind in ("python", "pyi")]
    subprocess.run([*protoc(), f"-I{ERRORS}", *outputs, "error_details.proto"], check=True)

    # One namespace for the whole contract, so that a caller need not know which file holds a message.
    modules = sorted(path.stem for path in (package / "v1").glob("*.py"))
    (package / "v1" / "__init__.py").write_text("".join(f"from .{module} import *\n" for module in modules))
    (package / "v1" / "py.typed").touch()


if __name__ == "__main__":
    generate()
