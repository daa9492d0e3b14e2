"""Whether a site is logging: what `status`, the dashboard and its webhook all show. It loads no numerics."""

import platform
import shutil
import time
from contextlib import suppress
from dataclasses import asdict, dataclass
from datetime import UTC, datetime
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from acquisition.instance import is_held
from acquisition.notes import DAEMON_NOTE, HEARTBEAT_S, NIGHTLY_NOTE, State
from acquisition.records import FUTURE_S
from acquisition.store.store import Store
from acquisition.store.types import DeviceStatus, Latest
from drivers.channels import CHANNEL_UNITS
from wallpulse.site.devices import Device
from wallpulse.site.model import Site

_LITTLE_SPACE_MB = 200
_DOWNLOAD_S = 600
_MISSPELT_FROM = 0.85
_TIME_KEYS = ("time", "heartbeat", "last_seen", "last_reading", "last_usable")


@dataclass(frozen=True)
class ChannelHealth:
    """A channel's newest reading, calibrated. `value` is None if it is flagged or there is none."""

    name: str
    unit: str
    value: float | None
    quality: str | None
    last_reading: float | None
    last_usable: float | None
    stale: bool


@dataclass(frozen=True)
class DeviceHealth:
    """A device. It is stale if one of its channels has had no usable reading for `stale_after_s`.

    `state` is starting, ok, warning, offline or stopped. `battery` is ok, low, empty, or None if unknown.
    """

    name: str
    driver: str
    state: str
    stale: bool
    stale_after_s: float
    last_seen: float | None
    last_reading: float | None
    battery: str | None
    message: str
    channels: tuple[ChannelHealth, ...]


@dataclass(frozen=True)
class SiteHealth:
    """A site at `time`. Times are seconds since the epoch.

    `daemon` is running, blocked (alive, but not writing), died or stopped. `ok`: no device is stale.
    `estimate_problems` says, by wall, why the last nightly run gave no result.
    """

    site: str
    time: float
    ok: bool
    daemon: str
    heartbeat: float | None
    devices: tuple[DeviceHealth, ...]
    warnings: tuple[str, ...]
    estimate_problems: dict[str, str]

    def to_dict(self) -> dict[str, Any]:
        """Return it for JSON, with the times in ISO 8601."""
        return with_iso_times(self)


def site_health(site: Site, store: Store, now: float | None = None) -> SiteHealth:
    """Return the site's health. The store may be read-only."""
    now = time.time() if now is None else now
    heartbeat, note = store.heartbeat(), store.state(DAEMON_NOTE, {})
    daemon = _daemon_state(site, heartbeat, note, now)
    running_s = now - note.get("started", 0) if daemon == "running" else None
    statuses = store.statuses()
    devices = tuple(
        _device_health(site, store, device, statuses.get(device.name), running_s, now)
        for device in site.devices
    )
    nightly = store.state(NIGHTLY_NOTE, {})
    warnings = [_DAEMON_WARNINGS.get(daemon) if devices else None, _space_warning(site)]
    warnings += [nightly.get("backup_problem"), *misspelt_channels(site)]
    return SiteHealth(
        site=site.name,
        time=now,
        ok=not any(device.stale for device in devices),
        daemon=daemon,
        heartbeat=heartbeat,
        devices=devices,
        warnings=tuple(filter(None, warnings)),
        estimate_problems=nightly.get("problems", {}),
    )


def misspelt_channels(site: Site) -> list[str]:
    """Warn of each control channel that looks like a standard one which no device supplies."""
    owners = {name: device.name for device in site.devices for name in device.channels.values()}
    lacking = CHANNEL_UNITS.keys() - map(site.role, owners)
    return [
        f"{device}: no analysis uses the channel '{name}'. Did you mean '{meant}'? "
        f"If not, add a [channel.{name}] table."
        for name, device in owners.items()
        if site.role(name) not in CHANNEL_UNITS and name not in site.channels
        for meant in get_close_matches(name.casefold(), lacking, 1, _MISSPELT_FROM)
    ]


def with_iso_times(item: Any) -> dict[str, Any]:
    """Return a dataclass for JSON, with its times in ISO 8601."""
    return asdict(item, dict_factory=lambda pairs: {key: _plain(key, value) for key, value in pairs})


def lock_path(site: Site) -> Path:
    """Return the file that the site's daemon locks. Two site files that share a store share it."""
    file = (site.database.path or site.path).resolve()
    return file.with_name(f"{file.name}.lock")


_DAEMON_WARNINGS = {
    "stopped": "The daemon is not running. Start it with `wallpulse run`.",
    "died": "The daemon ended without a clean stop. See its log, and start it with `wallpulse run`.",
    "blocked": "The daemon is running but cannot write to the store. It buffers readings; see its log.",
}


def _daemon_state(site: Site, heartbeat: float | None, note: dict[str, Any], now: float) -> str:
    held = is_held(lock_path(site))
    if heartbeat is None:
        return "blocked" if held else "stopped"
    if held is False and note.get("host") == platform.node():
        return "died"
    if abs(now - heartbeat) <= 4 * HEARTBEAT_S:
        return "running"
    return "blocked" if held else "died"


def _device_health(
    site: Site, store: Store, device: Device, status: DeviceStatus | None, running_s: float | None, now: float
) -> DeviceHealth:
    status = status or DeviceStatus(device.name, State.STARTING)
    limit, latest = device.stale_after_s, store.latest(device.name)
    # A daemon that has just started needs an interval, or a download, to deliver its first reading.
    first_reading_s = _DOWNLOAD_S if device.driver_class.keeps_records else (device.interval_s or 0) + 5
    starting = running_s is not None and running_s <= first_reading_s and status.state != State.OFFLINE
    channels = []
    for name in device.channels.values():
        # Readings from before the clock was set back say nothing about the present.
        _, usable = store.extent([name], None, now + max(limit, FUTURE_S), usable=True) or (None, None)
        # Starting does not end an alarm, though: only a reading does.
        stale = not starting if usable is None else now - usable > limit
        channels.append(_channel_health(name, site.unit(name), latest.get(name), usable, stale))
    return DeviceHealth(
        name=device.name,
        driver=device.driver,
        state=str(State.STOPPED if running_s is None else status.state),
        stale=any(channel.stale for channel in channels),
        stale_after_s=limit,
        last_seen=status.last_seen,
        last_reading=max((item.last_reading for item in channels if item.last_reading), default=None),
        battery=status.battery,
        message=status.message,
        channels=tuple(channels),
    )


def _channel_health(
    name: str, unit: str, latest: Latest | None, usable: float | None, stale: bool
) -> ChannelHealth:
    if latest is None:
        return ChannelHealth(name, unit, None, None, None, usable, stale)
    return ChannelHealth(name, unit, latest.value, latest.quality.label, latest.time, usable, stale)


def _space_warning(site: Site) -> str | None:
    with suppress(OSError):
        free_mb = shutil.disk_usage((site.database.path or site.path).parent).free / 1e6
        if free_mb < _LITTLE_SPACE_MB:
            return f"Only {free_mb:.0f} MB are free on the store's disk. Free some space."
    return None


def _plain(key: str, value: Any) -> Any:
    if key in _TIME_KEYS and value is not None:
        return datetime.fromtimestamp(value, UTC).isoformat(timespec="seconds").replace("+00:00", "Z")
    return value
