"""Make the checkout's own Python environment, `.venv`, when it is missing or out of date."""

import hashlib
import os
import subprocess
import sys
from pathlib import Path
from typing import NoReturn

ROOT = Path(__file__).resolve().parent.parent
FOLDER = ROOT / ".venv"
PYTHON = FOLDER / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def prepare(*extras: str) -> None:
    """Install the project with these extras. All output goes to stderr, to keep stdout for results."""
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"wallpulse needs Python 3.11 or newer, and this is {sys.version.split()[0]}.")
    fingerprint = hashlib.sha256(os.fsencode(ROOT) + (ROOT / "pyproject.toml").read_bytes()).hexdigest()[:16]
    stamps = [FOLDER / f"installed-{extra}-{fingerprint}" for extra in extras]
    if PYTHON.exists() and all(stamp.exists() for stamp in stamps):
        return
    print(f"Setting up {FOLDER}. The first time takes a minute or two.", file=sys.stderr, flush=True)
    if not (PYTHON.exists() and list(FOLDER.glob("installed-*"))):
        _step([sys.executable, "-m", "venv", str(FOLDER)], "On Debian or Ubuntu, install python3-venv.")
    install = [
        "-m",
        "pip",
        "install",
        "--quiet",
        "--disable-pip-version-check",
        "-e",
        f".[{','.join(extras)}]",
    ]
    _step([str(PYTHON), *install], "Check the network, or delete .venv, and try again.")
    for stamp in stamps:
        stamp.touch()


def hand_over(*arguments: str) -> NoReturn:
    """Become the environment's Python, so that signals and the exit status pass straight through."""
    command = [str(PYTHON), *arguments]
    if os.name != "nt":
        os.execv(PYTHON, command)
    child = subprocess.Popen(command)
    while True:
        try:
            sys.exit(child.wait())
        except KeyboardInterrupt:
            continue  # the child got it too, and may have readings to store


def _step(command: list[str], remedy: str) -> None:
    if subprocess.run(command, cwd=ROOT, stdout=sys.stderr, check=False).returncode:
        sys.exit(f"Set-up failed. {remedy}")


if __name__ == "__main__":
    prepare(*sys.argv[1:] or ["sun"])
