"""The commands that list, resume, start, rename and delete saved conversations.

The store is imported on first use, because a conversation that is not saved has no need of it.
"""

from __future__ import annotations

import os
import time
from itertools import count

from rejoinder._chat import Chat
from rejoinder._history import History
from rejoinder._state import Setup, Snapshot, State
from rejoinder.memory import Memory
from rejoinder.reply import RejoinderError, Reply

_OPENING_LENGTH = 40


def show(conversation: Chat, _: str) -> Reply:
    from rejoinder._store import listing

    rows = [
        [name, time.strftime("%Y-%m-%d %H:%M", time.localtime(updated)), turns, opening[:_OPENING_LENGTH]]
        for name, updated, turns, opening in listing()
    ]
    if not rows:
        return Reply("answer", "There are no saved conversations.", rows=[])
    headline = f"{len(rows)} saved conversation{'s' * (len(rows) > 1)}. /resume NAME goes on with one."
    width = max(len(str(row[0])) for row in rows)
    lines = [
        f"  {name:{width}}  {when}  {turns:4} turn{'s' if turns != 1 else ' '}  {opening}"
        for name, when, turns, opening in rows
    ]
    columns = ["name", "last turn", "turns", "began with"]
    return Reply("answer", "\n".join([headline, *lines]), columns=columns, rows=rows, headline=headline)


def resume(conversation: Chat, argument: str) -> Reply:
    from rejoinder._store import open_session

    name = _existing(argument)
    conversation._switch_to(*open_session(name, conversation._state.plugins, Setup()))
    return Reply("ack", f'Resumed "{name}".')


def new(conversation: Chat, argument: str) -> Reply:
    """Start on the same domains and files. It is saved if it is named, or if the present one is saved."""
    history = saved_history(argument) if argument or conversation.session else History()
    state: State = conversation._state
    state.start_from(Snapshot(state.setup, Memory(), {}))
    conversation._switch_to(history, state)
    return Reply("ack", f'Started "{history.name}".' if history.name else "Starting afresh.")


def saved_history(name: str = "") -> History:
    """An empty history in the store, under a free name, which by default is made from the time."""
    from rejoinder._store import SavedHistory, Store, checked_name, listing

    taken = {saved.name for saved in listing()}
    if name:
        if (name := checked_name(name)) in taken:
            raise RejoinderError(f'There is already a conversation named "{name}". /resume goes on with it.')
    else:
        # Two terminals may start in the same minute, before either has saved anything.
        names = (f"{time.strftime('%Y-%m-%d')}-{os.urandom(3).hex()}" for _ in count())
        name = next(name for name in names if name not in taken)
    return SavedHistory(Store(), name)


def rename(conversation: Chat, argument: str) -> Reply:
    from rejoinder._store import SavedHistory, checked_name

    history = conversation._history
    if not isinstance(history, SavedHistory):
        raise RejoinderError("This conversation is not being saved. /new NAME starts one that is.")
    history.rename(checked_name(argument))
    return Reply("ack", f'This conversation is now "{history.name}".')


def delete(conversation: Chat, argument: str) -> Reply:
    from rejoinder import _store

    name = _existing(argument)
    _store.delete(name)
    if name == conversation.session:
        new(conversation, name)
    return Reply("ack", f'Deleted "{name}".')


def _existing(argument: str) -> str:
    from rejoinder._store import checked_name, listing

    name = checked_name(argument)
    if all(saved.name != name for saved in listing()):
        raise RejoinderError(f'There is no saved conversation "{name}". /sessions lists them.')
    return name
