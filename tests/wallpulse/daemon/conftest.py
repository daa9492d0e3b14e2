import subprocess
import sys
import time

import pytest

from wallpulse.site.model import load_site

QUIET = "[dashboard]\nenabled = false\n[nightly]\nenabled = false\n[backup]\nenabled = false\n"


@pytest.fixture
def make_site(tmp_path):
    """Write a site in Belgrade with these tables, and load it."""

    def make(tables="", services=QUIET):
        path = tmp_path / "site.toml"
        head = '[site]\nname = "School"\ntimezone = "Europe/Belgrade"\n[acquisition]\ninterval_s = 1\n'
        path.write_text(f"{head}{services}{tables}", encoding="utf-8")
        return load_site(path)

    return make


@pytest.fixture
def until():
    """Wait for a condition, and return its value."""

    def wait(condition):
        deadline = time.monotonic() + 90
        while not (value := condition()):
            assert time.monotonic() < deadline, "the condition never held"
            time.sleep(0.1)
        return value

    return wait


@pytest.fixture
def start_daemon(root, tmp_path):
    """Start `wallpulse run` as a process, after some lines of Python if given."""
    daemons = []

    def start(site, prelude=""):
        program = f"{prelude}\nfrom wallpulse.cli.main import run\nrun()"
        command = [sys.executable, "-c", program, "run", str(site.path)]
        daemons.append(subprocess.Popen(command, cwd=root, stderr=subprocess.PIPE, encoding="utf-8"))
        return daemons[-1]

    yield start
    for daemon in daemons:
        with daemon:
            daemon.kill()
