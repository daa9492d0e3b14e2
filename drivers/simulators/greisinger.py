"""A Greisinger GMH 3710."""

from drivers import easybus
from drivers.interface import Context
from drivers.simulators.port import Simulator

_NO_SENSOR_ERROR = 16365
_TWO_DECIMALS = 17 << 27
_LONGEST_REQUEST = 6


class GreisingerSimulator(Simulator):
    """Answers the requests for reading, status and unit that bear its address."""

    battery_low = False

    def __init__(self, context: Context, address: int = 1) -> None:
        super().__init__(context)
        self._address = address
        self._heard = b""
        self._queries = {
            easybus.encode_message(address, easybus.READING): easybus.READING,
            easybus.encode_message(address, easybus.STATUS): easybus.STATUS,
            easybus.encode_message(address, easybus.EXTENDED, [easybus.UNIT_CODE]): easybus.EXTENDED,
        }

    def answer(self, received: bytes) -> bytes:
        """Answer once the last bytes heard make a request."""
        self._heard = (self._heard + received)[-_LONGEST_REQUEST:]
        for request, query in self._queries.items():
            if received and self._heard.endswith(request):
                return easybus.encode_message(self._address, query, self._words(query), answer=True)
        return b""

    def _words(self, query: int) -> tuple[int, ...]:
        if query == easybus.EXTENDED:
            return easybus.UNIT_CODE, "CFK".index(self.unit) + 1
        value = self.shown("T1")
        if query == easybus.STATUS:
            return (self.battery_low << 15 | (value is None) << 10,)
        if value is None:
            number = easybus.LONG_ERRORS_FROM + _NO_SENSOR_ERROR
        else:
            number = (round(value * 100) - easybus.LONG_BIAS) % (1 << 27)
        return divmod(_TWO_DECIMALS | number, 1 << 16)
