"""The room file: a room, its place, its weather and its sensors in TOML."""

import math
import os
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import Field, field_validator, model_validator

from drivers.errors import InputError
from drivers.exports.zones import parse_zone, zone_name
from estimation.physics.wall import Layer, Wall
from estimation.room.model import OUTER_FACE, SIDES, Furniture, Gain, Place, Room, Sensor, Side
from estimation.room.parameters import PARAMETERS
from wallpulse.toml_file import Settings, read_toml
from wallpulse.wall_file import LayerSettings, load_wall

Metres = Annotated[float, Field(ge=0.1, le=300)]
Celsius = Annotated[float, Field(ge=-70, le=70)]
Fraction = Annotated[float, Field(ge=0, le=1)]
ClockHour = Annotated[float, Field(ge=0, le=24)]

_BARE = Wall((Layer("bare face", 1.0),))  # an adiabatic side without layers only passes radiation on
_TAKEN_NAMES = ("time", "t_in_air", "t_out_air", "beam", "diffuse", "solar")


class PlaceSettings(Settings):
    """`[place]`."""

    latitude: float = Field(ge=-90, le=90)
    longitude: float = Field(ge=-180, le=180)
    altitude: float = Field(0, ge=-500, le=6000)
    timezone: str

    @field_validator("timezone")
    @classmethod
    def _known_zone(cls, name: str) -> str:
        return zone_name(parse_zone(name))


class WeatherSettings(Settings):
    """`[weather]`: a file, or days to generate."""

    file: str | None = None
    map: str | None = None
    start: date | None = None
    days: int = Field(3, ge=1, le=366)
    low: Celsius | None = None
    high: Celsius | None = None
    sun: Fraction = 1.0

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if not self.model_fields_set & {"days", "low", "high", "sun"}:
            return self
        if self.file is not None:
            raise ValueError("give either a file, or days, low, high and sun, not both")
        if self.start is None or self.low is None or self.high is None:
            raise ValueError("generated weather needs start, low and high")
        if self.low > self.high:
            raise ValueError("low is above high: swap them")
        return self


class SideSettings(Settings):
    """`[walls]`, `[roof]`, `[floor]`, or one wall's own table."""

    file: str | None = None
    layer: list[LayerSettings] = Field(default_factory=list)
    outside: Literal["outdoors", "adiabatic"] | Celsius = "outdoors"
    emissivity: float = Field(Side.emissivity, ge=0.01, le=1)
    absorptance: Fraction = Side.absorptance

    @field_validator("outside", mode="before")
    @classmethod
    def _word_or_temperature(cls, value: Any) -> Any:
        if value in ("outdoors", "adiabatic") or (type(value) in (int, float) and abs(value) <= 70):
            return value
        raise ValueError('write "outdoors", "adiabatic", or the temperature of the far face in °C')

    @model_validator(mode="after")
    def _one_build_up(self) -> Self:
        if self.file is not None and self.layer:
            raise ValueError("give either a wall file or layers, not both")
        return self


class FurnitureSettings(Settings):
    """`[furniture]`."""

    mass: float = Field(gt=0, le=1e7)
    area: float = Field(gt=0, le=1e6)
    specific_heat: float = Field(1400, gt=0, le=1e5)
    h: float | None = Field(None, gt=0, le=PARAMETERS["h_in"].highest)
    emissivity: Fraction = Furniture.emissivity


class GainSettings(Settings):
    """A `[[gain]]`."""

    name: str = ""
    power: float = Field(ge=0)
    radiant_fraction: Fraction = Gain.radiant_fraction
    hours: tuple[ClockHour, ClockHour] = Gain.hours


class SensorSettings(Settings):
    """A `[[sensor]]`, named after its column."""

    name: str = Field(min_length=1)
    side: Literal["north", "east", "south", "west", "roof", "floor"]
    face: Literal["inner", "outer"] | None = None
    depth: float | None = Field(None, ge=0)

    @model_validator(mode="after")
    def _one_place(self) -> Self:
        if (self.face is None) == (self.depth is None):
            raise ValueError('give either face ("inner" or "outer") or depth (metres from the inner face)')
        if self.name.casefold() in _TAKEN_NAMES:
            raise ValueError("this name is not a wall temperature's. Choose another")
        return self


