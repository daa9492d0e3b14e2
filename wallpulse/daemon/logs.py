"""The daemon's log: a rotating file, and stderr."""

import logging
import queue
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import datetime, tzinfo
from logging.handlers import RotatingFileHandler
from pathlib import Path

from drivers.errors import InputError

LOG_BYTES, OLD_LOGS = 2_000_000, 5


class _Format(logging.Formatter):
    """The site's time with its offset, which stays clear across daylight saving."""

    def __init__(self, zone: tzinfo) -> None:
        super().__init__("%(asctime)s %(levelname)-7s %(message)s")
        self._zone = zone

    def formatTime(self, record: logging.LogRecord, datefmt: str | None = None) -> str:
        return datetime.fromtimestamp(record.created, self._zone).isoformat(" ", "seconds")

    def formatMessage(self, record: logging.LogRecord) -> str:
        # A message may quote line noise, which must neither forge a line nor command the terminal.
        return "".join(c if c.isprintable() else " " for c in super().formatMessage(record))


class _File(RotatingFileHandler):
    def handleError(self, record: logging.LogRecord) -> None:
        """On a full disk the line still goes to stderr."""

    def doRollover(self) -> None:
        # Windows refuses to rename a file that is being viewed. Find that out before older logs are shifted.
        if self.stream:
            self.stream.close()
            self.stream = None
        file = Path(self.baseFilename)
        try:
            file.replace(file.with_name(f"{file.name}.0")).replace(file)
        except OSError:
            return
        super().doRollover()


class _Console(logging.Handler):
    """Writes from its own thread: a full pipe, or a click in a Windows console, blocks the writer."""

    def __init__(self) -> None:
        super().__init__()
        self._lines: queue.Queue[str | None] = queue.Queue(1000)
        self._thread = threading.Thread(target=self._write, name="console", daemon=True)
        self._thread.start()

    def emit(self, record: logging.LogRecord) -> None:
        with suppress(queue.Full):
            self._lines.put_nowait(self.format(record))

    def close(self) -> None:
        with suppress(queue.Full):
            self._lines.put_nowait(None)
        self._thread.join(2)
        super().close()

    def _write(self) -> None:
        for line in iter(self._lines.get, None):
            with suppress(OSError, ValueError):
                if sys.stderr:  # pythonw has none
                    print(line, file=sys.stderr, flush=True)


@contextmanager
def logging_to(path: Path, zone: tzinfo) -> Iterator[None]:
    """Send the daemon's messages, and its scheduler's errors, to a file and to stderr."""
    try:
        file = _File(path, maxBytes=LOG_BYTES, backupCount=OLD_LOGS, encoding="utf-8", errors="replace")
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}. Check this user's permissions.") from error
    logging.getLogger("wallpulse").setLevel(logging.INFO)
    logging.getLogger("apscheduler").setLevel(logging.ERROR)  # it warns of every run that it skips
    root, handlers = logging.getLogger(), (file, _Console())
    for handler in handlers:
        handler.setFormatter(_Format(zone))
        root.addHandler(handler)
    try:
        yield
    finally:
        for handler in handlers:
            root.removeHandler(handler)
            with suppress(OSError):
                handler.close()
