"""A room's wall parameters from measured wall temperatures."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from drivers.errors import InputError
from drivers.record import Record
from estimation.prepare.even_series import even_series
from estimation.prepare.grid import native_step
from estimation.room.forward import COARSE_STEP_S
from estimation.room.inverse import RoomFit, fit_room
from estimation.room.model import Sensor
from estimation.room.parameters import Parameterisation
from estimation.types import HOUR, Progress, Quantity, Verdict, verdict_of
from wallpulse.analyses.room_setting import Setting
from wallpulse.report import room_inverse as report
from wallpulse.report.content import Section, Summary
from wallpulse.results import Result
from wallpulse.room_file import RoomFile
from wallpulse.room_weather import RoomWeather

_FEWEST_READINGS = 12


@dataclass(frozen=True)
class FitOptions:
    """What to fit, and how. `noise` is the standard deviation of one reading. [K]"""

    unknown: tuple[str, ...]
    guess: Mapping[str, float]
    layer: str | None
    method: str
    noise: float | None


@dataclass(frozen=True)
class RoomInverse(Result):
    """Fitted parameters. `measured` holds the sensors' means on the grid of `fit.predicted`."""

    command = "room"

    setting: Setting
    record: Record
    measured: pd.DataFrame
    parameters: Parameterisation
    options: FitOptions
    fit: RoomFit

    @property
    def verdict(self) -> Verdict:
        """How far the estimates can be trusted."""
        return verdict_of(self.fit.findings)

    def wall_values(self) -> dict[str, Quantity]:
        """Return the wall's `resistance` and, with standard films, `u_value`, if k was fitted."""
        if (k := self.fit.estimates.get("conductivity")) is None:
            return {}
        ends = (k.value, k.low, k.high, k.total_low or k.low, k.total_high or k.high)
        walls = [self.parameters.wall_with({"conductivity": end}) for end in ends]
        return {
            "resistance": Quantity(*(walls[index].resistance for index in (0, 2, 1, 4, 3))),
            "u_value": Quantity(*(wall.u_value for wall in walls)),
        }

    def fields(self) -> dict[str, Any]:
        """Return the estimates, the verdict and what the fit cost."""
        fit = self.fit
        return {
            "analysis": "inverse",
            "method": self.options.method,
            "side": self.parameters.side,
            **fit.estimates,
            **self.wall_values(),
            "verdict": self.verdict,
            "reasons": [finding.text for finding in fit.findings],
            "residual_rms": dict(zip(self.measured, fit.residual_rms, strict=True)),
            "collinearity": fit.collinearity,
            "iterations": len(fit.descent.history) - 1,
            "stop": fit.descent.stop,
            "forward_runs": fit.runs,
            "weather_sha256": self.setting.weather.record.digest(),
            **self.setting.provenance(self.record, vars(self.options)),
        }

    def summary(self) -> Summary:
        """Return the estimates and the verdict."""
        return report.summary(self)

    def sections(self) -> list[Section]:
        """Return the fit, its residuals and its convergence."""
        return report.sections(self)

    def tables(self) -> dict[str, pd.DataFrame]:
        """Return `fit`, with measured and modelled readings, and `iterations`."""
        modelled = pd.DataFrame(self.fit.predicted, self.measured.index, self.measured.columns)
        iterations = pd.DataFrame({"sum_of_squares": self.fit.descent.history}).rename_axis("iteration")
        return {"fit": self.measured.join(modelled.add_suffix("_model")).round(4), "iterations": iterations}


def room_inverse(
    file: RoomFile,
    weather: RoomWeather,
    record: Record,
    t_in_air: pd.Series | None,
    sensors: Sequence[Sensor],
    options: FitOptions,
    progress: Progress,
) -> RoomInverse:
    """Fit the sensors' channels of a record, as far as the weather covers them."""
    readings = record.data[[sensor.name for sensor in sensors]].dropna(how="all")
    if (wild := abs(readings.median() - 20) > 100).any():
        raise InputError(f"{wild.idxmax()} is not a wall temperature in °C. Check its unit and --map.")
    even = even_series(readings, COARSE_STEP_S, longest_bridge_s=0)
    measured, cut = _covered(even.data, even.step_s, weather.record)
    start = measured.index[0] - pd.Timedelta(seconds=even.step_s)
    setting = Setting(file, weather, start, measured.index[-1], t_in_air)
    experiment = setting.experiment(sensors, options.unknown, options.layer, even.step_s)
    noise = None
    if options.noise is not None:
        noise = options.noise * np.sqrt([native_step(readings[name]) / even.step_s for name in readings])
    stated = {**weather.record.sensor_uncertainty, **record.sensor_uncertainty}
    fit = fit_room(experiment, measured.to_numpy(), options.guess, options.method, noise, stated, progress)

    notes = [*record.notes, *weather.record.notes, *even.notes, *cut]
    if t_in_air is not None:
        notes.append("The room air follows the measured t_in_air, not the set points.")
    record = replace(record, notes=tuple(dict.fromkeys(notes)))
    return RoomInverse(setting, record, measured, experiment.parameters, options, fit)


def _covered(means: pd.DataFrame, step_s: float, weather: Record) -> tuple[pd.DataFrame, list[str]]:
    air = weather.data["t_out_air"].dropna()
    first, last = air.index[0] - pd.Timedelta(seconds=native_step(air) - step_s), air.index[-1]
    inside = means.loc[first:last]
    if len(inside) < len(means) and inside.count().min() < _FEWEST_READINGS:
        raise InputError(
            f"The readings run from {means.index[0]:%Y-%m-%d %H:%M} to {means.index[-1]:%Y-%m-%d %H:%M} UTC, "
            f"but {weather.name} from {first:%Y-%m-%d %H:%M} to {last:%Y-%m-%d %H:%M}. "
            "Give the weather of those days with --weather."
        )
    if inside.count().min() < _FEWEST_READINGS:
        raise InputError(
            f"{inside.count().idxmin()} has only {inside.count().min()} means of {step_s / 60:g} min, "
            f"and a fit needs {_FEWEST_READINGS}. Use a day or more."
        )
    lost_h = (len(means) - len(inside)) * step_s / HOUR
    return inside, [f"Left out {lost_h:.3g} h of readings that have no weather."] if lost_h else []
