"""Tell the loggers on a bus apart. USB shows no serial number, so each has to be asked."""

import threading
import time
from collections import defaultdict
from collections.abc import Hashable, Iterator
from contextlib import ExitStack, closing, contextmanager
from functools import cache
from typing import Any

from drivers.errors import DeviceError
from drivers.lascar.block import Block
from drivers.lascar.logger import Logger
from drivers.lascar.usb_bus import Bus, UsbBus

# Some systems give the next logger in a socket the same address, so what was learnt must expire.
_REMEMBER_S = 60.0
_TURN_WAIT_S = 5.0


class Finder:
    """Lends out loggers, one thread at a time each. A logger is claimed only while it is lent."""

    def __init__(self, bus: Bus) -> None:
        self._bus = bus
        self._guard = threading.Lock()
        self._turns: dict[Hashable, threading.Lock] = defaultdict(threading.Lock)
        self._seen: dict[Hashable, tuple[str, float]] = {}

    def survey(self) -> list[Block | DeviceError]:
        """Return every logger's block, or what went wrong with it."""
        found: list[Block | DeviceError] = []
        for address, device in self._scan().items():
            try:
                with self._lend(address, device) as (_, block):
                    found.append(block)
            except DeviceError as error:
                found.append(error)
        return found

    @contextmanager
    def logger(self, serial: str) -> Iterator[tuple[Logger, Block]]:
        """Yield the logger with this serial number, and its block."""
        devices = self._scan()
        others, failures = [], []
        # The likeliest first, so that a sound logger never waits for a hanging one.
        for address in sorted(devices, key=lambda address: self._seen.get(address, ("",))[0] != serial):
            known, when = self._seen.get(address, (serial, 0.0))
            if known != serial and time.monotonic() - when < _REMEMBER_S:
                others.append(known)
                continue
            with ExitStack() as stack:
                try:
                    logger, block = stack.enter_context(self._lend(address, devices[address]))
                except DeviceError as error:
                    failures.append(str(error))
                    continue
                if block.serial == serial:
                    if not block.supported:
                        raise DeviceError(
                            f"Logger {serial} is an {block.model}, which wallpulse cannot read."
                        )
                    yield logger, block
                    return
                others.append(block.serial)
        if failures:
            raise DeviceError(f"Logger {serial} was not found. {failures[0]}")
        present = f" Plugged in: {', '.join(sorted(others))}." if others else ""
        raise DeviceError(f"Logger {serial} is not plugged in, or has no battery.{present}")

    def _scan(self) -> dict[Hashable, Any]:
        with self._guard:
            devices = dict(self._bus.scan())
            for address in set(self._seen) - set(devices):
                del self._seen[address]
        return devices

    @contextmanager
    def _lend(self, address: Hashable, device: Any) -> Iterator[tuple[Logger, Block]]:
        with self._guard:
            turn = self._turns[address]
        if not turn.acquire(timeout=_TURN_WAIT_S):
            raise DeviceError("A logger is busy.")
        try:
            with closing(Logger(self._bus.connect(device))) as logger:
                block = logger.read_block()
                self._seen[address] = (block.serial, time.monotonic())
                yield logger, block
        finally:
            turn.release()


@cache
def usb_finder() -> Finder:
    """Return the finder of this computer's USB, which all drivers of a process share."""
    return Finder(UsbBus())
