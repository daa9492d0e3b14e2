"""Signs of sun on a sensor, or on a wall that is measured between air temperatures."""

import numpy as np

from estimation.prepare.grid import block_means
from estimation.prepare.wall_window import WallWindow
from estimation.types import Finding, Floats

_DAY_H, _NIGHT_H = (9, 17), (21, 5)
_NOTICEABLE, _SERIOUS = 0.1, 0.3  # daytime misfit, as a share of the flux
_SUNLIT_SURFACE_K = 1.0
_SUNNY_W_M2 = 100.0


def sun_findings(window: WallWindow, clock_h: Floats, residuals: Floats | None) -> list[Finding]:
    """Compare the day with the night, in the residuals and in the channels that were not fitted."""
    day = (clock_h > _DAY_H[0]) & (clock_h <= _DAY_H[1])
    night = (clock_h > _NIGHT_H[0]) | (clock_h <= _NIGHT_H[1])
    series, findings = window.series, []

    def by_day_and_night(values: Floats) -> Floats:
        parts = [values[rows & np.isfinite(values)] for rows in (day, night)]
        return np.array([part.mean() if len(part) >= series.count(4) > 0 else np.nan for part in parts])

    if series.basis == "air":
        others = window.others.reindex(columns=["t_out_surface", "solar"]).to_numpy(float)
        warmer = -np.diff(by_day_and_night(others[:, 0] - series.temperatures[:, 1]))[0]
        if warmer > _SUNLIT_SURFACE_K or by_day_and_night(others[:, 1])[0] > _SUNNY_W_M2:
            text = "Sun can heat the wall without showing in the air temperature, which makes R too high."
            findings.append(Finding("provisional", f"{text} Shade the wall, or use surface temperatures."))
    if residuals is None:
        return findings
    hour = max(1, series.count(1))
    for face, flux, misses in zip(series.faces, series.fluxes.T, residuals.T, strict=True):
        hourly = np.repeat(block_means(misses, hour, 0.5), hour)
        by_day, by_night = np.sqrt(by_day_and_night(np.r_[hourly, np.full(len(flux) % hour, np.nan)] ** 2))
        share = by_day / np.sqrt(np.nanmean(flux**2))
        if by_day > 2 * by_night and share > _NOTICEABLE:
            text = (
                f"By day {face} strays {by_day / max(by_night, 1e-9):.0f} times further from the fit than by "
                "night: probably sun on a sensor. Shade it, or leave the sunny hours out with --exclude."
            )
            findings.append(
                Finding("provisional" if share > _SERIOUS or series.basis == "air" else "reliable", text)
            )
    return findings
