"""What a conversation holds, which its turns and its commands both act on."""

from __future__ import annotations

from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from rejoinder._dialogue import DialogueManager
from rejoinder._domains import Domains
from rejoinder._history import Entry, History, LongReplies
from rejoinder._state import UNDERSTOOD, State
from rejoinder._today import today as present_day
from rejoinder.memory import Memory
from rejoinder.reply import Reply

if TYPE_CHECKING:
    from rejoinder._kept_words import KeptWords


class Chat:
    def __init__(
        self, history: History, state: State, plugins_dirs: list[Path], fixed_day: date | None
    ) -> None:
        self._history, self._state = history, state
        self._plugins_dirs, self._fixed_day = plugins_dirs, fixed_day
        self._kept_words = _kept_words(history, state)
        self._noticed: set[str] = set()
        self._interrupted = False
        self._is_over = False
        """The user has asked to leave. It is for the front end to do so."""
        self._long_replies = LongReplies()
        self._written: set[Path] = set()
        self._if_file_exists: Literal["refuse", "replace", "keep"] = "refuse"

    @property
    def memory(self) -> Memory:
        return self._state.memory

    @property
    def session(self) -> str | None:
        """The name under which the conversation is being saved, if it is."""
        return self._history.name

    @property
    def _domains(self) -> Domains:
        return self._state.domains

    @property
    def _manager(self) -> DialogueManager:
        return self._state.manager

    def _today(self) -> date:
        return self._fixed_day or present_day()

    def _commit(
        self, said: str, reply: Reply, explanation: tuple[str, ...] = (), taken_back: str = ""
    ) -> Reply:
        """Make a turn's changes last, and give its reply as the user is to see it."""
        notices = self._domains.reasoner(reply.domain).notices() if reply.domain else ()
        news = self._domains.news(reply.domain) if reply.domain else ()
        notes = (*reply.notes, *news, *(notice for notice in notices if notice not in self._noticed))
        text = "\n".join([reply.text, *(f"({note})" for note in notes)]).strip()
        reply = replace(reply, text=text, notes=notes)
        entry = replace(Entry.of(said, reply, explanation), taken_back=taken_back)
        self._history.add(entry, self._state, undoable=reply.kind in UNDERSTOOD)
        self._state.commit()
        self._noticed.update(notices)
        self._long_replies.add(entry, reply)
        return reply

    def _switch_to(self, history: History, state: State) -> None:
        self._history.close()
        self._history, self._state = history, state
        self._kept_words = _kept_words(history, state)


def _kept_words(history: History, state: State) -> KeptWords | None:
    """Only a saved conversation reads or writes the words of others."""
    if history.name is None:
        return None
    from rejoinder._kept_words import KeptWords

    kept = KeptWords(state.manager)
    state.manager.kept_words = kept.for_domain
    return kept
