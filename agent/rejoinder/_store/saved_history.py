"""A conversation's history in the store. Each change is one transaction, of a size that does not grow."""

from __future__ import annotations

import os
import time
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from rejoinder._history import UNDO_DEPTH, Entry, History
from rejoinder._state import Snapshot, State, Undo
from rejoinder._store.codec import Encoder, UnknownRecord, decode, unpack
from rejoinder._store.database import Store
from rejoinder.memory import Memory, _Placed
from rejoinder.reply import RejoinderError

_UNDOABLE = "from turns indexed by undoable_turns where conversation = :id and undo is not null"
_TURNS_A_PAGE = 50


class SavedHistory(History):
    """The conversation gets its row with its first turn, so that an empty one leaves nothing behind."""

    name: str

    def __init__(self, store: Store, name: str) -> None:
        self.store, self.name = store, name
        self._db = store.db
        self._encoder = Encoder()
        self._id: int | None = None
        self._revision: str | None = None

    def load(self) -> Snapshot | None:
        with self._reading():
            row = next(self._db.table("conversations").rows_where("name = ?", [self.name]), None)
            if row is None:
                self._id = self._revision = None
                return None
            knowledge: dict[str, dict[str, _Placed]] = {}
            query = "select domain, key, place, value from knowledge where conversation = ? order by place"
            for domain, key, place, value in self._db.execute(query, [row["id"]]):
                knowledge.setdefault(domain, {})[decode(key)] = place, decode(value)
            saved = Snapshot(unpack(row["setup"]), unpack(row["memory"]), knowledge)
        self._id, self._revision = row["id"], row["revision"]
        return saved

    @contextmanager
    def exclusive(self, state: State) -> Iterator[None]:
        with self.store.locked(self.name):
            with self._reading():
                self.store.check_version()
                query = "select max(revision) from conversations where name = ?"
                (revision,) = self._db.execute(query, [self.name]).fetchone()
            if revision != self._revision:
                self._catch_up(state)
            yield

    def add(self, entry: Entry, state: State, undoable: bool) -> None:
        pack = self._encoder.pack
        turn = {"entry": pack(entry), "undo": pack(state.before()) if undoable else None}
        with self._saving(state.after()) as conversation:
            self._db.execute("insert into turns values (null, :id, :entry, :undo)", conversation | turn)
            too_old = f"select id {_UNDOABLE} order by id desc limit -1 offset {UNDO_DEPTH}"
            self._db.execute(f"update turns set undo = null where id in ({too_old})", conversation)

    def last_undoable(self) -> tuple[Entry, Undo] | None:
        with self._reading():
            query = f"select entry, undo {_UNDOABLE} order by id desc limit 1"
            row = self._db.execute(query, {"id": self._id}).fetchone()
            return (unpack(row[0]), unpack(row[1])) if row else None

    def take_back(self, state: State) -> None:
        with self._saving(state.after()) as conversation:
            last = f"select max(id) {_UNDOABLE}"
            self._db.execute(f"delete from turns where conversation = :id and id >= ({last})", conversation)

    def clear(self, state: State) -> None:
        if self._id is not None:
            with self._saving(Snapshot(state.setup, Memory(), {})) as conversation:
                for table in ("turns", "knowledge"):
                    self._db.table(table).delete_where("conversation = :id", conversation)

    def newest_first(self) -> Iterator[Entry]:
        query = "select id, entry from turns where conversation = ? and id < ? order by id desc limit ?"
        oldest = float("inf")
        while True:
            with self._reading():
                rows = self._db.execute(query, [self._id, oldest, _TURNS_A_PAGE]).fetchall()
                entries = [unpack(entry) for _, entry in rows]
            yield from entries
            if len(rows) < _TURNS_A_PAGE:
                return
            oldest = rows[-1][0]

    def turn_count(self) -> int:
        with self._reading():
            return self._db.table("turns").count_where("conversation = ?", [self._id])

    def rename(self, name: str) -> None:
        with self.store.transaction():
            self._db.execute("update or ignore conversations set name = ? where id = ?", [name, self._id])
            if self._db.table("conversations").count_where("name = ? and id is not ?", [name, self._id]):
                raise RejoinderError(f'There is already a conversation named "{name}".')
        self.name = name

    def close(self) -> None:
        self.store.close()

    def _catch_up(self, state: State) -> None:
        """Take in what another process has done to this conversation."""
        saved = self.load()
        if saved is None:
            state.start_from(Snapshot(state.setup, Memory(), {}))
            raise RejoinderError(
                f'Another process has deleted or renamed "{self.name}", so this conversation starts afresh.'
            )
        revision, self._revision = self._revision, None
        state.start_from(saved._replace(setup=state.setup.joined(saved.setup)))
        self._revision = revision

    @contextmanager
    def _saving(self, changed: Snapshot) -> Iterator[dict[str, Any]]:
        """Save a state, in one transaction with whatever the caller writes."""
        pack, text = self._encoder.pack, self._encoder.text
        revision = os.urandom(8).hex()
        row = [self.name, revision, time.time(), pack(changed.setup), pack(changed.memory)]
        with self.store.transaction():
            self._db.execute(
                "insert into conversations values (null, ?, ?, ?, ?, ?) on conflict (name) do update set "
                "(revision, updated, setup, memory) = "
                "(excluded.revision, excluded.updated, excluded.setup, excluded.memory)",
                row,
            )
            (owner,) = self._db.execute("select id from conversations where name = ?", [self.name]).fetchone()
            for domain, states in changed.knowledge.items():
                self._db.conn.executemany(
                    "delete from knowledge where (conversation, domain, key) = (?, ?, ?)",
                    ((owner, domain, text(key)) for key, held in states.items() if held is None),
                )
                self._db.conn.executemany(
                    "replace into knowledge values (?, ?, ?, ?, ?)",
                    ((owner, domain, text(k), held[0], text(held[1])) for k, held in states.items() if held),
                )
            yield {"id": owner}
        self._id, self._revision = owner, revision

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            with self.store.transaction():
                yield
        except UnknownRecord as missing:
            raise RejoinderError(
                f'The conversation "{self.name}" needs the plugin {missing}, in the version that saved it. '
                "Install that, or give its --plugins-dir."
            ) from missing
        except (zlib.error, ValueError, TypeError, KeyError) as fault:
            raise RejoinderError(
                f'The conversation "{self.name}" in {self.store.path} is damaged, and has been left as it is.'
            ) from fault
