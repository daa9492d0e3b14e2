"""A wall's responses and dynamic characteristics, measured or designed, as figures, charts and tables."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from estimation.physics.responses import RESPONSE_NAMES, Responses
from estimation.types import HOUR, Floats
from wallpulse.report.chart import BLUE, ORANGE, Chart
from wallpulse.report.content import KeyFigure

RESPONSE_LAGS_S = HOUR * np.geomspace(0.5, 100, 140)
DYNAMIC_LABELS = {
    "decrement_factor": ("Decrement factor", "", 1.0),
    "time_lag_h": ("Time lag", "h", 1.0),
    "kappa_in": ("Heat capacity κ, inner", "kJ/(m²·K)", 1e-3),
    "kappa_out": ("Heat capacity κ, outer", "kJ/(m²·K)", 1e-3),
}
_MEANINGS = {
    "g11": "inner flux from inner temperature",
    "g12": "inner flux from outer temperature",
    "g21": "outer flux from inner temperature",
    "g22": "outer flux from outer temperature",
}


def dynamic_figures(values: Mapping[str, Any]) -> list[KeyFigure]:
    """Return a key figure for each dynamic characteristic that is known."""
    return [
        KeyFigure.of(label, values[key], unit, scale)
        for key, (label, unit, scale) in DYNAMIC_LABELS.items()
        if values.get(key) is not None
    ]


def response_charts(
    measured: Responses | None = None,
    band: tuple[Responses, Responses] | None = None,
    design: Responses | None = None,
) -> list[Chart]:
    """Return the impulse response and the step response of each pair of channels, side by side."""
    charts = []
    for name in RESPONSE_NAMES:
        if measured is not None and name not in measured.step:
            continue
        for kind, title, unit, scale in (
            ("impulse", f"{name}: {_MEANINGS[name]}", "W/(m²·K·h)", HOUR),
            ("step", f"Step response of {name}", "W/(m²·K)", 1.0),
        ):
            chart = Chart(title, "Lag, h", unit, log_x=True, half=True, height=250)
            chart.layout["xaxis"] |= {"tickvals": [0.5, 1, 2, 5, 10, 20, 50, 100], "exponentformat": "none"}
            if band is not None:
                low, high = (getattr(edge, kind)[name] * scale for edge in band)
                chart.band(band[0].lag_s / HOUR, low, high, "95 %")
                curves = [getattr(r, kind)[name] * scale for r in (measured, design) if r is not None]
                chart.layout["yaxis"]["range"] = _range(np.concatenate(curves), low, high)
            for responses, label, color, dash in (
                (measured, "measured", BLUE, "solid"),
                (design, "design", ORANGE, "dash"),
            ):
                if responses is not None:
                    chart.line(
                        responses.lag_s / HOUR, getattr(responses, kind)[name] * scale, label, color, dash
                    )
            charts.append(chart)
    return charts


def _range(curves: Floats, low: Floats, high: Floats) -> list[float]:
    """Show the band only as far as it leaves the curves readable: at short lags it can be far wider."""
    reach = float(np.ptp(curves)) or 1.0
    bottom = np.clip(low.min(), curves.min() - reach / 2, curves.min())
    top = np.clip(high.max(), curves.max(), curves.max() + reach / 2)
    return [float(bottom - reach / 20), float(top + reach / 20)]


def response_table(by_suffix: Mapping[str, Responses]) -> pd.DataFrame:
    """Return impulse responses [W/(m² K h)] and step responses [W/(m² K)] against the lag in hours."""
    columns: dict[str, Any] = {}
    for suffix, responses in by_suffix.items():
        columns |= {f"{name}{suffix}": values * HOUR for name, values in responses.impulse.items()}
        columns |= {f"step_{name}{suffix}": values for name, values in responses.step.items()}
    lag_s = next(iter(by_suffix.values())).lag_s
    return pd.DataFrame(columns, index=pd.Index((lag_s / HOUR).round(4), name="lag_h"))
