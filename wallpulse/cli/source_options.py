"""The options that say how to read a source and which part to use, declared once for all commands."""

import inspect
from collections.abc import Callable
from typing import Annotated, Any, TypeVar

import typer

Command = TypeVar("Command", bound=Callable[..., None])


def _option(kind: Any, flag: str, metavar: str, help: str, panel: str = "Reading files") -> Any:
    return Annotated[kind | None, typer.Option(flag, metavar=metavar, help=help, rich_help_panel=panel)]


# Keys are those of `wallpulse.sources.SourceOptions`.
_READING = {
    "map": _option(
        list[str], "--map", "CHANNEL=COLUMN,...", "Which column is which, by name or number from 1."
    ),
    "timezone": _option(str, "--timezone", "ZONE", "Zone of times that carry none."),
    "time_unit": _option(str, "--time-unit", "UNIT", "Unit of elapsed time: s, min, h or d."),
    "time_origin": _option(str, "--time-origin", "TIME", "When elapsed time is zero."),
}
_WINDOW = {
    "start": _option(str, "--from", "TIME", "Start of the window.", "Window"),
    "end": _option(str, "--to", "TIME", "End of the window.", "Window"),
    "hours": _option(float, "--hours", "N", "Use the first N hours from the start.", "Window"),
    "exclude": _option(list[str], "--exclude", "FROM..TO", "Leave a period out. May be repeated.", "Window"),
    "site_wall": _option(str, "--site-wall", "NAME", "Which wall of a site with several.", "Window"),
}


def _adding(options: dict[str, Any]) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        signature = inspect.signature(command, eval_str=True)
        own = [item for item in signature.parameters.values() if item.kind is not item.VAR_KEYWORD]
        added = [
            inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation)
            for name, annotation in options.items()
        ]
        command.__signature__ = signature.replace(parameters=own + added)  # type: ignore[attr-defined]
        command.__annotations__ = {item.name: item.annotation for item in own + added}
        return command

    return decorate


# A decorated command takes them as `**options`, each None unless given.
with_reading_options = _adding(_READING)
with_source_options = _adding(_READING | _WINDOW)
