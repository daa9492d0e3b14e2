from unittest.mock import Mock

import pytest

from drivers.capture import parse_escapes
from drivers.errors import DeviceError


def test_request_and_answer_are_recorded(cli, tmp_path):
    outcome = cli(
        "capture", "loop://", "--send", r"A\x1b\r", "--seconds", 1, "--every-s", 9, "--out", tmp_path
    )
    assert outcome.status == 0
    assert next(tmp_path.glob("*.bin")).read_bytes() == b"A\x1b\r"
    log = next(tmp_path.glob("*.txt")).read_text()
    assert "9600 baud, 8N1" in log
    assert "> 41 1B 0D" in log
    assert "< 41 1B 0D" in log
    assert "|A..|" in outcome.out


@pytest.mark.parametrize(("end", "status"), [(DeviceError("Lost COM3."), 1), (KeyboardInterrupt(), 0)])
def test_an_early_end_keeps_every_byte_and_nothing_is_sent(cli, tmp_path, monkeypatch, end, status):
    port = Mock(**{"read.side_effect": [bytes(range(256)), b"", b"ab", b"c", end]})
    monkeypatch.setattr("drivers.serial_port.SerialPort", lambda *settings: port)
    assert cli("capture", "COM3", "--out", tmp_path).status == status
    assert next(tmp_path.glob("*.bin")).read_bytes() == bytes(range(256)) + b"abc"
    port.write.assert_not_called()


def test_silence_is_a_failure(cli, tmp_path):
    outcome = cli("capture", "loop://", "--seconds", 0.1, "--out", tmp_path)
    assert (outcome.status, "--send" in outcome.err) == (1, True)


@pytest.mark.parametrize(
    "option", [("--baud", 0), ("--seconds", "nan"), ("--send", r"\q"), ("--out", __file__)]
)
def test_wrong_options(cli, option):
    assert cli("capture", "loop://", *option).status == 2


def test_escapes():
    assert parse_escapes(r"\xFE\x00=\\n\n") == b"\xfe\x00=\\n\n"
