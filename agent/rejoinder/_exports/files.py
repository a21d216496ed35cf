"""Writing a file whole or not at all."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from rejoinder.phrasing import listed
from rejoinder.reply import RejoinderError


def real_path(name: str | Path) -> Path:
    return Path(os.path.realpath(os.path.expanduser(name)))


def is_among(path: Path, others: Iterable[str | Path]) -> bool:
    return os.path.exists(path) and any(os.path.exists(other) and path.samefile(other) for other in others)


def checked_suffix(name: str | Path, allowed: Iterable[str]) -> str:
    suffixes = list(allowed)
    if (suffix := Path(name).suffix.lower()) not in suffixes:
        raise RejoinderError(f"The file's name must end in {listed(suffixes, 'or')}.")
    return suffix


@contextmanager
def whole_file(name: str | Path) -> Iterator[BinaryIO]:
    """A file that appears only once it is complete."""
    path = real_path(name)
    draft = path.with_name(f".rejoinder-{os.urandom(4).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            yield file
        draft.replace(path)
    except OSError as fault:
        raise RejoinderError(f"{name} cannot be written: {fault.strerror}.") from fault
    finally:
        with suppress(OSError):
            draft.unlink()
