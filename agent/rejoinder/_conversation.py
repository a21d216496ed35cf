"""The Python API: a conversation whose turns commit whole or not at all."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from rejoinder import _commands
from rejoinder._dialogue import DialogueManager, Outcome
from rejoinder._domains import Domains
from rejoinder._plugins import Plugins
from rejoinder.memory import Memory
from rejoinder.reply import RejoinderError, Reply

PathLike = str | os.PathLike[str]
UNDO_DEPTH = 100


class Committed(NamedTuple):
    """A turn that can be taken back: what was said, what came of it, and the state before it."""

    said: str
    outcome: Outcome
    memory_before: Memory
    knowledge_before: dict[str, dict[str, Any]]


class Conversation:
    """Talk with the named domains and data files, or with neither, with every installed domain.

    Raises RejoinderError for an unknown domain or a file that cannot be read.
    """

    def __init__(
        self,
        domains: str | Iterable[str] = (),
        data: PathLike | Iterable[PathLike] = (),
        *,
        vocabulary: PathLike | None = None,
        plugins_dirs: PathLike | Iterable[PathLike] = (),
        plugins: Iterable[object] = (),
    ) -> None:
        names = [domains] if isinstance(domains, str) else list(domains)
        loaded = Plugins(_paths(plugins_dirs), plugins)
        self._domains = Domains(loaded, names, _paths(data), Path(vocabulary) if vocabulary else None)
        self._manager = DialogueManager(loaded, self._domains)
        self._memory = Memory()
        self._history: deque[Committed] = deque(maxlen=UNDO_DEPTH)
        self._noticed: set[str] = set()

    @property
    def memory(self) -> Memory:
        return self._memory

    def say(self, text: str) -> Reply:
        """Reply to a line or a slash command. This does not raise: a fault is a reply of kind error."""
        text = text.strip()
        try:
            reply = _commands.run(self, text) if text.startswith("/") else self._take_turn(text)
        except RejoinderError as refusal:
            reply = Reply("unknown", str(refusal))
        except Exception as fault:
            if os.environ.get("REJOINDER_DEBUG"):
                raise
            reply = Reply("error", f"Something went wrong, and nothing has changed: {fault!r}")
        return replace(reply, text="\n".join([reply.text, *(f"({note})" for note in reply.notes)]).strip())

    def _take_turn(self, text: str) -> Reply:
        if not text:
            raise RejoinderError("Type a question, or /help.")
        committed = False
        try:
            outcome = self._manager.respond(text, self._memory)
            committed = outcome.reply.kind not in ("unknown", "error")
        finally:
            journals = {name: known._take_journal() for name, known in self._manager.knowledge.items()}
            if not committed:
                self._restore(self._memory, journals)
        if committed:
            self._history.append(Committed(text, outcome, self._memory, journals))
            self._memory = outcome.memory
        return self._with_notices(outcome.reply)

    def _with_notices(self, reply: Reply) -> Reply:
        notices = self._domains.reasoner(reply.domain).notices() if reply.domain else ()
        fresh = [notice for notice in notices if notice not in self._noticed]
        self._noticed.update(fresh)
        return replace(reply, notes=(*reply.notes, *fresh))

    def _undo(self) -> str | None:
        """Take back the last turn, and return what was said in it."""
        if not self._history:
            return None
        turn = self._history.pop()
        self._restore(turn.memory_before, turn.knowledge_before)
        return turn.said

    def _reset(self) -> None:
        self._memory = Memory()
        self._manager.knowledge.clear()
        self._history.clear()

    def _restore(self, memory: Memory, knowledge: dict[str, dict[str, Any]]) -> None:
        self._memory = memory
        for name, values in knowledge.items():
            self._manager.knowledge[name]._restore(values)

    def _prepare(self) -> None:
        """Load now what would otherwise slow the first turns of a chat."""
        for name in self._domains:
            self._domains.reasoner(name)
        self._manager.parser_for("")
        if self._manager.speller is not None:
            self._manager.speller.prepare()


def _paths(given: PathLike | Iterable[PathLike]) -> list[Path]:
    return [Path(given)] if isinstance(given, str | os.PathLike) else [Path(path) for path in given]
