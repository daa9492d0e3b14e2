"""The files that a device's `path` means at the moment."""

from fnmatch import fnmatchcase
from pathlib import Path
from stat import S_ISREG

from drivers.errors import DeviceError
from drivers.following.progress import digest


def list_files(path: Path, usual_pattern: str) -> dict[Path, str]:
    """Return the files, the one changed longest ago first, each with a version that changes when it does."""
    try:
        folder, pattern = (path, usual_pattern) if path.is_dir() else (path.parent, path.name)
        candidates = _matching(folder, pattern) if "*" in pattern else [path]
        found = sorted(filter(None, map(_described, candidates)))
    except OSError as error:
        raise DeviceError(f"Cannot read {path}: {error.strerror}. Check the device's path.") from error
    if not found:
        raise DeviceError(
            f"There is no file {folder / pattern}. Start the logger's software, or correct the device's path."
        )
    return {file: version for _, file, version in found}


def _matching(folder: Path, pattern: str) -> list[Path]:
    # Office programs put hidden lock files beside the one that is open.
    pattern = pattern.casefold().replace("[", "[[]")
    files = (file for file in folder.iterdir() if not file.name.startswith((".", "~")))
    return [file for file in files if fnmatchcase(file.name.casefold(), pattern)]


def _described(file: Path) -> tuple[int, Path, str] | None:
    # Asked of the file itself: on Windows, a folder's listing lags behind a file that is being written.
    try:
        status = file.stat()
    except FileNotFoundError:
        return None
    version = digest(f"{file.name!a} {status.st_size} {status.st_mtime_ns}".encode())
    return (status.st_mtime_ns, file, version) if S_ISREG(status.st_mode) else None
