"""The conversation, on a thread of its own, so that the screen never waits for it."""

from __future__ import annotations

import asyncio
import threading
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from itertools import islice
from pathlib import Path
from queue import SimpleQueue
from typing import Any, NamedTuple, TypeVar

from rejoinder._commands import sessions, showing
from rejoinder._conversation import Conversation
from rejoinder._domains import USER_DATA
from rejoinder._history import Entry
from rejoinder._preview import Preview, preview
from rejoinder._store import SavedHistory, recent_lines
from rejoinder._ui.completion import Completion, completions
from rejoinder.memory import Memory
from rejoinder.reply import RejoinderError, Reply

_T = TypeVar("_T")
_LINES_RECALLED = 200


class Status(NamedTuple):
    """What the screen shows of the conversation besides its turns."""

    session: str | None = None
    subjects: tuple[str, ...] = ()
    memory: Memory = Memory()
    turns: int = 0
    is_over: bool = False


class Opening(NamedTuple):
    status: Status
    examples: list[str]
    entries: list[Entry]
    warnings: list[str]


class Backend:
    def __init__(self, conversation: Conversation) -> None:
        self._conversation = conversation
        self._jobs: SimpleQueue[tuple[Future[Any], Callable[[], Any]] | None] = SimpleQueue()
        self._status = Status()
        self._why_unsaved = ""
        # A daemon, unlike a pool's thread, lets the user leave in the middle of a long load.
        threading.Thread(target=self._serve, name="conversation", daemon=True).start()

    async def start(self) -> list[str]:
        """Begin saving, and give the lines that the prompt can recall."""
        return await self._run(self._start)

    async def opening(self, entries: int) -> Opening:
        return await self._run(lambda: self._opening(entries))

    async def say(self, line: str) -> tuple[Reply, Status]:
        return await self._run(lambda: (self._conversation.say(line), self._current_status()))

    async def complete(self, text: str) -> list[Completion]:
        return await self._run(lambda: completions(self._conversation, text))

    async def preview(self, text: str) -> Preview:
        return await self._run(lambda: self._preview(text))

    def warm_up(self) -> None:
        """Load what the first turn will need. If that fails, the turn will say so."""
        self._jobs.put((Future(), self._conversation._prepare))

    def interrupt(self) -> None:
        self._conversation.interrupt()

    def stop(self) -> None:
        self._jobs.put((Future(), self._conversation.close))
        self._jobs.put(None)

    async def _run(self, job: Callable[[], _T]) -> _T:
        future: Future[_T] = Future()
        self._jobs.put((future, job))
        return await asyncio.wrap_future(future)

    def _serve(self) -> None:
        for future, job in iter(self._jobs.get, None):
            if future.set_running_or_notify_cancel():
                try:
                    future.set_result(job())
                except BaseException as fault:
                    future.set_exception(fault)

    def _preview(self, text: str) -> Preview:
        try:
            return preview(self._conversation._state, text, self._conversation._today())
        except Exception:  # A fault is reported when the line is said.
            return Preview()

    def _start(self) -> list[str]:
        conversation = self._conversation
        try:
            if conversation.session is None:
                conversation._switch_to(sessions.saved_history(), conversation._state)
            history = conversation._history
            return recent_lines(history.store, _LINES_RECALLED) if isinstance(history, SavedHistory) else []
        except RejoinderError as refusal:
            self._why_unsaved = f"This conversation is not being saved. {refusal}"
            return []

    def _opening(self, count: int) -> Opening:
        conversation = self._conversation
        examples: list[str] = []
        entries: list[Entry] = []
        warnings = [self._why_unsaved] if conversation.session is None else []
        try:
            entries = list(islice(conversation._history.newest_first(), count))[::-1]
            examples = showing.examples(conversation)
        except Exception as fault:  # A domain's fault must not keep the chat from opening.
            warnings.append(str(fault))
        failures = conversation._state.plugins.failures
        warnings += [f"The plugin {name} {failure}" for name, failure in failures.items()]
        return Opening(self._current_status(), examples, entries, warnings)

    def _current_status(self) -> Status:
        conversation = self._conversation
        files = [Path(path).name for path in conversation._state.setup.data]
        subjects = (*(name for name in conversation._domains if name != USER_DATA), *files)
        turns = self._status.turns
        with suppress(RejoinderError):  # The reply has already named the store's fault.
            turns = conversation._history.turn_count()
        self._status = Status(
            conversation.session, subjects, conversation.memory, turns, conversation._is_over
        )
        return self._status
