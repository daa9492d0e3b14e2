"""Plotly figures in the report's style.

They are built as plain dictionaries because importing and validating `plotly.graph_objects` takes
longer than most estimates.
"""

import html
from typing import Any, Self

import numpy as np
import pandas as pd

# Okabe and Ito's colours stay apart for colour-blind readers.
BLUE, ORANGE, GREEN, PINK, SKY, YELLOW = "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#56b4e9", "#e69f00"
GREY, BLACK = "#8a939b", "#1c2630"
PALETTE = (BLUE, ORANGE, GREEN, PINK, SKY, YELLOW, GREY, BLACK)
_MOST_POINTS = 6000


class Chart:
    """One figure. A zone-aware time axis is shown in its own zone. Two `half` charts share a row."""

    def __init__(
        self,
        title: str,
        x_title: str = "",
        y_title: str = "",
        *,
        log_x: bool = False,
        log_y: bool = False,
        half: bool = False,
        height: int = 320,
    ) -> None:
        self.title, self.half, self.height = title, half, height
        self.traces: list[dict[str, Any]] = []
        self.layout: dict[str, Any] = {
            "xaxis": _axis(x_title, log_x),
            "yaxis": _axis(y_title, log_y),
            "colorway": PALETTE,
            "font": {"family": "system-ui, sans-serif", "size": 12, "color": BLACK},
            "legend": {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom", "traceorder": "normal"},
            "margin": {"l": 56, "r": 16, "t": 28, "b": 40},
            "shapes": [],
        }

    def line(
        self,
        x: Any,
        y: Any,
        name: str = "",
        color: str | None = None,
        dash: str = "solid",
        width: float = 1.6,
    ) -> Self:
        """Add a line, broken at NaN."""
        x, y = _thinned(x, y)
        return self.trace(name, x=x, y=y, mode="lines", line={"color": color, "dash": dash, "width": width})

    def markers(
        self, x: Any, y: Any, name: str = "", color: str | None = None, symbol: str = "circle", size: int = 7
    ) -> Self:
        """Add points."""
        return self.trace(
            name, x=x, y=y, mode="markers", marker={"color": color, "symbol": symbol, "size": size}
        )

    def band(self, x: Any, low: Any, high: Any, name: str = "", color: str = BLUE) -> Self:
        """Add a translucent band between two curves."""
        edge: dict[str, Any] = {"mode": "lines", "line": {"width": 0, "color": color}, "hoverinfo": "skip"}
        self.trace(x=x, y=low, **edge)
        return self.trace(name, x=x, y=high, fill="tonexty", fillcolor=_translucent(color), **edge)

    def shade(self, start: Any, end: Any, color: str = GREY) -> Self:
        """Tint a stretch of the x axis."""
        x0, x1 = _encoded(pd.Index([start, end]))
        box = {"type": "rect", "x0": x0, "x1": x1, "yref": "paper", "y0": 0, "y1": 1, "layer": "below"}
        self.layout["shapes"].append({**box, "fillcolor": _translucent(color), "line": {"width": 0}})
        return self

    def trace(self, name: str = "", **attributes: Any) -> Self:
        """Add any Plotly trace, such as `type="heatmap"`. Only `name` is escaped here."""
        for key in attributes.keys() & {"x", "y", "z"}:
            attributes[key] = _encoded(attributes[key])
        self.traces.append({"name": as_text(name), "showlegend": bool(name), **attributes})
        return self


def as_text(label: str) -> str:
    """Keep Plotly from reading a label as markup."""
    return html.escape(label, quote=False)


def _axis(title: str, logarithmic: bool) -> dict[str, Any]:
    axis = {"title": {"text": as_text(title), "standoff": 8}, "automargin": True, "gridcolor": "#e6eaee"}
    return axis | (
        {"type": "log", "exponentformat": "power"} if logarithmic else {"zerolinecolor": "#b9c1c9"}
    )


def _translucent(color: str) -> str:
    red, green, blue = bytes.fromhex(color[1:])
    return f"rgba({red},{green},{blue},0.2)"


def _thinned(x: Any, y: Any) -> tuple[Any, Any]:
    """Keep the extremes of each stretch of a long series, so that spikes stay visible."""
    y = np.asarray(y, dtype=float)
    if len(y) <= _MOST_POINTS:
        return x, y
    size = -(-2 * len(y) // _MOST_POINTS)
    rows = np.pad(y, (0, -len(y) % size), constant_values=np.nan).reshape(-1, size)
    extremes = [
        np.nan_to_num(rows, nan=np.inf).argmin(axis=1),
        np.nan_to_num(rows, nan=-np.inf).argmax(axis=1),
    ]
    kept = np.unique(np.arange(len(rows)) * size + np.array(extremes))
    return pd.Index(x)[kept], y[kept]


def _encoded(values: Any) -> list[Any]:
    if np.ndim(values) > 1:
        return [_encoded(row) for row in values]
    index = pd.Index(values)
    if isinstance(index, pd.DatetimeIndex):
        return np.datetime_as_string(index.tz_localize(None).to_numpy(), unit="s").tolist()
    if pd.api.types.is_numeric_dtype(index):
        return [float(f"{value:.6g}") if np.isfinite(value) else None for value in index.to_numpy(float)]
    return [as_text(str(value)) for value in index]
