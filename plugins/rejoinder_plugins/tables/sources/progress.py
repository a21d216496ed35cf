"""Tells the user that a long load is getting on."""

from __future__ import annotations

import sys
import time

_QUIET_SECONDS = 1.0
_BAR_WIDTH = 30


class Progress:
    """Writes only to a terminal, and only once the work has lasted long enough to wonder about."""

    def __init__(self, task: str) -> None:
        self._task = "".join(character if character.isprintable() else "?" for character in task)
        self._due = time.monotonic() + _QUIET_SECONDS
        self._line_is_open = False

    def __enter__(self) -> Progress:
        return self

    def __exit__(self, *_: object) -> None:
        if self._line_is_open:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)

    def advance(self, share: float) -> None:
        share = min(max(share, 0), 1)
        done = round(share * _BAR_WIDTH)
        self.report(f"[{'#' * done:.<{_BAR_WIDTH}}] {share:.0%}")

    def report(self, state: str) -> None:
        if (now := time.monotonic()) < self._due or not sys.stderr.isatty():
            return
        self._line_is_open = True
        print(f"\r{self._task}: {state}\x1b[K", end="", file=sys.stderr, flush=True)
        self._due = now + 0.2
