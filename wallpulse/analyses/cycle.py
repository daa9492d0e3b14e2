"""The daily cycle of indoor and outdoor air, and a build-up's characteristics at its period."""

import os
from dataclasses import dataclass
from typing import Any, Unpack

import pandas as pd

from drivers.record import Record
from estimation.cycle.fit import CHANNELS, AirCycle, DailyCycle, fit_cycle
from estimation.cycle.signals import BAND_S
from estimation.cycle.verdict import cycle_findings
from estimation.physics.characteristics import Characteristics, wall_characteristics
from estimation.physics.wall import Wall
from estimation.types import HOUR, Verdict, verdict_of
from wallpulse.arguments import check_range
from wallpulse.long_record import load_long_record
from wallpulse.report import cycle as report
from wallpulse.report.content import Section, Summary
from wallpulse.results import Result, provenance
from wallpulse.sources import SourceOptions, Sources
from wallpulse.wall_file import load_wall

_SITE_DAYS = 90  # one season


@dataclass(frozen=True)
class CycleResult(DailyCycle, Result):
    """The measured cycle and, apart from it, the `characteristics` calculated for `wall` at its period."""

    command = "cycle"

    wall: Wall | None
    characteristics: Characteristics | None
    verdict: Verdict
    reasons: tuple[str, ...]
    record: Record
    settings: dict[str, Any]

    def fields(self) -> dict[str, Any]:
        design = None
        if self.wall and self.characteristics:
            design = {"name": self.wall.name, "u_value": self.wall.u_value, **vars(self.characteristics)}
        return {
            "period_h": self.period_h,
            "outdoor": _air_fields(self.outdoor),
            "indoor": _air_fields(self.indoor),
            "phase_origin": self.middle,
            "room": {"damping": self.damping, "delay_h": self.delay_h},
            "wall": design,
            "verdict": self.verdict,
            "reasons": self.reasons,
            **provenance(self.record, self.settings),
            "notes": self.record.notes + self.notes,
        }

    def summary(self) -> Summary:
        return report.summary(self)

    def sections(self) -> list[Section]:
        return report.sections(self)

    def tables(self) -> dict[str, pd.DataFrame]:
        columns: dict[str, Any] = {}
        for name, air in zip(CHANNELS, (self.outdoor, self.indoor), strict=True):
            parts = air.parts
            columns |= {name: parts.measured, f"{name}_trend": parts.trend, f"{name}_band": parts.band}
            columns[f"{name}_sine"] = air.sine.at(parts.times)
        return {"cycle": pd.DataFrame(columns, self.times).dropna().round(4)}


def cycle(
    sources: Sources,
    wall: str | os.PathLike[str] | Wall | None = None,
    *,
    period_h: float | None = None,
    **options: Unpack[SourceOptions],
) -> CycleResult:
    """Find the period, amplitudes and phases of the daily cycle of `t_in_air` and `t_out_air`.

    With `wall`, its ISO 13786 characteristics at that period are added. `period_h` fixes the period.
    """
    check_range("--period-h", period_h, BAND_S[0] / HOUR, BAND_S[1] / HOUR, "h")
    build_up = None if wall is None else load_wall(wall)
    record = load_long_record(sources, [CHANNELS], options, _SITE_DAYS)
    found = fit_cycle(record.data, period_h)
    findings = list(cycle_findings(found))
    return CycleResult(
        **vars(found),
        wall=build_up,
        characteristics=wall_characteristics(build_up, found.period_h.value * HOUR) if build_up else None,
        verdict=verdict_of(findings),
        reasons=tuple(finding.text for finding in findings),
        record=record,
        settings={"period_h": period_h, "wall": build_up, **options},
    )


def _air_fields(air: AirCycle) -> dict[str, Any]:
    return {
        "period_h": air.period_h,
        "amplitude": air.amplitude,
        "phase_rad": air.phase_rad,
        "peak": air.peak,
        "rebuild_error_k": air.parts.rebuild_error,
        "rebuilt_share": air.parts.rebuilt_share,
    }
