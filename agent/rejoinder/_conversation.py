"""The Python API: a conversation whose turns commit whole or not at all."""

from __future__ import annotations

import os
from collections.abc import Iterable
from dataclasses import replace
from datetime import date
from itertools import islice, takewhile
from pathlib import Path
from typing import Self

from rejoinder._addresses import for_setup, without_passwords
from rejoinder._chat import Chat
from rejoinder._dialogue import Outcome
from rejoinder._explanation import explain
from rejoinder._history import History
from rejoinder._limits import check_length
from rejoinder._plugins import Plugins
from rejoinder._remarks import loose_remark_in, remark_in
from rejoinder._state import UNDERSTOOD, Setup, Snapshot, State
from rejoinder._today import as_day, on_day
from rejoinder._today import today as present_day
from rejoinder.memory import Memory
from rejoinder.plugin import Remark
from rejoinder.reply import RejoinderError, Reply

PathLike = str | os.PathLike[str]
MISSES_KEPT = 4


class Conversation(Chat):
    """Talk with the named domains and data files, or with neither, with every installed domain.

    With a `session`, every turn is saved under that name. If the name is in use, that conversation is
    resumed, with its own domains and files as well as any that are given.

    `today` fixes the day that "yesterday" and "last month" count from. `encoding` is that of the text files
    in `data`, which is otherwise detected.

    Raises RejoinderError for an unknown domain, or a file or store that cannot be used.
    """

    def __init__(
        self,
        domains: str | Iterable[str] = (),
        data: PathLike | Iterable[PathLike] = (),
        *,
        vocabulary: PathLike | None = None,
        plugins_dirs: PathLike | Iterable[PathLike] = (),
        plugins: Iterable[object] = (),
        session: str | None = None,
        today: date | str | None = None,
        encoding: str | None = None,
    ) -> None:
        fixed_day = None if today is None else as_day(today, "today")
        if fixed_day is None:
            present_day()  # So that a bad REJOINDER_TODAY is reported at once.
        folders = [folder.absolute() for folder in _paths(plugins_dirs)]
        loaded = Plugins(folders, plugins)
        setup = Setup(
            (domains,) if isinstance(domains, str) else tuple(domains),
            tuple(map(for_setup, [data] if isinstance(data, str | os.PathLike) else data)),
            os.path.abspath(vocabulary) if vocabulary else "",
            encoding=encoding or "",
        )
        if session is None:
            history, state = History(), State(loaded, Snapshot(setup.or_everything(), Memory(), {}))
        else:
            from rejoinder._store import open_session

            history, state = open_session(session, loaded, setup)
        super().__init__(history, state, folders, fixed_day)
        self._missed: tuple[str, ...] | None = None
        """The last lines, if they were not understood. None when only the history can tell."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def say(self, text: str) -> Reply:
        """Reply to a line or a slash command. This does not raise: a fault is a reply of kind error."""
        self._interrupted = False
        try:
            with on_day(self._today()):
                return self._keeping_words(self._all_or_nothing(text.strip()))
        except RejoinderError as refusal:
            return Reply("unknown", without_passwords(str(refusal)))
        except Exception as fault:
            self._missed = (text,)
            if os.environ.get("REJOINDER_DEBUG"):
                raise
            return Reply("error", f"Something went wrong, and nothing has changed: {fault!r}")

    def interrupt(self) -> None:
        """From another thread, cancel slow work. The line that is being answered then changes nothing."""
        self._interrupted = True
        for reasoner in list(self._domains._opened.values()):
            reasoner.interrupt()

    def close(self) -> None:
        """Release the store. Nothing is lost without this: a turn is saved before its reply is returned."""
        self._history.close()

    def _all_or_nothing(self, line: str) -> Reply:
        if not line:
            raise RejoinderError("Type a question, or /help.")
        check_length(line)
        try:
            if line.startswith("/"):
                from rejoinder import _commands

                self._missed = None
                return _commands.run(self, line)
            with self._history.exclusive(self._state):
                return self._converse(without_passwords(line))
        except BaseException:
            self._state.roll_back()
            raise

    def _keeping_words(self, reply: Reply) -> Reply:
        troubles = self._kept_words.catch_up() if self._kept_words else ()
        if not troubles:
            return reply
        text = "\n".join([reply.text, *(f"({trouble})" for trouble in troubles)])
        return replace(reply, text=text, notes=(*reply.notes, *troubles))

    def _converse(self, line: str) -> Reply:
        """A line may open with a remark, and go on: "That's wrong. Rex is a cat"."""
        if (found := remark_in(self._manager, line, self.memory)) is None:
            return self._take_turn(line)
        remark, said, rest = found
        latest = next(self._history.newest_first(), None)
        if rest and remark.request == "object" and latest is not None and latest.reply.kind != "ack":
            # What follows may correct the question, and needs it in memory.
            return self._take_turn(rest)
        reply = self._answer(remark, said)
        if not rest:
            return reply
        first, reply = reply.text.partition("\n")[0], self._take_turn(rest)
        return replace(reply, text=f"{reply.text}\n({first})", notes=(*reply.notes, first))

    def _answer(self, remark: Remark, said: str) -> Reply:
        from rejoinder._commands import remarks

        asked, self._missed = self.memory.question(), None
        if asked is not None and self._domains.reasoner(asked.domain).changes_the_world:
            # Memory shows no remark, and an "ok" after one must not pass for an answer to the question.
            self._missed = (said,)
        return remarks.answer(self, remark, said)

    def _take_turn(self, line: str) -> Reply:
        before = self.memory
        try:
            self._domains.refresh()
            outcome = self._state.respond(line, missed=self._last_misses())
        except RejoinderError as refusal:
            if self._interrupted:
                raise
            outcome = Outcome(Reply("unknown", str(refusal)), before)
        is_unsure = outcome.reply.kind == "unknown" or (
            outcome.reply.kind == "clarify" and not before.question()
        )
        if is_unsure and (remark := loose_remark_in(self._manager, line, before)) is not None:
            self._state.roll_back()
            return self._answer(remark, line)
        is_a_miss = outcome.reply.kind not in UNDERSTOOD
        self._missed = (*self._last_misses(), line)[-MISSES_KEPT:] if is_a_miss else ()
        return self._commit(line, outcome.reply, explain(outcome, before))

    def _last_misses(self) -> tuple[str, ...]:
        if self._missed is None:
            said = (entry for entry in self._history.newest_first() if not entry.said.startswith("/"))
            misses = takewhile(lambda entry: entry.reply.kind not in UNDERSTOOD, islice(said, MISSES_KEPT))
            self._missed = tuple(entry.said for entry in misses)[::-1]
        return self._missed

    def _prepare(self) -> None:
        """Load now what would otherwise slow the first turns of a chat."""
        for name in self._domains:
            self._domains.reasoner(name)
        self._manager.parser_for("")
        if self._manager.speller is not None:
            self._manager.speller.prepare()


def _paths(given: PathLike | Iterable[PathLike]) -> list[Path]:
    return [Path(given)] if isinstance(given, str | os.PathLike) else [Path(path) for path in given]
