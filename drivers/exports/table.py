"""Read one file, or one DataFrame, into columns of numbers on UTC times."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from drivers.errors import InputError
from drivers.exports.columns import Column
from drivers.exports.dialect import Dialect
from drivers.exports.formats import PLAIN, Format, refuse_unreadable
from drivers.exports.frame import sample_lines, split_body
from drivers.exports.layout import Layout, detect_layout
from drivers.exports.limits import MOST_BYTES
from drivers.exports.messages import naming, skipped_note
from drivers.exports.numbers import Numbers, read_numbers
from drivers.exports.options import FileOptions
from drivers.exports.row_order import in_time_order
from drivers.exports.text import decode, detect_encoding, read_bytes
from drivers.exports.timeline import Timeline
from drivers.exports.times import Times, from_elapsed, from_utc, from_wall, read_times
from drivers.exports.units import split_title
from drivers.exports.zones import offset_name


@dataclass(frozen=True)
class Table:
    """One source as it was written: not yet mapped to channels, and in its own units.

    Attributes
    ----------
    file, name
        The path as given, and as much of it as tells it from the other files.
    values
        By column number, for the columns that hold numbers.
    encoding
        That of a text file, or `xlsx`.
    """

    file: str
    name: str
    format: Format
    columns: tuple[Column, ...]
    values: pd.DataFrame
    times: Times
    options: FileOptions
    notes: tuple[str, ...]
    encoding: str = ""
    dialect: Dialect | None = None

    def shifted(self, seconds: float, note: str) -> "Table":
        """Return the table with its times moved later."""
        values = self.values.set_axis(self.values.index + pd.Timedelta(milliseconds=round(seconds * 1000)))
        return replace(self, values=values, notes=(*self.notes, note))


def read_table(file: str, name: str, options: FileOptions) -> Table:
    """Read a logger's export, a plain text table or an xlsx workbook."""
    notes: list[str] = []
    text, encoding = _text_of(file, options, notes)
    with naming(file):
        if encoding == "xlsx" and "\t" in text:
            options = replace(options, delimiter="\t")
        return _from_text(text, options, notes, file, name, encoding)


def _text_of(file: str, options: FileOptions, notes: list[str]) -> tuple[str, str]:
    data = read_bytes(file, MOST_BYTES)
    with naming(file):
        refuse_unreadable(data[:32])
        if data.startswith(b"PK\x03\x04"):
            from drivers.exports.workbook import sheet_text

            return sheet_text(data, options.sheet, notes), "xlsx"
        encoding = options.encoding or detect_encoding(data)
        text = decode(data, encoding)
        if sum(character < "\t" for character in text[:2000]) > 20:
            raise InputError("is not a text file. Export the readings as CSV or xlsx.")
        return text, encoding


def _from_text(
    text: str, options: FileOptions, notes: list[str], file: str, name: str, encoding: str
) -> Table:
    head, later = sample_lines(text)
    layout = detect_layout(head, options, later)
    frame = split_body(text, layout, notes)
    numbers = {c: read_numbers(frame[c.position], layout.dialect) for c in layout.columns if c.role != "time"}
    stamps = _stamps_of_readings(frame, numbers, layout, notes)
    times = read_times(stamps.tolist(), stamps.index.tolist(), layout, options, notes)
    values = in_time_order(_values(numbers, frame.index, stamps.index, notes), times.seconds, notes)
    columns = tuple(replace(c, unit=numbers[c].unit or c.unit) if c in numbers else c for c in layout.columns)
    kept = tuple(filter(None, notes))
    return Table(file, name, layout.format, columns, values, times, options, kept, encoding, layout.dialect)


