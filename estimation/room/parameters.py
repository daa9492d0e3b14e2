"""The four parameters of the inverse problem, and how they change a room."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from drivers.errors import InputError
from estimation.physics.wall import Layer, Wall
from estimation.room.model import Room


@dataclass(frozen=True)
class Parameter:
    """How a parameter is written, and the range outside which it is no building's."""

    symbol: str
    unit: str
    lowest: float
    highest: float


PARAMETERS = {
    "conductivity": Parameter("k", "W/(m·K)", 0.003, 100.0),
    "volumetric_heat_capacity": Parameter("C", "J/(m³·K)", 1e3, 1e7),
    "h_in": Parameter("h_in", "W/(m²·K)", 0.1, 100.0),
    "h_out": Parameter("h_out", "W/(m²·K)", 0.5, 300.0),
}


@dataclass(frozen=True)
class Parameterisation:
    """A room whose k and C are those of some layers of one side, and of every side built like it.

    Several layers keep their ratios: k and C are then those of one material of their total thickness.
    """

    room: Room
    side: str
    layers: tuple[int, ...]

    @classmethod
    def of(cls, room: Room, side: str, layer: str | None = None) -> "Parameterisation":
        """Choose the side's layers that are named `layer`, or else all that store heat."""
        solid = {index: item for index, item in enumerate(room.sides[side].wall.layers) if item.capacity}
        if not solid:
            raise InputError(
                f"The {side} side, where the first sensor is, has no solid layer. "
                "Give it one, or put another side's sensor first."
            )
        chosen = [
            index for index, item in solid.items() if (layer or item.name).casefold() == item.name.casefold()
        ]
        if not chosen:
            names = ", ".join(dict.fromkeys(item.name for item in solid.values()))
            raise InputError(f"The {side} side has no solid layer named {layer!r}. Choose from: {names}.")
        return cls(room, side, tuple(chosen))

    @property
    def wall(self) -> Wall:
        """The build-up as the room describes it."""
        return self.room.sides[self.side].wall

    def nominal(self) -> dict[str, float]:
        """Return the values that the room has now."""
        part = Wall(tuple(self.wall.layers[index] for index in self.layers))
        thickness = sum(layer.thickness for layer in part.layers)
        values = (thickness / part.resistance, part.capacity / thickness, self.room.h_in, self.room.h_out)
        return dict(zip(PARAMETERS, values, strict=True))

    def wall_with(self, values: Mapping[str, float]) -> Wall:
        """Return the build-up with the k and C among `values`."""
        k, c, *_ = (values.get(name, now) / now for name, now in self.nominal().items())

        def scaled(layer: Layer) -> Layer:
            return replace(layer, resistance=layer.resistance / k, capacity=layer.capacity * c)

        layers = (
            scaled(item) if index in self.layers else item for index, item in enumerate(self.wall.layers)
        )
        return replace(self.wall, layers=tuple(layers))

    def room_with(self, values: Mapping[str, float]) -> Room:
        """Return the room with some of its parameters changed."""
        wall, room = self.wall_with(values), self.room
        sides = {
            name: replace(side, wall=wall) if side.wall.layers == self.wall.layers else side
            for name, side in room.sides.items()
        }
        return replace(
            room, sides=sides, h_in=values.get("h_in", room.h_in), h_out=values.get("h_out", room.h_out)
        )
