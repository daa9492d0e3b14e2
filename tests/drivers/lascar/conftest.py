import errno
from collections import Counter
from dataclasses import dataclass, field
from datetime import datetime
from types import SimpleNamespace
from zoneinfo import ZoneInfo

import libusb_package
import pytest
import usb.backend
import usb.core

from drivers.interface import Context
from drivers.lascar.driver import LascarDriver, LascarSettings
from drivers.lascar.finder import usb_finder
from drivers.simulators.lascar import LascarSimulator


class Descriptor(SimpleNamespace):
    def __getattr__(self, name):
        return 0


class Backend(usb.backend.IBackend):
    """Stands in for libusb under the real pyusb. `transfers` lists all that the host sent."""

    def __init__(self):
        self.loggers, self.claims, self.transfers = {}, {}, []
        self.opened = Counter()
        self.forbidden = False

    def _logger(self, handle):
        if handle.address not in self.loggers:
            raise usb.core.USBError("No such device", errno=errno.ENODEV)
        assert self.claims[handle.address] is handle
        return self.loggers[handle.address]

    def enumerate_devices(self):
        return [127, *self.loggers]

    def get_device_descriptor(self, address):
        product = 0xEA60 if address == 127 else 0x0002
        return Descriptor(idVendor=0x10C4, idProduct=product, bus=1, address=address, bNumConfigurations=1)

    def get_configuration_descriptor(self, address, configuration):
        return Descriptor(bNumInterfaces=1, bConfigurationValue=1)

    def get_interface_descriptor(self, address, interface, alternative, configuration):
        if alternative:
            raise IndexError
        return Descriptor(bNumEndpoints=2)

    def get_endpoint_descriptor(self, address, endpoint, *place):
        return Descriptor(bEndpointAddress=(0x02, 0x82)[endpoint], bmAttributes=2)

    def open_device(self, address):
        assert address != 127, "a serial adapter of the same vendor was touched"
        if self.forbidden:
            raise usb.core.USBError("Access denied", errno=errno.EACCES)
        self.opened[address] += 1
        return SimpleNamespace(address=address)

    def close_device(self, handle):
        pass

    def get_configuration(self, handle):
        return 1

    def claim_interface(self, handle, interface):
        if self.claims.setdefault(handle.address, handle) is not handle:
            raise usb.core.USBError("Resource busy", errno=errno.EBUSY)

    def release_interface(self, handle, interface):
        del self.claims[handle.address]

    def ctrl_transfer(self, handle, kind, request, value, index, data, timeout):
        assert (kind, request, index, len(data)) == (0x40, 0x02, 0, 0)
        self.transfers.append(value)
        self._logger(handle).control(value)
        return 0

    def bulk_write(self, handle, endpoint, interface, data, timeout):
        assert endpoint == 0x02
        self.transfers.append(bytes(data))
        self._logger(handle).write(bytes(data))
        return len(data)

    def bulk_read(self, handle, endpoint, interface, buffer, timeout):
        assert (endpoint, timeout > 0) == (0x82, True)
        packet = self._logger(handle).read(len(buffer), timeout / 1000)
        if packet is None:
            raise usb.core.USBTimeoutError("Timed out")
        memoryview(buffer)[: len(packet)] = packet
        return len(packet)


@dataclass
class Bench:
    """A PC in Berlin with a mocked USB and a clock that the test sets."""

    backend: Backend = field(default_factory=Backend)
    zone: ZoneInfo = field(default_factory=lambda: ZoneInfo("Europe/Berlin"))
    now: float = datetime.fromisoformat("2025-01-14T16:30+01:00").timestamp()

    def context(self, **more):
        return Context(lambda: self.now, self.zone, **more)

    def plug(self, serial=10031881, since=None, **keys):
        signals = {"T": lambda time: time // 600 % 40 / 2, "RH": lambda time: 55.0}
        context = self.context(signals=signals, simulated_since=since or self.now)
        logger = LascarSimulator(context, serial, **{"interval_s": 600, "attended": False} | keys)
        self.backend.loggers[max(self.backend.loggers, default=0) + 1] = logger
        return logger

    def open(self, serial="10031881", **keys):
        return LascarDriver.open(LascarSettings(serial=serial, **keys), self.context())

    @property
    def wrote_settings(self):
        return any(isinstance(sent, bytes) and sent[0] == 0x01 for sent in self.backend.transfers)


@pytest.fixture
def bench(monkeypatch):
    bench = Bench()
    monkeypatch.setattr(libusb_package, "get_libusb1_backend", lambda: bench.backend)
    monkeypatch.setattr("drivers.lascar.usb_bus._PAUSE_AFTER_WRITE_S", 0)
    usb_finder.cache_clear()
    yield bench
    usb_finder.cache_clear()
    assert bench.backend.claims == {}
