"""A private server, run by the installed tool."""
import atexit
import os
import shutil
import subprocess
import tempfile
from pathlib import Path


def find_tool(tool: str | os.PathLike[str] | None) -> str:
    # A notebook that was started from the desktop often lacks the folder of .NET's tools in its PATH.
    folders = os.pathsep.join([os.environ.get("PATH", os.defpath), os.path.expanduser("~/.dotnet/tools")])
    name = os.path.expanduser(tool or "reliability")
    if found := shutil.which(name, path=folders):
        return str(Path(found).absolute())
    raise FileNotFoundError(f"The tool {name!r} was not found. Put it on the PATH, or give Client.local() its path.")


class LocalServer:
    """It also stops when this process is killed, since its standard input then ends."""

    def __init__(self, tool: str | os.PathLike[str] | None) -> None:
        self.tool = find_tool(tool)
        self._owner = os.getpid()
        with tempfile.TemporaryFile() as errors:
            # Ctrl-C is meant for the caller's work, so the server gets a session, or a console, of its own.
            self.process = subprocess.Popen(
                [self.tool, "serve", "--private"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=errors,
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
            atexit.register(self.stop)
            assert self.process.stdout
            line = self.process.stdout.readline().decode(errors="replace")
            if not line.startswith("http://127.0.0.1:"):
                self.stop()
                errors.seek(0)
                said = (line + errors.read().decode(errors="replace")).strip()
                raise RuntimeError(f"{self.tool} did not start a private server. It said: {said}")
        self.url, self.token = line.split()

    def stop(self) -> None:
        # A forked worker shares the server, and must leave it running.
        if os.getpid() != self._owner:
            return
        atexit.unregister(self.stop)
        with self.process:
            self.process.terminate()
            try:
                self.process.wait(5)
            except subprocess.TimeoutExpired:
                self.process.kill()
