"""Measure how a real wall conducts and stores heat.

Names are imported on first use, so that the daemon and `--help` never load the numerics.
"""

from importlib import import_module
from typing import Any

from wallpulse.version import __version__

_MODULES = {
    "drivers.errors": ("DeviceError", "InputError"),
    "drivers.record": ("Record",),
    "estimation.physics.wall": ("Layer", "Wall"),
    "estimation.types": ("Quantity",),
    "wallpulse.analyses.building": ("building",),
    "wallpulse.analyses.cycle": ("cycle",),
    "wallpulse.analyses.estimate": ("estimate",),
    "wallpulse.analyses.layer": ("layer",),
    "wallpulse.analyses.predict": ("predict",),
    "wallpulse.analyses.room": ("room",),
    "wallpulse.analyses.thermogram": ("thermogram",),
    "wallpulse.analyses.wall": ("simulate", "wall"),
    "wallpulse.results": ("Result", "load_result"),
    "wallpulse.sources": ("load_record",),
    "wallpulse.wall_file": ("load_wall",),
}
_HOMES = {name: module for module, names in _MODULES.items() for name in names}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'wallpulse' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)
