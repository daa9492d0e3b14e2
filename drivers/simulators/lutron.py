"""A Lutron or Extech thermometer."""

from drivers.interface import Context
from drivers.simulators.port import Simulator

_OPEN_DIGITS = b"0000\x18\x18\x18\x18"


class LutronSimulator(Simulator):
    """Streams tenths of a degree. On `hold` it falls silent, as an SDL200 does."""

    hold = False

    def __init__(self, context: Context, inputs: int = 4) -> None:
        super().__init__(context)
        self._inputs = inputs

    def stream(self) -> bytes:
        """Return a frame for each input."""
        return b"" if self.hold else b"".join(map(self._frame, range(1, self._inputs + 1)))

    def _frame(self, number: int) -> bytes:
        value = self.shown(f"T{number}")
        tenths = round((value or 0) * 10)
        digits = _OPEN_DIGITS if value is None else b"%08d" % abs(tenths)
        return b"\x024%X%02d%d1%b\r" % (number, 1 if self.unit == "C" else 2, tenths < 0, digits)
