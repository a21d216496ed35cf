"""The store's file: its schema, its version, its locks, and its faults in plain words."""

from __future__ import annotations

import errno
import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from sqlite_utils import Database

from rejoinder._home import home
from rejoinder.reply import RejoinderError

FORMAT_VERSION = 1
APPLICATION_ID = int.from_bytes(b"Rjdr")
WAIT_SECONDS = 10.0
_LOCK_FILES = 256

_DAMAGED = "is damaged, and has been left as it is. Move it aside to start a new one."
_FULL = "cannot be written, because the disk is full. Nothing has changed: make room and try again."
_READ_ONLY = "cannot be written, because it or its folder is read-only. Set REJOINDER_HOME to another folder."
_BUSY = "is kept busy by another process. Nothing has changed: try again."
_SQLITE_CAUSES = {
    sqlite3.SQLITE_CORRUPT: _DAMAGED,
    sqlite3.SQLITE_NOTADB: _DAMAGED,
    sqlite3.SQLITE_ERROR: _DAMAGED,
    sqlite3.SQLITE_FULL: _FULL,
    sqlite3.SQLITE_IOERR: "cannot be written: the disk is full or failing. Nothing has changed.",
    sqlite3.SQLITE_READONLY: _READ_ONLY,
    sqlite3.SQLITE_CANTOPEN: "cannot be opened: it is not a file, or it or its folder is read-only.",
    sqlite3.SQLITE_BUSY: _BUSY,
}
_SYSTEM_CAUSES = {
    errno.ENOSPC: _FULL,
    errno.EDQUOT: _FULL,
    errno.EROFS: _READ_ONLY,
    errno.EACCES: _READ_ONLY,
    errno.EPERM: _READ_ONLY,
    errno.EEXIST: "cannot be made, because a file has the name of its folder.",
}


def store_path() -> Path:
    return home() / Store.file_name


class Store:
    """Opens the store, and makes it if there is none. One that is not ours to write is left untouched."""

    file_name = "conversations.sqlite"
    contents = "conversations"
    format_version = FORMAT_VERSION

    def __init__(self) -> None:
        self.path = home() / self.file_name
        with self.faults_explained():
            self.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            # Only a new file is opened here: closing an old one would drop this process's locks on it.
            with suppress(FileExistsError):
                self.path.touch(mode=0o600, exist_ok=False)
            connection = sqlite3.connect(self.path, timeout=WAIT_SECONDS, check_same_thread=False)
            try:
                self.db = Database(connection, execute_plugins=False)
                self._make_ready()
            except BaseException:
                connection.close()
                raise

    def close(self) -> None:
        self.db.close()

    def fault(self, cause: str = _DAMAGED) -> RejoinderError:
        return RejoinderError(f"The store of {self.contents}, {self.path}, {cause}")

    @contextmanager
    def faults_explained(self) -> Iterator[None]:
        try:
            yield
        except sqlite3.ProgrammingError:
            raise
        except sqlite3.DatabaseError as fault:
            primary_code = getattr(fault, "sqlite_errorcode", sqlite3.SQLITE_CORRUPT) & 0xFF
            raise self.fault(_SQLITE_CAUSES.get(primary_code, f"cannot be used: {fault}.")) from fault
        except OSError as fault:
            cause = _SYSTEM_CAUSES.get(fault.errno or 0, f"cannot be used: {fault.strerror}.")
            raise self.fault(cause) from fault

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """To write, begin with a write: SQLite does not wait for the lock in a transaction that has read."""
        with self.faults_explained(), self.db.atomic():
            yield

    @contextmanager
    def locked(self, name: str) -> Iterator[None]:
        """Hold one conversation, so that a slow turn of it does not keep the others waiting.

        The lock is SQLite's own on an empty file, which is portable and ends with its process.
        """
        with self.faults_explained():
            folder = self.path.with_name("locks")
            folder.mkdir(mode=0o700, exist_ok=True)
            path = folder / str(zlib.crc32(name.encode()) % _LOCK_FILES)
            with suppress(FileExistsError):
                path.touch(mode=0o600, exist_ok=False)
            lock = sqlite3.connect(path, timeout=WAIT_SECONDS, isolation_level=None)
        with closing(lock):
            with self.faults_explained():
                lock.execute("pragma journal_mode = off")
                lock.execute("begin immediate")
            yield

    def check_version(self) -> int:
        """The format's version, or 0 for a store that is still empty."""
        version, application, tables = self.db.execute(
            "select *, (select count(*) from sqlite_master) from pragma_user_version, pragma_application_id"
        ).fetchone()
        if (version or application or tables) and (application != APPLICATION_ID or version < 1):
            raise self.fault()
        if version > self.format_version:
            raise self.fault(
                f"is from a newer Rejoinder (format {version}; this one reads {self.format_version}), and "
                "has been left as it is. Upgrade, or set REJOINDER_HOME to another folder."
            )
        return int(version)

    def _make_ready(self) -> None:
        version = self.check_version()
        if (mode := self.path.stat().st_mode) & 0o077:
            self.path.chmod(mode & 0o700)
        if not version:
            with self.locked(""):
                if not self.check_version():
                    self._create()
        for setting in ("foreign_keys = on", "synchronous = full", "secure_delete = on"):
            self.db.execute(f"pragma {setting}")

    def _create(self) -> None:
        self.db.enable_wal()
        with self.db.atomic():
            self._create_tables()
            self.db.execute(f"pragma application_id = {APPLICATION_ID}")
            self.db.execute(f"pragma user_version = {self.format_version}")

    def _create_tables(self) -> None:
        db = self.db
        db.table("conversations").create(
            {"id": int, "name": str, "revision": str, "updated": float, "setup": bytes, "memory": bytes},
            pk="id",
        ).create_index(["name"], unique=True)
        db.table("turns").create(
            {"id": int, "conversation": int, "entry": bytes, "undo": bytes},
            pk="id",
            foreign_keys=[("conversation", "conversations", "id")],
        ).create_index(["conversation"])
        db.execute("create index undoable_turns on turns (conversation) where undo is not null")
        db.table("knowledge").create(
            {"conversation": int, "domain": str, "key": str, "place": int, "value": str},
            pk=("conversation", "domain", "key"),
            foreign_keys=[("conversation", "conversations", "id")],
        )
