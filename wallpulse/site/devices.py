"""A `[[device]]`, checked against the keys that all share and against its driver's own."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from acquisition.store.calibration import UNCALIBRATED, Calibration
from wallpulse.site.sensors import DeviceSettings
from wallpulse.toml_file import validate


@dataclass(frozen=True)
class Device:
    """An instrument of the site, with the site's defaults filled in."""

    name: str
    driver: str
    settings: Any
    channels: Mapping[str, str]
    calibrations: Mapping[str, Calibration]
    interval_s: int
    poll_s: float | None
    stale_after_s: float | None
    enabled: bool


def read_device(table: Mapping[str, Any], where: str, interval_s: int, poll_s: float | None) -> Device:
    """Return the device."""
    common = validate(
        {k: v for k, v in table.items() if k in DeviceSettings.model_fields}, DeviceSettings, where
    )
    return Device(
        common.name,
        common.driver,
        table,
        common.channels,
        {
            c: common.calibration[c].calibration() if c in common.calibration else UNCALIBRATED
            for c in common.channels.values()
        },
        common.interval_s or interval_s,
        common.poll_s or poll_s,
        common.stale_after_s,
        common.enabled,
    )
