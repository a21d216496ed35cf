"""The commands that take turns back."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rejoinder._history import UNDO_DEPTH
from rejoinder._state import Snapshot
from rejoinder.memory import Memory
from rejoinder.reply import Reply

if TYPE_CHECKING:
    from rejoinder._conversation import Conversation


def undo(conversation: Conversation, _: str) -> Reply:
    history, state = conversation._history, conversation._state
    last = history.last_undoable()
    if last is None:
        at_limit = conversation.memory != Memory()
        return Reply(
            "ack", f"Only {UNDO_DEPTH} turns can be undone." if at_limit else "There is nothing to undo."
        )
    entry, before = last
    state.undo(before)
    history.take_back(state)
    state.commit()
    return Reply("ack", f"Took back: {entry.said}")


def reset(conversation: Conversation, _: str) -> Reply:
    state = conversation._state
    conversation._history.clear(state)
    state.start_from(Snapshot(state.setup, Memory(), {}))
    return Reply("ack", "Starting afresh.")
