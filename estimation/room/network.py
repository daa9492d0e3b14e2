"""The room as nodes and conductances: `capacity·dT/dt = −conductance·T − radiation + sources·inputs`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from estimation.physics.mesh import Mesh, cell_counts, mesh_wall
from estimation.room.model import OUTER_FACE, SIDES, Room, Sensor
from estimation.room.radiation import exchange_areas
from estimation.types import HOUR, Floats

KELVIN = 273.15
STEFAN_BOLTZMANN = 5.670374419e-8
AIR_CAPACITY = 1206.0  # J/(m³ K) at 20 °C and sea level
_CONTACT = 1e5  # W/(m² K): holds a face at a given temperature

# The first nodes are the inner faces in the order of `SIDES`, then these two.
FURNITURE, AIR = len(SIDES), len(SIDES) + 1
RADIATING = FURNITURE + 1

Cells = Mapping[str, Sequence[int]]


@dataclass(frozen=True)
class Network:
    """The matrices of one room, for temperatures in kelvin.

    Attributes
    ----------
    capacity
        Of each node. [J/K]
    conductance
        Conduction and convection, with the links to the outside on the diagonal. [W/K]
    exchange
        `exchange_areas` of the first `RADIATING` nodes. [m²]
    sources
        Heat into each node for each unit of the columns of `Conditions.inputs`.
    outward
        Each node's conductance to the outside. [W/K]
    nodes
        Of each side, inside first.
    """

    capacity: Floats
    conductance: Floats
    exchange: Floats
    sources: Floats
    outward: Floats
    meshes: Mapping[str, Mesh]
    nodes: Mapping[str, NDArray[np.intp]]

    def readout(self, sensors: Sequence[Sensor]) -> Floats:
        """Return the matrix that turns the nodes' temperatures into the sensors' (columns)."""
        weights = np.zeros((len(self.capacity), len(sensors)))
        for column, sensor in enumerate(sensors):
            nodes = self.nodes[sensor.side]
            if sensor.depth in (0, OUTER_FACE):  # by node, since a layer may have no thickness
                weights[nodes[-1 if sensor.depth else 0], column] = 1
            else:
                weights[nodes, column] = self.meshes[sensor.side].weights_at(sensor.depth)
        return weights

    def linearised(self, slope: float) -> Floats:
        """Return the conductances with radiation added, for a black body's h of `slope`. [W/K]"""
        total = self.conductance.copy()
        total[:RADIATING, :RADIATING] += slope * self.exchange
        return total


def room_cells(room: Room, refinement: int) -> Cells:
    """Return the number of finite volumes in each layer of each side."""
    return {name: cell_counts(side.wall, refinement) for name, side in room.sides.items()}


def build_network(room: Room, cells: Cells) -> Network:
    """Join the sides' meshes, the air and the furniture."""
    meshes = {name: mesh_wall(room.sides[name].wall, cells=cells[name]) for name in SIDES}
    ends = AIR + 1 + np.cumsum([0, *(len(mesh.conductance) for mesh in meshes.values())])
    nodes = {name: np.r_[index, ends[index] : ends[index + 1]] for index, name in enumerate(SIDES)}
    capacity, conductance = np.zeros(ends[-1]), np.zeros((ends[-1], ends[-1]))
    for name, area in zip(SIDES, room.areas, strict=True):
        capacity[nodes[name]] = area * meshes[name].capacity
        conductance[np.ix_(nodes[name], nodes[name])] = area * meshes[name].stiffness()
    capacity[[FURNITURE, AIR]] = room.furniture.capacity, AIR_CAPACITY * room.volume

    # Without furniture its node stores and passes nothing, and any link makes it follow the air.
    films = np.r_[room.h_in * room.areas, (room.furniture.h or room.h_in) * room.furniture.area or 1.0]
    conductance[:RADIATING, :RADIATING] += np.diag(films)
    conductance[AIR, :RADIATING] = conductance[:RADIATING, AIR] = -films
    conductance[AIR, AIR] = films.sum()
    outward, sources = _boundaries(room, nodes, len(capacity))
    return Network(
        capacity, conductance + np.diag(outward), exchange_areas(room), sources, outward, meshes, nodes
    )


def _boundaries(room: Room, nodes: Mapping[str, NDArray[np.intp]], count: int) -> tuple[Floats, Floats]:
    to_outdoors, to_held, from_held = np.zeros((3, count))
    sun, gains = np.zeros((count, len(SIDES))), np.zeros((count, 2))
    for index, (name, area) in enumerate(zip(SIDES, room.areas, strict=True)):
        side, outer = room.sides[name], nodes[name][-1]
        if side.outside == "outdoors":
            to_outdoors[outer], sun[outer, index] = room.h_out * area, side.absorptance * area
        elif side.outside != "adiabatic":
            to_held[outer] = _CONTACT * area
            from_held[outer] = to_held[outer] * (side.outside + KELVIN)
    to_outdoors[AIR] = AIR_CAPACITY * room.volume * room.air_changes / HOUR
    surfaces = np.r_[room.areas, room.furniture.area]
    gains[AIR, 0], gains[:RADIATING, 1] = 1, surfaces / surfaces.sum()
    return to_outdoors + to_held, np.column_stack([to_outdoors, from_held, sun, gains])
