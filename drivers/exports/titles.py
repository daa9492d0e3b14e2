"""The column titles and their units, among the lines above the readings."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from drivers.exports.body import Body
from drivers.exports.columns import Column, fold
from drivers.exports.dates import stamp_kind
from drivers.exports.dialect import SPACES, Dialect
from drivers.exports.units import canonical_unit, split_title

_TIME_TITLE = re.compile(
    r"(?i)time|^date|elapsed|zeit|^datum|^fecha|^hora|^heure|^temps$|^vr(ij)?eme|^врем|^дата"
)
_NO_UNIT = {"-", "–", "ts", "rn", "utc", "avg", "smp", "min", "max", "tot", "tmn", "tmx", "wvc", "std"}
# Between blanks, these titles would fall into pieces.
_SPACED_TITLE = re.compile(
    r'(?i)"[^"]*"|(?:heat flux|dew point|serial number|analysis period|(?:high|low) alarm(?: rh)?|[^\s(\[])+'
    r"(?: ?[(\[][^)\]]*[)\]]\S*)?|\S+"
)


@dataclass(frozen=True)
class Heading:
    """The titles, and the row of units if there is one. A table of bare numbers has neither."""

    titles: list[str] = field(default_factory=list)
    units: list[str] = field(default_factory=list)


def is_time_title(title: str) -> bool:
    """Tell whether a title says that its column holds the time."""
    return _TIME_TITLE.search(title) is not None


def find_heading(lines: Sequence[str], dialect: Dialect, body: Body) -> Heading:
    """Choose the titles and the units from the lines above the body."""
    rows = [row for line in lines if any(row := _split(line, dialect, body.usual_width))]
    marks = [fold(row[0]) for row in rows]
    if "toa5" in marks[:-2]:
        return Heading(*rows[marks.index("toa5") + 1 :][:2])
    filled = max(sum(map(bool, row[: body.usual_width])) for row in body.rows)
    wide = [
        index
        for index, row in enumerate(rows)
        if len(row) > 1 and sum(map(bool, row)) >= filled / 2 and not any(map(stamp_kind, row))
    ]
    if not wide:
        return Heading()
    best = max(wide, key=lambda index: (*_merit(rows[index], filled), index))
    units = next((row for row in rows[best + 1 :] if _is_units(row)), [])
    return Heading([_unguarded(title) for title in rows[best]], units)


def _split(line: str, dialect: Dialect, width: int) -> list[str]:
    # A comment mark before the titles is no title, but HOBOware calls its row numbers "#".
    line = re.sub(rf"^\s*(?:#+|%|//) *(?=[^\s{re.escape(dialect.delimiter)}])", "", line)
    row = dialect.split(line)
    if dialect.delimiter == SPACES and len(row) != width:
        aligned = re.split(r"\s{2,}|\t", line.strip())
        return aligned if 0 <= width - len(aligned) < 3 < 2 + len(aligned) else _spaced_titles(line)
    if dialect.delimiter == "," and len(row) > width and '"' not in line:
        unquoted = [cell.strip() for cell in re.split(r",(?! )", line)]
        return unquoted if len(unquoted) >= width else row
    return row


def _spaced_titles(line: str) -> list[str]:
    return [title.strip('"') for title in _SPACED_TITLE.findall(line)]


def _merit(row: Sequence[str], filled: int) -> tuple[bool, bool, int]:
    telling = any(is_time_title(cell) or Column(0, 0, cell, *split_title(cell)).channel for cell in row)
    return telling and len(row) >= filled - 2, not _is_units(row), min(len(set(row) - {""}), filled)


def _is_units(row: Sequence[str]) -> bool:
    cells = [cell for cell in row if cell]
    units = sum(bool(canonical_unit(cell)) or fold(cell) in _NO_UNIT or cell[0] in "([" for cell in cells)
    return units >= len(cells) / 2


def _unguarded(title: str) -> str:
    """Take off the apostrophe that keeps a spreadsheet from running a name as a formula."""
    return re.sub(r"^'(?=\s*[=+\-@]|[\t\r])", "", title)
