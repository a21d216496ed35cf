"""Writes scripts: a new one from a chat, or an old one with today's replies."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterable, Sequence
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

from rejoinder._addresses import Address, Place
from rejoinder._replay.script import BYTE_ORDER_MARK, EQUALS, Script, written_reply
from rejoinder.reply import RejoinderError

if TYPE_CHECKING:
    from rejoinder._replay.playing import Played


def save_script(
    path: Path,
    turns: Iterable[tuple[str, str] | tuple[str, str, str]],
    *,
    domains: Sequence[str] = (),
    data: Sequence[Place] = (),
    vocabulary: Path | None = None,
    plugins_dirs: Sequence[Path] = (),
    today: date | None = None,
) -> None:
    """Write each utterance, its reply's text and any kind as a new script. An existing file is left alone."""
    files = {"plugins-dir": plugins_dirs, "data": data, "vocabulary": [vocabulary] if vocabulary else []}
    headers = [f"domain: {name}" for name in domains]
    headers += [f"{name}: {_relative(file, path.parent)}" for name, named in files.items() for file in named]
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


def update_script(script: Script, played: Sequence[Played]) -> int:
    """Rewrite what no longer holds, and return how many turns that took. An error is never recorded."""
    edits = [edit for turn in played if not turn.crashed() and (edit := _edits(script, turn))]
    if edits:
        changes = {number: lines for edit in edits for number, lines in edit.items()}
        lines = [new for number, old in enumerate(script.lines, 1) for new in changes.get(number, [old])]
        mark = BYTE_ORDER_MARK if script.source.startswith(BYTE_ORDER_MARK) else ""
        text = mark + ("\r\n" if "\r\n" in script.source else "\n").join(lines)
        _replace(script.path, text.encode(script.encoding))
    return len(edits)


def _edits(script: Script, turn: Played) -> dict[int, list[str]]:
    """The lines that take the place of each outdated line, by its number."""
    step, edits = turn.step, dict[int, list[str]]()
    reply = written_reply(turn.reply.text)
    unrecorded = not step.exact
    if turn.differs():
        edits = {number: [] for number in step.exact} | {min(step.exact): reply}
    for check in turn.failed_checks():
        if check.field == "text" and check.operator != EQUALS:
            edits[check.line] = reply if unrecorded else []
            unrecorded = False
        else:
            edits[check.line] = [f"= {check.field}: {turn.seen[check.field]}".rstrip()]
    if not step.asserts:
        edits[step.line] = [script.lines[step.line - 1], *reply]
    return edits


def _replace(path: Path, content: bytes) -> None:
    """Swap the whole file in at once, so that a failed write cannot cost the script."""
    target = path.resolve()
    draft = target.with_name(f".{target.name}.{os.getpid()}")
    try:
        draft.write_bytes(content)
        shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as fault:
        draft.unlink(missing_ok=True)
        raise RejoinderError(f"I could not write {path}: {fault.strerror}.") from None
