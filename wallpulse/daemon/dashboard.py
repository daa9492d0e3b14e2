"""Keep the dashboard's process running."""

import logging
import subprocess
import threading
import time
from contextlib import suppress
from pathlib import Path

from acquisition.outbox import Outbox
from wallpulse.daemon.children import start_child

log = logging.getLogger("wallpulse")
FIRST_WAIT_S, LONGEST_WAIT_S = 1.0, 300.0


class DashboardChild:
    """`serve --child`, started again with a growing wait whenever it ends. It ends when its stdin closes."""

    def __init__(self, site_path: Path, outbox: Outbox) -> None:
        self._site_path = site_path
        self._outbox = outbox
        self._stopping = threading.Event()
        self._child: subprocess.Popen[str] | None = None

    def start(self) -> None:
        """Begin, in the background."""
        threading.Thread(target=self._supervise, name="dashboard", daemon=True).start()

    def stop(self) -> None:
        """End the child. It writes nothing to the store, so it needs no time to finish."""
        self._stopping.set()
        if child := self._child:
            child.terminate()
            with suppress(subprocess.TimeoutExpired):
                child.wait(2)
            child.kill()

    def _supervise(self) -> None:
        wait_s = FIRST_WAIT_S
        while not self._stopping.is_set():
            started = time.monotonic()
            ending = self._run_once()
            if self._stopping.is_set():
                return
            if time.monotonic() - started > LONGEST_WAIT_S:
                wait_s = FIRST_WAIT_S
            message = f"The dashboard {ending}. Logging goes on; it is started again in {wait_s:g} s."
            self._outbox.event("", "dashboard_failed", message)
            self._stopping.wait(wait_s)
            wait_s = min(2 * wait_s, LONGEST_WAIT_S)

    def _run_once(self) -> str:
        try:
            self._child = child = start_child("serve", str(self._site_path), "--child")
        except OSError as error:
            return f"could not be started ({error})"
        with child:
            for line in child.stderr or ():
                log.info("dashboard: %s", line.rstrip())
        return f"ended with status {child.returncode}"
