"""Everything that is known about one set of files, worked out once."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from rejoinder.reply import RejoinderError
from rejoinder_plugins.tables import cells
from rejoinder_plugins.tables.catalog.definition import read_definition
from rejoinder_plugins.tables.catalog.joins import Joins
from rejoinder_plugins.tables.catalog.schema import Schema
from rejoinder_plugins.tables.sources import Source, open_files


class Catalog:
    def __init__(self, data: Sequence[Path], definition: Path | None, source: Source | None = None) -> None:
        self.source = source or open_files(data)
        cells.register(self.source.database.conn)
        self.definition = read_definition(definition, self.source)
        self.schema = Schema(self.source, self.definition.words())
        self.engine = self.schema.engine
        if not self.schema.tables:
            raise RejoinderError(f"There is no table in {', '.join(path.name for path in data)}.")
        for name, settings in self.definition.tables.items():
            table = self.schema.tables[name]
            table.naming = settings.get("name") or table.naming
            table.shown = settings.get("show") or settings.get("name", ())
            table.key = settings.get("key") or table.key
            table.repeats = "key" in settings and not any(table.columns[c].unique for c in table.key)
        self.is_anonymous = [table.anonymous for table in self.schema.tables.values()] == [True]
        """There is one table, and its name does not say what its rows are."""
        self.topic_words = {
            word for path in data for word in self.schema.splitter.words(path.stem) if word.isalpha()
        }
        """The words of the files' names."""
        self.joins = Joins(self.schema, self.definition.links)
