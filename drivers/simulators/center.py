"""A CENTER 301 to 309 thermometer."""

import struct

from drivers.interface import Context
from drivers.simulators.port import Simulator


class CenterSimulator(Simulator):
    """Answers `K` and `A`. The attributes stand for the meter's keys and state."""

    hold = False
    battery_low = False
    auto_power_off = False

    def __init__(self, context: Context, model: int = 309) -> None:
        super().__init__(context)
        self._model = model

    def answer(self, received: bytes) -> bytes:
        """Return the model for each `K` and a frame for each `A`."""
        letters = (letter for letter in received if letter in b"KA")
        return b"".join(b"%d\r" % self._model if letter in b"K" else self._frame() for letter in letters)

    def _frame(self) -> bytes:
        status = (self.unit == "C") << 7 | self.battery_low << 6 | self.hold << 5
        body = self._long_body() if self._model in (304, 309) else self._short_body()
        return bytes([0x02, status, *body, 0x03])

    def _short_body(self) -> bytes:
        (flags, first), (second_flags, second) = self._display("T1"), self._display("T2")
        if self._model == 305:
            return bytes([flags | self.auto_power_off << 7, *first, 0x01, 0x01, 0, 0])
        flags |= second_flags << 3
        return bytes(
            [flags, *first, 0, 0, *second] if self._model == 306 else [0x80 | flags, *first, *second]
        )

    def _display(self, source: str) -> tuple[int, bytes]:
        value = self.shown(source)
        if value is None or abs(value) >= 9999:
            return 0b001, bytes(2)
        whole = abs(value) >= 200
        number = round(value if whole else value * 10)
        return whole << 2 | (number < 0) << 1, bytes.fromhex(f"{abs(number):03d}".rjust(4, "B"))

    def _long_body(self) -> bytes:
        values = [self.shown(f"T{number}") for number in range(1, 5)]
        tenths = [0x7FFF if value is None or abs(value) > 3000 else round(value * 10) for value in values]
        unplugged = sum(1 << index for index, number in enumerate(tenths) if number == 0x7FFF)
        return struct.pack(">B4x4h24xB3xB", self.auto_power_off << 7, *tenths, unplugged, unplugged)
