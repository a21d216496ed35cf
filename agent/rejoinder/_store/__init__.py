"""Saved conversations. docs/chat.md describes the format and what is promised of it."""

from rejoinder._store.database import Store, store_path
from rejoinder._store.saved_history import SavedHistory
from rejoinder._store.sessions import checked_name, delete, listing, open_session, recent_lines

__all__ = [
    "SavedHistory",
    "Store",
    "checked_name",
    "delete",
    "listing",
    "open_session",
    "recent_lines",
    "store_path",
]
