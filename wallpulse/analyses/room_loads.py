"""A room's hourly loads and temperatures."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from estimation.room.balance import Balance, energy_balance
from estimation.room.conditions import Conditions, interval_means
from estimation.room.experiment import extrapolated
from estimation.room.forward import COARSE_STEP_S, Run, run_room
from estimation.room.model import SIDES
from estimation.room.network import AIR, FURNITURE, room_cells
from estimation.room.radiation import view_factors
from estimation.types import HOUR, Floats
from wallpulse.analyses.room_setting import Setting
from wallpulse.report import room_loads as report
from wallpulse.report.content import Section, Summary
from wallpulse.results import Result


@dataclass(frozen=True)
class RoomLoads(Result):
    """The forward run.

    Attributes
    ----------
    hourly
        Means of the loads and gains [W], temperatures [°C] and sun on each side [W/m²].
    sensors
        Ten-minute means of what the room file's sensors would read, if it has any.
    """

    command = "room"

    setting: Setting
    hourly: pd.DataFrame
    balance: Balance
    sensors: pd.DataFrame | None
    noise: float | None

    @property
    def free_floating(self) -> bool:
        """Whether the room has neither heating nor cooling."""
        room = self.setting.file.room
        return math.isinf(room.heat_below) and math.isinf(room.cool_above)

    @property
    def view_factors(self) -> Floats:
        """From each side (rows) to each other, in the empty room."""
        room = self.setting.file.room
        return view_factors(room.length, room.width, room.height)

    def fields(self) -> dict[str, Any]:
        """Return the energies, the peaks and the hourly series."""
        hourly = self.hourly
        peaks: dict[str, Any] = {}
        for kind in ("heating", "cooling"):
            load = hourly[f"{kind}_w"]
            peaks |= {
                f"peak_{kind}_w": load.max(),
                f"peak_{kind}_time": load.idxmax() if load.any() else None,
            }
        return {
            "analysis": "loads",
            "free_floating": self.free_floating,
            "heating_kwh": self.balance.heating,
            "cooling_kwh": self.balance.cooling,
            **peaks,
            "t_in_air": hourly["t_in_air"].agg(["min", "mean", "max"]).to_dict(),
            "energy_balance": self.balance,
            "view_factors": pd.DataFrame(self.view_factors, SIDES, SIDES).to_dict("index"),
            "hourly": hourly[["heating_w", "cooling_w", "t_in_air", "t_out_air"]]
            .reset_index()
            .to_dict("list"),
            **self.setting.provenance(self.setting.weather.record, {"noise": self.noise}),
        }

    def summary(self) -> Summary:
        """Return the peaks and the energies."""
        return report.summary(self)

    def sections(self) -> list[Section]:
        """Return the loads, temperatures, sun and energy balance."""
        return report.sections(self)

    def tables(self) -> dict[str, pd.DataFrame]:
        """Return `hourly`, and `sensors` if there are any."""
        tables = {"hourly": self.hourly} | ({} if self.sensors is None else {"sensors": self.sensors})
        return {name: table.round(4) for name, table in tables.items()}


def room_loads(setting: Setting, noise: float | None = None) -> RoomLoads:
    """Solve the room. `noise` [K] is added to the sensors' readings, from a fixed seed."""
    room, sensors = setting.file.room, setting.file.sensors
    conditions = setting.conditions(fine=True)
    run = run_room(room, conditions, room_cells(room, setting.refinement(fine=True)))
    balance = energy_balance(room, conditions, run, round(setting.lead_s / conditions.step_s))
    readings = None
    if sensors:
        edges_s, ends = setting.intervals(COARSE_STEP_S)
        coarse = setting.conditions(fine=False)
        rough = run_room(room, coarse, room_cells(room, setting.refinement(fine=False)))
        means = extrapolated(
            rough.readings(sensors, edges_s / coarse.step_s),
            run.readings(sensors, edges_s / conditions.step_s),
        )
        means += np.random.default_rng(0).normal(0, noise or 0, means.shape)
        readings = pd.DataFrame(means, ends, [sensor.name for sensor in sensors])
    return RoomLoads(setting, _hourly(setting, conditions, run), balance, readings, noise)


def _hourly(setting: Setting, conditions: Conditions, run: Run) -> pd.DataFrame:
    room = setting.file.room
    series = {
        "heating_w": run.load.clip(min=0),
        "cooling_w": (-run.load).clip(min=0),
        "gains_w": conditions.gains.sum(axis=1),
        "t_in_air": run.temperatures[:, AIR],
        "t_out_air": conditions.t_out_air,
    }
    if room.furniture.area:
        series["t_furniture"] = run.temperatures[:, FURNITURE]
    for index, name in enumerate(SIDES):
        series[f"t_{name}_inner"] = run.temperatures[:, index]
        if room.sides[name].outside == "outdoors":
            series[f"t_{name}_outer"] = run.temperatures[:, run.network.nodes[name][-1]]
            series[f"sun_{name}"] = conditions.irradiance[:, index]
    edges_s, ends = setting.intervals(HOUR)
    means = interval_means(np.column_stack(list(series.values())), edges_s / conditions.step_s)
    return pd.DataFrame(means.round(6) + 0.0, ends, list(series))  # an hour without load reads exactly 0
