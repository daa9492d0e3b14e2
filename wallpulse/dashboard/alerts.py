"""Which changes at a site are worth a message."""

import uuid
from dataclasses import dataclass, field
from typing import Any

from acquisition.store.store import Store
from wallpulse.dashboard.page import interval
from wallpulse.dashboard.readings import local_time
from wallpulse.dashboard.walls import WallProgress, result_json, wall_progress
from wallpulse.report.content import number
from wallpulse.site.health import DeviceHealth, site_health
from wallpulse.site.model import Site

Message = dict[str, Any]


@dataclass
class Told:
    """The devices last called stale, the walls last called reliable, and the messages yet to be delivered."""

    stale: list[str] = field(default_factory=list)
    reliable: list[str] = field(default_factory=list)
    pending: list[Message] = field(default_factory=list)


class Alerts:
    """Compares a site with what its user has been told."""

    def __init__(self, site: Site, told: Told) -> None:
        self._site, self._told = site, told
        self._stale_since: dict[str, float] = {}

    def look(self, store: Store, now: float) -> None:
        """Add a pending message for each change."""
        health = site_health(self._site, store, now)
        walls = wall_progress(self._site, store, health.estimate_problems)
        for device in health.devices:
            self._look_at_device(device, now)
        for wall in walls:
            self._look_at_wall(wall, now)

    def _look_at_device(self, device: DeviceHealth, now: float) -> None:
        if not device.stale:
            self._stale_since.pop(device.name, None)
            # A restarted daemon excuses its devices for a while, which is not yet a recovery.
            if device.name in self._told.stale and _has_fresh_readings(device, now):
                self._told.stale.remove(device.name)
                self._add("device_recovered", now, f"{device.name} is working again.", device=device.name)
            return
        # After a boot or a suspend everything is stale until the first intervals have closed.
        since = self._stale_since[device.name] = min(self._stale_since.get(device.name, now), now)
        if device.name not in self._told.stale and now - since >= _confirmation_s(device):
            self._told.stale.append(device.name)
            silent = ", ".join(channel.name for channel in device.channels if channel.stale) or "any channel"
            text = f"{device.name} is stale: no usable reading of {silent}. {device.message}"
            self._add("device_stale", now, text.strip(), device=device.name)

    def _look_at_wall(self, wall: WallProgress, now: float) -> None:
        if not wall.results:
            return
        result = wall.results[0]
        reliable, told = result.summary["verdict"] == "reliable", wall.name in self._told.reliable
        if told and not reliable:
            self._told.reliable.remove(wall.name)
        elif reliable and not told:
            self._told.reliable.append(wall.name)
            u_value = result.summary.get("u_value") or {}
            text = (
                f"the result{'' if wall.name == self._site.name else f' for {wall.name}'} is reliable. "
                f"U = {number(u_value.get('value'))} W/(m²·K), 95 %: {interval(u_value)}. "
                f"{result.summary.get('advice') or ''}"
            )
            self._add(
                "wall_reliable", now, text.strip(), wall=wall.name, result=result_json(self._site, result)
            )

    def _add(self, event: str, now: float, text: str, **details: Any) -> None:
        message = {
            "id": uuid.uuid4().hex,
            "event": event,
            "site": self._site.name,
            "time": local_time(round(now), self._site.zone),
            "text": f"{self._site.name}: {text}",
        }
        self._told.pending.append(message | details)


def _confirmation_s(device: DeviceHealth) -> float:
    """Return how long a device must stay stale before a message goes out."""
    return min(device.stale_after_s / 2, 600)


def _has_fresh_readings(device: DeviceHealth, now: float) -> bool:
    times = [channel.last_usable for channel in device.channels]
    return bool(times) and all(time is not None and now - time <= device.stale_after_s for time in times)
