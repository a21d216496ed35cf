"""What the agent asks of a reasoner about the files that it has open."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path


class OpenFiles:
    """These are the answers of one that has none."""

    def changed(self) -> Sequence[Path]:
        """The files that differ from what was read, or that have joined or left a folder."""
        return ()

    def gone(self) -> Sequence[Path]:
        return ()

    def alike(self, place: Path) -> Sequence[Path]:
        """The other files that have the columns of those at this place."""
        return ()

    def table_of(self, place: Path) -> str:
        """The table that the files at this place share with others, if they do."""
        return ""

    def places_without(self, files: Sequence[Path]) -> Sequence[Path]:
        """What to open in order to have all but these."""
        return ()
