"""How far the following has come. As JSON this is the cursor, which outlives the process."""

import hashlib
from bisect import bisect_right
from collections.abc import Iterable
from math import inf
from typing import Self

from pydantic import BaseModel, Field, ValidationError

_MOST_SPANS = 50
_LONG_AGO = -1e10


def digest(data: bytes) -> str:
    """Return a short fingerprint."""
    return hashlib.blake2b(data, digest_size=6).hexdigest()


class ClockMemory(BaseModel, frozen=True):
    """What rows have shown of the logger's clock: its first and latest readings, and its last UTC offset."""

    first: float | None = None
    recent: tuple[float, ...] = ()
    offset: float | None = None
    follows: bool | None = None
    date_order: str | None = None


class Position(BaseModel, frozen=True):
    """A place in a file.

    Attributes
    ----------
    offset, lines
        The bytes and the lines before it.
    fingerprint
        Of some of those bytes, to notice that the file was replaced.
    version
        Of the file when its end was last reached, if it has been.
    """

    offset: int = Field(default=0, ge=0)
    lines: int = 0
    fingerprint: str = ""
    version: str = ""
    clock: ClockMemory = ClockMemory()


class Progress(BaseModel):
    """The state of one device.

    Attributes
    ----------
    setup
        A fingerprint of the settings, since all else holds only for them.
    files
        The places in the latest files. Of older ones, only the version is kept, in `finished`.
    spans
        The periods whose rows were handed on, in rising order. They keep a file that was copied, renamed or
        written anew from counting twice, in whatever order files appear.
    clock
        As the last rows read left it, for the next file.
    """

    setup: str
    files: dict[str, Position] = {}
    finished: list[str] = []
    spans: list[tuple[float, float]] = []
    clock: ClockMemory = ClockMemory()

    @classmethod
    def resume(cls, cursor: str | None, setup: str, since: float | None) -> Self:
        """Return the state in a cursor. Without a usable one, all is known up to `since`."""
        try:
            progress = cls.model_validate_json(cursor or "")
            if progress.setup == setup:
                return progress
        except ValidationError:
            pass
        return cls(setup=setup, spans=[] if since is None else [(_LONG_AGO, since)])

    def covers(self, time: float) -> bool:
        """Tell whether rows of that time were handed on."""
        after = bisect_right(self.spans, (time, inf))
        return after > 0 and time <= self.spans[after - 1][1]

    def cover(self, times: Iterable[float], step: float) -> None:
        """Add the times of rows. A gap among them stays open, for a later download to fill."""
        spans: list[tuple[float, float]] = []
        for start, end in sorted([*self.spans, *((time, time) for time in times)]):
            if spans and start - spans[-1][1] <= 1.75 * step:
                spans[-1] = spans[-1][0], max(end, spans[-1][1])
            else:
                spans.append((start, end))
        if len(spans) > _MOST_SPANS:
            spans[: -_MOST_SPANS + 1] = [(spans[0][0], spans[-_MOST_SPANS][1])]
        self.spans = spans
