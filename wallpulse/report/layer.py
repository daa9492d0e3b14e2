"""The pages of `layer`."""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from estimation.layer.history import FACE_NAMES, SIDES, Side
from estimation.layer.intervals import RATIOS
from estimation.layer.problem import LayerEstimate
from estimation.layer.solve import TOO_FEW_INTERVALS
from estimation.prepare.grid import runs
from estimation.types import Quantity
from wallpulse.report.chart import BLACK, BLUE, GREY, ORANGE, SKY, YELLOW, Chart
from wallpulse.report.content import KeyFigure, Section, Summary, Table, number, span

if TYPE_CHECKING:
    from wallpulse.analyses.layer import LayerResult

_ADVICE = {
    "reliable": "The record fixes the answer, provided that the other layers are built as designed.",
    "provisional": "Use the answer with its interval, and see below what would improve it.",
    "unreliable": "These data cannot fix the answer. Do not quote it.",
}
_WHY_DROPPED = {
    "gap": "gap: the outdoor air is missing",
    "sunlit": "sunlit: more than the air heats the face",
    "warm-up": "warm-up: the steady start still matters",
    "flat": "flat: no clear minimum",
    "unphysical": "unphysical: conductivity or h out of range",
}
_METHOD_TITLES = {"whole": "whole record", "intervals": "intervals"}
_SOURCES = {"fitted": "fitted", "given": "given", "correlation": "from the correlation"}
_SIDE_COLORS = {"in": ORANGE, "out": BLUE}
_MOST_CURVES = 40
_MOST_SHADES = 200


def summary(result: LayerResult) -> Summary:
    """Return the answer, with both methods side by side."""
    problem, solution = result.problem, result.solution
    layer = problem.wall.layers[problem.unknown]
    if result.conductivity:
        own = KeyFigure.of(f"Conductivity of {layer.name}", result.conductivity, "W/(m·K)")
        design = problem.conductivity()
    else:
        own, design = KeyFigure.of(f"R of {layer.name}", result.layer_resistance, "m²·K/W"), layer.resistance
    rows = [
        _method_row("whole record", solution.whole.estimate),
        _method_row("intervals", solution.intervals.estimate),
        (
            "design",
            number(problem.conductivity()),
            number(problem.wall.resistance),
            number(problem.wall.u_value),
        ),
    ]
    return Summary(
        f"{problem.wall.name}: {layer.name}, without a flux sensor",
        f"{result.record.name}, {result.history.hours:.0f} h; method: {_METHOD_TITLES[result.method]}",
        [
            KeyFigure(own.label, own.value, own.unit, [*own.details, f"design: {number(design)}"]),
            KeyFigure.of("R, surface to surface", result.resistance, "m²·K/W"),
            KeyFigure.of("U-value, design films", result.u_value, "W/(m²·K)"),
            KeyFigure.of("U-value, with these h", result.u_value_in_situ, "W/(m²·K)"),
            KeyFigure.of(f"h inside, {_SOURCES[result.h_in_source]}", result.h_in, "W/(m²·K)"),
            KeyFigure.of(f"h outside, {_SOURCES[result.h_out_source]}", result.h_out, "W/(m²·K)"),
        ],
        result.verdict,
        _ADVICE[result.verdict],
        result.reasons,
        [Table(("Method", "λ, W/(m·K)", "R, m²·K/W", "U, W/(m²·K)"), rows)],
        (
            *result.record.notes,
            *result.history.notes,
            f"The other layers' design values are taken to hold within {problem.design_uncertainty:.0%}.",
        ),
    )


def _method_row(title: str, estimate: LayerEstimate | None) -> tuple[str, str, str, str]:
    def cell(quantity: Quantity | None) -> str:
        return f"{number(quantity.value)} ({span(quantity.low, quantity.high)})" if quantity else "–"

    if estimate is None:
        return title, TOO_FEW_INTERVALS, "–", "–"
    return title, cell(estimate.conductivity), cell(estimate.resistance), cell(estimate.u_value)


def interval_table(result: LayerResult) -> pd.DataFrame:
    """Return each interval's minimum, its share of the weight, and why it was dropped if it was."""
    fit, problem, history = result.solution.intervals, result.problem, result.history
    total = sum(interval.curvature for interval in fit.used)
    rows = [
        {
            "from": history.times[item.part.start] - pd.Timedelta(seconds=history.step_s),
            "to": history.times[item.part.stop - 1],
            "side": item.side,
            "conductivity": problem.conductivity(item.ratio),
            "resistance": problem.with_ratio(item.ratio).resistance,
            "h": item.h,
            "misfit_k": np.sqrt(np.maximum(item.functional.min(), 0)),
            "curvature": item.curvature,
            "weight": 0.0 if item.dropped else item.curvature / total,
            "dropped": item.dropped,
        }
        for item in fit.intervals
    ]
    return pd.DataFrame(rows).sort_values(["from", "side"], ignore_index=True)


def sections(result: LayerResult) -> list[Section]:
    """Return the readings, the whole-record fit and the intervals."""
    return [_readings(result), _whole_record(result), _intervals(result)]


