"""Rewrites a script with today's replies."""

from __future__ import annotations

import os
import shutil
from collections.abc import Sequence
from pathlib import Path

from rejoinder._replay.playing import Played
from rejoinder._scripts.script import BYTE_ORDER_MARK, EQUALS, Script, written_reply
from rejoinder.reply import RejoinderError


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
