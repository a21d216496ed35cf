"""`rejoinder chat`: the terminal UI, or a line out for each line in."""

from __future__ import annotations

import os
import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import suppress

from rejoinder._cli.lines import answer, open_conversation, prepare
from rejoinder._terminal import input_lines, show


def run(options: Namespace) -> int:
    at_terminal = all(stream is not None and stream.isatty() for stream in (sys.stdin, sys.stdout))
    conversation = open_conversation(options)
    if at_terminal and not (options.plain or options.json or os.environ.get("TERM") == "dumb"):
        from rejoinder import _ui

        _ui.run(conversation)
        return 0
    prepare(conversation)
    is_typed = at_terminal and not options.json
    for line in _typed_lines() if is_typed else input_lines():
        try:
            answer(conversation, line, options.json)
        except KeyboardInterrupt:
            if not is_typed:
                raise
            show("\nCancelled.")
        # A program that writes the lines is owed a reply to each.
        if is_typed and conversation._is_over:
            break
    return 0


def _typed_lines() -> Iterator[str]:
    with suppress(ImportError):
        import readline  # noqa: F401 - importing it gives input() editing and history.
    show("Rejoinder. /help shows what you can say, and Ctrl-D leaves.")
    with suppress(EOFError):
        while True:
            yield input("> ")
    print()
