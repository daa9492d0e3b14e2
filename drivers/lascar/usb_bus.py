"""The loggers' transport: libusb behind a few methods and one error type."""

import errno
import time
from collections.abc import Hashable, Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import Any, Protocol

from drivers.errors import DeviceError

VENDOR, PRODUCT = 0x10C4, 0x0002
_INTERFACE, _BULK_OUT, _BULK_IN = 0, 0x02, 0x82
_VENDOR_REQUEST, _CHANNEL_CONTROL = 0x40, 0x02
_SEND_TIMEOUT_MS = 2000
_PAUSE_AFTER_WRITE_S = 0.025
_NO_DRIVER = "On Windows, bind the logger to the WinUSB driver."
_REMEDIES = {
    errno.EACCES: "Close other programs that use it. On Linux, install the udev rule from config/.",
    errno.EBUSY: "Another program is reading it; try again in a moment.",
    errno.ENOENT: _NO_DRIVER,
    errno.ENOSYS: _NO_DRIVER,
}


class Link(Protocol):
    """One claimed USB device. Failures are `DeviceError`s."""

    def control(self, value: int) -> None:
        """Flush, open or close the channel."""

    def write(self, data: bytes) -> None:
        """Send one bulk transfer."""

    def read(self, size: int, wait_s: float) -> bytes | None:
        """Return one bulk transfer, which may be empty, or None if none came in time."""

    def close(self) -> None:
        """Release the device, without ever raising."""


class Bus(Protocol):
    """Where loggers are plugged in."""

    def scan(self) -> Mapping[Hashable, Any]:
        """Return the devices with the loggers' USB id, by an address that lasts until unplugging."""

    def connect(self, device: Any) -> Link:
        """Claim one of them."""


@contextmanager
def _translated() -> Iterator[None]:
    try:
        yield
    except (OSError, ValueError, NotImplementedError) as error:
        code = errno.ENOSYS if isinstance(error, NotImplementedError) else getattr(error, "errno", 0)
        remedy = _REMEDIES.get(code or 0, "Plug the logger in again.")
        raise DeviceError(f"USB failed: {error}. {remedy}") from error


class UsbBus:
    """This computer's USB, or that of the pyusb backend given."""

    def __init__(self, backend: Any = None) -> None:
        self._backend = backend

    def scan(self) -> dict[Hashable, Any]:
        """Return pyusb devices by bus and address."""
        import libusb_package
        import usb.core

        backend = self._backend or libusb_package.get_libusb1_backend()
        if backend is None:
            raise DeviceError("This computer offers no USB, or libusb 1.0 is not installed.")
        with _translated():
            found = usb.core.find(find_all=True, backend=backend, idVendor=VENDOR, idProduct=PRODUCT)
            return {(device.bus, device.address): device for device in found}

    def connect(self, device: Any) -> Link:
        """Claim a device."""
        return _UsbLink(device)


class _UsbLink:
    def __init__(self, device: Any) -> None:
        import usb.core
        import usb.util

        self._device = device
        try:
            with _translated():
                try:
                    device.get_active_configuration()
                except usb.core.USBError:
                    device.set_configuration()
                # Before any control transfer, which would disturb another program's download.
                usb.util.claim_interface(device, _INTERFACE)
        except DeviceError:
            self.close()
            raise

    def control(self, value: int) -> None:
        with _translated():
            self._device.ctrl_transfer(_VENDOR_REQUEST, _CHANNEL_CONTROL, value, 0, None, _SEND_TIMEOUT_MS)

    def write(self, data: bytes) -> None:
        with _translated():
            sent = self._device.write(_BULK_OUT, data, _SEND_TIMEOUT_MS)
        if sent != len(data):
            raise DeviceError(f"The logger took {sent} of {len(data)} bytes. Plug it in again.")
        time.sleep(_PAUSE_AFTER_WRITE_S)

    def read(self, size: int, wait_s: float) -> bytes | None:
        import usb.core

        with _translated():
            try:
                return bytes(self._device.read(_BULK_IN, size, round(wait_s * 1000)))
            except usb.core.USBTimeoutError:
                return None

    def close(self) -> None:
        import usb.util

        with suppress(Exception):
            usb.util.dispose_resources(self._device)
