"""Notices when the files that were opened are no longer as they were."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from rejoinder.reply import RejoinderError
from rejoinder_plugins.tables.sources.places import files_in

Version = list[tuple[int, ...]]


def version(file: Path) -> Version:
    """The change time cannot be set back, so an edit that keeps the size and date is still seen."""
    log = Path(f"{file}-wal")
    states = [file.stat(), *([log.stat()] if log.exists() and log.stat().st_size else [])]
    return [(state.st_ino, state.st_size, state.st_mtime_ns, state.st_ctime_ns) for state in states]


class Watch:
    def __init__(self, places: Sequence[Path] = ()) -> None:
        """Make it before the files are read, so that a change during the reading is not missed."""
        self.places = [place.absolute() for place in places]
        self._versions = self._now()
        self.live: set[Path] = set()
        """Large databases, which each query reads afresh. Only another file in the place of one counts."""

    def changed(self) -> list[Path]:
        """The files that are different or new, and those that have left a folder or a pattern."""
        before, now = self._versions, self._now()
        different = [
            path
            for path, state in now.items()
            if state != before.get(path)
            and not (path.resolve() in self.live and state[0][0] == before[path][0][0])
        ]
        # Where every file has gone, there is nothing to read again.
        return different + [path for path in before if path not in now and path not in self.places and now]

    def gone(self) -> list[Path]:
        return [path for path in self._versions if not path.exists()]

    def _now(self) -> dict[Path, Version]:
        found: dict[Path, Version] = {}
        for place in self.places:
            with suppress(OSError, RejoinderError):
                found |= {path: version(path) for path in files_in(place)}
        return found
