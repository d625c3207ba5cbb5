"""Saving a result."""

from collections.abc import Callable, Collection
from os import PathLike
from pathlib import Path

from data.files import atomic_write
from service.scenario import InputError

File = str | PathLike[str]


def as_path(table: File) -> Path:
    """For a table that is not a DataFrame."""
    if not isinstance(table, str | PathLike):
        kind = type(table).__name__
        raise InputError(f"The table is of type {kind}, but must be a DataFrame or a file's name.")
    return Path(table).expanduser()


def save(path: File, endings: Collection[str], export: Callable[[str], bytes]) -> None:
    """Whole or not at all, in the format that the name ends in."""
    target = Path(path).expanduser()
    if (ending := target.suffix.lower().removeprefix(".")) not in endings:
        raise InputError(f"The file is {target}, but must end in .{' or .'.join(endings)}.")
    if not target.parent.is_dir():
        raise InputError(f"Cannot write {target}: there is no folder {target.parent}.")
    with atomic_write(target) as stream:
        stream.write(export(ending))
