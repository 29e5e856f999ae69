"""The contract, by buf breaking."""
import json
import subprocess

from builds import node_modules, released_tree
from corrections import Break
from repository import ROOT

FOUND_BREAKS = 100


def breaks() -> list[Break]:
    buf = node_modules(ROOT / ".ci") / ".bin" / "buf"
    released = released_tree() / "protos"

    # The rules are the release's own, so that an edit of protos/buf.yaml cannot relax them.
    command = [str(buf), "breaking", f"--against={released}", f"--config={released / 'buf.yaml'}"]
    command.append("--error-format=json")
    result = subprocess.run(command, cwd=ROOT / "protos", stdout=subprocess.PIPE, text=True)
    findings = [json.loads(line) for line in result.stdout.splitlines()]
    if result.returncode != FOUND_BREAKS or not findings:
        result.check_returncode()
    return [Break(found["message"], f"{found['type']} in {found.get('path', 'protos')}") for found in findings]
