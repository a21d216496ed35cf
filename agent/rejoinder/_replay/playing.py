"""Plays a script, and says where the replies differ from it."""

from __future__ import annotations

import difflib
from collections.abc import Sequence
from contextlib import chdir
from pathlib import Path
from typing import NamedTuple

from rejoinder._addresses import Place
from rejoinder._conversation import Conversation
from rejoinder._scripts.fields import agrees, observe
from rejoinder._scripts.script import EQUALS, HAS, Check, Script, Step, reply_lines
from rejoinder.reply import RejoinderError, Reply


class Played(NamedTuple):
    step: Step
    reply: Reply
    seen: dict[str, str]

    def differs(self) -> bool:
        return bool(self.step.exact) and list(self.step.exact.values()) != reply_lines(self.reply.text)

    def failed_checks(self) -> list[Check]:
        return [check for check in self.step.checks if not _holds(check, self.seen[check.field])]

    def crashed(self) -> bool:
        expected = any(check[1:] == ("kind", EQUALS, "error") for check in self.step.checks)
        return self.reply.kind == "error" and not expected


def _holds(check: Check, seen: str) -> bool:
    if check.operator == EQUALS:
        return agrees(check.field, check.wanted, seen)
    return (check.wanted in seen) == (check.operator == HAS)


def play(
    script: Script,
    domains: Sequence[str] = (),
    data: Sequence[Place] = (),
    vocabulary: Path | None = None,
    plugins_dirs: Sequence[Path] = (),
    encoding: str | None = None,
) -> list[Played]:
    """Say each utterance in a new conversation. The subject given here is for a script that names none."""
    if script.headers["domain"] or script.headers["data"]:
        domains, data, vocabulary = script.headers["domain"], script.data, None
    vocabulary = next(iter(script.paths("vocabulary")), vocabulary)
    try:
        conversation = Conversation(
            domains,
            [path.absolute() for path in data],
            vocabulary=vocabulary and vocabulary.absolute(),
            plugins_dirs=[*(path.absolute() for path in plugins_dirs), *script.paths("plugins-dir")],
            today=next(iter(script.headers["today"]), None),
            encoding=next(iter(script.headers["encoding"]), encoding),
        )
    except RejoinderError as refusal:
        raise RejoinderError(f"{script.path}: {refusal}") from None
    played = []
    # So that `/load FILE` is relative to the script, as its headers are.
    with chdir(script.path.parent):
        for step in script.steps:
            # A file that the script has exported before is neither a fault nor replaced.
            was_refused = any(
                "already exists" in t for t in (*step.exact.values(), *(c.wanted for c in step.checks))
            )
            conversation._if_file_exists = "refuse" if was_refused else "keep"
            reply = conversation.say(step.said)
            played.append(Played(step, reply, observe(reply, conversation.memory)))
    return played


def mismatches(script: Script, played: Sequence[Played]) -> list[str]:
    """A report for each turn that went otherwise than the script says."""
    if not any(step.asserts for step in script.steps):
        return [f"{script.path}:1: This script asserts nothing. Add replies, or record them with --update."]
    return [report for turn in played if (report := _report(script, turn))]


def _report(script: Script, turn: Played) -> str:
    step, failed, actual = turn.step, turn.failed_checks(), reply_lines(turn.reply.text)
    lines = []
    if turn.differs():
        diff = difflib.ndiff(list(step.exact.values()), actual)
        lines += [f"{script.path}:{min(step.exact)}: the reply differs (- script, + now)"]
        lines += [f"  {line.rstrip()}" for line in diff if not line.startswith("?")]
    for check in failed:
        subject = "the reply" if check.field == "text" else check.field
        if check.operator == EQUALS:
            lines += [f"{script.path}:{check.line}: {subject} differs (- script, + now)"]
            lines += [f"  - {check.wanted}", f"  + {turn.seen[check.field]}"]
        else:
            verb = "lacks" if check.operator == HAS else "should not contain"
            lines += [f'{script.path}:{check.line}: {subject} {verb} "{check.wanted}"']
            lines += [] if check.field == "text" else [f"  + {turn.seen[check.field]}"]
    if turn.crashed():
        lines += [f"{script.path}:{step.line}: the reply is an error"]
    if not lines:
        return ""
    if not turn.differs():
        lines += [f"         {line}" if i else f"  reply: {line}" for i, line in enumerate(actual)]
    if turn.reply.reading:
        lines += [f"  read as: {turn.seen['reading']}"]
    return "\n".join([f"{script.path}:{step.line}: > {step.said}", *lines])
