"""What the daemon tells others through the store. These words are stored, so they never change."""

from enum import StrEnum

HEARTBEAT_S = 15.0
# Names in the store's `state` table.
DAEMON_NOTE = "daemon"  # {"started", "host", "pid"}
NIGHTLY_NOTE = "nightly"  # {"due", "problems": {wall: message}, "backup_problem"}


class State(StrEnum):
    """A device, as the daemon last saw it."""

    STARTING = "starting"
    OK = "ok"
    WARNING = "warning"
    OFFLINE = "offline"
    STOPPED = "stopped"
