"""The time of day, watched for steps against a clock that cannot be set."""

import threading
import time
from collections.abc import Callable
from typing import NamedTuple

# Time services slew the clock by far less between two looks.
_LEAST_STEP_S = 1.0


class Moment(NamedTuple):
    """The time, and how often the clock has jumped so far."""

    time: float
    steps: int


class WatchedClock:
    """A clock that threads share. Where `steady` stands still in a suspend, waking is a step forward."""

    def __init__(
        self, wall: Callable[[], float] = time.time, steady: Callable[[], float] = time.monotonic
    ) -> None:
        self.wall = wall
        self.steady = steady
        self._lock = threading.Lock()
        self._offset = wall() - steady()
        self._steps = 0
        self._unreported: list[float] = []

    def now(self) -> Moment:
        """Return the present."""
        with self._lock:
            before, wall, after = self.steady(), self.wall(), self.steady()
            # A thread that was held up between the readings cannot compare them.
            if after - before < _LEAST_STEP_S / 4:
                step, self._offset = wall - after - self._offset, wall - after
                if abs(step) >= _LEAST_STEP_S:
                    self._steps += 1
                    self._unreported.append(step)
            return Moment(wall, self._steps)

    def take_steps(self) -> list[float]:
        """Return the steps since the last call, in seconds forward."""
        self.now()
        with self._lock:
            steps, self._unreported = self._unreported, []
        return steps
