"""Each driver against its simulator: in-process, and through pyserial and a pseudo-terminal."""

import math

import pytest

from drivers.errors import DeviceError
from drivers.interface import Context
from drivers.registry import find_driver

CONTEXT = Context(signals={"T1": lambda time: -3.8, "value": lambda time: -3.8})
DEVICES = [("lutron", {}), ("center", {}), ("greisinger", {}), ("text", {"command": "READ?"}), ("text", {})]
VARIANTS = [("center", {"model": model}) for model in (301, 305, 306)] + [
    ("greisinger", {"address": 7}),
    ("text", {"scale": 0.5, "offset": 3, "decimal": ",", "temperature_unit": "K"}),
    ("text", {"pattern": r"T=(?P<T1>\S+)", "simulated_line": "T={T1:.1f} C", "terminator": "\r"}),
]


def simulated(name, keys, context):
    driver = find_driver(name)
    return driver.open(driver.settings_model(simulated=True, **keys), context)


@pytest.mark.parametrize(("name", "keys"), DEVICES + VARIANTS)
def test_follows_an_accelerated_clock(name, keys):
    def signal(time):
        return 30 * math.sin(time / 4000)

    now = 0.0
    with simulated(name, keys, Context(lambda: now, signals={"T1": signal, "value": signal})) as meter:
        for now in range(0, 30_000, 600):
            assert meter.read().samples[0].value == pytest.approx(signal(now), abs=0.051)


@pytest.mark.parametrize("name", ["lutron", "center", "greisinger"])
def test_fahrenheit_and_an_open_probe(name, values):
    temperature = -20.0
    meter = simulated(name, {}, Context(signals={"T1": lambda time: temperature}))
    meter.port.simulator.unit = "F"
    assert values(meter.read())["T1"] == -20
    temperature = math.nan
    assert values(meter.read())["T1"] == "OPEN_PROBE"


def test_the_simulators_states_reach_the_driver():
    center, greisinger, lutron = (simulated(name, {}, CONTEXT) for name in ("center", "greisinger", "lutron"))
    for meter in (center, greisinger, lutron):
        vars(meter.port.simulator).update(hold=True, battery_low=True, auto_power_off=True)
    assert [notice.kind for notice in center.read().notices] == [
        "low_battery",
        "display_mode",
        "auto_power_off",
    ]
    assert greisinger.read().battery == "low"
    with pytest.raises(DeviceError, match="HOLD"):
        lutron.read()


@pytest.mark.parametrize(("name", "keys"), DEVICES)
def test_garbage_and_unplugging_on_a_pseudo_terminal(name, keys, terminal, tmp_path):
    driver = find_driver(name)
    settings = driver.settings_model(port=str(tmp_path / "tty"), timeout_s=30, **keys)
    with terminal(driver.simulator(settings, CONTEXT)) as line:
        with driver.open(settings, CONTEXT) as meter:
            assert meter.read().samples[0].value == -3.8
            line.inject(bytes(range(128, 256)) + b"\n")
            assert meter.read().samples[0].value == -3.8
            line.unplug()
            with pytest.raises(DeviceError, match=r"Lost .*tty"):
                meter.read()
        with pytest.raises(DeviceError, match=r"Cannot open .*wallpulse devices"):
            driver.open(settings, CONTEXT)
        line.plug()
        with driver.open(settings, CONTEXT) as meter:
            assert meter.read().samples[0].value == -3.8
