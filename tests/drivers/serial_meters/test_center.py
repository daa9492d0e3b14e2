import pytest

from drivers.errors import DeviceError

SHORT = bytes.fromhex("02 80 90 B2 15 B0 38 03")
LONG = "02 80 00 00 00 00 00 00 EF FF DA 7F FF 7F FF" + " 00" * 24 + " 0C 00 00 00 0C 03"
FRAMES = {
    301: SHORT.hex(),
    305: "02 80 02 B0 38 01 14 16 30 03",
    306: "02 80 10 B2 15 00 00 B0 38 03",
    309: LONG,
}


@pytest.fixture
def read(scripted):
    def poll(model, frame=None, changes=()):
        reply = bytearray.fromhex(frame or FRAMES[model])
        for offset, byte in dict(changes).items():
            reply[offset] = byte
        return scripted("center", [(b"K", b"%d\r" % model), (b"A", bytes(reply))]).read()

    return poll


@pytest.mark.parametrize(
    ("model", "frame", "expected"),
    [
        (301, None, {"T1": 21.5, "T2": -3.8}),
        (303, "02 80 C2 B0 38 B2 15 03", {"T1": 21.5, "T2": -3.8}),
        (301, "02 80 88 B2 15 00 00 03", {"T1": 21.5, "T2": "OPEN_PROBE"}),
        (301, "02 80 00 B2 53 B2 15 03", {"T1": 21.5, "T2": "DISPLAY_MODE"}),
        (301, "02 80 50 B2 53 B0 38 03", {"T1": "DISPLAY_MODE", "T2": -3.8}),
        (301, "02 00 A0 B6 80 B2 12 03", {"T1": 20, "T2": 100}),
        (301, "02 80 80 02 03 B2 1F 03", {"T1": 20.3, "T2": "INVALID"}),
        (305, None, {"T1": -3.8}),
        (306, None, {"T1": 21.5, "T2": -3.8}),
        (309, None, {"T1": 23.9, "T2": -3.8, "T3": "OPEN_PROBE", "T4": "OPEN_PROBE"}),
    ],
)
def test_frames(read, values, model, frame, expected):
    assert values(read(model, frame)) == expected


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({7: 0x80, 8: 0x00}, "OVERLOAD"),
        ({7: 0x7F, 8: 0xFF}, "OPEN_PROBE"),
        ({39: 0x0D}, "OPEN_PROBE"),
        ({43: 0x0D}, "INVALID"),
        ({1: 0x00, 7: 0x01, 8: 0x9A}, 5),
        ({1: 0x88}, 23.9),
    ],
)
def test_long_frame_marks(read, values, changes, expected):
    assert values(read(304, LONG, changes))["T1"] == expected


@pytest.mark.parametrize(
    ("model", "status"),
    [(model, status) for model in FRAMES for status in (0xA0, 0x82, 0x84)]
    + [(301, 0x81), (301, 0x90), (305, 0x90), (309, 0x90), (306, 0x88)],
)
def test_hold_and_statistics_are_gaps(read, values, model, status):
    batch = read(model, changes={1: status})
    assert set(values(batch).values()) == {"DISPLAY_MODE"}
    assert [notice.kind for notice in batch.notices] == ["display_mode"]


@pytest.mark.parametrize(("model", "status"), [(301, 0x87), (305, 0x86), (306, 0x81), (309, 0x87)])
def test_recording_and_background_statistics_leave_it_live(read, model, status):
    assert read(model, changes={1: status}) == read(model)


@pytest.mark.parametrize(
    ("model", "changes", "kinds"),
    [
        (301, {}, []),
        (301, {1: 0xC0}, ["low_battery"]),
        (301, {1: 0x88}, ["thermocouple_type"]),
        (305, {2: 0x82}, ["auto_power_off"]),
        (309, {1: 0xC0, 2: 0x80}, ["low_battery", "auto_power_off"]),
    ],
)
def test_warnings(read, model, changes, kinds):
    batch = read(model, changes=changes)
    assert [notice.kind for notice in batch.notices] == kinds
    assert batch.battery == ("low" if "low_battery" in kinds else "ok")


@pytest.mark.parametrize(
    "spoilt",
    [
        SHORT[:5],
        SHORT[3:],
        b"\xff" + SHORT,
        SHORT[:4] + b"\x99" + SHORT[4:],
        bytes.fromhex("0280 90 B999 0000 03") + SHORT,
    ],
)
def test_a_spoilt_answer_is_asked_for_again(scripted, values, spoilt):
    meter = scripted("center", [(b"A", spoilt), (b"A", SHORT)], model=301)
    assert values(meter.read()) == {"T1": 21.5, "T2": -3.8}


def test_a_line_that_always_adds_noise_still_gives_readings(scripted, values):
    meter = scripted("center", [(b"K", b"\x00\xff301\r"), *[(b"A", b"\x00\x02" + SHORT + b"\xff")] * 3])
    assert values(meter.read()) == {"T1": 21.5, "T2": -3.8}


def test_an_old_answer_is_not_taken_and_the_model_is_asked_once(scripted, values):
    meter = scripted("center", [(b"K", b"301\r"), (b"A", SHORT), (b"A", SHORT)])
    meter.read()
    meter.port.waiting = bytes.fromhex("02 80 80 B9 99 B9 99 03")
    assert values(meter.read())["T1"] == 21.5


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ([(b"K", b"")], "Nothing came"),
        ([(b"K", b"302\r")], "CENTER 302.*capture"),
        ([(b"K", b"301\r"), *[(b"A", SHORT[:-1] + b"\x00")] * 3], "does not understand"),
    ],
)
def test_failures(scripted, script, message):
    with pytest.raises(DeviceError, match=message):
        scripted("center", script).read()
