"""Conversations by name: opening, listing and deleting them."""

from __future__ import annotations

import glob
import os
import zlib
from contextlib import closing
from dataclasses import replace
from typing import NamedTuple

from rejoinder._addresses import is_address
from rejoinder._history import History
from rejoinder._plugins import Plugins
from rejoinder._state import Setup, Snapshot, State
from rejoinder._store.codec import UnknownRecord, unpack
from rejoinder._store.database import Store, store_path
from rejoinder._store.saved_history import SavedHistory
from rejoinder.memory import Memory
from rejoinder.reply import RejoinderError

MAX_NAME_LENGTH = 80


class Listed(NamedTuple):
    name: str
    updated: float
    turns: int
    opening: str


def checked_name(name: str) -> str:
    name = " ".join(name.split())
    if not (0 < len(name) <= MAX_NAME_LENGTH and name.isprintable()):
        raise RejoinderError(f"A conversation's name must have 1 to {MAX_NAME_LENGTH} printable characters.")
    return name


def open_session(name: str, plugins: Plugins, given: Setup) -> tuple[History, State]:
    """Resume the named conversation, with `given` added to its setup, or start one of that name."""
    name = checked_name(name)
    history = SavedHistory(Store(), name)
    try:
        saved = history.load()
        if saved is None:
            return history, State(plugins, Snapshot(given.or_everything(), Memory(), {}))
        setup = saved.setup
        if given.data:
            # To give files is the way to resume a conversation whose own have moved.
            vocabulary = setup.vocabulary if os.path.exists(setup.vocabulary) else ""
            setup = replace(setup, data=tuple(filter(_is_there, setup.data)), vocabulary=vocabulary)
        if gone := [path for path in setup.data if not _is_there(path)]:
            raise RejoinderError(
                f'The conversation "{name}" needs {gone[0]}, which is no longer there. '
                "Put it back, or give its new place with --data beside --session."
            )
        return history, State(plugins, saved._replace(setup=setup.joined(given)))
    except BaseException:
        history.close()
        raise


def _is_there(entry: str) -> bool:
    return is_address(entry) or os.path.exists(entry) or bool(glob.glob(entry, recursive=True))


def listing() -> list[Listed]:
    """The saved conversations, the latest first."""
    if not os.path.exists(store_path()):
        return []
    with closing(Store()) as store, store.transaction():
        rows = store.db.execute(
            """select name, updated, (select count(*) from turns where conversation = c.id),
                      (select entry from turns where conversation = c.id order by id limit 1)
               from conversations as c order by updated desc"""
        )
        return [Listed(name, updated, turns, _said(first)) for name, updated, turns, first in rows]


def recent_lines(store: Store, limit: int) -> list[str]:
    """What was said last in any conversation, oldest first."""
    with store.transaction():
        rows = store.db.execute("select entry from turns order by id desc limit ?", [limit]).fetchall()
    return [_said(entry) for (entry,) in reversed(rows)]


def delete(name: str) -> None:
    with closing(Store()) as store, store.locked(name):
        with store.transaction():
            for table in ("turns", "knowledge"):
                owned = "conversation = (select id from conversations where name = ?)"
                store.db.execute(f"delete from {table} where {owned}", [name])
            store.db.execute("delete from conversations where name = ?", [name])
        with store.faults_explained():
            # The log still holds the deleted text.
            store.db.execute("pragma wal_checkpoint(truncate)")


def _said(entry: bytes | None) -> str:
    try:
        return str(unpack(entry).said) if entry else ""
    except (zlib.error, ValueError, TypeError, KeyError, UnknownRecord):
        return "(damaged)"
