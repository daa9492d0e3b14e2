import numpy as np
import pandas as pd
import pytest

from drivers.errors import InputError
from estimation.prepare.even_series import even_series


@pytest.fixture
def data():
    times = pd.date_range("2025-01-01 00:01", periods=600, freq="min", tz="UTC")
    ramp = np.arange(600) / 100
    return pd.DataFrame({"fast": ramp, "slow": np.where(times.minute % 10 == 0, ramp, np.nan)}, times)


def test_channels_are_averaged_to_the_slowest(data):
    even = even_series(data, 300, 0)
    assert even.step_s == 600
    assert even.data["fast"].iloc[0] == pytest.approx(0.045)


def test_spikes_and_short_gaps_are_mended_and_long_gaps_kept(data):
    data.iloc[50, 0] = 85.0
    data.iloc[100:120, 0] = data.iloc[300:420, 0] = np.nan
    even = even_series(data, 300, 1800)
    assert even.notes == ("Removed 1 wild reading of fast.",)
    assert even.data["fast"].isna().sum() == 12
    assert even.data["fast"].max() < 6


def test_a_clock_that_jumped_by_decades_is_refused(data):
    data = data.rename(index={data.index[0]: pd.Timestamp("1970-01-01", tz="UTC")})
    with pytest.raises(InputError, match="clocks"):
        even_series(data, 300, 0)
