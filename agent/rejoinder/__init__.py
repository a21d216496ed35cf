"""Rejoinder: an offline dialogue agent that shows how it read you.

The names below are the API for programs. Plugins may also use the modules whose names have no leading
underscore. Everything else is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rejoinder._conversation import Conversation
    from rejoinder._today import today
    from rejoinder.hooks import hookimpl
    from rejoinder.plugin import Domain
    from rejoinder.reply import RejoinderError, Reply

__all__ = ["Conversation", "Domain", "RejoinderError", "Reply", "hookimpl", "today"]

_HOMES = {
    "Conversation": "_conversation",
    "Domain": "plugin",
    "RejoinderError": "reply",
    "Reply": "reply",
    "hookimpl": "hooks",
    "today": "_today",
}


# pytest imports this package in every project, for its plugin, so the names load on first use.
def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'rejoinder' has no attribute {name!r}")
    return getattr(import_module(f"rejoinder.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
