"""Works out what a column holds from all of its cells, which may come in any order."""

from __future__ import annotations

from collections.abc import Sequence

from rejoinder_plugins.tables.sources.columns import amounts, dates, durations, texts
from rejoinder_plugins.tables.sources.columns.census import Census, is_placeholder
from rejoinder_plugins.tables.sources.columns.headers import Header
from rejoinder_plugins.tables.sources.columns.typed import MISSING, NO_VALUE, Typed

__all__ = ["MISSING", "NO_VALUE", "Column", "Typed", "is_placeholder"]


class Column(Census):
    def typed(self, name: str, siblings: Sequence[Census] = (), separator: str = "") -> Typed:
        """Where its own cells leave a choice, the other columns of the table may settle it."""
        header = Header(name)
        return (
            texts.as_flags(self, header)
            or dates.as_dates(self, header, siblings)
            or dates.as_periods(self, header)
            or durations.as_durations(self, header)
            or amounts.as_amounts(self, header, siblings, separator)
            or texts.as_texts(self, header)
        )
