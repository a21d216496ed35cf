"""The terminal UI. Nothing outside this package imports Textual."""

import os
import sys

from rejoinder._conversation import Conversation
from rejoinder._terminal import show
from rejoinder._ui.app import ChatApp


def run(conversation: Conversation) -> None:
    """Chat until the user leaves. A conversation that has no name is saved under a new one."""
    if os.environ.get("NO_COLOR") == "":
        # By the convention an empty value asks for nothing, but Textual would act on it.
        del os.environ["NO_COLOR"]
    app = ChatApp(conversation)
    errors = sys.__stderr__
    # Textual draws on standard error, which may have been sent to a log.
    vars(sys)["__stderr__"] = sys.__stdout__
    try:
        app.run()
    finally:
        vars(sys)["__stderr__"] = errors
    if farewell := app.farewell():
        show(farewell)
