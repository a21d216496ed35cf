"""Writes a chat as a new script."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from datetime import date
from pathlib import Path

from rejoinder._addresses import Address, Place
from rejoinder._scripts.script import written_reply
from rejoinder.reply import RejoinderError


def save_script(
    path: Path,
    turns: Iterable[tuple[str, str] | tuple[str, str, str]],
    *,
    domains: Sequence[str] = (),
    data: Sequence[Place] = (),
    vocabulary: Path | None = None,
    plugins_dirs: Sequence[Path] = (),
    today: date | None = None,
    encoding: str = "",
) -> None:
    """Write each utterance, its reply's text and any kind as a new script. An existing file is left alone."""
    files = {"plugins-dir": plugins_dirs, "data": data, "vocabulary": [vocabulary] if vocabulary else []}
    headers = [f"domain: {name}" for name in domains]
    headers += [f"{name}: {_relative(file, path.parent)}" for name, named in files.items() for file in named]
    headers += [f"encoding: {encoding}"] if encoding else []
    headers += [f"today: {today}"] if today else []
    blocks = [headers]
    for said, text, *kinds in turns:
        blocks.append(
            [" ".join([">", *said.splitlines()]), *written_reply(text), *(f"= kind: {k}" for k in kinds if k)]
        )
    try:
        with path.open("x", encoding="utf-8", errors="replace") as file:
            file.write("\n\n".join("\n".join(block) for block in blocks if block) + "\n")
    except FileExistsError:
        raise RejoinderError(f"{path} already exists. Choose another name.") from None
    except OSError as fault:
        raise RejoinderError(f"I could not write {path}: {fault.strerror}.") from None


def _relative(file: Place, folder: Path) -> str:
    if isinstance(file, Address):
        return file
    try:
        return Path(os.path.relpath(file.resolve(), folder.resolve())).as_posix()
    except ValueError:  # On another Windows drive.
        return file.resolve().as_posix()