class RoomSettings(Settings):
    """`[room]`."""

    name: str = ""
    length: Metres
    width: Metres
    height: Metres
    orientation: float = Field(0, ge=-360, le=360)
    set_point: Celsius | None = None
    heating_set_point: Celsius | None = None
    cooling_set_point: Celsius | None = None
    air_changes: float = Field(0, ge=0, le=100)
    h_in: float = Field(Room.h_in, ge=PARAMETERS["h_in"].lowest, le=PARAMETERS["h_in"].highest)
    h_out: float = Field(Room.h_out, ge=PARAMETERS["h_out"].lowest, le=PARAMETERS["h_out"].highest)
    ground_reflectance: Fraction = Room.ground_reflectance
    initial_temperature: Celsius | None = None
    refinement: int = Field(1, ge=1, le=8)

    @property
    def air_limits(self) -> tuple[float, float]:
        """The temperatures between which the air is kept."""
        if self.set_point is not None:
            return self.set_point, self.set_point
        low, high = self.heating_set_point, self.cooling_set_point
        return -math.inf if low is None else low, math.inf if high is None else high

    @model_validator(mode="after")
    def _one_thermostat(self) -> Self:
        if self.set_point is not None and self.model_fields_set & {"heating_set_point", "cooling_set_point"}:
            raise ValueError("give either set_point, or heating_set_point and cooling_set_point")
        if self.air_limits[0] > self.air_limits[1]:
            raise ValueError("heating_set_point is above cooling_set_point: swap them")
        return self


class FileSettings(Settings):
    """The whole file."""

    room: RoomSettings
    place: PlaceSettings | None = None
    weather: WeatherSettings = WeatherSettings()
    walls: SideSettings = SideSettings()
    north: SideSettings = SideSettings()
    east: SideSettings = SideSettings()
    south: SideSettings = SideSettings()
    west: SideSettings = SideSettings()
    roof: SideSettings
    floor: SideSettings
    furniture: FurnitureSettings | None = None
    gain: list[GainSettings] = Field(default_factory=list)
    sensor: list[SensorSettings] = Field(default_factory=list)


@dataclass(frozen=True)
class RoomFile:
    """What a room file says. Files that it names are relative to `folder`."""

    name: str
    room: Room
    place: Place | None
    weather: WeatherSettings
    sensors: tuple[Sensor, ...]
    refinement: int
    folder: Path


def load_room(path: str | os.PathLike[str]) -> RoomFile:
    """Read a room file."""
    file, settings = Path(path), read_toml(path, FileSettings)
    room = _room(settings, {name: _side(settings, name, file) for name in SIDES})
    if not room.air_changes and all(side.outside == "adiabatic" for side in room.sides.values()):
        raise InputError(
            f'{file}: no heat can leave this room. Give a side outside = "outdoors", or add air_changes.'
        )
    sensors = tuple(_sensor(item, room, file) for item in settings.sensor)
    if len({sensor.name.casefold() for sensor in sensors}) < len(sensors):
        raise InputError(f"{file}: two sensors have the same name. Name each after its own column.")
    place = Place(**settings.place.model_dump()) if settings.place else None
    name = settings.room.name or file.stem
    return RoomFile(name, room, place, settings.weather, sensors, settings.room.refinement, file.parent)


def _room(settings: FileSettings, sides: dict[str, Side]) -> Room:
    own, items = settings.room, settings.furniture
    furniture = Furniture()
    if items is not None:
        furniture = Furniture(items.mass * items.specific_heat, items.area, items.h, items.emissivity)
    return Room(
        **own.model_dump(include=set(Room.__dataclass_fields__)),
        sides=sides,
        heat_below=own.air_limits[0],
        cool_above=own.air_limits[1],
        furniture=furniture,
        gains=tuple(Gain(gain.power, gain.radiant_fraction, gain.hours) for gain in settings.gain),
    )


def _side(settings: FileSettings, name: str, file: Path) -> Side:
    own: SideSettings = getattr(settings, name)
    shared = own if name in ("roof", "floor") else settings.walls
    side = shared.model_copy(update={key: getattr(own, key) for key in own.model_fields_set})
    build_up = own if own.file or own.layer else shared
    if build_up.file:
        wall = load_wall(file.parent / build_up.file)
    elif build_up.layer:
        wall = Wall(tuple(item.layer(position) for position, item in enumerate(build_up.layer, 1)), name)
    elif side.outside == "adiabatic":
        wall = _BARE
    else:
        table = name if shared is own else "walls"
        raise InputError(
            f'{file}: the {name} side has no layers. Add [[{table}.layer]] tables, file = "wall.toml", '
            'or outside = "adiabatic".'
        )
    return Side(wall, side.outside, side.emissivity, side.absorptance)


def _sensor(item: SensorSettings, room: Room, file: Path) -> Sensor:
    if item.depth is None:
        return Sensor(item.name, item.side, OUTER_FACE if item.face == "outer" else 0.0)
    if item.depth > (thickness := room.sides[item.side].thickness) + 1e-9:
        raise InputError(
            f"{file}: sensor {item.name!r} is {item.depth:g} m deep, but the {item.side} side is only "
            f"{thickness:g} m thick. Give the depth in metres from the inner face."
        )
    return Sensor(item.name, item.side, item.depth)


def example_room() -> str:
    """Return the text of the Tehran example, which a wheel carries inside the package."""
    package = Path(__file__).parent
    folder = next(path for path in (package / "config", package.parent / "config") if path.is_dir())
    return (folder / "rooms" / "tehran.toml").read_text(encoding="utf-8")
