"""Read clean tables and map their columns to channels."""

from collections.abc import Mapping

import pandas as pd

from drivers.exports.dialect import split_table
from drivers.exports.text import read_text


def read_first(paths, mapping):
    if not isinstance(mapping, Mapping):
        text = mapping if isinstance(mapping, str) else ",".join(mapping or ())
        mapping = dict(item.split("=") for item in text.split(",") if item)
    return pd.concat([_read(path, dict(mapping)) for path in paths], axis=1).sort_index()


def _read(path, mapping):
    rows, dialect = split_table(read_text(path))
    rows = [row for row in rows if any(row)]
    first = next(i for i, row in enumerate(rows) if any(dialect.number(cell) is not None for cell in row))
    titles = next((row for row in rows[:first] if len(row) >= len(rows[first])), None)
    table = pd.DataFrame(rows[first:])
    table.columns = [(titles[i] if titles else "") or f"column_{i + 1}" for i in range(table.shape[1])]

    def column(key):
        return table.columns[int(key) - 1] if key.isdigit() else key

    dated = [name for name in table if ":" in table[name].iloc[0]]
    time = table.pop(
        column(str(mapping["time"])) if "time" in mapping else (dated or table.columns)[0]
    ).copy()
    table.insert(0, time.name, time) if not dated or dated[0] == (titles or [""])[0] or not titles[
        0
    ] else table.insert(titles.index(time.name), time.name, time)
    mapping.pop("time", None)
    index = (
        pd.to_datetime(time, utc=True, format="ISO8601")
        if dated
        else pd.to_datetime(time.astype(float), unit="s", utc=True)
    )
    if "Heat Flux" in table and not mapping:
        mapping = {"q_in": "Heat Flux", "t_in_air": "T1", "t_out_air": "T2"}
    numbers = table.apply(pd.to_numeric, errors="coerce").astype(float)
    mapped, used = {}, {time.name}
    for channel, term in mapping.items():
        keys = str(term).split("+")
        used |= {column(key.lstrip("-")) for key in keys}
        total = sum(numbers[column(key.lstrip("-"))] * (-1 if key[0] == "-" else 1) for key in keys)
        mapped[channel] = total / (len(keys) if channel.startswith(("t_", "rh_")) else 1)
    rest = {
        name.lower(): numbers[name] for name in numbers if name not in used and numbers[name].notna().any()
    }
    return pd.DataFrame(rest | mapped).set_axis(pd.DatetimeIndex(index, name="time"))
