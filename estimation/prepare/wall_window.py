"""From a record's channels to the series that the wall methods fit."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from drivers.errors import InputError
from estimation.prepare.clocks import clock_findings
from estimation.prepare.even_series import even_series
from estimation.prepare.faults import never_changes, only_noise, silent_rows, slow_spread, stuck_rows
from estimation.prepare.grid import native_step, to_grid
from estimation.prepare.wiring import rewire
from estimation.series import FLUXES, Basis, WallSeries
from estimation.types import HOUR, Finding, Mask, verdict_of

BASES: tuple[Basis, ...] = ("surface", "air")
SHORTEST_STEP_S = 300.0
LONGEST_BRIDGE_S = 1800.0
_LONGEST_WINDOW_H = 3 * 366 * 24
_SHADE_NOTE = (
    "Air temperatures do not show sun on the wall, which makes R too high. It is taken to be shaded."
)
_MOVING_PROBE_K, _MOVING_DIFFERENCE_K = 0.1, 1.0


@dataclass(frozen=True)
class WallWindow:
    """The series, the end of each of its intervals, and the record's other channels on the same grid."""

    series: WallSeries
    times: pd.DatetimeIndex
    others: pd.DataFrame
    findings: tuple[Finding, ...]
    notes: tuple[str, ...]


def temperature_channels(basis: Basis) -> list[str]:
    """Return the inner and the outer temperature of a basis."""
    return [f"t_in_{basis}", f"t_out_{basis}"]


def prepare_window(data: pd.DataFrame, basis: Basis | None = None) -> WallWindow:
    """Choose the channels, align them, and mend what can be mended. Surface temperatures are preferred."""
    data = data.dropna(axis=1, how="all")
    chosen, findings = _choose_basis(data, basis)
    pair = temperature_channels(chosen)
    even = even_series(
        data[pair + [face for face in FLUXES if face in data]], SHORTEST_STEP_S, LONGEST_BRIDGE_S
    )
    grid = even.data
    faces = _live_faces(grid, pair, even.step_s, findings)
    _blank_failures(grid, pair, faces, even.step_s, findings)

    series = WallSeries(even.step_s, grid[pair].to_numpy(), grid[list(faces)].to_numpy(), faces, chosen)
    rows = np.flatnonzero(series.usable)
    if not len(rows):
        spans = "; ".join(f"{name} {_span(data[name])}" for name in (*pair, *faces))
        raise InputError(
            f"A flux and both temperatures are never known at the same time ({spans}, UTC). "
            "Check the loggers' clocks, --timezone and --clock-offset."
        )
    series, times = series.part(rows[0], rows[-1] + 1), grid.index[rows[0] : rows[-1] + 1]
    if series.hours > _LONGEST_WINDOW_H:
        raise InputError("The window is longer than three years. Choose a part with --from and --to.")
    if np.nanmax(abs(series.difference)) < 1e-6:
        raise InputError(f"{pair[0]} and {pair[1]} are the same. Map each to its own column with --map.")
    series = _without_scraps(series, findings)
    # A dead probe would pass for a wiring fault.
    series, rewired = (series, []) if verdict_of(findings) == "unreliable" else rewire(series)
    others = data[
        [name for name in ("t_out_air", "t_out_surface", "solar") if name in data and name not in pair]
    ]
    others = to_grid(others, even.step_s)
    aligned = others.reindex(times, method="nearest", tolerance=pd.Timedelta(seconds=even.step_s))
    unseen_sun = (_SHADE_NOTE,) if chosen == "air" and others.empty else ()
    return WallWindow(
        series, times, aligned, (*findings, *rewired, *clock_findings(series)), even.notes + unseen_sun
    )


def _choose_basis(data: pd.DataFrame, wanted: Basis | None) -> tuple[Basis, list[Finding]]:
    present = [
        basis for basis in BASES if set(temperature_channels(basis)) <= set(data) and wanted in (None, basis)
    ]
    dead = {basis: _dead_probes(data[temperature_channels(basis)]) for basis in present}
    chosen = next((basis for basis in present if not dead[basis]), present[0])
    findings = []
    if chosen != present[0]:
        text = (
            f"{dead[present[0]][0]} never changes, so it looks dead. The air temperatures were used instead."
        )
        findings.append(Finding("provisional", text))
    for name in dead[chosen]:
        level = f"{data[name].mean():z.1f} °C"
        text = f"{name} never changes from {level}, so it looks dead. Check that probe and --map."
        findings.append(Finding("provisional" if _could_be_held(data[name]) else "unreliable", text))
    return chosen, findings


def _dead_probes(pair: pd.DataFrame) -> list[str]:
    """Return the probes that are constant, or only noise while the other one moves."""
    dead = []
    for name, other in zip(pair, pair.columns[::-1], strict=True):
        values, others = pair[name].dropna(), pair[other].dropna()
        if never_changes(values.to_numpy()) or (
            len(others) > 1
            and not _could_be_held(values)
            and only_noise(values.to_numpy(), native_step(values))
            and slow_spread(others.to_numpy(), native_step(others)) > _MOVING_PROBE_K
        ):
            dead.append(str(name))
    return dead


def _could_be_held(probe: pd.Series) -> bool:
    """A thermostat can hold a temperature still, but only indoors."""
    return str(probe.name).startswith("t_in") and 15 <= probe.mean() <= 30


def _live_faces(
    grid: pd.DataFrame, pair: list[str], step_s: float, findings: list[Finding]
) -> tuple[str, ...]:
    difference = (grid[pair[0]] - grid[pair[1]]).to_numpy()
    faces = [face for face in FLUXES if face in grid]
    dead = [
        face
        for face in faces
        if (never_changes(grid[face].to_numpy()) and not (never_changes(difference) and grid[face].any()))
        or (
            slow_spread(difference, step_s) > _MOVING_DIFFERENCE_K
            and only_noise(grid[face].to_numpy(), step_s)
        )
    ]
    if dead == faces:
        raise InputError(
            f"{dead[0]} looks dead: it is constant, or only noise. Check the plate's cable and its logger, "
            "or choose another column with --map."
        )
    for face in dead:
        text = f"{face} looks dead (constant, or only noise) and was left out. Check the plate's cable."
        findings.append(Finding("reliable", text))
    return tuple(face for face in faces if face not in dead)


def _blank_failures(
    grid: pd.DataFrame, pair: list[str], faces: tuple[str, ...], step_s: float, findings: list[Finding]
) -> None:
    """Empty the hours in which a sensor that otherwise works did not."""

    def blank(name: str, rows: Mask, fault: str) -> None:
        if rows.any():
            grid.loc[rows, name] = np.nan
            text = f"{name} {fault} for {rows.sum() * step_s / HOUR:.0f} h, which were left out."
            findings.append(Finding("reliable", f"{text} Check that sensor."))

    for name in (*pair, *faces):
        blank(name, stuck_rows(grid[name].to_numpy(), step_s), "was stuck on one value")
    difference = (grid[pair[0]] - grid[pair[1]]).to_numpy()
    for face in faces:
        blank(face, silent_rows(grid[face].to_numpy(), difference, step_s), "was dead (only noise)")


def _without_scraps(series: WallSeries, findings: list[Finding]) -> WallSeries:
    kept = series.well_covered()
    for face in set(series.faces) - set(kept.faces):
        findings.append(Finding("reliable", f"{face} covers under half of the window and was left out."))
    return kept


def _span(readings: pd.Series) -> str:
    return f"{readings.first_valid_index():%Y-%m-%d %H:%M} to {readings.last_valid_index():%Y-%m-%d %H:%M}"
