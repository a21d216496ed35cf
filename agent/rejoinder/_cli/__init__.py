"""The command line. Each command is a module with a `run` function, imported only when it is the one."""

from __future__ import annotations

import atexit
import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from rejoinder._addresses import without_passwords
from rejoinder._cli.options import parse_options
from rejoinder._terminal import complain
from rejoinder.reply import RejoinderError

BAD_INPUT, FAULT, INTERRUPTED, PIPE_CLOSED = 2, 70, 130, 141
GARBAGE_THRESHOLD = 300_000


def main(arguments: Sequence[str] | None = None) -> int:
    _tolerate_any_text()
    # Starting up makes many objects and next to no garbage, which the default of 700 keeps searching.
    gc.set_threshold(GARBAGE_THRESHOLD)
    # As Python exits it searches every object again, which takes a tenth of a short run.
    atexit.register(gc.freeze)
    try:
        options = parse_options(sys.argv[1:] if arguments is None else arguments)
        status: int = import_module(f"{__name__}.{options.command.replace('-', '_')}").run(options)
    except RejoinderError as refusal:
        complain(without_passwords(str(refusal)))
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        # Python flushes standard output again as it exits, and would report the same error.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return PIPE_CLOSED
    except Exception as fault:
        if os.environ.get("REJOINDER_DEBUG"):
            raise
        complain(f"{type(fault).__name__}: {fault} (REJOINDER_DEBUG=1 shows where)")
        return FAULT
    return status


def _tolerate_any_text() -> None:
    """Pipes carry UTF-8 whatever the locale, and no byte or character is fatal."""
    for stream in (sys.stdin, sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            errors = "surrogateescape" if stream is sys.stdin else "backslashreplace"
            stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors=errors)
