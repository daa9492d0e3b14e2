"""Pull a window into a table. The only module here that touches the store, and it only reads."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from acquisition.store.store import Store


@dataclass(frozen=True)
class Window:
    """Calibrated readings on their own times, and how many of each lacked the temperature correction."""

    data: pd.DataFrame
    uncorrected: dict[str, int]


def pull_window(store: Store, channels: Mapping[str, str], start: float | None, end: float | None) -> Window:
    """Return the usable readings of (start, end]. A channel that has none is left out.

    Parameters
    ----------
    channels
        The stored channel for each column.
    start, end
        Seconds since the epoch, or None for no limit.
    """
    pulled = {name: store.values(stored, start, end) for name, stored in channels.items()}
    times = {name: np.array(part.times_us, dtype=np.int64) for name, part in pulled.items() if part.times_us}
    union = np.unique(np.concatenate([np.empty(0, np.int64), *times.values()]))
    table = np.full((len(union), len(times)), np.nan)
    for position, (name, own) in enumerate(times.items()):
        table[np.searchsorted(union, own), position] = pulled[name].values
    index = pd.DatetimeIndex(union.astype("datetime64[us]"), name="time").tz_localize("UTC")
    uncorrected = {name: part.uncorrected for name, part in pulled.items() if part.uncorrected}
    return Window(pd.DataFrame(table, index=index, columns=list(times)), uncorrected)
