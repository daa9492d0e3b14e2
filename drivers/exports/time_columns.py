"""Which columns hold the time, and how their cells join into one timestamp."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from drivers.errors import InputError
from drivers.exports.body import Rows
from drivers.exports.columns import Column, find_column, fold, listing
from drivers.exports.dates import parse_clock, parse_date, split_stamp, stamp_kind
from drivers.exports.dialect import Dialect
from drivers.exports.titles import is_time_title
from drivers.exports.units import base_unit

_CALENDAR = ("year", "month", "day", "hour", "minute", "second")


@dataclass(frozen=True)
class TimeCells:
    """The positions of the cells that make up a row's time.

    `calendar` means year, month, day and so on. `dated` is False for a count, such as elapsed time.
    """

    positions: tuple[int, ...]
    calendar: bool = False
    dated: bool = True

    def join(self, cells: Sequence[str]) -> str:
        """Return the timestamp that those cells spell."""
        if len(cells) == 1 or not any(cells):
            return cells[0]
        if self.calendar:
            return "{}-{:0>2}-{:0>2} {:0>2}:{:0>2}:{:0>2}".format(*cells, "0", "0", "0")
        # A spreadsheet may write midnight after a date that stands alone.
        day = split_stamp(cells[0])[0] if ":" in cells[0] else cells[0]
        return " ".join((day.strip(" T"), *cells[1:]))


def time_cells(positions: Sequence[int], row: Sequence[str]) -> TimeCells:
    """Return how the cells at these positions spell the time, judged by a row of readings."""
    cells = ["".join(row[at : at + 1]) for at in positions]
    time = TimeCells(tuple(positions), len(cells) > 2 and all(map(str.isdigit, cells[:3])))
    return replace(time, dated=parse_date(split_stamp(time.join(cells))[0]) is not None)


def stamp_span(row: Sequence[str]) -> range:
    """Return the positions over which blanks have spread a row's first timestamp."""
    for start in range(len(row)):
        for end in range(min(len(row), start + 5), start, -1):
            if stamp_kind(" ".join(row[start:end])):
                return range(start, end)
    return range(0)


def find_time(columns: Sequence[Column], rows: Rows, dialect: Dialect, wanted: str | None) -> list[Column]:
    """Return the column with the time, or those with the date and the time of day."""
    if wanted is not None:
        return _wanted(columns, rows, wanted)
    by_name = {fold(column.name): column for column in columns}
    # A column with "time" in its title comes before one that only looks like it.
    ranked = sorted(columns, key=lambda column: bool(column.title) and not is_time_title(column.title))
    dated = [column for column in ranked if _kind(column, rows) in ("stamp", "date")]
    if dated:
        return _with_clock(dated[0], columns, rows)
    if set(_CALENDAR[:4]) <= by_name.keys():
        return [by_name[part] for part in _CALENDAR if part in by_name]
    counting = [c for c in ranked if is_time_title(c.name) or base_unit(c.unit) == "s" or c.number == 1]
    counting.sort(key=lambda column: not (is_time_title(column.name) or base_unit(column.unit) == "s"))
    found = [c for c in ranked if _kind(c, rows) == "clock"]
    found = found or [c for c in counting if not c.channel and _runs_one_way(_cells(c, rows), dialect)]
    if not found:
        raise InputError(
            f"has no column of times. Name it with --map time=COLUMN. Columns: {listing(columns)}."
        )
    return found[:1]


def _wanted(columns: Sequence[Column], rows: Rows, key: str) -> list[Column]:
    whole = find_column(columns, key)
    parts = [whole] if whole else [find_column(columns, part.strip()) for part in key.split("+")]
    found = [column for column in parts if column]
    if len(found) < len(parts):
        raise InputError(f"has no column {key!r} for the time. Columns: {listing(columns)}.")
    if len(found) == 1 and _kind(found[0], rows) == "clock":
        dates = [column for column in columns if _kind(column, rows) == "date"]
        return dates[:1] + found
    return _with_clock(found[0], columns, rows) if len(found) == 1 else found


def _with_clock(date: Column, columns: Sequence[Column], rows: Rows) -> list[Column]:
    clocks = (parse_clock(split_stamp(cell)[1]) for cell in _cells(date, rows))
    if _kind(date, rows) not in ("stamp", "date") or any(clock and clock.seconds for clock in clocks):
        return [date]
    found = [date, *[column for column in columns if _kind(column, rows) == "clock"][:1]]
    halves = [
        c for c in columns if {cell.upper() for cell in _cells(c, rows)} in ({"AM"}, {"PM"}, {"AM", "PM"})
    ]
    return found + halves[:1] if len(found) == 2 else found


def _cells(column: Column, rows: Rows) -> list[str]:
    return [row[column.position] for row in rows if column.position < len(row) and row[column.position]]


def _kind(column: Column, rows: Rows) -> str:
    cells = _cells(column, rows)
    if len(cells) <= len(rows) / 2:
        return ""
    kind = stamp_kind(cells[0])
    if not kind and cells[0].isdigit() and (is_time_title(column.name) or len(cells[0]) > 11):
        return "stamp" if (day := parse_date(split_stamp(cells[0])[0])) and day.seconds("ymd") else ""
    return kind


def _runs_one_way(cells: Sequence[str], dialect: Dialect) -> bool:
    values = [value for cell in cells if (value := dialect.number(cell)) is not None]
    steps = [b - a for a, b in pairwise(values) if a != b]
    rising = sum(step > 0 for step in steps)
    return len(values) == 1 or (bool(steps) and min(rising, len(steps) - rising) <= len(steps) / 10)