def _readings(result: LayerResult) -> Section:
    history = result.history
    times = history.times.tz_convert(result.record.timezone)
    inside, outside = Chart("Inside", y_title="°C", half=True), Chart("Outside", y_title="°C", half=True)
    inside.line(times, history.t_in_air, "air", YELLOW).line(times, history.t_in_surface, "surface", ORANGE)
    outside.line(times, history.t_out_air, "air", SKY).line(times, history.t_out_surface, "surface", BLUE)
    for side, chart in zip(SIDES, (inside, outside), strict=True):
        for start, end in runs(result.solution.sunlit[side])[:_MOST_SHADES]:
            chart.title = chart.title.partition(" ")[0] + " (sunlit times shaded)"
            chart.shade(times[start], times[end - 1], YELLOW)
    return Section("Readings", [inside, outside])


def _whole_record(result: LayerResult) -> Section:
    history, fit = result.history, result.solution.whole
    times = history.times.tz_convert(result.record.timezone)
    drop = pd.Series(history.film_drop("in"))
    # The residuals are means over blocks, so the readings are shown as the same means.
    drop = drop.groupby(pd.Series(fit.residuals).diff().ne(0).cumsum()).transform("mean").to_numpy()
    chart = Chart("Indoor air less inner surface", y_title="K")
    chart.line(times, drop, "measured", GREY).line(times, drop + fit.residuals, "model", ORANGE, width=1.2)
    layers = [
        (
            design.name,
            *map(number, (design.resistance, found.resistance, design.capacity / 1e3, found.capacity / 1e3)),
        )
        for design, found in zip(result.problem.wall.layers, fit.wall.layers, strict=True)
    ]
    return Section(
        "Whole record",
        [
            "The indoor air and the outer surface drive the model, which predicts the inner surface to "
            f"{number(float(np.sqrt(np.nanmean(fit.residuals**2))), 2)} K (root mean square). "
            f"The inner surface sensor is found to read {fit.offset_k:+.2f} K against the air sensor.",
            chart,
            Table(
                ("Layer", "Design R, m²·K/W", "Fitted R", "Design capacity, kJ/(m²·K)", "Fitted capacity"),
                layers,
            ),
        ],
    )


def _intervals(result: LayerResult) -> Section:
    fit, table = result.solution.intervals, interval_table(result)
    for column in ("from", "to"):
        table[column] = table[column].dt.tz_convert(result.record.timezone)
    counts = Counter(interval.dropped for interval in fit.intervals if interval.dropped)
    text = f"{len(fit.used)} of {len(fit.intervals)} intervals were used"
    text += "".join(f", {count} dropped as {reason}" for reason, count in counts.items()) + "."
    if fit.estimate:
        text += f" Weighted by curvature, their conductivities spread by {fit.spread:.1%}."
    rows = [
        (
            f"{row['from']:%Y-%m-%d %H:%M}",
            f"{row['to']:%m-%d %H:%M}",
            FACE_NAMES[row["side"]],
            *(number(row[key]) for key in ("conductivity", "resistance", "h")),
            f"{row['weight']:.1%}" if row["weight"] else "–",
            _WHY_DROPPED.get(row["dropped"], "used"),
        )
        for row in table.to_dict("records")
    ]
    header = ("From", "To", "Face", "λ, W/(m·K)", "R, m²·K/W", "h, W/(m²·K)", "Weight", "Outcome")
    charts = [_minima(result, table), *(_functionals(result, side) for side in SIDES)]
    return Section("Intervals", [text, *charts, Table(header, rows)])


def _minima(result: LayerResult, table: pd.DataFrame) -> Chart:
    chart = Chart("R from each interval's minimum", y_title="m²·K/W")
    ends, answer = pd.DatetimeIndex([table["from"].min(), table["to"].max()]), result.resistance
    chart.band(ends, [answer.low] * 2, [answer.high] * 2, color=GREY).line(
        ends, [answer.value] * 2, "answer", BLACK
    )
    middle = table["from"] + (table["to"] - table["from"]) / 2
    for side in SIDES:
        for used, label, symbol in ((True, "used", "circle"), (False, "dropped", "x-thin-open")):
            rows = (table["side"] == side) & (table["dropped"].isna() == used) & table["resistance"].notna()
            if rows.any():
                name = f"{FACE_NAMES[side]}, {label}"
                chart.markers(middle[rows], table["resistance"][rows], name, _SIDE_COLORS[side], symbol)
    return chart


def _functionals(result: LayerResult, side: Side) -> Chart:
    title = f"Functionals of the {FACE_NAMES[side]} face (dropped ones grey)"
    chart = Chart(title, "conductivity over its design value", "D, K²", log_x=True, log_y=True, half=True)
    chart.layout["xaxis"] |= {"tickvals": [0.125, 0.25, 0.5, 1, 2, 4, 8]}
    chart.layout["yaxis"] |= {"dtick": 1}
    own = [interval for interval in result.solution.intervals.intervals if interval.side == side]
    for interval in sorted(own[:: len(own) // _MOST_CURVES + 1], key=lambda item: item.dropped is None):
        color = GREY if interval.dropped else _SIDE_COLORS[side]
        chart.line(RATIOS[::10], interval.functional[::10], color=color, width=1)
    return chart
