"""Read a TOML file that a person wrote into a validated model."""

import os
import tomllib
from pathlib import Path
from typing import TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError

from drivers.errors import InputError


class Settings(BaseModel):
    """A table of a user's file: unknown keys and non-finite numbers are errors."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


Model = TypeVar("Model", bound=BaseModel)


def read_toml(path: str | os.PathLike[str], model: type[Model]) -> Model:
    """Return the file's content, or raise an `InputError` that names the key and suggests the nearest one."""
    try:
        return model.model_validate(tomllib.loads(Path(path).read_text(encoding="utf-8-sig")))
    except (OSError, tomllib.TOMLDecodeError, ValidationError) as error:
        raise InputError(f"{path}: {error}") from error
