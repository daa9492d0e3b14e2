"""Record what an unknown instrument sends, so that a driver can be written for it."""

import re
import time
from collections.abc import Iterator
from typing import NamedTuple

from drivers.errors import InputError
from drivers.serial_port import Port

_ROW_BYTES = 16
_PAUSE_S = 0.05
_ESCAPES = {"r": "\r", "n": "\n", "t": "\t", "\\": "\\"}


class Transfer(NamedTuple):
    """Bytes that went one way without a pause, at most a row of them."""

    elapsed_s: float
    sent: bool
    data: bytes

    def row(self) -> str:
        """Return the time, the direction, the bytes in hex, and those that are harmless to print."""
        text = "".join(chr(byte) if 32 <= byte < 127 else "." for byte in self.data)
        return f"{self.elapsed_s:9.3f} {'>' if self.sent else '<'} {self.data.hex(' ').upper():47}  |{text}|"


def parse_escapes(text: str) -> bytes:
    r"""Return the bytes that text with `\r`, `\n`, `\t`, `\\` and `\xNN` stands for."""

    def character(escape: re.Match[str]) -> str:
        return chr(int(escape[1][1:], 16)) if len(escape[1]) == 3 else _ESCAPES[escape[1]]

    try:
        return re.sub(r"\\(x[0-9a-fA-F]{2}|.?)", character, text).encode("latin-1")
    except (KeyError, UnicodeEncodeError):
        raise InputError(
            rf"Cannot send '{text}'. Write plain ASCII, with \r, \n, \t, \\, or \xNN for any other byte."
        ) from None


def capture(port: Port, seconds: float, request: bytes = b"", every_s: float = 1.0) -> Iterator[Transfer]:
    """Yield all traffic as it happens. Nothing is sent but the request, if there is one."""
    start = time.monotonic()
    next_request = 0.0
    while (elapsed := time.monotonic() - start) < seconds:
        if request and elapsed >= next_request:
            port.write(request)
            next_request = elapsed + every_s
            yield Transfer(elapsed, True, request)
        yield from _burst(port, start)


def _burst(port: Port, start: float) -> Iterator[Transfer]:
    data = port.read(_PAUSE_S)
    elapsed = time.monotonic() - start
    try:
        while (
            data and len(data) % _ROW_BYTES and len(data) < 4 * _ROW_BYTES and (more := port.read(_PAUSE_S))
        ):
            data += more
    finally:
        # Also if the plug is pulled or the user interrupts.
        for at in range(0, len(data), _ROW_BYTES):
            yield Transfer(elapsed, False, data[at : at + _ROW_BYTES])
