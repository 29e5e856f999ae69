"""Generates reliability_client.v1 from the protos, and the package reliability.v1, which is another name for it."""
import importlib.metadata
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
STUBS = HERE / "reliability_client" / "v1"
ALIAS = HERE / "reliability"
# An sdist has no repository around it, so it carries a copy of the protos.
COPIED_PROTOS = HERE / "protos"
IS_SDIST = (HERE / "PKG-INFO").exists()
PROTO_FOLDERS = [COPIED_PROTOS] if IS_SDIST else [HERE.parents[1] / "protos", HERE.parent / "protos"]
GRPC_TOOLS = [sys.executable, "-m", "grpc_tools.protoc"]
OLDEST_PROTOC = 21


def release_of(compiler: list[str]) -> tuple[int, int]:
    """(21, 12) for protoc 3.21.12, and (31, 1) for 31.1. Zeros for one that does not run."""
    printed = subprocess.run([*compiler, "--version"], capture_output=True, text=True).stdout
    found = re.search(r"libprotoc (?:3\.)?(\d+)\.(\d+)", printed)
    return (int(found[1]), int(found[2])) if found else (0, 0)


def protoc() -> list[str]:
    """The first compiler that is new enough: pip's, or else the system's."""
    compilers = [GRPC_TOOLS]
    if (plugin := shutil.which("grpc_python_plugin")) and shutil.which("protoc"):
        compilers.append(["protoc", f"--plugin=protoc-gen-grpc_python={plugin}"])
    for compiler in compilers:
        if release_of(compiler)[0] >= OLDEST_PROTOC:
            return compiler
    sys.exit(
        f"The stubs need protoc 3.{OLDEST_PROTOC} or later. Install pip's grpcio-tools 1.51 or later, "
        "or Debian's protobuf-compiler and protobuf-compiler-grpc."
    )


def requirements() -> list[str]:
    """The least runtimes for the stubs as they stand, since generated code may not be newer than its runtime."""
    compiler = protoc()
    code = (STUBS / "common_pb2.py").read_text("utf-8")
    # Releases before 25 do not sign their code, and their Python runtimes are all numbered 4.
    signed = re.search(r"# Protobuf Python Version: ([\d.]+)", code)
    protobuf = signed[1] if signed else "4.{}.{}".format(*release_of(compiler))
    if compiler == GRPC_TOOLS:
        grpcio = importlib.metadata.version("grpcio-tools")
    else:
        # The system's plugin tells no version. This argument is all that its code has needed since 1.51.
        is_later = "_registered_method" in (STUBS / "study_service_pb2_grpc.py").read_text("utf-8")
        grpcio = "1.64" if is_later else "1.51"
    return [f"grpcio>={grpcio}", f"protobuf>={protobuf}"]


def copy_protos() -> None:
    if not IS_SDIST:
        shutil.rmtree(COPIED_PROTOS, ignore_errors=True)
        for folder in PROTO_FOLDERS:
            shutil.copytree(folder, COPIED_PROTOS, dirs_exist_ok=True)


def compile_protos() -> None:
    includes = [f"-I{folder}" for folder in PROTO_FOLDERS]
    protos = [str(path) for folder in PROTO_FOLDERS for path in sorted(folder.rglob("*.proto"))]
    with tempfile.TemporaryDirectory() as output:
        outputs = [f"--{kind}_out={output}" for kind in ("python", "pyi", "grpc_python")]
        subprocess.run([*protoc(), *includes, *outputs, *protos], check=True)
        for path in Path(output).rglob("*.py*"):
            # Only the names of Python's modules change. Those on the wire stay.
            code = re.sub(r"(?m)^from reliability\.v1 import", "from . import", path.read_text("utf-8"))
            code = re.sub(r"\(DESCRIPTOR, '(?:reliability\.v1\.)?(\w+)'", r"(DESCRIPTOR, __package__ + '.\1'", code)
            (STUBS / path.name).write_text(code, "utf-8")


def generate() -> None:
    for folder in (STUBS, ALIAS):
        shutil.rmtree(folder, ignore_errors=True)
    for folder in (STUBS, ALIAS / "v1", ALIAS / "errors"):
        folder.mkdir(parents=True)
    compile_protos()

    # One namespace for the whole contract, so that a caller need not know which file holds a message.
    modules = sorted(path.stem for path in STUBS.glob("*.py") if not path.stem.startswith("error_details"))
    for package in (STUBS, ALIAS / "v1"):
        (package / "__init__.py").write_text("".join(f"from .{module} import *\n" for module in modules))

    # The alias has no __init__.py of its own, since that would replace the one of the library called reliability.
    for name, names in (("v1", modules), ("errors", ["error_details_pb2"])):
        for module in names:
            (ALIAS / name / f"{module}.py").write_text(f"from reliability_client.v1.{module} import *\n")
    (ALIAS / "v1" / "py.typed").touch()


if __name__ == "__main__":
    generate()
