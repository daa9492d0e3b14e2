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
    time_unit: str | None
    time_origin: str | datetime | None
    start: str | datetime | None
    end: str | datetime | None
    hours: float | None
    exclude: Sequence[str | tuple[str | datetime, str | datetime]] | None
    site_wall: str | None


def load_record(
    sources: Sources, needs: Sequence[Sequence[str]] = (), **options: Unpack[SourceOptions]
) -> Record:
    """Read the sources and cut the window. Excluded periods become missing values.

    `needs` lists sets of channels of which one must be complete, or an `InputError` explains how to map them.
    """
    import pandas as pd

    from drivers.errors import InputError

    if isinstance(sources, Record):
        record = sources
    elif isinstance(sources, pd.DataFrame):
        record = Record(sources, "table")
    else:
        paths = [sources] if isinstance(sources, str | os.PathLike) else list(sources)
        if str(paths[0]).lower().endswith(".toml"):
            from wallpulse.site.record import site_record

            record = site_record(paths[0], wall=options.get("site_wall"))
        else:
            from drivers.exports.first import read_first

            record = Record(read_first(paths, options.get("map")), os.path.basename(paths[0]))
    data = record.data

    def moment(value: str | datetime) -> pd.Timestamp:
        stamp = pd.Timestamp(value)
        return stamp if stamp.tzinfo else stamp.tz_localize(record.timezone)

    if start := options.get("start"):
        data = data[data.index >= moment(start)]
    if end := options.get("end"):
        data = data[data.index <= moment(end)]
    if hours := options.get("hours"):
        data = data[data.index < data.index[0] + pd.Timedelta(hours=hours)]
    for period in options.get("exclude") or ():
        first, last = period.split("..") if isinstance(period, str) else period
        data = data.copy()
        data.loc[moment(first) : moment(last)] = float("nan")
    if needs and not any(set(channels) <= set(data) for channels in needs):
        raise InputError(f"Needs {', '.join(needs[0])}. Name the columns with --map.")
    return Record(data, record.name, record.timezone, record.notes, record.sensor_uncertainty)
