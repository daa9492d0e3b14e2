"""`wall` and `simulate`: what a build-up should do."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from wallpulse.cli.output import JsonOption, OutOption, deliver, tell

WallFile = Annotated[Path, typer.Argument(metavar="WALL.toml", help="The build-up, inside first.")]


def wall_command(
    build_up: WallFile,
    period_h: Annotated[float, typer.Option(metavar="H", help="Period of the dynamic values.")] = 24.0,
    as_json: JsonOption = False,
    out: OutOption = None,
) -> None:
    """U-value and ISO 13786 characteristics of a build-up."""
    from wallpulse.analyses.wall import wall

    deliver(wall(build_up, period_h=period_h), as_json, out)


def simulate_command(
    build_up: WallFile,
    hours: Annotated[float, typer.Option(metavar="N", help="Length of the record.")] = 300,
    step_s: Annotated[float, typer.Option(metavar="S", help="Averaging interval.")] = 300,
    weather: Annotated[
        str, typer.Option(metavar="NAME", help="winter, steady-room, changeable, spring or deep-setback.")
    ] = "winter",
    sun: Annotated[float, typer.Option(metavar="W/m²", help="Peak sun absorbed by the outer face.")] = 0,
    noise: Annotated[float, typer.Option(metavar="X", help="Multiple of typical sensor noise.")] = 1,
    seed: Annotated[int, typer.Option(metavar="N", help="Another seed gives other weather and noise.")] = 0,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write record.csv here, not to stdout.")
    ] = None,
) -> None:
    """Write a synthetic record of a build-up as CSV."""
    from wallpulse.analyses.wall import simulate
    from wallpulse.csv_output import csv_text
    from wallpulse.results import write_text

    record = simulate(build_up, hours=hours, step_s=step_s, weather=weather, sun=sun, noise=noise, seed=seed)
    text = csv_text(record.round(4))
    if out is None:
        sys.stdout.write(text)
    else:
        write_text(out / "record.csv", text)
        tell(f"Record: {out / 'record.csv'}")
