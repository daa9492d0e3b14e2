"""Start wallpulse's own commands beside the daemon, so that no fault of theirs can cost a reading."""

import os
import subprocess
import sys
from contextlib import suppress

COMMAND = (sys.executable, "-m", "wallpulse")
_NICENESS = 10


def start_child(*arguments: str) -> subprocess.Popen[str]:
    """Return a child of low priority, with pipes for stdin and stderr. Ctrl+C reaches the daemon alone."""
    flags = 0
    if sys.platform == "win32":
        flags = subprocess.CREATE_NO_WINDOW | subprocess.BELOW_NORMAL_PRIORITY_CLASS
    child = subprocess.Popen(
        [*COMMAND, *arguments],
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        errors="replace",
        start_new_session=True,
        creationflags=flags,
    )
    if sys.platform != "win32":
        with suppress(OSError):
            os.setpriority(os.PRIO_PROCESS, child.pid, _NICENESS)
    return child
