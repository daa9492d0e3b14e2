from contextlib import closing
from unittest.mock import Mock

import pytest
import serial

from drivers.errors import DeviceError
from drivers.interface import Context
from drivers.registry import find_driver
from drivers.serial_port import SerialPort
from drivers.simulators.port import Simulator


@pytest.fixture
def pyserial(monkeypatch):
    monkeypatch.setattr(serial, "serial_for_url", Mock())
    return serial.serial_for_url


@pytest.mark.parametrize(
    ("name", "keys", "expected"),
    [
        ("lutron", {}, (9600, 8, "N", 1)),
        ("center", {}, (9600, 8, "N", 1)),
        ("greisinger", {"rts": False}, (4800, 8, "N", 1)),
        ("text", {"baud": 1200, "data_bits": 7, "parity": "even", "stop_bits": 2}, (1200, 7, "E", 2)),
    ],
)
def test_line_settings(pyserial, name, keys, expected):
    driver = find_driver(name)
    driver.open(driver.settings_model(port="COM3", **keys), Context()).close()
    port = pyserial.return_value
    assert (
        tuple(map(pyserial.call_args.kwargs.get, ("baudrate", "bytesize", "parity", "stopbits"))) == expected
    )
    assert (port.dtr, port.rts) == (True, keys.get("rts", True))
    assert [call[0] for call in port.method_calls] == ["open", "close"]


@pytest.mark.parametrize("failure", [serial.SerialException("gone"), OSError(5, "gone"), TypeError("gone")])
def test_every_failure_is_a_device_error(pyserial, failure):
    port = SerialPort("COM3")
    pyserial.return_value.configure_mock(
        **{f"{call}.side_effect": failure for call in ("read", "write", "close")}
    )
    with pytest.raises(DeviceError, match="Lost COM3"):
        port.read(1)
    with pytest.raises(DeviceError, match="Lost COM3"):
        port.write(b"A")
    port.close()


def test_a_forbidden_port_names_the_remedy(pyserial):
    pyserial.return_value.open.side_effect = serial.SerialException(13, "Permission denied")
    with pytest.raises(DeviceError, match="dialout"):
        SerialPort("/dev/ttyUSB0")


def test_a_url():
    with closing(SerialPort("loop://")) as port:
        assert port.read(0.01) == b""
        port.write(b"abc")
        assert port.read(0) == b"abc"
    with pytest.raises(DeviceError, match="nonsense"):
        SerialPort("nonsense://")


def test_a_port_is_opened_only_once(terminal):
    with (
        terminal(Simulator(Context())) as line,
        closing(SerialPort(str(line.link))),
        pytest.raises(DeviceError, match="Another program"),
    ):
        SerialPort(str(line.link))
