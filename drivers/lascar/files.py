"""A logger's data as a file that is safely on disk."""

import hashlib
import os
from datetime import UTC, datetime
from itertools import groupby
from pathlib import Path

from drivers.errors import InputError
from drivers.lascar.block import Block
from drivers.lascar.run import Run

_TITLES = {"T": "temperature (°C)", "RH": "humidity (%)"}


def save_csv(run: Run, memory: bytes, folder: Path) -> Path:
    """Write all the run's samples, with times in UTC. A later download of the same run extends the file."""
    block = run.block
    lines = [",".join(["time", *(_TITLES[source] for source in block.sources)])]
    for time, samples in groupby(run.samples(memory, 0, block.count), lambda sample: sample.time or 0.0):
        cells = ("" if sample.value is None else f"{sample.value:.4g}" for sample in samples)
        lines.append(f"{datetime.fromtimestamp(time, UTC):%Y-%m-%dT%H:%M:%SZ},{','.join(cells)}")
    name = f"{block.serial}-{datetime.fromtimestamp(run.start, UTC):%Y%m%dT%H%M%S}Z.csv"
    return _write(folder / name, "\n".join([*lines, ""]).encode())


def save_raw(block: Block, memory: bytes, folder: Path) -> Path:
    """Write the block and then the memory, for samples that cannot be dated."""
    content = block.raw + memory
    return _write(folder / f"{block.serial}-raw-{hashlib.sha256(content).hexdigest()[:8]}.bin", content)


def _write(path: Path, content: bytes) -> Path:
    draft = path.with_suffix(".part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with draft.open("wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        return draft.replace(path)
    except OSError as error:
        raise InputError(
            f"Cannot write {path}: {error.strerror}. Close the file, or give another folder with --out."
        ) from error
