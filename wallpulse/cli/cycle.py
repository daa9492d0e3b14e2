"""`cycle`: the daily cycle of indoor and outdoor air."""

from pathlib import Path
from typing import Annotated, Any

import typer

from drivers.errors import InputError
from wallpulse.cli.output import JsonOption, OutOption, deliver, tell
from wallpulse.cli.source_options import with_source_options


@with_source_options
def cycle_command(
    sources: Annotated[
        list[Path] | None, typer.Argument(metavar="SOURCE...", help="Indoor and outdoor air temperature.")
    ] = None,
    wall: Annotated[
        Path | None,
        typer.Option(metavar="WALL.toml", help="Add this build-up's ISO 13786 values at the period."),
    ] = None,
    period_h: Annotated[
        float | None, typer.Option(metavar="H", help="Fix the period instead of fitting it.")
    ] = None,
    example: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write two simulated logger exports here, and stop.")
    ] = None,
    as_json: JsonOption = False,
    out: OutOption = None,
    **options: Any,
) -> None:
    """Period, amplitudes and phase of the daily cycle, from two air temperatures."""
    if bool(sources) == (example is not None):
        raise InputError(
            "Name the loggers' files or a site file, or give --example DIR alone for files to try."
        )
    if example is not None:
        from wallpulse.analyses.cycle_example import write_example

        command = f"wallpulse cycle {write_example(example)}"
        tell("Wrote three simulated months of a room and the outdoor air. Try:")
        print(command)
        return
    from wallpulse.analyses.cycle import cycle

    deliver(cycle(sources or [], wall, period_h=period_h, **options), as_json, out)
