"""Greisinger GMH 3xxx thermometers. Being polled keeps them from switching themselves off."""

from pydantic import Field

from drivers import easybus
from drivers.interface import LOW_BATTERY, Batch, Battery, Context, Fault, Notice, Sample
from drivers.serial_driver import SerialDriver, SerialSettings
from drivers.simulators.greisinger import GreisingerSimulator
from drivers.temperature import TemperatureUnit, to_celsius

_SOURCE = "T1"
_UNITS: dict[int, TemperatureUnit] = {1: "C", 2: "F", 3: "K"}
_ERROR_FAULTS = {16352: Fault.OVERLOAD, 16353: Fault.OVERLOAD, 16365: Fault.OPEN_PROBE}
_BATTERY_EMPTY_ERROR = 16364
_STATUS_FAULTS = {0x0400: Fault.OPEN_PROBE, 0x030C: Fault.OVERLOAD, 0x3000: Fault.INVALID}
_BATTERY_LOW_STATUS = 0x8000


class GreisingerSettings(SerialSettings):
    """The keys of a `greisinger` device."""

    address: int = Field(default=1, ge=1, le=254)

    def sources(self) -> tuple[str, ...]:
        """Return T1."""
        return (_SOURCE,)


class GreisingerDriver(SerialDriver[GreisingerSettings]):
    """Asks for the unit at every poll, since a reading carries none and a key can change it."""

    settings_model = GreisingerSettings
    baud = 4800

    @classmethod
    def simulator(cls, settings: GreisingerSettings, context: Context) -> GreisingerSimulator:
        """Return a GMH 3710."""
        return GreisingerSimulator(context, settings.address)

    def read(self) -> Batch:
        """Return the present temperature."""
        unit_code = self._query(easybus.EXTENDED, easybus.UNIT_CODE)[0]
        value, error = easybus.decode_number(self._query(easybus.READING))
        status = self._query(easybus.STATUS)[0]

        fault = next((fault for bits, fault in _STATUS_FAULTS.items() if status & bits), Fault.NONE)
        if error is not None:
            fault = _ERROR_FAULTS.get(error, fault or Fault.INVALID)
        if value is None or fault or unit_code not in _UNITS:
            sample = Sample(_SOURCE, None, fault or Fault.INVALID)
        else:
            sample = Sample(_SOURCE, to_celsius(value, _UNITS[unit_code]))

        battery: Battery = "low" if status & _BATTERY_LOW_STATUS else "ok"
        if error == _BATTERY_EMPTY_ERROR:
            battery = "empty"
        notices = [] if battery == "ok" else [LOW_BATTERY]
        if unit_code not in _UNITS:
            notices.append(Notice("unit", f"The meter's unit (code {unit_code}) is not one of temperature."))
        return Batch([sample], notices, battery)

    def _query(self, query: int, *code: int) -> list[int]:
        def data(received: bytes) -> list[int] | None:
            words = easybus.find_answer(received, self.settings.address, query) or []
            # An extended answer repeats its code first.
            return (words[len(code) :] or None) if tuple(words[: len(code)]) == code else None

        return self.ask(easybus.encode_message(self.settings.address, query, code), data)
