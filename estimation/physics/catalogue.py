"""Typical build-ups, from light to very heavy, for the demo and the benchmarks."""

from estimation.physics.wall import Layer, Wall

# Conductivity W/(m K), density kg/m³, specific heat J/(kg K).
_MATERIALS = {
    "aerated concrete": (0.13, 500, 1000),
    "brick": (0.72, 1750, 850),
    "concrete": (2.0, 2350, 950),
    "EPS": (0.037, 20, 1450),
    "gypsum board": (0.22, 800, 1050),
    "hollow block": (0.25, 850, 950),
    "mineral wool": (0.038, 40, 1030),
    "OSB": (0.13, 620, 1600),
    "plaster": (0.6, 1400, 1000),
    "render": (0.9, 1700, 1000),
    "stone": (1.7, 2300, 900),
}


def _wall(name: str, *layers: tuple[str, float] | Layer) -> Wall:
    built = (item if isinstance(item, Layer) else Layer.solid(*item, *_MATERIALS[item[0]]) for item in layers)
    return Wall(tuple(built), name)


TYPICAL_WALLS = {
    wall.name: wall
    for wall in (
        _wall("solid-brick", ("plaster", 0.015), ("brick", 0.25), ("render", 0.02)),
        _wall("insulated-brick", ("plaster", 0.015), ("brick", 0.25), ("EPS", 0.08), ("render", 0.008)),
        _wall("insulated-concrete", ("concrete", 0.18), ("mineral wool", 0.12), ("render", 0.01)),
        _wall("lined-brick", ("gypsum board", 0.0125), ("mineral wool", 0.06), ("brick", 0.36)),
        _wall("cavity", ("plaster", 0.013), ("hollow block", 0.1), Layer("cavity", 0.18), ("brick", 0.105)),
        _wall("sandwich-panel", ("concrete", 0.12), ("EPS", 0.06), ("concrete", 0.07)),
        _wall("timber-frame", ("gypsum board", 0.025), ("mineral wool", 0.16), ("OSB", 0.018)),
        _wall("aerated-concrete", ("plaster", 0.01), ("aerated concrete", 0.25), ("render", 0.015)),
        _wall("stone", ("plaster", 0.025), ("stone", 0.5)),
        _wall("bare-concrete", ("concrete", 0.2)),
    )
}
