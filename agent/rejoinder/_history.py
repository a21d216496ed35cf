"""The transcript, and what it takes to undo its latest turns."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from rejoinder._state import State, Undo
from rejoinder.records import record
from rejoinder.reply import Reply

UNDO_DEPTH = 100
ROWS_KEPT = 100
ROWS_KEPT_OF_A_CHART = 1000
_LONG_REPLIES_KEPT, _MOST_ROWS_OF_AN_EARLIER_ONE = 50, 10_000


@record
class Entry:
    """One turn of the transcript. Its reply holds only the first of the `row_count` rows."""

    said: str
    reply: Reply
    explanation: tuple[str, ...] = ()
    row_count: int = 0
    taken_back: str = ""
    """The line that this one objected to. It has left the transcript, but a script must say it."""

    @classmethod
    def of(cls, said: str, reply: Reply, explanation: tuple[str, ...] = ()) -> Entry:
        kept = ROWS_KEPT_OF_A_CHART if reply.vega_lite else ROWS_KEPT
        rows = reply.rows and [[_plain(cell) for cell in row] for row in reply.rows[:kept]]
        return cls(said, replace(reply, rows=rows), explanation, len(reply.rows or ()))

    @property
    def has_all_rows(self) -> bool:
        return self.row_count == len(self.reply.rows or ())


def _plain(cell: Any) -> Any:
    return cell if cell is None or type(cell) in (str, int, float, bool, bytes) else str(cell)


class LongReplies:
    """The latest replies that have more rows than their entries keep, for exports and reports."""

    def __init__(self) -> None:
        self._kept: deque[tuple[Entry, Reply]] = deque(maxlen=_LONG_REPLIES_KEPT)

    def add(self, entry: Entry, reply: Reply) -> None:
        if entry.has_all_rows:
            return
        if self._kept and self._kept[-1][0].row_count > _MOST_ROWS_OF_AN_EARLIER_ONE:
            self._kept.pop()
        self._kept.append((entry, reply))

    def whole(self, entry: Entry) -> Reply:
        """The entry's reply, with all its rows if they are still here."""
        return next((reply for known, reply in reversed(self._kept) if known == entry), entry.reply)


class History:
    """The history of a conversation that is not being saved. The store has the other kind."""

    name: str | None = None

    def __init__(self) -> None:
        self._entries: list[Entry] = []
        self._undoable: deque[tuple[int, Undo]] = deque(maxlen=UNDO_DEPTH)

    @contextmanager
    def exclusive(self, state: State) -> Iterator[None]:
        """Bring the state up to date, and keep other processes from changing the conversation meanwhile."""
        yield

    def add(self, entry: Entry, state: State, undoable: bool) -> None:
        """Record a turn, whose changes the state has not yet committed."""
        if undoable:
            self._undoable.append((len(self._entries), state.before()))
        self._entries.append(entry)

    def last_undoable(self) -> tuple[Entry, Undo] | None:
        if not self._undoable:
            return None
        position, before = self._undoable[-1]
        return self._entries[position], before

    def take_back(self, state: State) -> None:
        """Drop the last undoable turn and all after it. The state has gone back, but has not committed."""
        del self._entries[self._undoable.pop()[0] :]

    def clear(self, state: State) -> None:
        self._entries.clear()
        self._undoable.clear()

    def newest_first(self) -> Iterator[Entry]:
        return reversed(self._entries)

    def turn_count(self) -> int:
        return len(self._entries)

    def close(self) -> None:
        """Release any open files."""
