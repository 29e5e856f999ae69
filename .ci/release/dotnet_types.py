"""The public types of the released libraries, by ApiCompat."""
import subprocess
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from builds import current_tool, released_tool
from corrections import Break
from repository import ROOT

LIBRARIES = ["Reliability.Core", "Reliability.Contracts", "Reliability.Client"]
RUNTIMES = ["Microsoft.NETCore.App", "Microsoft.AspNetCore.App"]


def runtime_folder(runtime: str) -> Path:
    listing = subprocess.check_output(["dotnet", "--list-runtimes"], text=True)
    newest = [line for line in listing.splitlines() if line.startswith(f"{runtime} ")][-1]
    _, version, folder = newest.split(maxsplit=2)
    return Path(folder.strip("[]")) / version


def side(name: str, folder: Path) -> list[str]:
    """The tool's folder holds the libraries and all that they refer to, except the runtimes."""
    assemblies = ",".join(str(folder / f"{library}.dll") for library in LIBRARIES)
    references = ",".join(str(path) for path in [folder, *map(runtime_folder, RUNTIMES)])
    return [f"--{name}-assembly", assemblies, f"--{name}-assembly-references", references]


def breaks() -> list[Break]:
    subprocess.run(["dotnet", "tool", "restore"], cwd=ROOT, check=True, stdout=subprocess.DEVNULL)
    command = ["dotnet", "apicompat", "--enable-rule-cannot-change-parameter-name"]
    command += side("left", released_tool().parent)
    command += side("right", current_tool().parent)
    result = subprocess.run(command, cwd=ROOT)
    if result.returncode == 0:
        return []

    # Only a suppression file gives each difference a stable name.
    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch) / "differences.xml"
        listing = [*command, "--generate-suppression-file", "--suppression-output-file", str(file)]
        subprocess.run(listing, cwd=ROOT, check=True, stdout=subprocess.DEVNULL)
        entries = list(ElementTree.parse(file).iter("Suppression"))
    if not entries:
        result.check_returncode()
    return [Break(entry.findtext("Target", ""), f"{entry.findtext('DiagnosticId')}, above") for entry in entries]
