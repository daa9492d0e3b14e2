"""One device's health. Changes become events; a state that lasts is told once."""

import logging
from collections.abc import Mapping

from acquisition.notes import State
from acquisition.outbox import Outbox
from acquisition.store.types import DeviceStatus
from drivers.interface import Batch

# Messages by the kind of event and the channel, if it is about one.
Warnings = Mapping[tuple[str, str], str]


class Condition:
    """What is known of a device. `changed` is set when the stored status is out of date."""

    def __init__(self, device: str, outbox: Outbox) -> None:
        self.changed = True
        self._device = device
        self._outbox = outbox
        self._state = State.STARTING
        self._failure = ""
        self._warnings: Warnings = {}
        self._last_seen: float | None = None
        self._battery: str | None = None

    def status(self) -> DeviceStatus:
        """Return the status to store."""
        message = self._failure or " ".join(self._warnings.values())
        return DeviceStatus(self._device, str(self._state), self._last_seen, self._battery, message)

    def answered(self, time: float, batch: Batch, channel_warnings: Warnings) -> None:
        """Note a poll that succeeded."""
        warnings = {(notice.kind, ""): notice.message for notice in batch.notices} | dict(channel_warnings)
        if self._state in (State.STARTING, State.OFFLINE):
            self._outbox.event(self._device, "online", "Connected.", logging.INFO)
        for key, message in warnings.items():
            if key not in self._warnings:
                self._outbox.event(self._device, key[0], message)
        for kind, channel in self._warnings:
            if (kind, channel) not in warnings:
                about = f"{kind.replace('_', ' ')}{f' on {channel}' if channel else ''}"
                self._outbox.event(self._device, "cleared", f"Cleared: {about}.", logging.INFO)
        state, battery = State.WARNING if warnings else State.OK, batch.battery or self._battery
        self.changed |= (state, battery, warnings.keys()) != (
            self._state,
            self._battery,
            self._warnings.keys(),
        )
        self._state, self._battery, self._warnings = state, battery, warnings
        self._failure, self._last_seen = "", time

    def failed(self, reason: str) -> None:
        """Note a poll that failed."""
        if self._state != State.OFFLINE:
            self._outbox.event(self._device, "offline", f"{reason.rstrip('.')}. Retrying.")
            self.changed = True
        self._state, self._failure = State.OFFLINE, reason