def _stamps_of_readings(
    frame: pd.DataFrame, numbers: Mapping[Column, Numbers], layout: Layout, notes: list[str]
) -> pd.Series:
    """Return the time cells by line, leaving out events, empty rows, repeated titles and totals."""
    has_readings = np.zeros(len(frame), dtype=bool)
    for column, read in numbers.items():
        if column.role == "reading":
            has_readings |= ~np.isnan(read.values)
    for line, row in frame[~has_readings].dropna(thresh=2).drop_duplicates().head(1000).iterrows():
        if layout.changes_columns([cell if isinstance(cell, str) else "" for cell in row]):
            raise InputError(f"line {line}: the columns change here. Split the file at this line.")
    parts = frame.loc[has_readings, list(layout.time.positions)]
    stamps = parts.iloc[:, 0]
    if parts.shape[1] > 1:
        joined = map(layout.time.join, parts.fillna("").to_numpy().tolist())
        stamps = pd.Series(list(joined), parts.index, dtype=object).replace("", None)
    untimed = stamps.isna().to_numpy(copy=True)
    for row in range(len(stamps) - 1, -1, -1):
        if not untimed[row] and any(map(str.isdigit, stamps.iloc[row])):
            break
        untimed[row] = True
    if untimed.all():
        raise InputError(
            "has no rows with a time and a reading. Name the time column with --map time=COLUMN."
        )
    if untimed.sum() > max(10, len(stamps) / 20):
        raise InputError(
            f"line {stamps.index[untimed][0]} and many more have readings but no time. Fill it in."
        )
    if untimed.any():
        notes.append(skipped_note(stamps.index[untimed], "there is no time"))
        return stamps[~untimed]
    return stamps


def _values(
    numbers: Mapping[Column, Numbers], lines: pd.Index, kept: pd.Index, notes: list[str]
) -> pd.DataFrame:
    rows = slice(None) if len(kept) == len(lines) else lines.get_indexer(kept)
    values = {}
    for column, read in numbers.items():
        bad = read.unreadable[read.unreadable.index.isin(kept)] if len(read.unreadable) else read.unreadable
        if np.count_nonzero(~np.isnan(read.values[rows])) <= len(bad) / 10:
            continue
        values[column.number] = read.values[rows]
        if column.role == "reading" and read.note:
            notes.append(f"In {column.label}, {read.note}.")
        if column.role == "reading" and len(bad):
            notes.append(
                f"In {column.label}, cells that are not numbers are missing values ({len(bad)} in all): "
                f"line {bad.index[0]} has {str(bad.iloc[0])[:40]!r}."
            )
    return pd.DataFrame(values, index=kept, copy=False)


def table_of(data: pd.DataFrame, name: str, options: FileOptions) -> Table:
    """Read a DataFrame whose times are in its index or in a column."""
    notes: list[str] = []
    with naming(name):
        if options.time_column or not isinstance(data.index, pd.DatetimeIndex | pd.TimedeltaIndex):
            text = data.to_csv(sep="\t", index=data.index.name is not None, lineterminator="\n")
            return _from_text(text, replace(options, delimiter="\t"), notes, name, name, "")
        if data.empty or data.index.hasnans:
            raise InputError("is empty or has rows without a time.")
        lines = pd.RangeIndex(1, len(data) + 1)
        times = _times_of(data.index, options, notes)
        columns = tuple(
            Column(at + 1, at, str(title), *split_title(str(title))) for at, title in enumerate(data)
        )
        numbers = {c: read_numbers(data.iloc[:, c.position].set_axis(lines), Dialect()) for c in columns}
        values = in_time_order(_values(numbers, lines, lines, notes), times.seconds, notes)
        return Table(name, name, PLAIN, columns, values, times, options, tuple(filter(None, notes)))


def _times_of(index: pd.DatetimeIndex | pd.TimedeltaIndex, options: FileOptions, notes: list[str]) -> Times:
    seconds = index.as_unit("us").asi8 / 1e6
    if isinstance(index, pd.TimedeltaIndex):
        return from_elapsed(seconds, options, notes)
    if index.tz is None:
        return from_wall(Timeline(seconds.tolist(), range(1, len(index) + 1)), options, notes)
    named = getattr(index.tz, "key", None) or getattr(index.tz, "zone", None)
    return from_utc(seconds, named or offset_name(index[0].utcoffset().total_seconds()), options)
