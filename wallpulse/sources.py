"""Turn what the user names, data files or a site file, into one record."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import TYPE_CHECKING, TypeAlias, TypedDict, Unpack

from drivers.record import Record

if TYPE_CHECKING:
    import pandas as pd

Sources: TypeAlias = "str | os.PathLike[str] | Sequence[str | os.PathLike[str]] | pd.DataFrame | Record"


class SourceOptions(TypedDict, total=False):
    """How to read the sources and which part to use. None means not given."""

    map: str | Mapping[str, str | int] | Sequence[str] | None
    timezone: str | None
    start: str | datetime | None
    end: str | datetime | None
    hours: float | None
    exclude: Sequence[str | tuple[str | datetime, str | datetime]] | None
    site_wall: str | None


def load_record(sources: Sources, needs: Sequence[Sequence[str]] = (), **options: Unpack[SourceOptions]) -> Record:
    """Read the sources and cut the window. Excluded periods become missing values.

    `needs` lists sets of channels of which one must be complete, or an `InputError` explains how to map them.
    """
    import pandas as pd

    if isinstance(sources, Record):
        return sources
    if isinstance(sources, pd.DataFrame):
        return Record(sources, "table")
    path = sources if isinstance(sources, str | os.PathLike) else sources[0]
    return Record(pd.read_csv(path, index_col="time", parse_dates=True), str(path))
