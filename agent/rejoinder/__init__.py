"""Rejoinder: an offline dialogue agent that shows how it read you.

The names below are the API for programs. Plugins may also use the modules whose names have no leading
underscore. Everything else is private.
"""

from rejoinder._conversation import Conversation
from rejoinder.hooks import hookimpl
from rejoinder.plugin import Domain
from rejoinder.reply import RejoinderError, Reply

__all__ = ["Conversation", "Domain", "RejoinderError", "Reply", "hookimpl"]
